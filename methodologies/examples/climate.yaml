# yaml-language-server: $schema=../../schemas/methodology.schema.json
# A climate benchmark: as near to its parent as it can be, with half the carbon, and less each year.
name: World Climate
currency: USD
made_up_market: world

fields:
  free_float: fraction
  coal_share: fraction           # of revenue
  carbon_intensity: number

parameters:
  first_intensity: 90            # the path starts here on 2021-01-01
  yearly_cut: 7%

schedules:
  review:
    calendar: [XNYS, XLON, XTKS]
    day: after the close of the first Wednesday
    months: [Feb, May, Aug, Nov]
    cutoff: 10 trading days before
  half_yearly:
    calendar: [XNYS, XLON, XTKS]
    day: after the close of the first Wednesday
    months: [May, Nov]
    cutoff: 10 trading days before

measures:
  years_on_path: (date - Date("2021-01-01")) / 365.25

indices:
  WORLD:                         # the parent: every listed security, by float value
    review: { schedule: review }
    weighting:
      weight: close * shares * fx * free_float
      rebalance: review
      late_delisting: scale_up
    base: 1000

  CLIMATE:
    review:
      schedule: half_yearly
      filters:
        - { name: Next to no coal, keep: coal_share <= 1% }
    weighting:
      rebalance: half_yearly
      late_delisting: scale_up
      optimise:
        nearest_to: Weight(WORLD)
        subject_to:
          - { name: A tenth to 20 times its parent weight, at_least: 10%, at_most: 20, of: WORLD }
          - { name: At most 2 points over its parent weight, at_most: Weight(WORLD) + 2% }
          - { name: Sectors near the parent's, per: sector, within: 3%, of: WORLD }
          - { name: Half the parent's carbon, mean: carbon_intensity, at_most: 50%, of: WORLD }
          - name: Carbon on its path
            mean: carbon_intensity
            at_most: first_intensity * Pow(1 - yearly_cut, years_on_path)
          - { name: Turnover, turnover: 2%, relax: { by: 1%, to: 20% } }
    variants: { total: {} }
    base: 1000
