# yaml-language-server: $schema=../../../schemas/scenario.schema.json
methodology: ../equal-replacements.yaml
from: 2024-03-18                   # the Monday after the third Friday; the cut-off is 8 March
market:
  days: 2024-03-01..2024-06-28
  defaults: { close: 10, exchange: XNYS }
  securities:
    A..F: {}
  members: |
    date,index,symbol
    2024-03-18,EQUAL,A
    2024-03-18,EQUAL,B
    2024-03-18,EQUAL,C
    2024-03-18,EQUAL,D
    2024-04-15,EQUAL,B
    2024-04-15,EQUAL,C
    2024-04-15,EQUAL,D
    2024-04-15,EQUAL,E
    2024-04-15,EQUAL,F

scenarios:
  - name: Weights are equal on the cut-off's closes, and drift from then
    market:
      changes: { symbol: A, from: 2024-03-11, close: 20 }
    expect:
      weights:
        - { date: 2024-03-18, symbol: A, weight: 40% }       # 2 of 2 + 1 + 1 + 1
        - { date: 2024-03-18, symbol: B, weight: 20% }

  - name: Two joiners share what the leaver was worth, until June's review
    market:
      changes: { symbol: A, from: 2024-04-01, close: 30 }    # A then weighs 3 of 6
    expect:
      weights:
        - { date: 2024-04-15, symbol: [E, F], weight: 25% }
        - { date: 2024-06-21, symbol: B, weight: 16.6667% }
        - { date: 2024-06-24, symbol: B..F, weight: 20% }
      levels: { level: 1500 }

  - name: A spun-off company joins at zero, outlasts a new list, and leaves at the review
    market:
      securities:
        NEW: { listed: 2024-04-02, close: 12 }
      changes: { symbol: B, from: 2024-04-02, close: 6 }
      actions: { date: 2024-04-02, symbol: B, action: spin_off, other: NEW, ratio: 0.5, price: 8 }
    expect:
      levels: { date: 2024-04-02, level: 1050 }              # B's 250 points become 150, and NEW has 150
      weights: { date: 2024-06-21, symbol: NEW, weight: 14.2857% }
      changes:
        - { date: 2024-04-02, add: NEW }
        - { date: 2024-06-24, remove: NEW }
      adjustments: { excludes: { date: 2024-04-02 } }

  - name: Only the total return makes up for a special dividend
    market:
      changes: { symbol: B, from: 2024-04-02, close: 8 }
      actions: { date: 2024-04-02, symbol: B, action: special_dividend, amount: 2 }
    expect:
      levels:
        - { date: 2024-04-02, level: 950 }
        - { date: 2024-04-02, variant: total, level: 1000 }
