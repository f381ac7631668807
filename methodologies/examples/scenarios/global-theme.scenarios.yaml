# yaml-language-server: $schema=../../../schemas/scenario.schema.json
methodology: ../global-theme.yaml
from: 2024-02-08                   # the day after the first Wednesday
market:
  days: 2023-10-02..2024-05-10
  defaults: { close: 10, shares: 1e9, value: 200e6, free_float: 100% }
  securities:
    M01..M20: { theme: Makers, exchange: XNYS }
    S01..S15: { theme: Suppliers, exchange: XLON }
    U01..U05: { theme: Users, exchange: XTKS }
    OTHER: { theme: none, exchange: XNYS }

scenarios:
  - name: The themes get 50%, 30% and 20%, at once at the first review
    expect:
      members: { date: 2024-02-08, count: 40, excludes: OTHER }
      weights:
        - { date: 2024-02-08, symbol: M01, weight: 2.5% }
        - { date: 2024-02-08, symbol: S01, weight: 2% }
        - { date: 2024-02-08, symbol: U01, weight: 4% }

  - name: A stock that trades too little, or has too few sessions, is out
    market:
      securities:
        M01: { value: 29e6 }
        M02: { listed: 2023-12-01 }
    expect:
      members: { date: 2024-02-08, excludes: [M01, M02] }
      weights: { date: 2024-02-08, symbol: M03, weight: 2.77778% }     # 50% ÷ 18

  - name: What a theme's members cannot hold goes to the other themes
    market:
      securities:
        U01..U05: { value: 40e6 }  # a limit of 2% each
    expect:
      weights:
        - { date: 2024-02-08, symbol: U01, weight: 2% }
        - { date: 2024-02-08, symbol: M01, weight: 2.8125% }           # 90% × 5/8 ÷ 20
        - { date: 2024-02-08, symbol: S01, weight: 2.25% }             # 90% × 3/8 ÷ 15

  - name: A member weighs at most 20 times its parent weight
    market:
      securities:
        OTHER: { shares: 1960e9 }  # each of the others is then 0.05% of the parent, so 40 of them cannot fill the index
    expect:
      error: cannot be met

  - name: A leaver is sold in five steps
    market:
      changes: { symbol: M01, from: 2024-04-01, theme: none }
    expect:
      weights:
        - { date: 2024-05-01, symbol: M01, weight: 2.5% }
        - { date: 2024-05-02, symbol: M01, weight: 2% }
        - { date: 2024-05-07, symbol: M01, weight: 0.5% }
        - { date: 2024-05-08, symbol: M02, weight: 2.63158% }          # 50% ÷ 19
      changes: { date: 2024-05-08, remove: M01 }

  - name: During the day, a leaver counts as that morning's step leaves it
    market:
      changes: { symbol: M01, from: 2024-04-01, theme: none }
    ticks: |
      time,symbol,trade
      2024-05-03T10:00:05,M01,20
    expect:
      intraday: { time: 10:00:05, level: 1015 }                        # 1.5% of the index doubles
