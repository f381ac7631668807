# yaml-language-server: $schema=../../../schemas/scenario.schema.json
# Caps, and the committee's word. BIG is worth 100 billion, and T01 to T20 are worth 10 billion each. All else is alike.
# The market is made up. Up to the cut-off of 31 May 2024 it trades on one day a month, so that day's figures are the month's.
methodology: [../2018-11.yaml, ../2023-05.yaml, ../2025-01.yaml]
index: SETWB
from: 2024-07-01
market:
  days: [2023-06-01, 2023-07-03, 2023-08-01, 2023-09-01, 2023-10-02, 2023-11-01, 2023-12-01, 2024-01-02, 2024-02-01, 2024-03-01,
         2024-04-01, 2024-05-31, 2024-06-26..2024-07-10]
  defaults: { type: common, market: SET, country: TH, listing: sole, listed: 2010-01-04, free_float: 50%, close: 10, volume: 1e9,
              sector: FOOD, thsi: true, esg_rating: AA, dividend_yield: 0.05 }
  securities:
    BIG: { shares: 10e9 }
    T01..T20: { shares: 1e9 }
  financials:
    - { date: 2023-02-28, symbol: [BIG, T01..T20], period: 2022, revenue: 100, clmv_revenue: 50, net_profit: 1, dividends_paid: 1, payout_ratio: 50% }
    - { date: 2024-02-28, symbol: [BIG, T01..T20], period: 2023, revenue: 100, clmv_revenue: 50, net_profit: 1, dividends_paid: 1, payout_ratio: 50% }

markets:
  into_october:
    days: [2023-06-01, 2023-07-03, 2023-08-01, 2023-09-01, 2023-10-02, 2023-11-01, 2023-12-01, 2024-01-02, 2024-02-01, 2024-03-01,
           2024-04-01, 2024-05-31, 2024-06-26..2024-07-10, 2024-09-25..2024-10-02]

