# yaml-language-server: $schema=../../../schemas/scenario.schema.json
methodology: ../nifty-equal.yaml
from: 2024-03-28
market:
  days: 2024-03-18..2024-07-05
  defaults: { close: 100 }
  securities:
    A..C: {}
  members: |
    date,index,symbol
    2024-03-28,NIFTY50EW,A
    2024-03-28,NIFTY50EW,B
    2024-06-28,NIFTY50EW,A
    2024-06-28,NIFTY50EW,C

scenarios:
  - name: Each list is equal on the closes of the third trading day before it
    market:
      changes:
        - { symbol: A, from: 2024-06-25, close: 200 }
        - { symbol: A, from: 2024-06-26, close: 300 }
    expect:
      weights: { date: 2024-06-28, symbol: A, weight: 60% }  # 300 ÷ 200 against C's 1

  - name: A special dividend lowers the weight and leaves the level
    market:
      changes: { symbol: A, from: 2024-04-10, close: 60 }
      actions: { date: 2024-04-10, symbol: A, action: special_dividend, amount: 40 }
    expect:
      weights: { date: 2024-04-10, symbol: A, weight: 37.5% }          # 60 of 160
      levels: { date: 2024-04-10, level: 1000 }

  - name: Rights are taken up
    market:
      changes: { symbol: A, from: 2024-04-10, close: 75 }
      actions: { date: 2024-04-10, symbol: A, action: rights, ratio: 1, price: 50 }
    expect:
      weights: { date: 2024-04-10, symbol: A, weight: 60% }            # 2 × 75 of 250
      levels: { date: 2024-04-10, level: 1000 }

  - name: A spun-off company stays at its own price until it trades, and a decision takes it out
    market:
      securities:
        NEW: { listed: 2024-04-22, close: 100 }
      changes: { symbol: A, from: 2024-04-10, close: 80 }
      actions: { date: 2024-04-10, symbol: A, action: spin_off, other: NEW, ratio: 0.1, price: 200 }
      decisions: { date: 2024-04-25, index: NIFTY50EW, symbol: NEW, decision: remove }
    expect:
      weights: { date: 2024-04-19, symbol: NEW, weight: 10% }
      levels:
        - { date: 2024-04-19, level: 1000 }
        - { date: 2024-04-22, level: 950 }                             # a tenth of the index halves
      changes:
        - { date: 2024-04-10, add: NEW }
        - { date: 2024-04-25, remove: NEW }
