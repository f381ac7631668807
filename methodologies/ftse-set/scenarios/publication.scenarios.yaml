# yaml-language-server: $schema=../../../schemas/scenario.schema.json
# Announcing changes (5.1.3, 6.4.7), and the status of a close (2.1.4).
# The market is made up, and worth 1,000 million baht. To keep it short, the Large Cap has 3 seats and 2 reserves.
methodology: ../4.4.yaml
set: { large_size: 3, large_entry_rank: 2, large_staying_rank: 4, large_reserves: 2 }
from: 2024-06-24
index: FTSE-LARGE
market:
  days: 2023-06-01..2024-07-19
  defaults: { close: 10, volume: 100_000, free_float: 50%, market: SET, type: common, listing: sole, icb: "10101010" }
  securities:
    L1..L3: { shares: 25e6 by -5e6 }         # Large Cap: 250, 200 and 150 million baht
    M1..M4: { shares: 9e6 by -1e6 }
    S1..S2: { shares: 5e6 by -2e6 }
    F1..F2: { shares: 1.2e6 by -0.4e6 }

scenarios:
  - name: A review is announced after the close of the first Friday
    expect:
      reviews: { dates: [2024-06-24], announced: [2024-06-07] }

  - name: A fast entry is announced at the close of its first day
    market:
      securities: { NEW: { listed: 2024-07-01, shares: 30e6 } }
    expect:
      changes: { date: 2024-07-08, add: NEW, remove: L3, announced: 2024-07-01 }
      warnings: { lacks: less notice }

  - name: An addition that is announced only on its own day gives a warning
    market:
      decisions: { date: 2024-07-08, index: FTSE-LARGE, symbol: M1, decision: add, announced: 2024-07-08 }
    expect:
      warnings: { contains: [6.4.7, M1 from 2024-07-08 announced on 2024-07-08] }

  # L3 is 150 of 600 million, which is a quarter, and L2 a third.
  - name: A close is not firm when more than a quarter of the weight has no price
    market:
      changes:
        - { symbol: L3, date: 2024-07-02, trades: no }
        - { symbol: L2, date: 2024-07-09, trades: no }
    expect:
      warnings: { contains: 2024-07-09, lacks: 2024-07-02 }
