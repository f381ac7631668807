# yaml-language-server: $schema=../../../schemas/scenario.schema.json
# Prices and levels during the day (2.1 to 2.4, 3.1 to 3.4, 8.1 and 8.3).
# The market is made up. Ten stocks closed at 100 with the index at 1000, so a rouble on one stock is one point.
methodology: ../standard.yaml
from: 2024-03-18
market:
  days: 2024-02-26..2024-03-20
  defaults: { close: 100, shares: 2000, free_float: 50% }
  securities:
    A..J: { type: common }
  members: { date: 2024-03-18, index: RTSSTD, symbol: A..J }
  levels: { date: 2024-03-18, index: RTSSTD, level: 1000 }

scenarios:
  - name: The level is given each second, from one second after the opening to the close
    ticks: |
      time,symbol,trade
      2024-03-20T10:00:00.250,A,101
      2024-03-20T10:00:02.000,B,102
      2024-03-20T10:00:02.001,C,104
      2024-03-20T18:45:00.000,A,100
    expect:
      intraday:
        - { time: 10:00:00, level: none }
        - { time: 10:00:00.250, level: none }
        - { time: 10:00:01, level: 1001, status: open }
        - { time: 10:00:02, level: 1003, status: firm }
        - { time: 10:00:03, level: 1007 }
        - { time: 18:45:00, level: 1006, session: main, status: close }
        - { time: 19:00:01, level: none }

  - name: The additional session has its own opening and closing values
    ticks: |
      time,symbol,trade,session
      2024-03-20T12:00:00,A,110,main
      2024-03-20T19:00:01,B,105,additional
      2024-03-20T23:00:00,B,95,additional
    expect:
      intraday:
        - { time: 18:45:00, session: main, level: 1010, status: close }
        - { time: 18:50:00, level: none }
        - { time: 19:00:01, session: additional, level: 1015, status: open }
        - { time: 23:50:00, session: additional, level: 1005, status: close }

  - name: A bid above the price, or an offer below it, replaces it unless the two are crossed
    ticks:
      - { time: 2024-03-20T10:00:01, symbol: A, bid: 99, offer: 101 }       # 100 lies between them
      - { time: 2024-03-20T10:00:02, symbol: A, bid: 102, offer: 103 }      # the bid
      - { time: 2024-03-20T10:00:03, symbol: A, bid: 97, offer: 98 }        # the offer
      - { time: 2024-03-20T10:00:04, symbol: A, bid: 105, offer: 104 }      # crossed, so 98 stands
      - { time: 2024-03-20T10:00:05, symbol: A, offer: 105 }                # the bid of 105 is no longer above the offer
      - { time: 2024-03-20T10:00:06, symbol: A, trade: 103, bid: 102 }      # the trade
      - { time: 2024-03-20T10:00:07, symbol: A, trade: 101 }                # the bid of 102 is above the trade
    expect:
      intraday:
        - { time: 10:00:01, level: 1000 }
        - { time: 10:00:02, level: 1002 }
        - { time: 10:00:03, level: 998 }
        - { time: 10:00:04, level: 998 }
        - { time: 10:00:05, level: 1005 }
        - { time: 10:00:06, level: 1003 }
        - { time: 10:00:07, level: 1002 }

  # 1010 x 34.0597 / 85.14925 = 404.
  - name: The dollar index follows each second, at the day's rate
    market:
      fx:
        - { date: 2024-03-15, base: USD, quote: RUB, rate: 68.1194 }
        - { date: 2024-03-20, base: USD, quote: RUB, rate: 85.14925 }
    ticks: { time: 2024-03-20T10:00:05, symbol: A, trade: 110 }
    expect:
      intraday: { time: 10:00:05, currency: USD, level: 404 }

  # A has ten times the shares, so 11 is a rise of a tenth.
  - name: A split applies before the first tick, and the day ends on the closing level
    market:
      actions: { date: 2024-03-20, symbol: A, action: split, ratio: 10 }
      changes: { symbol: A, from: 2024-03-20, close: 11, shares: 20000 }
    ticks: { time: 2024-03-20T11:00:00, symbol: A, trade: 11 }
    expect:
      intraday: [{ time: 10:00:01, level: 1000 }, { time: 18:45:00, level: 1010 }]
      levels: 1010

  - name: A suspended stock moves with the others during the day, and a locked one stands still
    market:
      statuses: { symbol: A, status: suspended, from: 2024-03-20 }
      changes: { symbol: A, from: 2024-03-20, trades: no }
      decisions: { date: 2024-03-20, index: RTSSTD, symbol: B, decision: lock, reason: Acquisition }
    ticks:
      - { time: 2024-03-20T11:00:00, symbol: B, trade: 150 }
      - { time: 2024-03-20T12:00:00, symbol: C..J, trade: 109 }       # the nine go from 900 to 972, so A counts as 108
    expect:
      intraday: [{ time: 11:00:00, level: 1000 }, { time: 12:00:00, level: 1080 }]

  # The nine go from 900 to 918, so A counts as 102.
  - name: Members with no trade yet count at their last price in the suspended stock's move
    market:
      statuses: { symbol: A, status: suspended, from: 2024-03-20 }
      changes: { symbol: A, from: 2024-03-20, trades: no }
    ticks: { time: 2024-03-20T11:00:00, symbol: C, trade: 118 }
    expect:
      intraday: { time: 11:00:00, level: 1020 }
