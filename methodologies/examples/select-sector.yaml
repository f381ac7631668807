# yaml-language-server: $schema=../../schemas/methodology.schema.json
# Capping in two stages, as the Select Sector indices did it before September 2024.
name: Technology Select Sector (an independent reading)
currency: USD
made_up_market: world
calendar: XNYS

fields:
  free_float: { type: fraction, default: 100% }   # for data whose share counts are already float-adjusted

schedules:
  review:
    day: after the close of the third Friday
    roll: previous                 # if that Friday is a holiday, after Thursday's close
    months: [Mar, Jun, Sep, Dec]
    cutoff: second Friday

indices:
  IXT:
    members: given                 # the lists in the members table
    weighting:
      factor: free_float
      rebalance: review            # on the closes of the cut-off
      steps:
        - name: One giant company
          per: issuer
          if_any: weight > 24%
          limit: 23%
        - name: The large companies together
          per: issuer
          those: weight > 4.8%
          while: together > 50%
          pick: weight == smallest
          limit: 4.5%
          excess_to: weight < 4.5%
          others_limit: 4.5%
    base: 1000
    variants:
      total: {}
