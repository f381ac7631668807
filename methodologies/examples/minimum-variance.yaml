# yaml-language-server: $schema=../../schemas/methodology.schema.json
# The mix of New York's stocks that would have moved least over the past year.
name: Minimum Variance
currency: USD
made_up_market: world
calendar: XNYS

parameters:
  window: 250                    # daily returns

schedules:
  review:
    day: after the close of the third Friday
    roll: previous
    months: [Jun, Dec]
    cutoff: second Friday

indices:
  MINVAR:
    review:
      filters:
        - { name: Listed in New York, keep: exchange == "XNYS" }
        # It takes one more close than there are returns.
        - { name: A year of returns, keep: Sessions(window + 1).Count() == window + 1 }
    weighting:
      rebalance: review
      late_delisting: scale_up
      optimise:
        least_variance: { days: window, shrink: 20% }
        subject_to:
          - { name: No stock above 4%, at_most: 4% }
          - { name: No sector above 25%, per: sector, at_most: 25% }
      steps:
        - { name: Too small to hold, drop: weight < 0.0001% }
    variants: { total: {} }
    base: 1000
