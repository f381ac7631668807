# A starting point for a theme: liquid companies that earn enough of their revenue from it, weighted by how much.
# It runs as it is on the built-in market, which is made up. For your own theme, put its share of each company's revenue
# in a column of facts.csv, and write that column's name in place of green_revenue_share.
name: My theme
currency: THB

# Figures that you may want to vary, with the studio's controls or with --set min_theme_share=40%.
parameters:
  min_theme_share: 25%
  min_daily_value: 10_000_000
  member_count: 25
  max_weight: 10%

# The columns of your data that the rules read, beyond the standard ones such as close, shares and value.
fields:
  free_float: fraction
  green_revenue_share: fraction

# When a review takes effect, and the day whose data it uses.
schedules:
  review:
    day: first trading day
    months: [Jan, Jul]
    cutoff: last trading day 1 month before

# Named figures, worked out for each security.
measures:
  daily_value: Months(3).Days.Average(d => d.value)
  theme_value: close * shares * free_float * green_revenue_share

indices:
  THEME:                          # the index's id in every result
    name: My theme
    base: 1000
    variants: { total: {} }       # a total return beside the price return
    review:
      # A security must pass each filter. `rule` is the clause of your rulebook, which results and explanations cite.
      filters:
        - rule: 1.1
          name: Ordinary shares in baht
          keep: type == "common" && currency == "THB"
        - rule: 1.2
          name: Revenue from the theme
          keep: green_revenue_share >= min_theme_share
        - rule: 1.3
          name: Liquidity
          keep: daily_value >= min_daily_value
      ranking: { rule: 2.1, name: Value in the theme, by: theme_value }
      select:
        rule: 2.2
        name: The largest
        count: member_count
        # Sitting members near the line keep their seats, which lowers turnover.
        buffer: { enter: member_count - 5, stay: member_count + 5 }
    weighting:
      factor: free_float * green_revenue_share      # a member counts as close × shares × factor
      caps:
        - { rule: 3.1, name: Largest weight, limit: max_weight }

# What happens between reviews.
events:
  - { rule: 4.1, name: A delisted member leaves, when: delisting, in: THEME, then: remove }
