# yaml-language-server: $schema=../../schemas/methodology.schema.json
# Free-float weights, capped by issuer and for the five largest issuers together.
name: MOEX Russia Index (an independent reading)
currency: RUB

parameters:
  issuer_cap: 15%
  five_largest_cap: 55%

fields:
  free_float: fraction
  liquidity_factor: { type: number, default: 1 }

schedules:
  review:
    day: each published list
    cutoff: last trading day 1 month before

indices:
  IMOEX:
    members: given
    weighting:
      # The caps use the cut-off's prices, but the new list's own shares and coefficients.
      shares: { value: shares, as_of: effective date }
      factor: { value: free_float, as_of: effective date }
      start_from: { value: liquidity_factor, as_of: effective date }
      caps:
        - { per: issuer, limit: issuer_cap }
        - { per: issuer, largest: 5, limit: five_largest_cap }
      rebalance: review
      round: 7
    base: { date: 1997-09-22, value: 100 }
