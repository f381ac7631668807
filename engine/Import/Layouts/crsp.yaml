# CRSP's daily stock file. A minus marks the midpoint of bid and ask on a day with no trade, and 0 means no price.
# Prices are as traded. Splits and dividends are taken from the files that have their columns. Other actions go in actions.
# DIVAMT also holds the value of spin-offs and takeovers: DISTCD, if it is there, tells those from dividends.
# Tickers change, and classes of shares have the same one. To go by CRSP's own number, write columns: { symbol: PERMNO }.
prices:
  # The legacy format. The two keys after the headers hold for every form.
  - headers: [PERMNO, date, TICKER, PRC]
    dividends: [DIVAMT, DlyOrdDivAmt]
    cumulative_splits: [CFACPR, DlyCumFacPr]
    where: Abs(PRC ?? 0) > 0
    columns:
      date: date
      symbol: TICKER
      close: { calculate: Abs(PRC) }
      volume: { from: VOL, empty: [-99], optional: true }
      value: { calculate: close * volume, optional: true }
      shares: { from: SHROUT, unit: thousands, empty: [0], optional: true }
      divamt: { calculate: "(DISTCD ?? 0) < 2000 ? divamt : 0", optional: true }

  # The same with no tickers
  - headers: [PERMNO, date, PRC]
    where: Abs(PRC ?? 0) > 0
    columns:
      date: date
      symbol: PERMNO
      close: { calculate: Abs(PRC) }
      volume: { from: VOL, empty: [-99], optional: true }
      value: { calculate: close * volume, optional: true }
      shares: { from: SHROUT, unit: thousands, empty: [0], optional: true }
      divamt: { calculate: "(DISTCD ?? 0) < 2000 ? divamt : 0", optional: true }

  # The same with no PERMNO
  - headers: [date, TICKER, PRC]
    where: Abs(PRC ?? 0) > 0
    columns:
      date: date
      symbol: TICKER
      close: { calculate: Abs(PRC) }
      volume: { from: VOL, empty: [-99], optional: true }
      value: { calculate: close * volume, optional: true }
      shares: { from: SHROUT, unit: thousands, empty: [0], optional: true }
      divamt: { calculate: "(DISTCD ?? 0) < 2000 ? divamt : 0", optional: true }

  # The CIZ format
  - headers: [PERMNO, DlyCalDt, Ticker, DlyPrc]
    where: Abs(DlyPrc ?? 0) > 0
    columns:
      date: DlyCalDt
      symbol: Ticker
      close: { calculate: Abs(DlyPrc) }
      volume: { from: DlyVol, empty: [-99], optional: true }
      value: { calculate: close * volume, optional: true }
      shares: { from: SHROUT, unit: thousands, empty: [0], optional: true }

  # The same with no tickers
  - headers: [PERMNO, DlyCalDt, DlyPrc]
    where: Abs(DlyPrc ?? 0) > 0
    columns:
      date: DlyCalDt
      symbol: PERMNO
      close: { calculate: Abs(DlyPrc) }
      volume: { from: DlyVol, empty: [-99], optional: true }
      value: { calculate: close * volume, optional: true }
      shares: { from: SHROUT, unit: thousands, empty: [0], optional: true }
