# Equal weights, from nothing but dates, symbols and closes. A starting point for a download of prices.
# It runs as it is on the built-in market, which is made up, and on any folder of prices in one currency.
name: My basket
currency: USD                     # write that of your closes: they are taken to be in it, unless the data names another

# Figures that you may want to vary.
parameters:
  min_close: 0

# When a review takes effect. It uses the closes of the day before, and the weights drift until the next.
schedules:
  review:
    day: first trading day
    months: [Jan, Apr, Jul, Oct]

indices:
  BASKET:                         # the index's id in every result
    name: My basket
    base: 1000
    variants: { total: {} }       # a total return beside the price return; take it out if you have no dividends
    review:
      # A security must pass each filter. `rule` is the clause of your rulebook, which results and explanations cite.
      filters:
        - rule: 1.1
          name: Price
          keep: close > min_close
    weighting:
      weight: 1                   # the same figure for all; any expression sets weights in proportion to it

# What happens between reviews.
events:
  - { rule: 2.1, name: A delisted member leaves, when: delisting, in: BASKET, then: remove }
