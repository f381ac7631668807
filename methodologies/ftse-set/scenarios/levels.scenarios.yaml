# yaml-language-server: $schema=../../../schemas/scenario.schema.json
# Weights, levels, total return, currencies and the ICB families (1.2, 4.2, 7.1 and 8.3).
# The market is made up. After free float its three companies count as 5, 3 and 2 million baht.
methodology: ../4.4.yaml
from: 2024-06-24
index: FTSE-LARGE
market:
  days: 2023-06-01..2024-06-28
  defaults: { close: 10, shares: 1e6, volume: 1000, market: SET, type: common, listing: sole }
  securities:
    A: { free_float: 50%, icb: "30101010" }
    B: { free_float: 30%, icb: "30201020" }
    C: { free_float: 20%, icb: "30202010" }

scenarios:
  # A rise of a tenth in half of the index is 5%.
  - name: Weights follow the free float of the cut-off
    market:
      changes:
        - { symbol: A, from: 2024-05-28, free_float: 90% }
        - { symbol: A, from: 2024-06-26, close: 11 }
    expect:
      weights: { date: 2024-06-24, symbol: A, factor: 0.5, weight: 50% }
      levels: 1050

  - name: The series starts from 1000 on 29 February 2008
    from: 2008-02-28
    market:
      days: 2006-12-01..2008-03-03
      changes: { symbol: A..C, from: 2008-02-29, close: [12.5, 13] }
    expect:
      levels:
        - { date: 2008-02-28, level: 800 }
        - { date: 2008-02-29, level: 1000 }
        - { date: 2008-03-03, level: 1040 }

  # A pays 500,000 baht, which is 50 points. All then rise by a tenth.
  - name: The total return reinvests a dividend on its ex-date
    market:
      actions: { date: 2024-06-26, symbol: A, action: dividend, amount: 1 }
      changes:
        - { symbol: A, from: 2024-06-26, close: [9, 9.9] }
        - { symbol: B..C, from: 2024-06-27, close: 11 }
    expect:
      levels:
        - { date: 2024-06-26, level: 950 }
        - { date: 2024-06-26, variant: total, level: 1000 }
        - { date: 2024-06-27, level: 1045 }
        - { date: 2024-06-27, variant: total, level: 1100 }

  # A becomes 2 million shares at 8, and B 2 million at 5. C has 500,000 new shares. That is 8 + 3 + 3 = 14 million
  # at a level of 1000, and A's rise to 9.4 adds 1.4 million.
  - name: Rights, splits and placements leave the level where it was
    market:
      actions:
        - { date: 2024-06-26, symbol: A, action: rights, ratio: 1, price: 6 }
        - { date: 2024-06-26, symbol: B, action: split, ratio: 2 }
        - { date: 2024-06-26, symbol: C, action: placement, shares: 500_000 }
      changes:
        - { symbol: A, from: 2024-06-26, close: [8, 9.4], shares: 2e6 }
        - { symbol: B, from: 2024-06-26, close: 5, shares: 2e6 }
        - { symbol: C, from: 2024-06-26, shares: 1.5e6 }
    expect:
      levels: [{ date: 2024-06-26, level: 1000 }, { date: 2024-06-27, level: 1100 }]

  # A's dividend leaves 950 in baht, and 1000 with it reinvested. Each is multiplied by the old rate over the new.
  - name: Price and total return are also given in dollars, euros, pounds and yen
    market:
      actions: { date: 2024-06-26, symbol: A, action: dividend, amount: 1 }
      changes: { symbol: A, from: 2024-06-26, close: 9 }
      fx: |
        date,base,quote,rate
        2024-06-21,USD,THB,36
        2024-06-21,EUR,THB,40
        2024-06-21,GBP,THB,45
        2024-06-21,JPY,THB,0.24
        2024-06-26,USD,THB,40
        2024-06-26,EUR,THB,32
        2024-06-26,GBP,THB,60
        2024-06-26,JPY,THB,0.20
    expect:
      levels:
        - { currency: THB, level: 950 }
        - { currency: USD, level: 855 }
        - { currency: EUR, level: 1187.5 }
        - { currency: GBP, level: 712.5 }
        - { currency: JPY, level: 1140 }
        - { currency: USD, variant: total, level: 900 }
        - { currency: JPY, variant: total, level: 1200 }

  # C gains 1 million: of 10 in the industry, of 5 in its supersector, and of 2 in its sector.
  - name: Each ICB industry, supersector and sector has an index
    index: [FTSE-INDUSTRY, FTSE-SUPERSECTOR, FTSE-SECTOR]
    market:
      changes: { symbol: C, from: 2024-06-26, close: [12.5, 15] }
    expect:
      members:
        - { index: "FTSE-INDUSTRY:30", exactly: A..C }
        - { index: "FTSE-SUPERSECTOR:3020", exactly: [B, C] }
        - { index: "FTSE-SECTOR:302020", exactly: C }
      levels:
        - { index: "FTSE-INDUSTRY:30", level: 1100 }
        - { index: "FTSE-SUPERSECTOR:3020", level: 1200 }
        - { index: "FTSE-SUPERSECTOR:3010", level: 1000 }
        - { index: "FTSE-SECTOR:302020", level: 1500 }

  - name: A company that is reclassified starts its new industry's index from 1000
    index: FTSE-INDUSTRY
    market:
      changes: { symbol: C, from: 2024-06-26, icb: "10101010", close: 11 }
    expect:
      levels:
        - { date: 2024-06-25, index: "FTSE-INDUSTRY:10", level: none }
        - { date: 2024-06-26, index: "FTSE-INDUSTRY:10", level: 1100 }
        - { date: 2024-06-26, index: "FTSE-INDUSTRY:30", level: 1000 }
