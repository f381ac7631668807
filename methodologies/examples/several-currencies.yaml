# yaml-language-server: $schema=../../schemas/methodology.schema.json
# Stocks priced in dollars, euros and pounds, in one index. The fx table gives each day's rates.
name: Atlantic 40
currency: USD                    # members are converted into this

fields:
  free_float: fraction
  withholding_tax: fraction

schedules:
  review: { day: first trading day, months: [Jan, Jul], cutoff: 5 trading days before }

indices:
  ATLANTIC40:
    review:
      filters:
        - { name: American or European, keep: market is "US" or "EU" }
      ranking: close * shares * fx       # a close is in the stock's own currency, and fx converts it
      select: 40
    weighting:
      factor: free_float
    base: 1000
    variants:
      total: {}
      net: { withholding: withholding_tax }
    currencies: [EUR, GBP, JPY]          # each variant is given in these too

events:
  - { name: Delisted, when: delisting, in: ATLANTIC40, then: remove }
