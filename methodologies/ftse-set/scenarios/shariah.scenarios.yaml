# yaml-language-server: $schema=../../../schemas/scenario.schema.json
# The Shariah index (4.4, 5.2.7, 6.4.9 and 6.6.5).
# The market is made up. Its six companies are all in the All-Share, and pass every screen unless a scenario says otherwise.
# The quarters' cut-offs are 27 May, 26 August and 25 November 2024, then 24 February and 26 May 2025.
methodology: ../4.4.yaml
from: 2024-06-24
index: FTSE-SHARIAH
market:
  days: 2023-06-01..2024-07-12
  defaults: { close: 10, shares: 1e6, volume: 1000, free_float: 50%, market: SET, type: common, listing: sole, icb: "10101010", activity: energy }
  securities:
    A..F: { country: TH }

markets:
  sound accounts:
    financials: |
      date,symbol,period,total_assets,debt,cash,interest_bearing,receivables,revenue,non_compliant_income
      2024-05-15,A..F,2024Q1,100000,10000,10000,0,10000,1000,0

scenarios:
  - name: A published verdict wins over the screens
    market:
      like: sound accounts
      securities: { A: { shariah: false }, B: { shariah: true, activity: alcohol } }
    expect:
      members: { exactly: B..F }
      out: { symbol: A, rule: 4.4.1 }

  - name: Finance, alcohol, pork, entertainment, tobacco and weapons are not permitted
    market:
      like: sound accounts
      securities:
        A: { activity: conventional_finance }
        B: { activity: alcohol }
        C: { activity: pork }
        D: { activity: Hotels }
        E: { activity: tobacco }
        F: { activity: weapons }
        G: { activity: farming }
      financials: { date: 2024-05-15, symbol: G, period: 2024Q1, total_assets: 1, debt: 0, cash: 0, interest_bearing: 0, receivables: 0, revenue: 1, non_compliant_income: 0 }
    expect:
      members: { exactly: G }
      out: { symbol: A..F, rule: 4.4.2 }

  - name: A barred word counts in any form and place, and so does a barred ICB code
    market:
      like: sound accounts
      securities:
        A: { activity: Commercial BANKING }
        B: { activity: "retail; Casinos" }
        C: { activity: non-halal food }
        D: { icb: "45101010" }
        E: { icb: "8355" }
        F: { activity: "barley farms, pharmaceuticals, non-alcoholic food, steel bars, pig iron and steel" }
    expect:
      members: { exactly: F }
      warnings: { lacks: neither barred nor permitted }

  - name: An activity on neither list is reported, unless there is a verdict
    market:
      like: sound accounts
      securities: { A: { activity: "energy; hemp" }, B: { activity: astrology, shariah: true } }
    expect:
      members: { exactly: A..F }
      warnings: { contains: [neither barred nor permitted, hemp], lacks: astrology }

  # A to D are just inside one limit each, and E to H just outside it.
  - name: Debt and cash must be under 33.333%, receivables with cash under 50%, and impure income at most 5%
    market:
      securities: { G..H: { country: TH } }
      financials: |
        date,symbol,period,total_assets,debt,cash,interest_bearing,receivables,revenue,non_compliant_income
        2024-05-15,A,2024Q1,100000,33332,10000,0,10000,1000,0
        2024-05-15,B,2024Q1,100000,10000,10000,23332,10000,1000,0
        2024-05-15,C,2024Q1,100000,10000,10000,0,39999,1000,0
        2024-05-15,D,2024Q1,100000,10000,10000,0,10000,1000,50
        2024-05-15,E,2024Q1,100000,33333,10000,0,10000,1000,0
        2024-05-15,F,2024Q1,100000,10000,10000,23333,10000,1000,0
        2024-05-15,G,2024Q1,100000,10000,10000,0,40000,1000,0
        2024-05-15,H,2024Q1,100000,10000,10000,0,10000,1000,51
    expect:
      members: { exactly: A..D }
      out:
        - { symbol: E, rule: Debt }
        - { symbol: F, rule: Cash and interest-bearing items }
        - { symbol: G, rule: Receivables and cash }
        - { symbol: H, rule: Interest and other impure income }

  # A is at 35% twice, B at 34.999% twice, and C at 35% only in the second quarter. D is A again, with cash.
  - name: A member fails only after two quarters running at 35% or more
    market:
      like: sound accounts
      days: 2023-06-01..2024-12-23
      financials: |
        date,symbol,period,total_assets,debt,cash,interest_bearing,receivables,revenue,non_compliant_income
        2024-08-15,A,2024Q2,100000,35000,10000,0,10000,1000,0
        2024-11-15,A,2024Q3,100000,35000,10000,0,10000,1000,0
        2024-08-15,B,2024Q2,100000,34999,10000,0,10000,1000,0
        2024-11-15,B,2024Q3,100000,34999,10000,0,10000,1000,0
        2024-11-15,C,2024Q3,100000,35000,10000,0,10000,1000,0
        2024-08-15,D,2024Q2,100000,10000,10000,25000,10000,1000,0
        2024-11-15,D,2024Q3,100000,10000,10000,25000,10000,1000,0
    expect:
      members: [{ date: 2024-12-20, exactly: A..F }, { date: 2024-12-23, exactly: [B, C, E, F] }]

  # A to C start at 40%. A is then below 31.667% twice, B exactly at it, and C below it only in the second quarter.
  - name: A company recovers only after two quarters running below 31.667%
    market:
      days: 2023-06-01..2024-12-23
      financials: |
        date,symbol,period,total_assets,debt,cash,interest_bearing,receivables,revenue,non_compliant_income
        2024-05-15,A..C,2024Q1,100000,40000,10000,0,10000,1000,0
        2024-05-15,D..F,2024Q1,100000,10000,10000,0,10000,1000,0
        2024-08-15,A,2024Q2,100000,31666,10000,0,10000,1000,0
        2024-11-15,A,2024Q3,100000,31666,10000,0,10000,1000,0
        2024-08-15,B,2024Q2,100000,31667,10000,0,10000,1000,0
        2024-11-15,B,2024Q3,100000,31667,10000,0,10000,1000,0
        2024-11-15,C,2024Q3,100000,31666,10000,0,10000,1000,0
    expect:
      members: [{ date: 2024-12-20, exactly: D..F }, { date: 2024-12-23, exactly: [A, D..F] }]

  # Both are at 36% at the cut-offs of August and November, but only B on two sets of accounts.
  - name: Late accounts do not make one quarter count twice
    market:
      like: sound accounts
      days: 2023-06-01..2024-12-23
      financials: |
        date,symbol,period,total_assets,debt,cash,interest_bearing,receivables,revenue,non_compliant_income
        2024-08-15,A..B,2024Q2,100000,10000,10000,26000,10000,1000,0
        2024-11-15,B,2024Q3,100000,10000,10000,26000,10000,1000,0
    expect:
      members: { includes: A, excludes: B }

  # Both are at 34% now, inside the band. A complied in February, and B did not.
  - name: Screenings from before the run are read from the accounts
    market:
      financials: |
        date,symbol,period,total_assets,debt,cash,interest_bearing,receivables,revenue,non_compliant_income
        2024-02-15,A,2023Q4,100000,20000,10000,0,10000,1000,0
        2024-02-15,B,2023Q4,100000,40000,10000,0,10000,1000,0
        2024-05-15,A..B,2024Q1,100000,34000,10000,0,10000,1000,0
    expect:
      members: { exactly: A }

  - name: A change of status in March reaches the index in June
    market:
      like: sound accounts
      days: 2023-06-01..2025-06-23
      financials: |
        date,symbol,period,total_assets,debt,cash,interest_bearing,receivables,revenue,non_compliant_income
        2024-11-15,A,2024Q3,100000,36000,10000,0,10000,1000,0
        2025-02-15,A,2024Q4,100000,36000,10000,0,10000,1000,0
        2025-05-15,A,2025Q1,100000,10000,10000,0,10000,1000,0
    expect:
      members: [{ date: 2025-06-20, includes: A }, { date: 2025-06-23, excludes: A }]

  - name: A fast entrant waits for the next review
    market:
      days: 2023-06-01..2024-12-23
      defaults: { shariah: true }
      securities: { NEW: { listed: 2024-07-01, shares: 2e6 } }
    expect:
      members: [{ date: 2024-12-20, exactly: A..F }, { date: 2024-12-23, includes: NEW }]

  - name: A member that absorbs a company that is not compliant stays
    market:
      like: sound accounts
      securities: { B: { activity: tobacco, delisted: 2024-07-10 } }
      actions: { date: 2024-07-10, symbol: B, action: merger, other: A }
    expect:
      members: { exactly: [A, C..F] }
      changes: none

  - name: A new company takes the seat if its own accounts comply
    market:
      like: sound accounts
      securities: { NEW1..NEW2: { listed: 2024-07-08 } }
      actions:
        - { date: 2024-07-08, symbol: A, action: merger, other: NEW1 }
        - { date: 2024-07-08, symbol: B, action: merger, other: NEW2 }
      financials: |
        date,symbol,period,total_assets,debt,cash,interest_bearing,receivables,revenue,non_compliant_income
        2024-07-08,NEW1,2024Q2,100000,33000,10000,0,10000,1000,0
        2024-07-08,NEW2,2024Q2,100000,34000,10000,0,10000,1000,0
    expect:
      changes: [{ date: 2024-07-08, remove: [A, B] }, { date: 2024-07-09, add: NEW1 }]

  - name: A member leaves when a merger ends its compliance
    market:
      like: sound accounts
      actions: { date: 2024-07-10, symbol: B, action: merger, other: A }
      changes: { symbol: A, from: 2024-07-10, activity: "energy; brewing" }
    expect:
      changes: { date: 2024-07-10, remove: [A, B] }

  - name: A spun-off company is screened when it is placed
    market:
      like: sound accounts
      securities: { PART1..PART2: { listed: 2024-07-08, close: 2 }, PART1: { shariah: true }, PART2: { activity: hotels } }
      actions:
        - { date: 2024-07-08, symbol: A, action: spin_off, other: PART1, ratio: 1, price: 2 }
        - { date: 2024-07-08, symbol: B, action: spin_off, other: PART2, ratio: 1, price: 2 }
      changes: { symbol: A..B, from: 2024-07-08, close: 8 }
    expect:
      changes: [{ date: 2024-07-08, add: [PART1, PART2] }, { date: 2024-07-11, remove: PART2 }]

  - name: Where the data has only verdicts, a new company without one does not take the seat
    market:
      securities: { A..F: { shariah: true }, NEW: { listed: 2024-07-08 } }
      actions: { date: 2024-07-08, symbol: A, action: merger, other: NEW }
    expect:
      members: { exactly: B..F }

  - name: A member that is deleted from the All-Share leaves this index too
    market:
      like: sound accounts
      decisions: { date: 2024-07-10, index: FTSE-LARGE, symbol: A, decision: remove, reason: Suspended too long }
    expect:
      changes: { date: 2024-07-10, remove: A }

  # 5% of 0.80 baht is 0.04. B is no member.
  - name: A twentieth of each dividend is to be given away
    market:
      like: sound accounts
      securities: { B: { activity: tobacco } }
      actions: { date: 2024-07-10, symbol: A..B, action: dividend, amount: 0.8 }
    expect:
      figures: { date: 2024-07-10, symbol: A, figure: purification, value: 0.04 }
