name: Made-up Three
currency: THB
parameters:
  min_float: { rule: 1.1, value: 20% }
fields:
  free_float: fraction
schedules:
  review: { rule: 2.1, day: first trading day, months: [Feb], cutoff: 2 trading days before }
measures:
  size: { rule: 2.2, value: close * shares }
indices:
  TOP:
    rule: 3
    base: { rule: 3.1, value: 500 }
    variants:
      price: { rule: 3.2 }
      total: { rule: 3.3 }
    review:
      filters:
        - { rule: 4.1, name: Free float, keep: free_float >= min_float }
      ranking: size
      select: { rule: 4.2, count: 3 }
      reserves: { rule: 4.3, count: 2 }
    weighting:
      caps: { rule: 5.1, limit: 50% }
    alerts: { rule: 5.2, above: 55% }
events:
  - { rule: 6.1, when: status, status: default, in: TOP, then: remove }
  - { rule: 6.2, when: vacancy, in: TOP, then: promote }
  - { rule: 6.3, name: Payout, when: dividend, in: TOP, then: { do: report, value: amount } }
rounding: { rule: 7, level: 2 }
