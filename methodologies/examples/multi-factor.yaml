# yaml-language-server: $schema=../../schemas/methodology.schema.json
# The 30 best by a score of value, quality and momentum, with only a few from any one sector.
name: Multi-Factor 30
currency: THB

parameters:
  most_per_sector: 3
  value_weight: 40%
  quality_weight: 30%
  momentum_weight: 30%

fields:                          # a figure of financials is the latest that was published by the cut-off
  net_profit: { table: financials, type: number }
  total_assets: { table: financials, type: number }

schedules:
  review: { day: first trading day, months: [Jan, Jul], cutoff: 5 trading days before }

measures:
  earnings_yield: net_profit / (close * shares)
  return_on_assets: net_profit / total_assets
  momentum: Months(6).Return()
  # Z-scores put the three on one scale, and Clamp stops an outlier from deciding alone.
  score: >-
    value_weight * Clamp(ZScore(earnings_yield, investable), -3, 3)
    + quality_weight * Clamp(ZScore(return_on_assets, investable), -3, 3)
    + momentum_weight * Clamp(ZScore(momentum, investable), -3, 3)

universes:
  investable:
    filters:
      - { name: Ordinary shares on the main board, keep: market == "SET" && type == "common" }
      - { name: Large enough, keep: close * shares >= 10e9 }
      - { name: Listed for six months, keep: listed <= date.AddMonths(-6) }

indices:
  FACTOR30:
    review:
      from: investable
      ranking: score
      select:
        count: 30
        at_most: { count: most_per_sector, per: sector }
    weighting:
      weight: 1
    base: 1000

events:
  - { name: Delisted, when: delisting, in: FACTOR30, then: remove }
