# The European Central Bank's reference rates. Each is the price of one euro in another currency.
fx:
  # eurofxref-hist.csv, which still has columns for currencies that the euro replaced
  - headers: [Date, USD, JPY, CYP]
    wide: rate
    columns: { base: { value: EUR } }

  # eurofxref.csv, of one day
  - headers: [Date, USD, JPY, CZK, DKK]
    wide: rate
    columns: { base: { value: EUR } }

  # A download from the Data Portal, which may have monthly averages too
  - headers: [FREQ, CURRENCY, CURRENCY_DENOM, TIME_PERIOD, OBS_VALUE]
    where: FREQ == "D" && Known(rate)
    columns:
      date: TIME_PERIOD
      base: CURRENCY_DENOM
      quote: CURRENCY
      rate: OBS_VALUE

  # Either of the first two, cut down to some currencies
  - headers: [Date]
    wide: rate
    columns: { base: { value: EUR } }
