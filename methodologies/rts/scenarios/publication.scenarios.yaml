# yaml-language-server: $schema=../../../schemas/scenario.schema.json
# Announcing a change to the list (7.11).
# The market is made up. The list of 18 March is due two weeks before, on Monday 4 March.
methodology: ../standard.yaml
from: 2024-02-26
market:
  days: 2023-11-27..2024-03-29
  defaults: { close: 100, shares: 2000, free_float: 50%, type: common }
  securities:
    A..L: { currency: RUB }
  members: { date: 2023-12-18, index: RTSSTD, symbol: A..L }

scenarios:
  - name: A review is announced two weeks ahead, on the figures of the trading day before
    market:
      members: { date: 2024-03-18, index: RTSSTD, symbol: A..K }
    expect:
      reviews: { dates: [2024-03-18], announced: [2024-03-04], cutoffs: [2024-03-01] }
      warnings: { lacks: less notice }

  - name: A list that was announced 13 days ahead is taken, with a warning
    market:
      members: { date: 2024-03-18, index: RTSSTD, symbol: A..K, announced: 2024-03-05 }
    expect:
      members: { exactly: A..K }
      warnings: { contains: [less notice than the 2 weeks, 7.11, the list from 2024-03-18 announced on 2024-03-05] }

  - name: A removal by the committee needs two weeks too
    market:
      decisions:
        - { date: 2024-03-26, index: RTSSTD, symbol: A, decision: remove, announced: 2024-03-12 }
        - { date: 2024-03-26, index: RTSSTD, symbol: B, decision: remove, announced: 2024-03-13 }
    expect:
      changes: { date: 2024-03-26, remove: [A, B] }
      warnings: { contains: B from 2024-03-26 announced on 2024-03-13, lacks: A from 2024-03-26 }
