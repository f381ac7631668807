# A scenario is a small made-up market, with what your rules must make of it. Add one for each rule that you write.
methodology: thematic.yaml
scenarios:
  - name: A company outside the theme is out, and the largest member is held at the cap
    from: 2024-07-01
    market:
      days: 2024-03-01..2024-07-05
      defaults: { type: common, currency: THB, close: 10, shares: 100e6, volume: 2e6, free_float: 50%, green_revenue_share: 60% }
      securities:
        S01..S20: {}
        S01: { shares: 900e6 }
        S02: { green_revenue_share: 24% }
    expect:
      members: { exactly: [S01, S03..S20] }
      out: { symbol: S02, rule: 1.2 }
      weights:
        - { symbol: S01, weight: 10% }
        - { symbol: S03, weight: 5% }           # the other 18 share 90% equally
