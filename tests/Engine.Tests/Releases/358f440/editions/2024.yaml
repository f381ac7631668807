# A made-up index on made-up data.
name: Made-up Four
edition: "2024"
in_force: 2024-01-01
currency: GBP
parameters:
  min_float: { rule: 1.1, value: 20% }
  cap: 40%
fields:
  free_float: fraction
schedules:
  review: { day: first trading day, months: [Feb, Mar], cutoff: 2 trading days before }
measures:
  size: Days(3).Average(d => d.close * d.shares)
indices:
  FOUR:
    base: 500
    variants: { total: {}, net: { withholding: 15% } }
    currencies: USD
    review:
      filters:
        - { rule: 1.1, name: Free float, keep: free_float >= min_float }
      ranking: size
      select: { rule: 1.2, count: 4, buffer: { enter: 3, stay: 5 } }
      reserves: 2
    weighting:
      factor: free_float
      caps: { rule: 2.1, limit: cap }
events:
  - { rule: 3.1, name: Default, when: status, status: default, in: FOUR, after: 1 trading day, then: remove }
  - { rule: 3.2, name: Replacement, when: vacancy, in: FOUR, then: promote }
