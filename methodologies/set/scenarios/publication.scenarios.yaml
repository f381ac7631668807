# yaml-language-server: $schema=../../../schemas/scenario.schema.json
# Announcing changes. Here SET50 is S01 to S03, and SET100 is S01 to S06.
# The market is made up. Up to the cut-off of 31 May 2024 it trades on one day a month, so that day's figures are the month's.
methodology: [../2018-11.yaml, ../2023-05.yaml, ../2025-01.yaml]
index: SET50
from: 2024-07-01
set: { set50_size: 3, set100_size: 6, enough_liquid: 6 }
market:
  days: [2023-06-01, 2023-07-03, 2023-08-01, 2023-09-01, 2023-10-02, 2023-11-01, 2023-12-01, 2024-01-02, 2024-02-01, 2024-03-01,
         2024-04-01, 2024-05-31, 2024-06-03..2024-07-19]
  defaults: { type: common, market: SET, country: TH, listing: sole, listed: 2010-01-04, free_float: 50%, close: 10, volume: 2e6 }
  securities:
    S01..S14: { shares: 14e6 by -1e6 }

scenarios:
  - name: A review is announced ten trading days after its cut-off
    expect:
      reviews: { dates: [2024-07-01], cutoffs: [2024-05-31], announced: [2024-06-14] }

  - name: A member in distress and its replacement are announced on the day that the status starts
    market:
      statuses: { symbol: S01, status: default, from: 2024-07-08 }
    expect:
      changes: { date: 2024-07-11, remove: S01, add: S04, announced: 2024-07-08 }
      warnings: { lacks: less notice }

  - name: A removal for distress that leaves no day on which to trade gives a warning
    set: { distress_notice_days: 1 }
    market:
      statuses: { symbol: S01, status: default, from: 2024-07-08 }
    expect:
      changes: { date: 2024-07-09, remove: S01, add: S04 }
      warnings: { contains: [Notice of a removal, S01 from 2024-07-09 announced on 2024-07-08] }

  - name: A decision must be announced before the day on which it takes effect
    market:
      decisions:
        - { date: 2024-07-08, index: SET50, symbol: S01, decision: remove, announced: 2024-07-05 }
        - { date: 2024-07-10, index: SET50, symbol: S02, decision: remove, announced: 2024-07-10 }
    expect:
      warnings: { contains: [Notice of a change, S02 from 2024-07-10], lacks: S01 from 2024-07-08 }
