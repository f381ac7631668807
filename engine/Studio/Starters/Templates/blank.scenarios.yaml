# A scenario is a small made-up market, with what your rules must make of it. Add one for each rule that you write.
methodology: blank.yaml
scenarios:
  - name: A company with too little free float gives its seat to the next largest
    from: 2024-07-01
    market:
      days: 2024-06-03..2024-07-05
      defaults: { type: common, currency: THB, close: 10, free_float: 50% }
      securities:
        S01..S40: { shares: 40e6 by -1e6 }      # S01 has 40 million shares, S02 has 39 million, ...
        S07: { free_float: 19% }
    expect:
      members: { exactly: [S01..S06, S08..S31] }
      out: { symbol: S07, rule: 1.2 }
