# yaml-language-server: $schema=../../schemas/methodology.schema.json
# New York's stocks whose dividend has risen six years running, at equal weights.
name: Dividend Growers
currency: USD
calendar: XNYS
made_up_market: world

parameters:
  years: 6

schedules:
  review: { day: first trading day, months: Feb, cutoff: last trading day of December }

measures:                        # `dividends` is adjusted for splits, and leaves special dividends out
  raised: year_before.dividends > 0 && dividends > year_before.dividends

indices:
  GROWERS:
    review:
      filters:
        - { name: Listed in New York, keep: exchange == "XNYS" }
        - { name: A higher dividend each year, keep: CalendarYears(years).All(y => y.raised) }
      relax:
        name: Fewer years will do when too few pass
        until: 25
        steps: [{ parameter: years, to: 3 }]
    weighting:
      weight: 1                  # equal, on the close before the review takes effect
    variants: { total: {} }
    base: 1000
