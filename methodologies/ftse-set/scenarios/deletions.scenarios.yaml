# yaml-language-server: $schema=../../../schemas/scenario.schema.json
# Deletions and replacements (5.2.8, 6.5 and 6.7).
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
  to December: { days: 2023-06-01..2024-12-23 }      # the cut-off is 25 November, and the review holds from 23 December

scenarios:
  # M2 is 96 million against M1's 90 on 8 July, and on that day only.
  - name: A Large Cap vacancy goes to the reserve that was largest two days before
    market:
      securities: { L1: { delisted: 2024-07-10 } }
      changes: { symbol: M2, date: 2024-07-08, close: 12 }
    expect:
      changes:
        - { date: 2024-07-10, index: FTSE-LARGE, remove: L1, rule: 6.5.1 }
        - { date: 2024-07-10, index: FTSE-LARGE, add: M2, rule: 6.5.2 }
        - { date: 2024-07-10, index: FTSE-MID, remove: M2, rule: 5.2.2 }
      reserves: { index: FTSE-LARGE, exactly: M1 }
      levels: { index: FTSE-LARGE, level: 1000 }

  - name: Other indices fill no vacancy, and the All-Share follows them
    index: [FTSE-MID, FTSE-SMALL, FTSE-FLEDGLING, FTSE-ALL]
    market:
      securities: { M3: { delisted: 2024-07-10 }, S1: { delisted: 2024-07-10 }, F1: { delisted: 2024-07-10 } }
    expect:
      changes:
        - { index: FTSE-MID, remove: M3 }
        - { index: FTSE-SMALL, remove: S1 }
        - { index: FTSE-FLEDGLING, remove: F1 }
        - { index: FTSE-ALL, remove: [M3, S1] }

  # M3 and M4 are 130 million together, against 90 for M1.
  - name: A reserve with two lines is promoted by their sum, and with both
    market:
      securities: { M3..M4: { issuer: TWIN }, L1: { delisted: 2024-07-10 } }
    expect:
      members:
        - { index: FTSE-LARGE, exactly: [L2, L3, M3, M4] }
        - { index: FTSE-MID, exactly: [M1, M2] }

  # M1 and M2 are 170 million together, so their company takes L3's seat at the review.
  - name: A seat is vacant only when a company's last line has left
    market:
      securities: { M1: { issuer: TWIN, delisted: 2024-07-10 }, M2: { issuer: TWIN, delisted: 2024-07-15 } }
    expect:
      members:
        - { date: 2024-07-10, index: FTSE-LARGE, exactly: [L1, L2, M2] }
        - { date: 2024-07-15, index: FTSE-LARGE, exactly: L1..L3 }

  - name: When the reserves run out, the Large Cap stays short
    market:
      securities: { L1..L3: { delisted: 2024-07-10 } }
    expect:
      members: { index: FTSE-LARGE, exactly: [M1, M2] }
      warnings: { contains: no reserve left }

  - name: A suspended member stays until it is deleted, and a reserve then takes its seat
    market:
      statuses: { symbol: L2, status: suspended, from: 2024-06-26 }
      changes: { symbol: L2, from: 2024-06-26, trades: no }
      decisions: { date: 2024-07-15, index: FTSE-LARGE, symbol: L2, decision: remove, reason: Suspended too long }
    expect:
      changes:
        - { date: 2024-07-15, index: FTSE-LARGE, remove: L2 }
        - { date: 2024-07-15, index: FTSE-LARGE, add: M1, rule: 6.7.2 }
        - { date: 2024-07-15, index: FTSE-MID, remove: M1 }

  # M3 has grown to 105 million, so it heads the new reserves. It is not one of the old.
  - name: After the cut-off, the old reserves serve the old list and the new reserves the new one
    market:
      like: to December
      securities: { L1: { delisted: 2024-12-10 } }
      changes: { symbol: M3, from: 2024-11-01, close: 15 }
    expect:
      members:
        - { date: 2024-12-20, index: FTSE-LARGE, exactly: [L2, L3, M1] }
        - { date: 2024-12-23, index: FTSE-LARGE, exactly: [L2, L3, M3] }
        - { date: 2024-12-23, index: FTSE-MID, includes: M1, excludes: M3 }

  - name: A replacement that heads the new reserves too keeps its seat
    market:
      like: to December
      securities: { L1: { delisted: 2024-12-10 } }
    expect:
      members: { date: 2024-12-23, index: FTSE-LARGE, exactly: [L2, L3, M1] }

  # M1 has grown to 225 million and enters at rank 2. L3 makes way, and the new reserves are L3 and M2.
  - name: A member that the review dropped is passed over on the new reserve list
    market:
      like: to December
      securities: { L1: { delisted: 2024-12-23 } }
      changes: { symbol: M1, from: 2024-11-01, close: 25 }
    expect:
      members: { date: 2024-12-23, index: FTSE-LARGE, exactly: [L2, M1, M2] }

  # Both are back at 50% by the December cut-off. The cut-off of June 2025 is still within L1's year.
  - name: A company that a takeover leaves with a free float of 15% or less waits a year
    market:
      days: 2023-06-01..2025-12-22
      actions: { date: 2024-07-10, symbol: L1..L2, action: takeover, other: L3 }
      changes:
        - { symbol: L1, from: 2024-07-10, to: 2024-09-30, free_float: 15% }
        - { symbol: L2, from: 2024-07-10, to: 2024-09-30, free_float: 16% }
    expect:
      members:
        - { date: 2024-07-10, index: FTSE-LARGE, exactly: [L3, M1, M2] }
        - { date: 2024-12-23, index: FTSE-LARGE, includes: L2, excludes: L1 }
        - { date: 2025-12-22, index: FTSE-LARGE, includes: L1 }
      out: { date: 2025-06-23, index: FTSE-LARGE, symbol: L1, rule: 6.5.4 }

  - name: A member that moves to mai leaves on that day, whatever its size
    market:
      changes: { symbol: [L3, F1], from: 2024-07-10, market: mai }
    expect:
      changes:
        - { date: 2024-07-10, index: FTSE-LARGE, remove: L3, add: M1 }
        - { date: 2024-07-10, index: FTSE-MID, remove: M1 }
        - { date: 2024-07-10, index: FTSE-FLEDGLING, remove: F1 }
