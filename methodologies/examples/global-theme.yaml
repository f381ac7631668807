# yaml-language-server: $schema=../../schemas/methodology.schema.json
# Three themes in fixed shares, each member limited by its liquidity and its size, traded over five days.
name: Global Theme
currency: USD
made_up_market: world

fields:
  free_float: fraction
  theme: text

lookups:
  theme_share: { values: { Makers: 50%, Suppliers: 30%, Users: 20% } }

measures:
  float_value: close * shares * fx * free_float
  traded: Sessions(60).Average(d => d.value * d.fx)      # a day's mean, on its own exchange's sessions

schedules:
  review:
    calendar: [XNYS, XLON, XTKS]   # the days on which all three trade
    day: after the close of the first Wednesday
    months: [Feb, May, Aug, Nov]
    cutoff: 10 trading days before

publish: THEME

indices:
  WORLD:                           # the parent: every listed security
    review: {}
    weighting:
      weight: float_value
      rebalance: review
      late_delisting: scale_up
    base: 1000

  THEME:
    review:
      filters:
        - { name: Theme, keep: theme == "Makers" || theme == "Suppliers" || theme == "Users" }
        - { name: Seasoned, keep: Sessions(60).Count() >= 60 }
        - { name: Liquid, keep: traded >= 30e6 }
    weighting:
      weight: float_value
      rebalance: review
      late_delisting: scale_up
      steps:
        - name: Themes
          per: theme
          target: theme_share[theme]
          member_limit: Min(5%, traded / 2e9, 20 * Weight(WORLD))
      over: 5 trading days
    base: 1000
    variants:
      total: {}
