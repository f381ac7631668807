# A scenario is a small made-up market, with what the rules must make of it. `methodology new` starts a revision with this one.
methodology: 4.4.yaml
scenarios:
  - name: A company with too little free float gives its seat in the Large Cap to the next largest
    review: 2024-06-24
    index: FTSE-LARGE
    market:
      days: 2023-05-01..2024-06-24
      defaults: { type: common, market: SET, listing: sole, icb: "45102020", listed: 2010-01-04, close: 10, volume: 1e6, free_float: 50% }
      securities:
        S01..S40: { shares: 140e6 by -1e6 }       # S01 has 140 million shares, S02 has 139 million, ...
        S07: { free_float: 10% }
    expect:
      members: { exactly: [S01..S06, S08..S31] }
