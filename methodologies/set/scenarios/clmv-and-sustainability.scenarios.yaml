# yaml-language-server: $schema=../../../schemas/scenario.schema.json
# SETCLMV, SETTHSI and SETESG. Their cap is lifted here: see caps-and-decisions.scenarios.yaml.
# The market is made up. Up to the cut-off of 31 May 2024 it trades on one day a month, so that day's figures are the month's.
methodology: [../2018-11.yaml, ../2023-05.yaml, ../2025-01.yaml]
index: SETCLMV
from: 2024-07-01
set: { broad_cap: 100% }
market:
  days: [2023-06-01, 2023-07-03, 2023-08-01, 2023-09-01, 2023-10-02, 2023-11-01, 2023-12-01, 2024-01-02, 2024-02-01, 2024-03-01,
         2024-04-01, 2024-05-31, 2024-06-03..2024-07-12]
  defaults: { type: common, market: SET, country: TH, listing: sole, listed: 2010-01-04, free_float: 50%, close: 10, volume: 50e6,
              thsi: true, esg_rating: AA }
  securities:
    A..C: { shares: 500e6 }     # worth 5,000 million each
    D: { shares: 499e6 }
    FUND: { shares: 500e6, type: reit }
  financials: |
    date,symbol,period,revenue,clmv_revenue
    2024-02-28,A,2023,500000000,50000000
    2024-02-28,B,2023,2000000000,100000000
    2024-02-28,C,2023,1000000000,99000000
    2024-02-28,D,2023,1000000000,151000000
    2024-02-28,FUND,2023,1000000000,100000000

scenarios:
  # C has 9.9% and 99 million. D is too small.
  - name: CLMV revenue must be a tenth of all revenue or 100 million, and size 5,000 million
    expect:
      members: { exactly: [A, B] }
      out: { symbol: D, rule: Large enough }

  # All on SET, the fund included, have 500 million of CLMV revenue. A: 50 / 500 + 10% = 0.2. B: 100 / 500 + 5% = 0.25.
  # A then gains 9% on a weight of 0.2 / 0.45, which is 4%.
  - name: The factor is a stock's share of all CLMV revenue plus that revenue's share of its own
    market:
      changes: { symbol: A, from: 2024-07-02, close: 10.9 }
    expect:
      weights:
        - { date: 2024-07-01, symbol: A, factor: 0.2, weight: 44.4444% }
        - { date: 2024-07-01, symbol: B, factor: 0.25 }
      levels: 1040

  # A pays 9% of its price, on a weight of 0.2 / 0.45.
  - name: Dividends are weighted by the factor too
    market:
      actions: { date: 2024-07-02, symbol: A, action: dividend, amount: 0.9 }
    expect:
      levels: [1000, { variant: total, level: 1040 }]

  - name: Figures published after the cut-off change neither the list nor a factor
    market:
      financials: { date: 2024-06-03, symbol: [A, C], period: 2023, revenue: 1000e6, clmv_revenue: 900e6 }
    expect:
      members: { exactly: [A, B] }
      weights: { symbol: A, factor: 0.2 }

  - name: A new company that takes a member's seat, and has published nothing yet, takes its factor too
    market:
      securities:
        A: { delisted: 2024-07-08 }
        NEW: { listed: 2024-07-08, shares: 500e6 }
      actions: { date: 2024-07-08, symbol: A, action: merger, other: NEW }
    expect:
      members: { exactly: [B, NEW] }
      weights: { symbol: NEW, factor: 0.2 }
      warnings: { contains: whose seat they took }
      levels: 1000

  - name: Until 2025 SETTHSI holds the large stocks of the sustainability list
    methodology: [../2018-11.yaml, ../2023-05.yaml]
    index: SETTHSI
    market: &unlisted
      securities: { A: { thsi: false }, B: { esg_rating: none } }
    expect:
      members: { exactly: [B, C] }

  - name: From 2025 SETESG holds the large stocks that have a rating
    methodology: ../2025-01.yaml
    index: SETESG
    market: *unlisted
    expect:
      members: { exactly: [A, C] }

  - name: Only AAA to BBB are ratings
    methodology: ../2025-01.yaml
    index: SETESG
    market:
      securities: { A: { esg_rating: BBB }, B: { esg_rating: BB }, C: { esg_rating: withdrawn } }
    expect:
      members: { exactly: A }
