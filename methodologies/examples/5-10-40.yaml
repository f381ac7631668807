# yaml-language-server: $schema=../../schemas/methodology.schema.json
# The 5/10/40 limits of European funds: no issuer above 10%, and those above 5% no more than 40% together.
name: Capped 5/10/40
currency: THB

parameters:                      # lower these for a margin, since weights drift between reviews
  issuer_cap: 10%
  large_issuer: 5%
  large_issuers_cap: 40%

fields:
  free_float: fraction

schedules:
  review: { day: Monday after the third Friday, months: [Mar, Jun, Sep, Dec], cutoff: 5 trading days before }

indices:
  CAPPED25:
    review:
      filters:
        - { name: Ordinary shares on the main board, keep: market == "SET" && type == "common" }
      ranking: close * shares * free_float
      select: 25                 # the limits need at least 16 issuers
    weighting:
      factor: free_float
      caps:
        - { per: issuer, limit: issuer_cap }
        - { per: issuer, above: large_issuer, limit: large_issuers_cap }
    base: 1000

events:
  - { name: Delisted, when: delisting, in: CAPPED25, then: remove }
