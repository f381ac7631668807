# yaml-language-server: $schema=../../../schemas/scenario.schema.json
# Twenty made-up stocks A rise by 10% on one day, and twenty B by 20% on another. Nothing else moves.
# Times 249 × 250, an A's variance is 2.49, a B's is 9.96, and the covariance of an A and a B is −0.02.
# After shrinking, twenty alike have 0.8 + 0.2 ÷ 20 = 0.81 of the variance of one. So all the A together get
# (0.81 × 9.96 + 0.8 × 0.02) ÷ (0.81 × 12.45 + 1.6 × 0.02) = 79.9051%.
methodology: ../minimum-variance.yaml
from: 2021-06-21
market:
  days: 2020-06-01..2021-06-22
  defaults: { close: 10, exchange: XNYS }
  securities:
    A01..A04: { sector: Banks }
    A05..A08: { sector: Energy }
    A09..A12: { sector: Food }
    A13..A16: { sector: Health }
    A17..A20: { sector: Media }
    B01..B04: { sector: Banks }
    B05..B08: { sector: Energy }
    B09..B12: { sector: Food }
    B13..B16: { sector: Health }
    B17..B20: { sector: Media }
  changes:
    - { symbol: A01..A20, from: 2020-09-01, close: 11 }
    - { symbol: B01..B20, from: 2020-10-01, close: 12 }

scenarios:
  - name: The calmer stocks get about four times the weight
    expect:
      reviews: { dates: [2021-06-21], cutoffs: [2021-06-11] }
      weights:
        - { symbol: A01, weight: 3.995255% }
        - { symbol: B01, weight: 1.004745% }

  - name: No stock is above 4%
    market:
      changes:
        - { symbol: B01..B20, from: 2020-10-01, close: 15 }
    expect:
      weights:
        - { symbol: A01, weight: 4% }
        - { symbol: B01, weight: 1% }

  - name: No sector is above 25%
    market:
      securities:
        A01..A20: { sector: Utilities }
    expect:
      weights:
        - { symbol: A01, weight: 1.25% }
        - { symbol: B01, weight: 3.75% }

  - name: A stock that only moves with the others, and further, is no member
    market:
      securities:
        C: { sector: Banks }
      changes:
        - { symbol: C, from: 2020-09-01, close: 12 }
    expect:
      members: { excludes: C, count: 40 }
      weights: { symbol: A01, weight: 3.995255% }

  - name: A stock needs 250 returns, and so 251 closes
    market:
      securities:
        NEW: { sector: Banks, listed: 2020-06-29 }
        OLD: { sector: Banks, listed: 2020-06-26 }
      changes:
        - { symbol: [NEW, OLD], from: 2020-11-02, close: 11 }
    expect:
      out: { symbol: NEW, rule: A year of returns }
      weights: { symbol: OLD, weight: 4% }

  - name: A split is no return
    market:
      actions:
        - { date: 2021-02-01, symbol: A01, action: split, ratio: 2 }
      changes:
        - { symbol: A01, from: 2021-02-01, close: 5.5 }
    expect:
      weights: { symbol: A01, weight: 3.995255% }

  - name: A spin-off is no return
    market:
      securities:
        CHILD: { sector: Banks, listed: 2021-02-01, close: 3 }
      actions:
        - { date: 2021-02-01, symbol: A01, action: spin_off, ratio: 1, price: 3, other: CHILD }
      changes:
        - { symbol: A01, from: 2021-02-01, close: 8 }
    expect:
      weights: { symbol: A01, weight: 3.995255% }

  - name: The fall on a special dividend is a return
    market:
      actions:
        - { date: 2020-10-01, symbol: B01, action: special_dividend, amount: 2 }
      changes:
        - { symbol: B01..B20, from: 2020-10-01, close: 8 }
    expect:                      # Were it adjusted, B01 would seem to have no risk, and get 4%.
      weights: { symbol: B01, weight: 1% }

  - name: A stock that is delisted before its weight takes effect is dropped, and the others scale up
    market:
      securities:
        A01: { delisted: 2021-06-16 }
    expect:
      members: { excludes: A01 }
      weights: { symbol: A02, weight: 4.161518% }   # 3.995255% ÷ (100% − 3.995255%)
