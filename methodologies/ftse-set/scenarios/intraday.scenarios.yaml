# yaml-language-server: $schema=../../../schemas/scenario.schema.json
# Prices and levels during the day (8.1, 8.2 and the appendices).
# The market is made up. Its three companies are equally large and closed at 10, with every index at 1000.
methodology: ../4.4.yaml
from: 2024-06-24
index: [FTSE-LARGE, FTSE-ALL, FTSE-INDUSTRY]
market:
  days: 2023-06-01..2024-06-25
  defaults: { close: 10, shares: 1e6, volume: 1000, free_float: 50%, market: SET, type: common, listing: sole, icb: "10101010" }
  securities:
    A..C: { country: TH }

scenarios:
  # Each rise of 0.30 is 1% of an index.
  - name: The Large Cap follows each trade, the others each minute, and the industries only the close
    ticks: |
      time,symbol,trade
      2024-06-26T09:55:20,A,10.3
      2024-06-26T09:56:30,B,10.3
    expect:
      intraday:
        - { index: FTSE-LARGE, time: 09:55:20, level: 1010, status: open }
        - { index: FTSE-LARGE, time: 09:56:30, level: 1020 }
        - { index: FTSE-LARGE, time: 16:45:00, level: 1020, status: close }
        - { index: FTSE-ALL, time: 09:55:20, level: none }
        - { index: FTSE-ALL, time: 09:56:00, level: 1010, status: open }
        - { index: FTSE-ALL, time: 09:57:00, level: 1020 }
        - { index: "FTSE-INDUSTRY:10", time: 09:57:00, level: none }
        - { index: "FTSE-INDUSTRY:10", time: 16:45:00, level: 1020, status: close }

  - name: Bids and offers move nothing
    ticks: { time: 2024-06-26T10:00:00, symbol: A, bid: 10.3, offer: 10.4 }
    expect:
      intraday: { index: FTSE-LARGE, time: 16:45:00, level: 1000 }

  - name: Trades before 09:55 or after 16:45 do not count
    ticks: |
      time,symbol,trade
      2024-06-26T09:54:59,A,13
      2024-06-26T16:45:00,B,10.3
      2024-06-26T16:45:01,C,13
    expect:
      intraday: { index: FTSE-LARGE, time: 16:45:00, level: 1010 }
      warnings: { contains: outside its session's hours }

  # 1010 x 36 / 40 = 909.
  - name: Other currencies are given at the close alone
    market:
      fx:
        - { date: 2024-06-21, base: USD, quote: THB, rate: 36 }
        - { date: 2024-06-26, base: USD, quote: THB, rate: 40 }
    ticks: { time: 2024-06-26T10:00:00, symbol: A, trade: 10.3 }
    expect:
      intraday:
        - { index: FTSE-LARGE, currency: USD, time: 10:00:00, level: none }
        - { index: FTSE-LARGE, currency: USD, time: 16:45:00, level: 909 }
