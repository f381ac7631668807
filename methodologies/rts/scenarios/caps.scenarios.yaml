# yaml-language-server: $schema=../../../schemas/scenario.schema.json
# The cap by issuer, alerts and capping out of schedule (section 6).
# The market is made up. Ten stocks are worth 100 x 2,000 x 50% = 100,000 each, and the index stands at 1000,
# so 1,000 roubles are one point. The list holds from 18 March, on the figures of 1 March.
methodology: ../standard.yaml
from: 2024-03-18
market:
  days: 2024-02-26..2024-03-29
  defaults: { close: 100, shares: 2000, free_float: 50% }
  securities:
    A..J: { type: common }
  members: { date: 2024-03-18, index: RTSSTD, symbol: A..J }
  levels: { date: 2024-03-18, index: RTSSTD, level: 1000 }

scenarios:
  # A and AP are 450,000 each: a quarter each, and half together. X = 30% x 900,000 / 70% = 385,714.29,
  # and 385,714.29 / 900,000 = 0.4285714.
  - name: The stocks of one issuer are capped together at 30%
    market:
      securities:
        A: { issuer: A, shares: 9000 }
        AP: { issuer: A, shares: 9000, type: preferred }
      members: { date: 2024-03-18, index: RTSSTD, symbol: AP }
    expect:
      weights:
        - { symbol: [A, AP], capping: 0.4285714, tolerance: 0.000000001 }
        - { symbol: [A, AP], weight: 15% }
        - { symbol: B..J, capping: 1 }

  # A is 1,500,000 and B 700,000 of 3,000,000. Capping A lifts B to 32.7%, so both are capped:
  # X = 30% x 800,000 / 40% = 600,000. That is 0.4 of A, and 0.8571429 of B.
  - name: Capping is repeated until no issuer is above 30%
    market:
      securities: { A: { shares: 30000 }, B: { shares: 14000 } }
    expect:
      weights:
        - { symbol: A, capping: 0.4, weight: 30% }
        - { symbol: B, capping: 0.8571429, weight: 30% }
        - { symbol: C..J, capping: 1, weight: 5% }

  # With their coefficients A is 900,000 and B 100,000. X is 385,714.29 again, and 0.5 x X / 900,000 = 0.2142857.
  - name: Capping starts from the initial coefficients, and an issuer under the cap keeps its own
    market:
      securities:
        A: { shares: 36000, rts_coefficient: 0.5 }
        B: { shares: 4000, rts_coefficient: 0.5 }
    expect:
      weights:
        - { symbol: A, capping: 0.2142857, weight: 30% }
        - { symbol: B, capping: 0.5 }

  # A was a tenth on 1 March. It is 500,000 of 1,400,000 when the list starts.
  - name: A rise on the day of the notice is not capped, and raises an alert on the list's first two days
    market:
      changes: { symbol: A, from: 2024-03-04, close: 500 }
    expect:
      weights: { symbol: A, capping: 1, weight: 35.7143% }
      alerts: [{ date: 2024-03-18, group: A, rule: 6.9 }, { date: 2024-03-19, group: A, rule: 6.3.2 }]

  # A is 300,000 of 1,200,000, and of 1,100,000 once J has gone.
  - name: A list that only drops a stock has a first day too
    market:
      changes: { symbol: A, from: 2024-03-18, close: 300 }
      members: { date: 2024-03-25, index: RTSSTD, symbol: A..I }
    expect:
      alerts: { date: 2024-03-25, group: A, rule: 6.9 }

  # A is 300,000 of 1,200,000, then 600,000 of 1,500,000.
  - name: Exactly 25% on the first day, and exactly 40% later, raise no alert
    market:
      changes:
        - { symbol: A, from: 2024-03-18, close: 300 }
        - { symbol: A, from: 2024-03-20, close: 600 }
    expect:
      alerts: none

  # A is 601 of 1,501, then 900 of 1,800, then 901 of 1,801. Its coefficient becomes 385,714.29 / 901,000,
  # and at 30% of the index its next rise of a tenth adds 3% to 1801.
  - name: Above 40% an issuer raises an alert, and above 50% it is capped again from the next opening
    market:
      changes:
        - { symbol: A, from: 2024-03-20, close: 601 }
        - { symbol: A, from: 2024-03-21, close: 900 }
        - { symbol: A, from: 2024-03-22, close: 901 }
        - { symbol: A, from: 2024-03-26, close: 991.1 }
    expect:
      alerts:
        - { date: 2024-03-20, group: A, rule: "6.10" }
        - { date: 2024-03-22, group: A, rule: 6.3.3 }
      weights: [{ date: 2024-03-22, symbol: A, capping: 1 }, { date: 2024-03-25, symbol: A, capping: 0.4280958, weight: 30% }]
      levels: [{ date: 2024-03-25, level: 1801 }, { date: 2024-03-26, level: 1855.03 }]

  - name: A run that starts later has the coefficient of that capping
    from: 2024-03-27
    market:
      changes: { symbol: A, from: 2024-03-22, close: 901 }
    expect:
      weights: { symbol: A, capping: 0.4280958 }
      alerts: none

  # At the close before, A is 900,000 against 900,000, so its coefficient is 0.4285714.
  # At 30% of the index, its next rise of a tenth adds 3% to 1800.
  - name: The exchange can cap again between reviews, and the level stands
    market:
      changes:
        - { symbol: A, from: 2024-03-20, close: 900 }
        - { symbol: A, from: 2024-03-25, close: 990 }
      decisions: { date: 2024-03-22, index: RTSSTD, decision: recap, reason: A is above 40% }
    expect:
      weights: { date: 2024-03-22, symbol: A, capping: 0.4285714, weight: 30% }
      levels: [{ date: 2024-03-22, level: 1800 }, { date: 2024-03-25, level: 1854 }]
