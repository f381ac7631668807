# yaml-language-server: $schema=../../../schemas/scenario.schema.json
# sSET. SET100 has 3 members here.
# The market is made up. Up to the cut-off of 31 May 2024 it trades on one day a month, so that day's figures are the month's.
methodology: [../2018-11.yaml, ../2023-05.yaml, ../2025-01.yaml]
index: sSET
from: 2024-07-01
set: { set50_size: 1, set100_size: 3, enough_liquid: 3 }
market:
  days: [2023-06-01, 2023-07-03, 2023-08-01, 2023-09-01, 2023-10-02, 2023-11-01, 2023-12-01, 2024-01-02, 2024-02-01, 2024-03-01,
         2024-04-01, 2024-05-31, 2024-06-03..2024-07-12]
  defaults: { type: common, market: SET, country: TH, listing: sole, listed: 2010-01-04, free_float: 50%, close: 10, volume: 5e6, value: 100e6 }
  securities:                 # coverage
    A: { shares: 50e6 }       # 50%
    B: { shares: 30e6 }       # 80%
    C: { shares: 10e6 }       # 90%
    D: { shares: 3e6 }        # 93%
    E: { shares: 2.6e6 }      # 95.6%
    F: { shares: 2.4e6 }      # 98%
    G: { shares: 2e6 }        # 100%

scenarios:
  - name: Coverage must be above 90% and at most 98%
    set: { set100_size: 2 }
    expect:
      members: { exactly: D..F }

  - name: A member of the new SET100 is out
    set: { set100_size: 4 }
    expect:
      members: { exactly: [E, F] }

  - name: A stock with too little free float is out, and still counts towards coverage
    market:
      securities: { A: { free_float: 19% }, F: { free_float: 19% } }
    set: { set100_size: 2 }
    expect:
      members: { exactly: [D, E] }

  - name: Volume must be 0.5% of a stock's own shares
    market:
      securities:
        D: { volume: 15_000 }     # 0.5% of 3 million
        E: { volume: 12_999 }     # 0.5% would be 13,000
    expect:
      members: { exactly: [D, F] }

  - name: From 2023 four months under surveillance keep a stock out
    methodology: [../2023-05.yaml, ../2025-01.yaml]
    market: &watched
      statuses: { symbol: D, status: surveillance, from: 2023-06-01, to: 2023-09-01 }
    expect:
      members: { exactly: [E, F] }

  - name: In 2018 surveillance does not matter
    methodology: ../2018-11.yaml
    market: *watched
    expect:
      members: { exactly: D..F }

  - name: A reserve that joins SET100 leaves sSET, and nobody takes its place
    index: [SET100, sSET]
    market:
      securities: { C: { delisted: 2024-07-08 } }
    expect:
      changes:
        - { date: 2024-07-08, index: SET100, remove: C, add: D }
        - { date: 2024-07-08, index: sSET, remove: D }

  - name: A stock that a fast entrant pushes out of SET100 does not join sSET
    index: [SET100, sSET]
    market:
      securities: { NEW: { listed: 2024-07-08, shares: 60e6 } }
    expect:
      changes: { index: SET100, remove: C, add: NEW }
