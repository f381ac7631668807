# A scenario is a small made-up market, with what the rules must make of it. `methodology new` starts a revision with this one.
methodology: [2018-11.yaml, 2023-05.yaml, 2025-01.yaml]
scenarios:
  - name: A company with too little free float gives its seat in SET50 to the next largest
    review: 2024-07-01
    index: SET50
    market:
      days: 2023-06-01..2024-07-01
      defaults: { type: common, market: SET, country: TH, listing: sole, listed: 2010-01-04, close: 10, volume: 1e6, free_float: 50% }
      securities:
        S001..S110: { shares: 210e6 by -1e6 }     # S001 has 210 million shares, S002 has 209 million, ...
        S007: { free_float: 10% }
    expect:
      members: { exactly: [S001..S006, S008..S051] }
