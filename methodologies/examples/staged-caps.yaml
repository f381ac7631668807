# yaml-language-server: $schema=../../schemas/methodology.schema.json
# The 40 largest companies of one exchange. They are chosen once a year, in tiers, and capped in stages every quarter.
name: Staged caps
currency: USD
made_up_market: world
calendar: XNYS

schedules:
  annual: { day: after the close of the third Friday, roll: previous, months: Dec, cutoff: second Friday }
  quarterly: { day: after the close of the third Friday, roll: previous, months: [Mar, Jun, Sep, Dec], cutoff: second Friday }

measures:
  market_value: close * shares * fx

indices:
  STAGED:
    review:
      schedule: annual
      filters:
        - { name: Home exchange, keep: exchange == "XNYS" }
      ranking:
        by: market_value
        per: issuer                # a company's lines are summed, and all of them are taken
        ties: { by: issuer, order: smallest_first }
      select:
        count: 40
        tiers:                     # any seats that these leave go by rank
          - { name: The top 30, take: rank <= 30 }
          - { name: Members in the top 40, take: WasIn(STAGED) && rank <= 40 }
          - { name: Members with a year's grace, take: WasIn(STAGED) && rank <= 50 && previous_rank <= 40 }
    weighting:
      weight: { value: market_value, schedule: quarterly }
      rebalance: quarterly
      late_delisting: scale_up
      steps:
        - { name: One giant company, per: issuer, if_any: weight > 24%, limit: 20% }
        - name: The large companies together
          per: issuer
          those: weight > 4.5%
          if: together > 48%
          scale_to: 40%
          others_limit: smallest
        - { name: One giant security, schedule: annual, if_any: weight > 15%, limit: 14% }
        - name: The five largest securities together
          schedule: annual
          largest: 5
          by: market_value
          if: together >= 35%
          scale_to: 33.5%
          others_limit: Min(4.4%, smallest)
    variants: { price: {}, total: {} }
    base: 1000
