# yaml-language-server: $schema=../../../schemas/scenario.schema.json
# Mergers, takeovers and splits of a company (6.6). 0.7% of the Small Cap's 80 million is 0.56 million.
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
  L1 is bought:                              # by BUYER, which lists after the cut-off and so is in no index
    securities: { L1: { delisted: 2024-07-10 }, BUYER: { listed: 2024-06-03, ipo_type: direct } }
    actions: { date: 2024-07-10, symbol: L1, action: takeover, other: BUYER }

scenarios:
  - name: When one Large Cap member absorbs another, a reserve fills the seat
    market:
      securities: { L3: { delisted: 2024-07-10 } }
      actions: { date: 2024-07-10, symbol: L3, action: merger, other: L1 }
      changes: { symbol: L1, from: 2024-07-10, shares: 40e6 }
    expect:
      changes:
        - { date: 2024-07-10, index: FTSE-LARGE, remove: L3, rule: 6.6.1 }
        - { date: 2024-07-10, index: FTSE-LARGE, add: M1 }
        - { date: 2024-07-10, index: FTSE-MID, remove: M1 }
      weights: { index: FTSE-LARGE, symbol: L1, weight: 57.971% }      # 400 of 400 + 200 + 90
      levels: { index: FTSE-LARGE, level: 1000 }

  - name: A Mid Cap member that is taken over leaves though it is still listed, and is not replaced
    market:
      actions: { date: 2024-07-10, symbol: M3, action: takeover, other: L1 }
    expect:
      changes: { date: 2024-07-10, index: FTSE-MID, remove: M3, rule: 6.5.1 }

  - name: An outside buyer that is larger than every reserve takes the seat
    market: { like: L1 is bought, securities: { BUYER: { shares: 9.1e6 } } }
    expect:
      changes:
        - { date: 2024-07-10, index: FTSE-LARGE, remove: L1 }
        - { date: 2024-07-10, index: FTSE-LARGE, add: BUYER, rule: 6.6.2 }

  - name: One as large as the smallest Mid Cap member joins the Mid Cap, and a reserve takes the seat
    market: { like: L1 is bought, securities: { BUYER: { shares: 6e6 } } }
    expect:
      members:
        - { index: FTSE-LARGE, exactly: [L2, L3, M1] }
        - { index: FTSE-MID, exactly: [M2..M4, BUYER] }

  - name: One of 0.7% of the Small Cap joins the Small Cap
    market: { like: L1 is bought, securities: { BUYER: { shares: 56_000 } } }
    expect:
      members: { index: FTSE-SMALL, exactly: [S1, S2, BUYER] }

  - name: A smaller one joins the Fledgling
    market: { like: L1 is bought, securities: { BUYER: { shares: 55_000 } } }
    expect:
      members: { index: FTSE-FLEDGLING, exactly: [F1, F2, BUYER] }

  - name: A buyer that is not eligible joins nothing
    market: { like: L1 is bought, securities: { BUYER: { shares: 30e6, free_float: 10% } } }
    expect:
      changes:
        - { index: FTSE-LARGE, remove: L1, add: M1 }
        - { index: FTSE-MID, remove: M1 }

  # Its first close is on 10 July, when M1 has taken the seat. M1 is the smallest member a day later.
  - name: A new company that comes out of a merger takes the seat once it has a price
    market:
      securities: { L1: { delisted: 2024-07-10 }, NEW: { listed: 2024-07-10, shares: 30e6 } }
      actions: { date: 2024-07-10, symbol: L1, action: merger, other: NEW }
    expect:
      members:
        - { date: 2024-07-10, index: FTSE-LARGE, exactly: [L2, L3, M1] }
        - { date: 2024-07-11, index: FTSE-LARGE, exactly: [L2, L3, NEW] }
        - { date: 2024-07-11, index: FTSE-MID, exactly: M1..M4 }

  - name: A reserve that buys a Large Cap member takes the seat by its new size
    market:
      actions: { date: 2024-07-10, symbol: L3, action: merger, other: M2 }
      changes: { symbol: M2, from: 2024-07-10, shares: 23e6 }
    expect:
      changes:
        - { date: 2024-07-10, index: FTSE-LARGE, remove: L3, add: M2 }
        - { date: 2024-07-10, index: FTSE-MID, remove: M2 }

  # 80 million, against the smallest Mid Cap member's 60.
  - name: The new company of two Small Cap members joins the Mid Cap
    market:
      securities: { NEW: { listed: 2024-07-10, shares: 8e6 } }
      actions: { date: 2024-07-10, symbol: S1..S2, action: merger, other: NEW }
    expect:
      changes:
        - { date: 2024-07-10, index: FTSE-SMALL, remove: [S1, S2] }
        - { date: 2024-07-11, index: FTSE-MID, add: NEW }

  - name: A Small Cap buyer moves up, and leaves the Small Cap
    market:
      actions: { date: 2024-07-10, symbol: M3, action: merger, other: S2 }
      changes: { symbol: S2, from: 2024-07-10, shares: 10e6 }
    expect:
      members:
        - { index: FTSE-LARGE, exactly: L1..L3 }
        - { index: FTSE-MID, exactly: [M1, M2, M4, S2] }
        - { index: FTSE-SMALL, exactly: S1 }

  # 160 million, against L3's 150.
  - name: Two Mid Cap members that outgrow a Large Cap member take its seat
    market:
      actions: { date: 2024-07-10, symbol: M3, action: merger, other: M1 }
      changes: { symbol: M1, from: 2024-07-10, shares: 16e6 }
    expect:
      members: [{ index: FTSE-LARGE, exactly: [L1, L2, M1] }, { index: FTSE-MID, exactly: [L3, M2, M4] }]

  - name: A merger of outsiders places nobody
    market:
      securities: { X1..X2: { listed: 2024-06-03, ipo_type: direct, shares: 5e6 } }
      actions: { date: 2024-07-10, symbol: X1, action: merger, other: X2 }
    expect:
      changes: none

  # L1 has risen to 400 million, and splits into two of 200. Both are larger than L3.
  - name: After a split the Large Cap has one company more for three days, and then its smallest moves down
    market:
      securities: { CHILD: { listed: 2024-07-10, shares: 25e6, close: 8 } }
      actions: { date: 2024-07-10, symbol: L1, action: spin_off, other: CHILD, ratio: 1, price: 8 }
      changes:
        - { symbol: L1, from: 2024-07-01, close: 16 }
        - { symbol: L1, from: 2024-07-10, close: 8 }
    expect:
      changes:
        - { date: 2024-07-10, index: FTSE-LARGE, add: CHILD, rule: 6.6.4 }
        - { date: 2024-07-15, index: FTSE-LARGE, remove: L3, rule: 6.6.3 }
        - { date: 2024-07-15, index: FTSE-MID, add: L3 }
      reserves: { index: FTSE-LARGE, includes: L3 }
      levels: { index: FTSE-LARGE, level: 1250 }       # 750 / 600 from L1's rise, and nothing from the split

  - name: The three days count from the new company's first trade, however late
    market:
      securities: { CHILD: { listed: 2024-07-15, shares: 25e6, close: 8 } }
      actions: { date: 2024-07-08, symbol: L1, action: spin_off, other: CHILD, ratio: 1, price: 8 }
      changes:
        - { symbol: L1, from: 2024-07-01, close: 16 }
        - { symbol: L1, from: 2024-07-08, close: 8 }
    expect:
      members:
        - { date: 2024-07-17, index: FTSE-LARGE, exactly: [L1..L3, CHILD] }
        - { date: 2024-07-18, index: FTSE-LARGE, exactly: [L1, L2, CHILD] }

  # CHILD is 50 million at its first close, below the Mid Cap's 60. Its rise the day after comes too late.
  - name: A smaller spun-off company is placed by its first close
    market:
      securities: { CHILD: { listed: 2024-07-10, shares: 25e6, close: [2, 2.8] } }
      actions: { date: 2024-07-10, symbol: L1, action: spin_off, other: CHILD, ratio: 1, price: 2 }
      changes: { symbol: L1, from: 2024-07-10, close: 8 }
    expect:
      changes:
        - { date: 2024-07-10, index: FTSE-LARGE, add: CHILD }
        - { date: 2024-07-15, index: FTSE-LARGE, remove: CHILD }
        - { date: 2024-07-15, index: FTSE-SMALL, add: CHILD }

  # L1 has fallen to 160 million. Each half is 80: below the reserve M1's 90, and above the Mid Cap's 60.
  - name: When neither half is large enough, both join the Mid Cap and a reserve takes the seat
    market:
      securities: { CHILD: { listed: 2024-07-10, shares: 25e6, close: 3.2 } }
      actions: { date: 2024-07-10, symbol: L1, action: spin_off, other: CHILD, ratio: 1, price: 3.2 }
      changes:
        - { symbol: L1, from: 2024-07-01, close: 6.4 }
        - { symbol: L1, from: 2024-07-10, close: 3.2 }
    expect:
      members:
        - { index: FTSE-LARGE, exactly: [L2, L3, M1] }
        - { index: FTSE-MID, exactly: [L1, CHILD, M2..M4] }

  # L3 is still 148.5 million against M1's 90, and M4 is 59.4 against S1's 50.
  - name: An index's smallest member keeps its seat when it spins off a small part
    market:
      securities: { PART1..PART2: { listed: 2024-07-10, close: 0.1 }, PART1: { shares: 15e6 }, PART2: { shares: 6e6 } }
      actions:
        - { date: 2024-07-10, symbol: L3, action: spin_off, other: PART1, ratio: 1, price: 0.1 }
        - { date: 2024-07-10, symbol: M4, action: spin_off, other: PART2, ratio: 1, price: 0.1 }
      changes: { symbol: [L3, M4], from: 2024-07-10, close: 9.9 }
    expect:
      members: [{ index: FTSE-LARGE, exactly: L1..L3 }, { index: FTSE-MID, exactly: M1..M4 }]

  # L1 is 200 million after the split, and CHILD 50. The review's cut-off, on 25 November, knew neither.
  - name: A split between a cut-off and its review applies to the new lists too
    market:
      days: 2023-06-01..2024-12-23
      securities: { CHILD: { listed: 2024-12-04, shares: 25e6, close: 2 } }
      actions: { date: 2024-12-04, symbol: L1, action: spin_off, other: CHILD, ratio: 1, price: 2 }
      changes: { symbol: L1, from: 2024-12-04, close: 8 }
    expect:
      members: [{ index: FTSE-LARGE, exactly: L1..L3 }, { index: FTSE-SMALL, exactly: [S1, S2, CHILD] }]

  # CHILD is 0.35 million.
  - name: A tiny part of a Mid Cap member ends in the Fledgling
    market:
      securities: { CHILD: { listed: 2024-07-10, shares: 7e6, close: 0.05 } }
      actions: { date: 2024-07-10, symbol: M3, action: spin_off, other: CHILD, ratio: 1, price: 0.05 }
      changes: { symbol: M3, from: 2024-07-10, close: 9.95 }
    expect:
      changes:
        - { date: 2024-07-10, index: FTSE-MID, add: CHILD }
        - { date: 2024-07-15, index: FTSE-MID, remove: CHILD }
        - { date: 2024-07-15, index: FTSE-FLEDGLING, add: CHILD }
