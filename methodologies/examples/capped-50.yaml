# yaml-language-server: $schema=../../schemas/methodology.schema.json
# The 50 largest liquid stocks, capped twice a year. This is also the job that docs/performance.md times.
name: Capped 50
currency: THB

parameters:
  cap: 10%
  min_turnover: 1%

schedules:
  review:  { day: first trading day, months: [Jan, Jul], cutoff: last trading day 2 months before }
  capping: { day: first trading day, months: [Jan, Jul], cutoff: 3 trading days before }

indices:
  CAPPED50:
    review:
      filters:
        - name: Liquid
          keep: Months(12).Count(m => m.volume >= min_turnover * m.shares) >= 9
      ranking: Months(3).Days.Average(d => d.close * d.shares * d.fx)
      select: 50
    weighting:
      caps: [{ limit: cap }]
      rebalance: capping
    base: 1000
