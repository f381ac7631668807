# yaml-language-server: $schema=../../../schemas/scenario.schema.json
# New issues that enter between reviews (6.4). The All-Share is 980 million, and 2% of it is 19.6 million.
# The market is made up, and worth 1,000 million baht. To keep it short, the Large Cap has 3 seats and 2 reserves.
methodology: ../4.4.yaml
set: { large_size: 3, large_entry_rank: 2, large_staying_rank: 4, large_reserves: 2 }
from: 2024-06-24
index: [FTSE-LARGE, FTSE-MID, FTSE-SMALL, FTSE-FLEDGLING]
market:
  days: 2023-06-01..2024-07-19
  defaults: { close: 10, volume: 100_000, free_float: 50%, market: SET, type: common, listing: sole, icb: "10101010" }
  securities:
    L1..L3: { shares: 25e6 by -5e6 }         # Large Cap: 250, 200 and 150 million baht
    M1..M4: { shares: 9e6 by -1e6 }          # Mid Cap: 90, 80, 70 and 60; M1 and M2 are the reserves
    S1..S2: { shares: 5e6 by -2e6 }          # Small Cap: 50 and 30
    F1..F2: { shares: 1.2e6 by -0.4e6 }      # Fledgling: 12 and 8

markets:
  large issue:
    securities: { NEW: { listed: 2024-07-01, shares: 30e6 } }
  to December:                               # the review holds from 23 December, so its week is 16 to 20 December
    like: large issue
    days: 2023-06-01..2024-12-23

scenarios:
  # L2 is 140 million against L3's 150 on 4 July, two trading days before.
  - name: A large issue joins after its fifth day, and the smallest member moves to the Mid Cap and the reserves
    market:
      like: large issue
      changes: { symbol: L2, date: 2024-07-04, close: 7 }
    expect:
      changes:
        - { date: 2024-07-08, index: FTSE-LARGE, add: NEW, remove: L2, rule: 6.4.1 }
        - { date: 2024-07-08, index: FTSE-MID, add: L2 }
      reserves: { index: FTSE-LARGE, exactly: [L2, M1, M2] }
      levels: { index: FTSE-LARGE, level: 1000 }

  - name: The first close decides, and exactly 2% is enough
    market:
      securities:
        JUST: { listed: 2024-07-01, shares: 1.96e6, close: [10, 9] }
        SHORT: { listed: 2024-07-01, shares: 1.95e6, close: [10, 13] }
    expect:
      members: { index: FTSE-LARGE, exactly: [L1, L2, JUST] }

  - name: Only the shares offered count in its weight, or else its first day's free float
    market:
      securities:
        NEW: { listed: 2024-07-01, shares: 30e6, offered_shares: 6e6 }      # 6 of 30 million
        NEXT: { listed: 2024-07-08, shares: 40e6, free_float: 35% }
      changes: { symbol: NEXT, from: 2024-07-09, free_float: 45% }
    expect:
      weights: [{ index: FTSE-LARGE, symbol: NEW, factor: 0.2 }, { index: FTSE-LARGE, symbol: NEXT, factor: 0.35 }]

  - name: Variable, best-effort, direct and secondary listings wait for a review
    market:
      securities:
        N1..N4: { listed: 2024-07-01, shares: 30e6 }
        N1: { ipo_type: variable }
        N2: { ipo_type: best_effort }
        N3: { ipo_type: direct }
        N4: { listing: secondary }
    expect:
      changes: none

  - name: A fast entrant must be eligible
    market:
      securities:
        N1..N4: { listed: 2024-07-01, shares: 30e6 }
        N1: { free_float: 15% }
        N2: { market: mai }
        N3: { type: preferred }
        N4: { icb: "30204000" }
    expect:
      changes: none

  # The new line is 10 million. That its company is 100 million with it does not make it a large issue.
  - name: A small new line of a large company waits for a review
    market:
      securities: { M1: { issuer: M1 }, M1B: { issuer: M1, listed: 2024-07-01, shares: 1e6 } }
    expect:
      changes: none

  # At the review M3 and M4 are 130 million together, and L3 is 120.
  - name: A displaced company leaves with both its lines
    market:
      like: large issue
      securities: { M3..M4: { issuer: TWIN }, L3: { shares: 12e6 }, L1: { shares: 28e6 } }
    expect:
      changes:
        - { date: 2024-07-08, index: FTSE-LARGE, add: NEW, remove: [M3, M4] }
        - { date: 2024-07-08, index: FTSE-MID, add: [M3, M4] }

  # M1 and M2 are 170 million together, so L3 was left out at the review. L2 then falls to 160.
  - name: The smallest member is found by company, and not by line
    market:
      securities:
        M1..M2: { issuer: TWIN }
        NEW: { listed: 2024-07-01, shares: 30e6 }
      changes: { symbol: L2, from: 2024-07-01, close: 8 }
    expect:
      members: { index: FTSE-LARGE, exactly: [L1, M1, M2, NEW] }

  # 0.05% of 15 million free shares is 7,500 a day.
  - name: A demutualised company joins after a month, if it has been liquid
    market:
      days: 2023-06-01..2024-08-02
      securities:
        BUSY: { listed: 2024-07-01, shares: 30e6, ipo_type: demutualisation, volume: 7500 }
        QUIET: { listed: 2024-07-01, shares: 30e6, ipo_type: demutualisation, volume: 7499 }
    expect:
      changes:
        - { date: 2024-08-01, index: FTSE-LARGE, add: BUSY, remove: L3, rule: 6.4.3 }
        - { date: 2024-08-01, index: FTSE-MID, add: L3 }

  - name: With its fifth day just before the review's week, it joins as usual and keeps its seat
    market: { like: to December, securities: { NEW: { listed: 2024-12-09 } } }
    expect:
      members:
        - { date: 2024-12-16, index: FTSE-LARGE, exactly: [L1, L2, NEW] }
        - { date: 2024-12-23, index: FTSE-LARGE, exactly: [L1, L2, NEW] }
        - { date: 2024-12-23, index: FTSE-MID, includes: L3 }

  - name: With its fifth day in the review's week, it joins with the review
    market: { like: to December, securities: { NEW: { listed: 2024-12-10 } } }
    expect:
      members:
        - { date: 2024-12-20, index: FTSE-LARGE, exactly: L1..L3 }
        - { date: 2024-12-23, index: FTSE-LARGE, exactly: [L1, L2, NEW] }
        - { date: 2024-12-23, index: FTSE-MID, includes: L3 }
