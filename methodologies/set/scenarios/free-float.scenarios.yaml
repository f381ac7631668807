# yaml-language-server: $schema=../../../schemas/scenario.schema.json
# SET50FF and SET100FF. Here SET50 is A and B, and SET100 is A to C. Their free-float values are 80, 150 and 100 million.
# The market is made up. Up to the cut-off of 31 May 2024 it trades on one day a month, so that day's figures are the month's.
methodology: ../2025-01.yaml
index: [SET50FF, SET100FF]
from: 2024-07-01
set: { set50_size: 2, set100_size: 3, enough_liquid: 3 }
market:
  days: [2023-06-01, 2023-07-03, 2023-08-01, 2023-09-01, 2023-10-02, 2023-11-01, 2023-12-01, 2024-01-02, 2024-02-01, 2024-03-01,
         2024-04-01, 2024-05-31, 2024-06-26..2024-07-12, 2024-09-25..2024-10-04]
  defaults: { type: common, market: SET, country: TH, listing: sole, listed: 2010-01-04, free_float: 50%, close: 10, volume: 2e6 }
  securities:
    A: { shares: 40e6, free_float: 20% }
    B: { shares: 30e6 }
    C: { shares: 20e6 }
    D: { shares: 10e6 }

scenarios:
  # A gains 8 million: 238 / 230 and 338 / 330.
  - name: Members are weighted by their free float at the cut-off
    market:
      changes:
        - { symbol: A, from: 2024-07-02, close: 11 }
        - { symbol: B, from: 2024-06-26, free_float: 52% }
    expect:
      levels: [{ index: SET50FF, level: 1034.78 }, { index: SET100FF, level: 1024.24 }]

  # Three trading days before 1 October is 26 September.
  - name: In October a change of five points is taken, and a smaller or later one is not
    market:
      changes:
        - { symbol: A, from: 2024-09-26, free_float: 25% }
        - { symbol: B, from: 2024-09-26, free_float: 54.9% }
        - { symbol: C, from: 2024-09-27, free_float: 90% }
    expect:
      weights:
        - { index: SET50FF, date: 2024-09-30, symbol: A, factor: 0.2 }
        - { index: SET50FF, date: 2024-10-01, symbol: A, factor: 0.25 }
        - { index: SET100FF, date: 2024-10-01, symbol: A, factor: 0.25 }
        - { index: SET100FF, symbol: [B, C], factor: 0.5 }
      levels: { index: SET100FF, level: 1000 }

  # C was in SET100 in October and D was not.
  - name: A stock has one factor in both indices, and a reserve comes with that of the cut-off
    market:
      securities: { A: { delisted: 2024-10-03 } }
      changes: { symbol: [C, D], from: 2024-07-08, free_float: 30% }
    expect:
      weights:
        - { index: SET50FF, symbol: C, factor: 0.3 }
        - { index: SET100FF, symbol: D, factor: 0.5 }

  - name: A fast entrant's factor is the free float of its first day
    to: 2024-07-12
    market:
      securities: { NEW: { listed: 2024-07-08, shares: 50e6, free_float: 30% } }
      changes: { symbol: NEW, from: 2024-07-09, free_float: 60% }
    expect:
      weights: { index: SET50FF, symbol: NEW, factor: 0.3 }
