# yaml-language-server: $schema=../../../schemas/scenario.schema.json
# The committee's list and its checks, the proposed list and the base date (2.8 and section 7).
# The market is made up: 22 stocks, of which S01 is the largest and the most traded, and S22 the least.
methodology: ../standard.yaml
from: 2024-03-18
market:
  days: 2024-01-02..2024-03-19
  defaults: { close: 100, free_float: 50%, type: common, currency: RUB }
  securities:
    S01..S22: { shares: 3000 by -100, volume: 300 by -10 }

scenarios:
  - name: The committee's list stands, whatever the sizes
    market:
      members: { date: 2024-03-18, index: RTSSTD, symbol: S08..S22 }
    expect:
      members: { exactly: S08..S22 }
      warnings: { lacks: breaches }

  - name: A list of 16 stocks is calculated, with a warning
    market:
      members: { date: 2024-03-18, index: RTSSTD, symbol: S01..S16 }
    expect:
      members: { count: 16 }
      warnings: { contains: No more stocks than allowed }

  - name: Ten stocks of nine issuers give a warning
    market:
      securities: { S09..S10: { issuer: ONE } }
      members: { date: 2024-03-18, index: RTSSTD, symbol: S01..S10 }
    expect:
      warnings: { contains: Enough issuers }

  - name: A member that is not in the RTS Index gives a warning
    market:
      members:
        - { date: 2024-03-18, index: RTSSTD, symbol: S01..S10 }
        - { date: 2024-03-18, index: RTSI, symbol: S02..S22 }
    expect:
      warnings: { contains: [S01 on the list, In the RTS Index], lacks: [S02 on the list, Enough issuers] }

  - name: A newcomer must come from the waiting list, unless it has just had a public offering
    market:
      securities: { S13: { listed: 2024-02-01 } }
      members:
        - { date: 2023-12-18, index: RTSSTD, symbol: S01..S10 }
        - { date: 2023-12-18, index: RTSSTD, symbol: S11, role: reserve }
        - { date: 2024-03-18, index: RTSSTD, symbol: S01..S13 }
    expect:
      warnings: { contains: [S12 on the list, Comes from the waiting list], lacks: [S11 on the list, S13 on the list] }

  - name: A placement exempts a newcomer only when it came after the list before
    from: 2024-06-17
    market:
      days: 2024-01-02..2024-06-18
      actions:
        - { date: 2024-03-15, symbol: S11, action: placement, shares: 100 }
        - { date: 2024-03-19, symbol: S12, action: placement, shares: 100 }
      members:
        - { date: 2024-03-18, index: RTSSTD, symbol: S01..S10 }
        - { date: 2024-06-17, index: RTSSTD, symbol: S01..S12 }
    expect:
      warnings: { contains: S11 on the list, lacks: [S12 on the list, between reviews] }

  - name: A list that adds a stock between reviews gives a warning, even from the waiting list
    market:
      members:
        - { date: 2024-03-18, index: RTSSTD, symbol: S01..S10 }
        - { date: 2024-03-18, index: RTSSTD, symbol: S11, role: reserve }
        - { date: 2024-03-19, index: RTSSTD, symbol: S01..S11 }
    expect:
      members: { exactly: S01..S11 }
      warnings: { contains: [S11 on the list, No addition between reviews], lacks: S01 on the list }

  - name: So does a decision that adds one
    market:
      members: { date: 2024-03-18, index: RTSSTD, symbol: S01..S10 }
      decisions: { date: 2024-03-19, index: RTSSTD, symbol: S11, decision: add, reason: Replaces nobody }
    expect:
      members: { exactly: S01..S11 }
      warnings: { contains: [Added between reviews, S11] }

  - name: Without a list, the best 15 are proposed and the next five wait
    expect:
      members: { exactly: S01..S15 }
      reserves: { exactly: S16..S20 }

  # S14 is 14th by size and last by trading: 14 + 22 = 36. Those behind it move up one in trading, so S18 has
  # 18 + 17 = 35 and S19 has 37.
  - name: Thin trading costs a large stock its place
    market:
      securities: { S14: { volume: 1 } }
    expect:
      members: { exactly: [S01..S13, S15, S16] }
      reserves: { exactly: [S14, S17..S20] }

  - name: Only stocks traded in roubles are proposed, and preferred stocks count
    market:
      securities: { S01: { currency: USD }, S02: { type: reit }, S03: { type: preferred } }
    expect:
      members: { exactly: S03..S17 }
      out: { symbol: [S01, S02], rule: 3.6 }

  - name: Only stocks of the RTS Index are proposed, or wait
    market:
      members: { date: 2023-12-18, index: RTSI, symbol: [S02..S17, S19..S22] }
    expect:
      members: { exactly: S02..S16 }
      reserves: { exactly: [S17, S19..S22] }
      out: { symbol: [S01, S18], rule: 7.7 }

  # Every price rises by 1%: 6285.76 x 1.01 = 6348.62. In dollars that is 6348.6176 x 34.0597 / 30 = 7207.73.
  - name: The index starts at 6285.76 on 23 April 2009, in roubles and in dollars
    from: 2009-04-23
    market:
      days: 2009-04-22..2009-04-24
      members: { date: 2009-04-23, index: RTSSTD, symbol: S01..S15 }
      changes: { symbol: S01..S15, from: 2009-04-24, close: 101 }
      fx:
        - { date: 2009-04-23, base: USD, quote: RUB, rate: 34.0597 }
        - { date: 2009-04-24, base: USD, quote: RUB, rate: 30 }
    expect:
      levels:
        - { date: 2009-04-23, level: 6285.76 }
        - { date: 2009-04-23, currency: USD, level: 6285.76 }
        - { date: 2009-04-24, level: 6348.62 }
        - { date: 2009-04-24, currency: USD, level: 7207.73 }
