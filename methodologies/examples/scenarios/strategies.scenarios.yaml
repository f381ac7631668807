# yaml-language-server: $schema=../../../schemas/scenario.schema.json
methodology: ../strategies.yaml
from: 2021-12-31
to: 2022-01-03

markets:
  rising:                          # WORLD gains 2% on Monday 3 January. The weekend's interest is 3 ÷ 360 × 3.6% = 0.03%.
    days: 2021-07-15..2022-02-01
    exchange_holidays: { XLON: [], XTKS: [] }
    defaults: { close: 100, shares: 6, free_float: 100%, exchange: XNYS, currency: USD }
    securities: { US: {} }
    changes:
      - { symbol: US, from: 2022-01-03, close: 102 }
    rates:
      - { date: 2021-12-31, name: CASH, value: 0.036 }
      - { date: 2022-01-03, name: CASH, value: 0.5 }

market: rising

scenarios:
  - name: A decrement counts calendar days, in percent or in points
    index: [DECREMENT, POINTS]
    set: { decrement_points: 365 }
    expect:
      levels:
        - { index: DECREMENT, date: 2022-01-03, level: 1019.589041, tolerance: 0.000001 }   # 1020 − 50 × 3 ÷ 365
        - { index: POINTS, date: 2022-01-03, level: 1017 }

  - name: Leverage pays the rate of the day before, and a short position earns it twice
    index: [DOUBLE, SHORT]
    expect:
      levels:
        - { index: DOUBLE, date: 2022-01-03, level: 1039.70 }
        - { index: SHORT, date: 2022-01-03, level: 980.60 }

  - name: A jump of 10% in the last 20 days sets the exposure by the short window
    index: TARGET
    market:
      changes:
        - { symbol: US, from: 2021-12-30, close: 110 }
        - { symbol: US, from: 2022-01-03, close: 112.2 }
    expect:
      figures: { includes: { date: 2022-01-03, figure: exposure, value: 0.295580 } }   # 10% ÷ (√(252 ÷ 20) × ln 1.1)
      levels: { date: 2022-01-03, level: 1006.12 }

  - name: An older jump counts in the long window, and one of the day before does not count yet
    index: TARGET
    market:
      changes:
        - { symbol: US, from: 2021-11-15, close: 110 }
        - { symbol: US, from: 2021-12-31, close: 200 }
        - { symbol: US, from: 2022-01-03, close: 204 }
    expect:
      figures: { includes: { date: 2022-01-03, figure: exposure, value: 0.511960 } }   # 10% ÷ (√(252 ÷ 60) × ln 1.1)
      levels: { date: 2022-01-03, level: 1010.39 }

  - name: In a calm market the exposure stops at 150%, and the borrowed half costs interest
    index: TARGET
    market:
      changes:
        - { symbol: US, date: 2021-12-15, close: 100.1 }
    expect:
      levels: { date: 2022-01-03, level: 1029.85 }

  - name: The blend drifts within a month, keeps the latest bond level, and is set again at the month's end
    index: BLEND
    to: 2022-02-01
    market:
      changes:
        - { symbol: US, from: 2022-01-31, close: 150 }
        - { symbol: US, from: 2022-02-01, close: 165 }
      levels: |
        date,index,level
        2021-12-31,BONDS,200
        2022-01-10,BONDS,210
        2022-01-20,BONDS,210
        2022-01-28,BONDS,190
    expect:
      levels:
        - { date: 2022-01-03, level: 1012 }      # 60% × 1.02 + 40%
        - { date: 2022-01-10, level: 1032 }      # 60% × 1.02 + 40% × 1.05
        - { date: 2022-01-31, level: 1280 }      # 60% × 1.5 + 40% × 0.95
        - { date: 2022-02-01, level: 1356.80 }   # 1280 × (60% × 1.1 + 40%)

  - name: The hedge makes up for a falling pound, to the end of a month that the run does not reach
    index: HEDGED
    market:
      securities: { UK: { shares: 2, currency: GBP } }   # 400 of 1000 dollars
      fx:
        - { date: 2021-07-15, base: GBP, quote: USD, rate: 2 }
        - { date: 2021-12-31, base: GBP, quote: USD, rate: 2, forward: 2.02 }
        - { date: 2022-01-03, base: GBP, quote: USD, rate: 1.8, forward: 1.831 }
    expect:
      # WORLD is 612 + 360. With 28 of 31 days left the forward is 1.828, and the hedge gains 40% × (2.02 − 1.828) ÷ 2.
      levels: { date: 2022-01-03, level: 1010.40 }
