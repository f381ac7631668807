# yaml-language-server: $schema=../../schemas/methodology.schema.json
# One sector by float value, kept within a fund's limits on concentration, and weighted again when a member outgrows them.
name: Capped Energy Sector
currency: USD
calendar: XNYS
made_up_market: world

fields:
  free_float: fraction

measures:
  float_value: close * shares * fx * free_float

schedules:
  review:
    day: after the close of the third Friday
    roll: previous                 # if that Friday is a holiday, Thursday's close
    months: [Mar, Jun, Sep, Dec]
    cutoff: second Friday

indices:
  SECTOR:
    review:
      filters:
        - { name: Home market, keep: exchange == "XNYS" }
        - { name: Sector, keep: sector == "Energy" }
    weighting:
      weight: float_value
      rebalance: review            # set on the cut-off's closes, and drifting from then
      late_delisting: scale_up
      steps:
        - name: One company
          if_any: weight > 24%
          limit: 23%
        - name: The large together
          those: weight > 4.8%
          while: together > 50%
          pick: running_total > 50%          # from the heaviest down, the one that takes them past 50%
          limit: 4.5%
          excess_to: weight < 4.5%
          others_limit: 4.5%
      also_when:
        - name: One company outgrows its limit
          any: weight > 25%
          after: 3 trading days
    base: 1000
    variants:
      total: {}
