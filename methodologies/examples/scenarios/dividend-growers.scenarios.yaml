# yaml-language-server: $schema=../../../schemas/scenario.schema.json
methodology: ../dividend-growers.yaml
from: 2024-02-01
market:
  days: 2023-12-01..2024-02-09
  holidays: [2023-12-25, 2024-01-01]
  defaults: { close: 100, shares: 1e6, exchange: XNYS }
  securities:
    G01..G25: {}                 # six rises, from 1.0 in 2017 to 1.6 in 2023
    FIVE: {}                     # as much in 2018 as in 2017, and then five rises
    X: {}                        # each scenario gives it its own history
  actions:
    - { date: 2017-06-15, symbol: G01..G25, action: dividend, amount: 1.0 }
    - { date: 2017-06-15, symbol: FIVE, action: dividend, amount: 1.1 }
    - { date: 2018-06-15, symbol: [G01..G25, FIVE], action: dividend, amount: 1.1 }
    - { date: 2019-06-14, symbol: [G01..G25, FIVE, X], action: dividend, amount: 1.2 }
    - { date: 2020-06-15, symbol: [G01..G25, FIVE, X], action: dividend, amount: 1.3 }
    - { date: 2021-06-15, symbol: [G01..G25, FIVE, X], action: dividend, amount: 1.4 }
    - { date: 2022-06-15, symbol: [G01..G25, FIVE, X], action: dividend, amount: 1.5 }
    - { date: 2023-06-15, symbol: [G01..G25, FIVE], action: dividend, amount: 1.6 }

scenarios:
  - name: Six rises up to the last session of December make a member, and all weigh the same
    expect:
      reviews: { dates: [2024-02-01], cutoffs: [2023-12-29] }
      members: { exactly: G01..G25 }
      weights: { symbol: G01, weight: 4% }
      out: { symbol: FIVE, rule: A higher dividend each year }
      warnings: none

  - name: A split before the prices does not pass for a cut       # 0.8 on two shares is 1.6 on the old one
    market:
      actions:
        - { date: 2017-06-15, symbol: X, action: dividend, amount: 1.0 }
        - { date: 2018-06-15, symbol: X, action: dividend, amount: 1.1 }
        - { date: 2023-03-01, symbol: X, action: split, ratio: 2 }
        - { date: 2023-06-15, symbol: X, action: dividend, amount: 0.8 }
    expect:
      members: { exactly: [G01..G25, X] }

  - name: A dividend on the cut-off counts for that year
    market:
      actions:
        - { date: 2017-06-15, symbol: X, action: dividend, amount: 1.0 }
        - { date: 2018-06-15, symbol: X, action: dividend, amount: 1.1 }
        - { date: 2023-06-15, symbol: X, action: dividend, amount: 1.5 }
        - { date: 2023-12-29, symbol: X, action: dividend, amount: 0.1 }
    expect:
      members: { includes: X }

  - name: A special dividend is no rise
    market:
      actions:
        - { date: 2017-06-15, symbol: X, action: dividend, amount: 1.0 }
        - { date: 2018-06-15, symbol: X, action: dividend, amount: 1.1 }
        - { date: 2023-06-15, symbol: X, action: dividend, amount: 1.5 }
        - { date: 2023-09-15, symbol: X, action: special_dividend, amount: 5 }
    expect:
      members: { excludes: X }

  - name: A first dividend is no rise
    market:
      actions:
        - { date: 2018-06-15, symbol: X, action: dividend, amount: 1.1 }
        - { date: 2023-06-15, symbol: X, action: dividend, amount: 1.6 }
    expect:
      members: { excludes: X }

  - name: When only 24 pass, five years are enough, and four are not
    market:
      securities:
        G25: { exchange: XLON }
      actions:
        - { date: 2023-06-15, symbol: X, action: dividend, amount: 1.6 }
    expect:
      members: { exactly: [G01..G24, FIVE] }

  - name: One that is delisted before February is dropped, and nobody takes its place
    market:
      securities:
        G25: { delisted: 2024-01-16 }
    expect:
      members: { exactly: G01..G24 }
      weights: { symbol: G01, weight: 4.16667% }

  - name: Weights are equal on the last close of January       # G01 is 4% at 200, so its rise of a half adds 2%
    market:
      changes:
        - { symbol: G01, from: 2024-01-31, close: 200 }
        - { symbol: G01, from: 2024-02-05, close: 300 }
    expect:
      levels: { date: 2024-02-05, variant: price, level: 1020 }
