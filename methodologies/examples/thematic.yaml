# yaml-language-server: $schema=../../schemas/methodology.schema.json
# A theme: companies that earn much of their revenue from green products. Any column of your data can be the theme.
name: Green Revenue
currency: THB

parameters:                      # try others with --set or sweep
  min_green_share: 25%
  stock_cap: 8%
  sector_cap: 25%
  min_weight: 1%

fields:                          # columns of facts or securities, beyond the standard ones
  green_revenue_share: fraction
  free_float: fraction

schedules:
  review: { day: first trading day, months: [Jan, Jul], cutoff: 5 trading days before }

indices:
  GREEN:
    review:
      filters:
        - { name: Ordinary shares on the main board, keep: market == "SET" && type == "common" }
        - { name: Green enough, keep: green_revenue_share >= min_green_share }
      ranking: close * shares * free_float
      select: 30
    weighting:
      factor: free_float * green_revenue_share     # a greener company weighs more
      caps:                                        # all of them hold together
        - { limit: stock_cap, minimum: min_weight }
        - { per: sector, limit: sector_cap }
    base: 1000

events:
  - { name: Delisted, when: delisting, in: GREEN, then: remove }
