# A scenario is a small made-up market, with what the rules must make of it. `methodology new` starts a revision with this one.
methodology: standard.yaml
scenarios:
  - name: Without a published list the 15 largest are proposed, and the largest is held at the cap
    from: 2024-06-17
    market:
      days: 2024-04-01..2024-06-21
      defaults: { type: common, currency: RUB, close: 100, volume: 1e5, free_float: 50% }
      securities:
        S01..S20: { shares: 120e6 by -1e6 }       # S02 has 119 million shares, S03 has 118 million, ...
        S01: { shares: 2e9 }
    expect:
      members: { exactly: S01..S15 }
      weights: { symbol: S01, weight: 30% }
