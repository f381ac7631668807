# The market is made up.
methodology: 2024.yaml
from: 2024-02-01
market:
  days: 2024-01-22..2024-02-09
  defaults: { close: 10, free_float: 50% }
  securities:
    S1..S6: { shares: 600 by -100 }
scenarios:
  - name: The four largest are members
    expect:
      members: { exactly: S1..S4 }
      reserves: { exactly: [S5, S6] }

  # S1 is 600 of 1,800 shares, and gains 30%.
  - name: A member's rise reaches the level by its weight
    market:
      changes: { symbol: S1, from: 2024-02-05, close: 13 }
    expect: { levels: { variant: price, currency: GBP, level: 550 } }

  - name: A reserve replaces a defaulter on the next day
    market:
      statuses: { symbol: S2, status: default, from: 2024-02-05 }
    expect:
      changes: { date: 2024-02-06, remove: S2, add: S5 }
