# yaml-language-server: $schema=../../../schemas/scenario.schema.json
# The level, the coefficient Z, share counts and roundings (sections 2, 4, 5, 8.2 and 8.3).
# The market is made up. Ten stocks are worth 100 x 2,000 x 50% = 100,000 each, and the index stands at 1000,
# so 1,000 roubles are one point. The list holds from 18 March, on the figures of 1 March.
methodology: ../standard.yaml
from: 2024-03-18
market:
  days: 2024-02-26..2024-03-29
  defaults: { close: 100, shares: 2000, free_float: 50% }
  securities:
    A..J: { type: common }
  members: { date: 2024-03-18, index: RTSSTD, symbol: A..J }
  levels: { date: 2024-03-18, index: RTSSTD, level: 1000 }

scenarios:
  # A is worth 100 x 4,000 x 75% x 0.5 = 150,000 of 1,050,000. A rise of 7% adds 10,500, which is 1%.
  - name: A stock counts as price times shares times free float times coefficient
    market:
      securities: { A: { shares: 4000, free_float: 75%, rts_coefficient: 0.5 } }
      changes: { symbol: A, from: 2024-03-19, close: 107 }
    expect:
      weights: { date: 2024-03-18, symbol: A, weight: 14.2857%, factor: 0.75, capping: 0.5 }
      levels: 1010

  # A gains 125 roubles, so the index is at 1000.125.
  - name: The level has two decimals, and a half goes up
    market:
      changes: { symbol: A, from: 2024-03-19, close: 100.125 }
    expect:
      levels: 1000.13

  # 100.123456 counts as 100.12346, so A gains 123.46 roubles.
  - name: A price has five decimals
    market:
      changes: { symbol: A, from: 2024-03-19, close: 100.123456 }
    expect:
      levels: { level: 1000.12346, tolerance: 0.0000001 }

  # Z = 1,000,000 / 900,000 = 1.1111111, and 1.1111111 x 900 = 999.99999.
  - name: Z absorbs a removal, and has seven decimals
    market:
      securities: { J: { delisted: 2024-03-20 } }
    expect:
      adjustments: { date: 2024-03-20, symbol: J }
      levels: [1000, { level: 999.99999, tolerance: 0.0000001 }]

  # The stocks are worth a million million and the level is the base value, so Z is the base date's market value over that:
  # 1.8365781. Without J it is 1.8365781 / 0.9 = 2.0406423.
  - name: Z counts from the market value of the base date
    market:
      securities:
        A..I: { shares: 2e9 }
        J: { shares: 2e9, delisted: 2024-03-20 }
      levels: { date: 2024-03-19, index: RTSSTD, level: 6285.76 }
    from: 2024-03-19
    expect:
      divisors:
        - { date: 2024-03-19, figure: Z, value: 1.8365781, tolerance: 0.00000001 }
        - { date: 2024-03-20, figure: Z, value: 2.0406423, tolerance: 0.00000001 }
        - { date: 2024-03-29, figure: Z, value: 2.0406423, tolerance: 0.00000001 }

  # 1000 x 34.0597 / 68.1194 = 500, and 1010 x 34.0597 / 85.14925 = 404.
  - name: The dollar index is the level times the base rate over the day's rate
    market:
      changes: { symbol: A, from: 2024-03-19, close: 110 }
      fx:
        - { date: 2024-03-15, base: USD, quote: RUB, rate: 68.1194 }
        - { date: 2024-03-19, base: USD, quote: RUB, rate: 85.14925 }
    expect:
      levels:
        - { date: 2024-03-18, currency: USD, level: 500 }
        - { date: 2024-03-19, currency: USD, level: 404 }

  # The notices are 14 days before, on 4 March and 3 June. 4 March is a holiday here, so that notice is on 1 March.
  - name: Lists change on the first trading day after the 15th, on the figures of the day before the notice
    market:
      days: 2024-02-26..2024-06-18
      holidays: 2024-03-04
    expect:
      reviews: { dates: [2024-03-18, 2024-06-17], cutoffs: [2024-02-29, 2024-05-31] }

  # In June A becomes 100 x 4,000 x 50% = 200,000 and B 100 x 2,000 x 25% = 50,000, so Z = 1,000,000 / 1,050,000
  # = 0.9523810. A then gains 20,000: 0.9523810 x 1070 = 1019.05.
  - name: Share counts and free floats are frozen until the next review
    market:
      days: 2024-02-26..2024-06-18
      actions: { date: 2024-03-20, symbol: A, action: placement, shares: 2000 }
      changes:
        - { symbol: A, from: 2024-03-20, shares: 4000 }
        - { symbol: B, from: 2024-05-31, free_float: 25% }
        - { symbol: C, from: 2024-06-03, shares: 3000, free_float: 80% }     # the day of the notice is too late
        - { symbol: A, from: 2024-06-18, close: 110 }
    expect:
      weights:
        - { date: 2024-06-14, symbol: A..C, shares: 2000, factor: 0.5 }
        - { date: 2024-06-17, symbol: A, shares: 4000 }
        - { date: 2024-06-17, symbol: B, factor: 0.25 }
        - { date: 2024-06-17, symbol: C, shares: 2000, factor: 0.5 }
      adjustments: { date: 2024-06-17, symbol: [A, B] }
      levels: [{ date: 2024-06-17, level: 1000 }, { date: 2024-06-18, level: 1019.05 }]

  - name: A split or reverse split changes the share count at once, and leaves Z alone
    market:
      actions:
        - { date: 2024-03-20, symbol: A, action: split, ratio: 10 }
        - { date: 2024-03-20, symbol: B, action: split, ratio: 0.25 }
        - { date: 2024-03-11, symbol: C, action: split, ratio: 2 }           # after the figures were taken
      changes:
        - { symbol: A, from: 2024-03-20, close: 10, shares: 20000 }
        - { symbol: B, from: 2024-03-20, close: 400, shares: 500 }
        - { symbol: C, from: 2024-03-11, close: 50, shares: 4000 }
    expect:
      weights:
        - { symbol: A, shares: 20000, weight: 10% }
        - { symbol: B, shares: 500, weight: 10% }
        - { symbol: C, shares: 4000, weight: 10% }
      adjustments: none
      levels: 1000

  # A falls to 75 on the same 2,000 shares, and loses 25,000.
  - name: A rights issue is not adjusted for
    market:
      actions: { date: 2024-03-20, symbol: A, action: rights, ratio: 1, price: 50 }
      changes: { symbol: A, from: 2024-03-20, close: 75, shares: 4000 }
    expect:
      adjustments: none
      levels: 975

  # A loses 10,000 and B 5,000.
  - name: Repaid capital and dividends lower the level
    market:
      actions:
        - { date: 2024-03-20, symbol: A, action: capital_repayment, amount: 10 }
        - { date: 2024-03-20, symbol: B, action: dividend, amount: 5 }
      changes:
        - { symbol: A, from: 2024-03-20, close: 90 }
        - { symbol: B, from: 2024-03-20, close: 95 }
    expect:
      adjustments: none
      levels: 985
