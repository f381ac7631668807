# yaml-language-server: $schema=../../schemas/methodology.schema.json
# The calmest 30 of the 100 largest stocks. The calmer a stock, the more it weighs.
name: Low Volatility 30
currency: THB

parameters:
  window: 250                    # trading days

schedules:
  review: { day: first trading day, months: [Jan, Jul], cutoff: 5 trading days before }

measures:                        # price_return is adjusted for splits and rights
  volatility: Days(window).StdDev(d => d.price_return) * Sqrt(252)

universes:
  seasoned:
    filters:
      - { name: Ordinary shares on the main board, keep: market == "SET" && type == "common" }
      # A stock that does not trade only looks calm.
      - { name: Traded nearly every day, keep: Days(window).Count(d => d.has_traded) >= 95% * window }

indices:
  LOWVOL30:
    review:
      from: seasoned
      filters:
        - name: Among the 100 largest
          keep: Rank(close * shares, seasoned) <= 100
      ranking: { by: volatility, order: smallest_first }
      select: 30
    weighting:
      weight: 1 / volatility
    base: 1000

events:
  - { name: Delisted, when: delisting, in: LOWVOL30, then: remove }
