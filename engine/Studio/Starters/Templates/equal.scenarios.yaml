# A scenario is a small made-up market, with what your rules must make of it. Add one for each rule that you write.
methodology: equal.yaml
scenarios:
  - name: A dear share weighs as much as a cheap one
    from: 2024-07-01
    market:
      days: 2024-06-03..2024-07-05
      defaults: { close: 10 }
      securities:
        S01..S04: {}
        S01: { close: 500 }
    expect:
      members: { exactly: [S01..S04] }
      weights:
        - { symbol: S01, weight: 25% }
        - { symbol: S02, weight: 25% }
