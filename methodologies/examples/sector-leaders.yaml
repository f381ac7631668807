# yaml-language-server: $schema=../../schemas/methodology.schema.json
# The half of each sector with the best ESG scores. Every sector keeps the weight that it has in the parent index.
name: Sector leaders
currency: USD
made_up_market: world

parameters:
  target_coverage: 50%
  least_coverage: 45%

fields:
  free_float: fraction
  esg_score: number

schedules:
  review:
    calendar: [XNYS, XLON, XTKS]   # counts the days on which all three trade
    day: after the close of the first Wednesday
    months: [Feb, May, Aug, Nov]
    cutoff: 10 trading days before

measures:
  float_value: close * shares * fx * free_float
  is_nearer_with_it: coverage_with - target_coverage < target_coverage - coverage_without

indices:
  WORLD:
    name: The parent, with every listed security
    review: {}
    weighting: { weight: float_value, rebalance: review, late_delisting: scale_up }
    variants: { price: {}, total: {} }
    base: 1000

  LEADERS:
    review:
      from: WORLD
      ranking:
        by: esg_score
        ties: [WasIn(LEADERS), float_value]   # at equal scores, sitting members go first
      select:
        within: sector
        coverage:
          name: Half of the sector
          of: float_value
          out_of: WORLD
          target: target_coverage
          marginal: WasIn(LEADERS) || coverage_without < least_coverage || is_nearer_with_it
    weighting:
      weight: float_value
      rebalance: review
      late_delisting: scale_up
      steps:
        - { name: Sector neutral, per: sector, target: 'Weight(WORLD, sector)' }
    variants: { price: {}, total: {} }
    base: 1000
