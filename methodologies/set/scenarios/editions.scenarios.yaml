# yaml-language-server: $schema=../../../schemas/scenario.schema.json
# The folder of editions, each from its date, on a made-up market of three stocks worth 10 billion each.
methodology: ..
set: { set50_size: 2, set100_size: 3, enough_liquid: 3, broad_cap: 100% }
market:
  defaults: { type: common, market: SET, country: TH, listing: sole, listed: 2010-01-04, free_float: 50%, close: 10, shares: 1e9,
              volume: 100e6, thsi: true, esg_rating: AA }
  securities:
    A..C: {}

markets:
  # One trading day a month, but for the days around the two reviews.
  into_2025:
    days: [2023-06-01, 2023-07-03, 2023-08-01, 2023-09-01, 2023-10-02, 2023-11-01, 2023-12-01, 2024-01-02, 2024-02-01, 2024-03-01,
           2024-04-01, 2024-05-31, 2024-06-26..2024-07-01, 2024-08-01, 2024-09-02, 2024-10-01, 2024-11-29, 2024-12-23..2025-01-08]
    holidays: [2024-12-31, 2025-01-01]
    changes: { symbol: A..C, from: 2024-08-01, close: 11 }

scenarios:
  # In April A's repayment is a dividend, and the level falls to 29 / 30. In May B's moves the divisor.
  - name: An action is treated as the edition of its day says
    index: SET
    market:
      days: 2023-04-26..2023-05-03
      actions:
        - { date: 2023-04-28, symbol: A, action: capital_repayment, amount: 1 }
        - { date: 2023-05-02, symbol: B, action: capital_repayment, amount: 1 }
      changes:
        - { symbol: A, from: 2023-04-28, close: 9 }
        - { symbol: B, from: 2023-05-02, close: 9 }
    expect:
      levels: [96.67, { variant: total, level: 1000 }]

  - name: A secondary listing leaves the SET index with the 2025 edition, and the level does not jump
    index: SET
    from: 2024-07-01
    market:
      like: into_2025
      securities: { C: { country: SG, listing: secondary } }
    expect:
      changes: { date: 2025-01-02, remove: C }
      levels: 110

  # It stands at 1,100 when 2024 ends. C has no rating, and A gains a tenth on half of the new list.
  - name: SETTHSI goes on as SETESG
    index: [SETTHSI, SETESG]
    from: 2024-07-01
    market:
      like: into_2025
      securities: { C: { esg_rating: none } }
      changes: { symbol: A, from: 2025-01-02, close: 12.1 }
    expect:
      members: [{ index: SETTHSI, date: 2024-12-30, exactly: A..C }, { index: SETESG, exactly: [A, B] }]
      levels:
        - { index: SETTHSI, date: 2024-12-30, level: 1100 }
        - { index: SETTHSI, date: 2025-01-02, level: none }
        - { index: SETESG, date: 2025-01-02, level: 1155 }

  # The parents stand at 1,100. A gains a tenth, on 1 / 2 of SET50, 25 / 75 of SET50FF and 25 / 125 of SET100FF.
  - name: The free-float indices start from their parents' levels
    index: [SET50, SET50FF, SET100FF]
    from: 2024-07-01
    market:
      like: into_2025
      securities: { A: { free_float: 25% } }
      changes: { symbol: A, from: 2025-01-02, close: 12.1 }
    expect:
      levels:
        - { index: SET50FF, date: 2024-11-29, level: 1100 }
        - { index: SET50, level: 1155 }
        - { index: SET50FF, level: 1136.67 }
        - { index: SET50FF, variant: total, level: 1136.67 }
        - { index: SET100FF, level: 1122 }

  # Three trading days after 30 December is 6 January.
  - name: A fast entry that is under way goes through under the new edition
    index: SET50
    from: 2024-07-01
    market:
      like: into_2025
      securities: { NEW: { listed: 2024-12-30, shares: 2e9 } }
    expect:
      changes: { date: 2025-01-06, add: NEW, remove: B }
