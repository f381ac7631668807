# yaml-language-server: $schema=../../schemas/methodology.schema.json
# Equal weights each quarter, on a list that a committee may change on any day.
name: Equal Weight with Replacements
currency: USD
calendar: XNYS
made_up_market: world

schedules:
  review:
    day: after the close of the third Friday
    roll: previous                 # if that Friday is a holiday, Thursday's close
    months: [Mar, Jun, Sep, Dec]
    cutoff: second Friday

indices:
  EQUAL:
    members: given                 # the lists of EQUAL in the members table
    weighting:
      weight: 1
      rebalance: review            # equal on the cut-off's closes, and drifting from then
      between_rebalances:
        published_list: changes_members     # only a review makes the weights equal again
        joiner: leavers_weight
        spin_off: keep_at_zero
    base: 1000
    variants:
      total: {}
