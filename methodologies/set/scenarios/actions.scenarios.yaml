# yaml-language-server: $schema=../../../schemas/scenario.schema.json
# Corporate actions and dividends in the SET index, on a made-up market.
# A is worth 1,000, B 3,000 and C 6,000: 10,000 in all. The price level starts at 100, and total and net return at 1,000.
methodology: [../2018-11.yaml, ../2023-05.yaml, ../2025-01.yaml]
index: SET
market:
  days: 2024-07-01..2024-07-05
  defaults: { type: common, market: SET, country: TH, listing: sole, close: 10 }
  securities:
    A: { shares: 100 }
    B: { shares: 300 }
    C: { shares: 600 }

scenarios:
  # A raises 500, and is then worth 1,800: 10,800 / (10,000 + 500).
  - name: From 2023 the money from rights is added to the previous close's value
    methodology: [../2023-05.yaml, ../2025-01.yaml]
    market: &rights
      actions: { date: 2024-07-03, symbol: A, action: rights, ratio: 1, price: 5 }
      changes: { symbol: A, from: 2024-07-03, close: 9, shares: 200 }
    expect:
      levels: 102.86
      adjustments: { date: 2024-07-03, symbol: A, cause: rights }

  # A's 100 new shares are worth 1,000, and no price moves: 10,000 x 11,000 / 10,000.
  - name: The base market value starts as the market value, and grows with new shares
    market:
      changes: { symbol: A, from: 2024-07-03, shares: 200 }
    expect:
      divisors:
        - { date: 2024-07-01, figure: BMV, value: 10000 }
        - { date: 2024-07-03, figure: BMV, value: 11000 }
        - { date: 2024-07-05, figure: BMV, value: 11000 }

  # (10,800 - 500) / 10,000.
  - name: In 2018 the money from rights is taken out of the ex-date's value
    methodology: ../2018-11.yaml
    market: *rights
    expect:
      levels: 103

  - name: Rights that cost as much as the previous close move nothing
    market:
      actions: { date: 2024-07-03, symbol: A, action: rights, ratio: 1, price: 10 }
    expect:
      levels: 100
      adjustments: none
      weights: { symbol: A, shares: 100 }

  # 100 new shares at the previous close are 1,000, and A is then worth 2,400: 11,400 / (10,000 + 1,000).
  - name: From 2023 new shares are added to the previous close's value
    methodology: [../2023-05.yaml, ../2025-01.yaml]
    market: &placement
      actions: { date: 2024-07-03, symbol: A, action: placement, shares: 100 }
      changes: { symbol: A, from: 2024-07-03, close: 12, shares: 200 }
    expect:
      levels: 103.64

  # (11,400 - 1,000) / 10,000.
  - name: In 2018 new shares are taken out of their first day's value
    methodology: ../2018-11.yaml
    market: *placement
    expect:
      levels: 104

  # 100 shares go at 10, and C is then worth 5,500: 9,500 / 9,000.
  - name: A fall in shares is taken at the previous close, even when no action explains it
    market:
      changes: { symbol: C, from: 2024-07-03, close: 11, shares: 500 }
    expect:
      levels: 105.56
      adjustments: { date: 2024-07-03, symbol: C }

  # C repays 600 and falls by as much.
  - name: From 2023 a capital repayment moves the divisor
    methodology: [../2023-05.yaml, ../2025-01.yaml]
    market: &repayment
      actions: { date: 2024-07-03, symbol: C, action: capital_repayment, amount: 1 }
      changes: { symbol: C, from: 2024-07-03, close: 9 }
    expect:
      levels: [100, { variant: total, level: 1000 }]

  - name: In 2018 a capital repayment is a dividend
    methodology: ../2018-11.yaml
    market: *repayment
    expect:
      levels: [94, { variant: total, level: 1000 }]
      adjustments: none

  - name: A split and a stock dividend leave the divisor alone
    market:
      actions:
        - { date: 2024-07-03, symbol: A, action: split, ratio: 2 }
        - { date: 2024-07-03, symbol: B, action: stock_dividend, ratio: 0.25 }
      changes:
        - { symbol: A, from: 2024-07-03, close: 5, shares: 200 }
        - { symbol: B, from: 2024-07-03, close: 8, shares: 375 }
    expect:
      levels: 100
      adjustments: none

  # B and C pay 900, and 9,100 is left. After Thai tax of 10%, 810 is reinvested: 9,910 / 10,000.
  - name: Dividends, special ones too, are reinvested in full in total return and after tax in net return
    market:
      actions:
        - { date: 2024-07-03, symbol: B, action: special_dividend, amount: 1 }
        - { date: 2024-07-03, symbol: C, action: dividend, amount: 1 }
      changes: { symbol: [B, C], from: 2024-07-03, close: 9 }
    expect:
      levels: [91, { variant: total, level: 1000 }, { variant: net, level: 991 }]

  # Tax is 10% of A's 100, 30% of B's 300 and 25% of C's 600: 250 in all.
  - name: A security's own tax rate comes before its country's, and that before the rate for all others
    set: { other_withholding: 30% }
    market:
      securities:
        B: { country: SG }
        C: { withholding_tax: 25% }
      actions: { date: 2024-07-03, symbol: A..C, action: dividend, amount: 1 }
      changes: { symbol: A..C, from: 2024-07-03, close: 9 }
    expect:
      levels: { variant: net, level: 975 }

  - name: A dividend on a day without a trade waits for the next trade
    market:
      actions: { date: 2024-07-03, symbol: C, action: dividend, amount: 1 }
      changes:
        - { symbol: C, from: 2024-07-03, to: 2024-07-04, trades: no }
        - { symbol: C, from: 2024-07-05, close: 9 }
    expect:
      levels:
        - { date: 2024-07-04, variant: total, level: 1000 }
        - { date: 2024-07-05, variant: total, level: 1000 }
        - { date: 2024-07-05, level: 94 }

  # B takes 3,000 away and A's rights bring 500, which makes 7,500. At the close A is worth 1,500 and C 5,400: 6,900 / 7,500.
  # C pays 0.50 on each of its 1,200 new shares: (6,900 + 600) / 7,500.
  - name: A delisting, rights, a split and a dividend on one day, from 2023
    methodology: [../2023-05.yaml, ../2025-01.yaml]
    market: &busy_day
      securities: { B: { delisted: 2024-07-03 } }
      actions:
        - { date: 2024-07-03, symbol: C, action: dividend, amount: 0.5 }
        - { date: 2024-07-03, symbol: C, action: split, ratio: 2 }
        - { date: 2024-07-03, symbol: A, action: rights, ratio: 1, price: 5 }
      changes:
        - { symbol: A, from: 2024-07-03, close: 7.5, shares: 200 }
        - { symbol: C, from: 2024-07-03, close: 4.5, shares: 1200 }
    expect:
      levels: [92, { variant: total, level: 1000 }]
      adjustments: [{ symbol: B, cause: delisting }, { symbol: A, cause: rights }]

  # The level is (6,900 - 500) / 7,000, so the base is 7,000 x 6,900 / 6,400 = 7,546.875. Total return is 7,500 / 7,546.875.
  - name: A delisting, rights, a split and a dividend on one day, in 2018
    methodology: ../2018-11.yaml
    market: *busy_day
    expect:
      levels: [91.43, { variant: total, level: 993.79 }]