scenarios:
  # The others are worth 200. At 10%, BIG may be worth 200 / 9 of its 100; at 5%, 200 / 19.
  - name: SETHD and SETWB are capped at 10%, and SETCLMV at 5%
    index: [SETHD, SETWB, SETCLMV]
    expect:
      weights:
        - { index: SETHD, symbol: BIG, weight: 10%, capping: 0.222222 }
        - { index: SETWB, symbol: BIG, weight: 10%, capping: 0.222222 }
        - { index: SETWB, symbol: T01..T20, weight: 4.5%, capping: 1 }
        - { index: SETCLMV, symbol: BIG, weight: 5%, capping: 0.105263 }

  - name: SETTHSI is capped at 5%
    methodology: [../2018-11.yaml, ../2023-05.yaml]
    index: SETTHSI
    expect:
      weights: { symbol: BIG, weight: 5%, capping: 0.105263 }

  - name: SETESG is capped at 5%
    methodology: ../2025-01.yaml
    index: SETESG
    expect:
      weights: { symbol: BIG, weight: 5%, capping: 0.105263 }

  # On 26 September T01 is worth 30, which is 9.4% before BIG is capped and 12.3% after. The other 19 are worth 190 and
  # get 80%, so BIG and T01 may be worth 23.75 each. T02's rise comes a day too late.
  - name: Each quarter the cap is set on the closes of three trading days before, and repeated until it holds
    market:
      like: into_october
      changes:
        - { symbol: T01, from: 2024-09-26, close: 30 }
        - { symbol: T02, from: 2024-09-27, close: 30 }
    expect:
      weights:
        - { date: 2024-09-30, symbol: T01, capping: 1 }
        - { date: 2024-10-01, symbol: BIG, capping: 0.2375 }
        - { date: 2024-10-01, symbol: T01, capping: 0.791667 }
        - { date: 2024-10-01, symbol: T02, capping: 1 }

  - name: Five members cannot meet a cap of 10%, so they weigh the same and the run warns
    market:
      securities: { T05..T20: { sector: BANK } }
    expect:
      weights: { symbol: [BIG, T01..T04], weight: 20% }
      warnings: { contains: cannot be met }

  - name: The committee can set a cap that five members can meet
    market:
      securities: { T05..T20: { sector: BANK } }
      decisions: { date: 2024-07-01, index: SETWB, decision: cap, value: 40%, reason: Too few members }
    expect:
      weights: [{ symbol: BIG, weight: 40% }, { symbol: T01..T04, weight: 15% }]
      warnings: { lacks: cannot be met }

  - name: The committee can cap one member, and the level does not move
    market:
      decisions: { date: 2024-07-08, index: SETWB, symbol: BIG, decision: cap, value: 20%, reason: An exception }
    expect:
      weights: [{ date: 2024-07-05, symbol: BIG, weight: 10% }, { symbol: BIG, weight: 20% }, { symbol: T01, weight: 4% }]
      levels: 1000

  # BIG doubles: (200 + 2 x 22.22) / 222.22 lifts the level by a tenth. It may then be worth 22.22 of its 200.
  - name: The committee can have the caps set again
    market:
      changes: { symbol: BIG, from: 2024-07-05, close: 20 }
      decisions: { date: 2024-07-08, index: SETWB, decision: recap, reason: A sharp rise }
    expect:
      weights: [{ date: 2024-07-05, symbol: BIG, weight: 18.1818% }, { symbol: BIG, weight: 10%, capping: 0.111111 }]
      levels: 1100

  # BIG counts for 50 of 250.
  - name: The committee can set a capping factor, which holds until the next capping
    market:
      like: into_october
      decisions: { date: 2024-07-08, index: SETWB, symbol: BIG, decision: capping, value: 0.5, reason: As published }
    expect:
      weights: [{ date: 2024-09-30, symbol: BIG, weight: 20% }, { date: 2024-10-01, symbol: BIG, weight: 10% }]
      levels: 1000

  # BIG counts for 50 of 250, and then gains a tenth.
  - name: The committee can set a factor
    index: SET100
    market:
      decisions: { date: 2024-07-08, index: SET100, symbol: BIG, decision: factor, value: 0.5, reason: Foreign limit }
      changes: { symbol: BIG, from: 2024-07-09, close: 11 }
    expect:
      weights: { date: 2024-07-08, symbol: BIG, factor: 0.5, weight: 20% }
      levels: 1020

  - name: The committee can remove a member, and a reserve takes its seat
    index: SET50
    set: { set50_size: 3 }
    market:
      decisions: { date: 2024-07-08, index: SET50, symbol: BIG, decision: remove, reason: A long suspension is likely }
    expect:
      changes:
        - { date: 2024-07-08, remove: BIG, rule: decision }
        - { date: 2024-07-08, add: T03 }

  - name: A stock that the committee adds on the same day takes the seat before a reserve can
    index: SET50
    set: { set50_size: 3 }
    market:
      securities: { BIG: { delisted: 2024-07-08 } }
      decisions: { date: 2024-07-08, index: SET50, symbol: T20, decision: add, reason: The committee's choice }
    expect:
      changes: { date: 2024-07-08, remove: BIG, add: T20 }

  - name: A removal between cut-off and effective date applies to the new list
    index: SET50
    set: { set50_size: 3 }
    market:
      decisions: { date: 2024-06-27, symbol: BIG, decision: remove, reason: A long suspension is likely }
    expect:
      members: { date: 2024-07-01, exactly: T01..T03 }

  - name: The committee can add a stock that has no figures, by setting its factor on the same day
    index: SETCLMV
    market:
      securities: { EXTRA: { shares: 1e9 } }
      decisions:
        - { date: 2024-07-08, index: SETCLMV, symbol: EXTRA, decision: add, reason: From a survey }
        - { date: 2024-07-08, index: SETCLMV, symbol: EXTRA, decision: factor, value: 0.3, reason: From a survey }
    expect:
      weights: { symbol: EXTRA, factor: 0.3 }
      levels: 1000

  # T19 gains a fifth on half of the index. The list of 8 July then leaves it out.
  - name: Given lists take the place of reviews and of the changes between them
    index: SET50
    given_members: true
    market:
      members:
        - { date: 2024-07-01, index: SET50, symbol: [T19, T20], role: member }
        - { date: 2024-07-08, index: SET50, symbol: [T18, T20], role: member }
      statuses: { symbol: T20, status: default, from: 2024-07-03 }
      changes:
        - { symbol: T19, from: 2024-07-02, close: 12 }
        - { symbol: T19, from: 2024-07-08, close: 15 }
    expect:
      members: [{ date: 2024-07-05, exactly: [T19, T20] }, { exactly: [T18, T20] }]
      levels: 1100

  # BIG counts for 30 of 40.
  - name: A given list's capping factors take the place of derived ones
    given_members: true
    market:
      members:
        - { date: 2024-07-01, index: SETWB, symbol: BIG, role: member, factor: 0.3 }
        - { date: 2024-07-01, index: SETWB, symbol: T01, role: member, factor: 1 }
    expect:
      weights: { symbol: BIG, weight: 75% }
