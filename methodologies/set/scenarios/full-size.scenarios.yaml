# yaml-language-server: $schema=../../../schemas/scenario.schema.json
# SET50 and SET100 with the rulebook's own counts.
# The market is made up. Up to the cut-off of 31 May 2024 it trades on one day a month, so that day's figures are the month's.
methodology: [../2018-11.yaml, ../2023-05.yaml]
index: [SET50, SET100]
from: 2024-07-01
market:
  days: [2023-06-01, 2023-07-03, 2023-08-01, 2023-09-01, 2023-10-02, 2023-11-01, 2023-12-01, 2024-01-02, 2024-02-01, 2024-03-01,
         2024-04-01, 2024-05-31, 2024-06-28, 2024-07-01]
  defaults: { type: common, market: SET, country: TH, listing: sole, listed: 2010-01-04, free_float: 50%, close: 10, volume: 30e6 }
  securities:
    S001..S110: { shares: 300e6 by -1e6 }      # S001 has 300 million shares, S002 has 299 million, ...

markets:
  wide:
    securities:
      S111..S205: { shares: 190e6 by -1e6 }
  # The eight largest are liquid in only 8 months, which leaves 102.
  thin:
    changes: { symbol: S001..S008, from: 2023-06-01, to: 2023-09-30, volume: 0 }

scenarios:
  - name: Until 2025 each index has five reserves
    market: wide
    expect:
      reviews: &july { index: SET50, dates: 2024-07-01, cutoffs: 2024-05-31 }
      members: &largest [{ index: SET50, exactly: S001..S050 }, { index: SET100, exactly: S001..S100 }]
      reserves: [{ index: SET50, exactly: S051..S055 }, { index: SET100, exactly: S101..S105 }]
      out: { index: SET100, symbol: S201..S205, rule: Among the largest }

  - name: From 2025 the reserves are ranks 51 to 100, and the rest of the 200 largest
    methodology: ../2025-01.yaml
    market: wide
    expect:
      reviews: *july
      members: *largest
      reserves: [{ index: SET50, exactly: S051..S100 }, { index: SET100, exactly: S101..S200 }]

  - name: Until 2025 liquidity is loosened until 105 pass
    market: thin
    expect:
      members: *largest

  - name: From 2025 it is enough that 100 pass
    methodology: ../2025-01.yaml
    market: thin
    expect:
      members: { index: SET100, exactly: S009..S108 }
