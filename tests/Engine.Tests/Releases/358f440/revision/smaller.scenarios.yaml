# The market is made up.
methodology: smaller.yaml
index: SET50
from: 2024-07-01
market:
  days: [2023-06-01, 2023-07-03, 2023-08-01, 2023-09-01, 2023-10-02, 2023-11-01, 2023-12-01, 2024-01-02, 2024-02-01, 2024-03-01,
         2024-04-01, 2024-05-31, 2024-06-03..2024-07-19]
  defaults: { type: common, market: SET, country: TH, listing: sole, listed: 2010-01-04, free_float: 50%, close: 10, volume: 2e6 }
  securities:
    S01..S14: { shares: 14e6 by -1e6 }
scenarios:
  - name: A member in distress leaves after five trading days
    market:
      statuses: { symbol: S01, status: default, from: 2024-07-08 }
    expect:
      changes: { date: 2024-07-15, remove: S01, add: S04 }
