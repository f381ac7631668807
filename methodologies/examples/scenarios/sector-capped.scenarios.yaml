# yaml-language-server: $schema=../../../schemas/scenario.schema.json
methodology: ../sector-capped.yaml
from: 2024-03-18                   # the Monday after the third Friday; the cut-off is 8 March
market:
  days: 2024-03-01..2024-06-28
  defaults: { close: 10, exchange: XNYS, sector: Energy, free_float: 100% }
  securities:
    BIG: { shares: 300 }
    S01..S28: { shares: 25 }       # 700 together
    BANK: { shares: 100, sector: Financials }
    ABROAD: { shares: 100, exchange: XLON }

scenarios:
  - name: A company above 24% is cut to 23%
    expect:
      members: { exactly: [BIG, S01..S28] }
      weights:
        - { symbol: BIG, weight: 23% }
        - { symbol: S01..S28, weight: 2.75% }

  - name: The one that takes the large past 50% is cut to 4.5%, and the small take what it lost
    market:
      securities:                  # 22%, 20% and 12%, and 46% in the others
        BIG: { shares: 220 }
        S01: { shares: 200 }
        S02: { shares: 120 }
        S03..S22: { shares: 20 }
        S23..S28: { shares: 10 }
    expect:
      weights:
        - { symbol: BIG, weight: 22% }
        - { symbol: S01, weight: 20% }
        - { symbol: S02, weight: 4.5% }
        - { symbol: S03, weight: 2.32609% }                  # 2% × 53.5 ÷ 46

  - name: A close above 25% sets the weights again from the third session after it
    market:
      changes: { symbol: BIG, from: 2024-04-09, close: 12 }
    expect:
      weights:
        - { date: 2024-04-11, symbol: BIG, weight: 26.3862% }          # 27.6 of 104.6
        - { date: 2024-04-12, symbol: BIG, weight: 23% }
      adjustments: { includes: { date: 2024-04-12, symbol: BIG, cause: breach } }
      levels: { level: 1046 }

  - name: June's review cancels a rebalance that is still waiting
    market:
      changes: { symbol: BIG, date: 2024-06-20, close: 12 }
    expect:
      adjustments: { excludes: { cause: breach } }
      weights: { symbol: BIG, weight: 23% }
