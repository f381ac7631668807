# A starting point: the 30 largest companies, weighted by free-float value.
# It runs as it is on the built-in market, which is made up. Change one thing at a time, and run it again.
name: My index
currency: THB

# Figures that you may want to vary, with the studio's controls or with --set member_count=40.
parameters:
  min_free_float: 20%
  member_count: 30

# The columns of your data that the rules read, beyond the standard ones such as close, shares and sector.
fields:
  free_float: fraction

# When a review takes effect, and the day whose data it uses.
schedules:
  review:
    day: first trading day
    months: [Jan, Jul]
    cutoff: last trading day 1 month before

# Named figures, worked out for each security.
measures:
  size: close * shares

indices:
  MINE:                           # the index's id in every result
    name: My index
    base: 1000
    variants: { total: {} }       # a total return beside the price return
    review:
      # A security must pass each filter. `rule` is the clause of your rulebook, which results and explanations cite.
      filters:
        - rule: 1.1
          name: Ordinary shares in baht
          keep: type == "common" && currency == "THB"
        - rule: 1.2
          name: Free float
          keep: free_float >= min_free_float
      ranking: { rule: 2.1, name: Size, by: size }
      select: { rule: 2.2, name: The largest, count: member_count }
    weighting:
      factor: free_float          # a member counts as close × shares × factor

# What happens between reviews.
events:
  - { rule: 3.1, name: A delisted member leaves, when: delisting, in: MINE, then: remove }
