methodology: ../three.yaml
from: 2024-02-01
market:
  days: 2024-01-29..2024-02-09
  defaults: { close: 10, free_float: 50% }
  securities:
    S1..S6: { shares: 600 by -100 }

scenarios:
  - name: The three largest are members, and the next two wait
    expect:
      members: { exactly: S1..S3, count: 3 }
      reserves: { exactly: [S4, S5], excludes: S6 }
      reviews: { dates: 2024-02-01, cutoffs: 2024-01-30 }
      changes: none
      alerts: none
      skipped: none
      warnings: none

  - name: A free float below the limit at the cut-off keeps a stock out
    market:
      changes:
        - { symbol: S2, from: 2024-01-30, free_float: 19% }
        - { symbol: S3, from: 2024-01-31, free_float: 19% }
    expect:
      members: { date: 2024-02-01, includes: [S3, S4], excludes: S2 }
      out: [{ symbol: S2, rule: 4.1 }, { symbol: S2, rule: Free float }]

  - name: A higher limit can be set
    set: { min_float: 60% }
    market: { securities: { S4..S6: { free_float: 60% } } }
    expect:
      members: { exactly: S4..S6 }

  # 15,000 of value gains 600 x 0.01, so the level is 500 x 15,006 / 15,000; then S3 gains 400 x 0.01 more.
  - name: The level follows market value
    market:
      changes:
        - { symbol: S1, from: 2024-02-02, close: 10.01 }
        - { symbol: S3, from: 2024-02-05, close: 10.01 }
    expect:
      levels:
        - { date: 2024-02-01, level: 500 }
        - { date: 2024-02-02, level: 500.2 }
        - { date: 2024-02-05, level: 500.33 }
        - { date: 2024-02-05, level: 500.3333, tolerance: 0.0001 }

  # S1 is held to the 9,000 of the other two. It then rises by half: 13,500 of 22,500.
  - name: A cap holds at the review, and a later rise raises an alert
    market:
      securities: { S1: { shares: 2700 } }
      changes: { symbol: S1, from: 2024-02-06, close: 15 }
    expect:
      weights:
        - { date: 2024-02-01, symbol: S1, weight: 50%, capping: 0.333333, factor: 1 }
        - { symbol: S1, weight: 60%, review_weight: 50%, close: 15, shares: 2700 }
        - { symbol: S2..S3, capping: 1 }
      alerts: { date: 2024-02-06, group: S1, rule: 5.2 }

  - name: A member in default gives way to the first reserve
    market:
      statuses: { symbol: S2, status: default, from: 2024-02-06 }
    expect:
      changes:
        - { date: 2024-02-06, remove: S2, rule: 6.1 }
        - { date: 2024-02-06, add: S4, rule: 6.2 }
      members: { date: 2024-02-05, includes: S2 }
      reserves: [{ date: 2024-02-05, exactly: S4..S5 }, { date: 2024-02-06, exactly: S5 }]
      adjustments: { includes: { date: 2024-02-06, symbol: S2 }, excludes: { symbol: S1 } }
      levels: 500

  # S1 pays 600 out of 15,000.
  - name: A dividend lowers the price level and not the total return
    market:
      actions: |
        date,symbol,action,amount
        2024-02-07,S1,dividend,1
      changes: { symbol: S1, from: 2024-02-07, close: 9 }
    expect:
      levels: [480, { variant: total, level: 500 }, { variant: net, level: none }]
      figures: { symbol: S1, figure: 6.3, value: 1 }

  - name: One stock cannot meet the cap
    market: { securities: { S2..S6: { free_float: 1% } } }
    expect:
      warnings: { contains: cap }

  - name: A review after the last price uses the latest data
    review: 2025-02-03
    market:
      changes: { symbol: S6, from: 2024-02-09, close: 100 }
    expect:
      members: { exactly: [S1, S2, S6] }
      reserves: { exactly: [S3, S4] }

  - name: An unknown parameter is refused
    set: { min_flaot: 10% }
    expect: { error: min_flaot }
