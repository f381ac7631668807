# yaml-language-server: $schema=../../../schemas/scenario.schema.json
# Leavers, reserves and fast entry. Here SET50 is S01 to S03, and SET100 is S01 to S06.
# The market is made up. Up to the cut-off of 31 May 2024 it trades on one day a month, so that day's figures are the month's.
methodology: [../2018-11.yaml, ../2023-05.yaml, ../2025-01.yaml]
index: [SET50, SET100]
from: 2024-07-01
set: { set50_size: 3, set100_size: 6, enough_liquid: 6 }
market:
  days: [2023-06-01, 2023-07-03, 2023-08-01, 2023-09-01, 2023-10-02, 2023-11-01, 2023-12-01, 2024-01-02, 2024-02-01, 2024-03-01,
         2024-04-01, 2024-05-31, 2024-06-03..2024-07-19]
  defaults: { type: common, market: SET, country: TH, listing: sole, listed: 2010-01-04, free_float: 50%, close: 10, volume: 2e6 }
  securities:
    S01..S14: { shares: 14e6 by -1e6 }      # S01 has 14 million shares, S02 has 13 million, ...: 105 million in all

markets:
  # It has enough history for the review of January 2024 as well.
  two_reviews:
    days: [2022-12-01, 2023-01-03, 2023-02-01, 2023-03-01, 2023-04-03, 2023-05-02, 2023-06-01, 2023-07-03, 2023-08-01, 2023-09-01,
           2023-10-02, 2023-11-30, 2023-12-01, 2024-01-02, 2024-02-01, 2024-03-01..2024-03-08, 2024-04-01, 2024-05-31..2024-07-05]

scenarios:
  - name: A delisted member gives way to a reserve in each index, and the level does not move
    market:
      securities: { S02: { delisted: 2024-07-08 } }
    expect:
      changes:
        - { date: 2024-07-08, index: SET50, remove: S02, rule: Delisted }
        - { date: 2024-07-08, index: SET50, add: S04 }
        - { date: 2024-07-08, index: SET100, remove: S02, add: S07 }
      levels: { index: SET50, level: 1000 }

  # On 3 July S05 is worth 120 million against S04's 110. S06's rise comes a day too late.
  - name: The reserve that was largest three trading days before takes the seat
    index: SET50
    market:
      securities: { S02: { delisted: 2024-07-08 } }
      changes:
        - { symbol: S05, from: 2024-07-03, close: 12 }
        - { symbol: S06, from: 2024-07-04, close: 15 }
    expect:
      changes: { date: 2024-07-08, remove: S02, add: S05 }

  - name: Members and reserves leave three trading days after default, rehabilitation or an adverse opinion starts
    index: SET50
    market:
      statuses:
        - { symbol: S04, status: adverse_opinion, from: 2024-07-05 }
        - { symbol: S01, status: default, from: 2024-07-08 }
        - { symbol: S02, status: rehabilitation, from: 2024-07-09 }
    expect:
      changes:
        - { date: 2024-07-11, remove: S01, add: S05 }
        - { date: 2024-07-12, remove: S02, add: S06 }

  # S01 is 14 of SET50's 39 million shares, and falls by 30%: 1000 × (1 − 0.3 × 14 ÷ 39).
  - name: A fall during the notice reaches the level
    index: SET50
    market:
      statuses: { symbol: S01, status: default, from: 2024-07-08 }
      changes: { symbol: S01, from: 2024-07-09, close: 7 }
    expect:
      levels: 892.31

  - name: With no notice, a member in distress leaves on the day
    index: SET50
    set: { distress_notice_days: 0 }
    market:
      statuses: { symbol: S01, status: default, from: 2024-07-08 }
    expect:
      changes: { date: 2024-07-08, remove: S01, add: S04 }

  # 4 to 31 July is 20 trading days, so S02 is a day short in August.
  - name: A member that has been suspended for 20 trading days leaves on the first day of a month
    index: SET50
    market:
      days: [2023-06-01, 2023-07-03, 2023-08-01, 2023-09-01, 2023-10-02, 2023-11-01, 2023-12-01, 2024-01-02, 2024-02-01, 2024-03-01,
             2024-04-01, 2024-05-31, 2024-06-03..2024-09-03]
      statuses:
        - { symbol: S01, status: suspended, from: 2024-07-04 }
        - { symbol: S02, status: suspended, from: 2024-07-05 }
    expect:
      changes:
        - { date: 2024-08-01, remove: S01, add: S04 }
        - { date: 2024-09-02, remove: S02, add: S05 }

  - name: With no reserve left the index stays short, and the run warns
    index: SET100
    set: { set100_size: 13 }
    market:
      securities: { S01: { delisted: 2024-07-08 }, S02: { delisted: 2024-07-09 } }
    expect:
      changes:
        - { date: 2024-07-08, remove: S01, add: S14 }
        - { date: 2024-07-09, remove: S02 }
      members: { count: 12 }
      warnings: { contains: no reserve left }

  - name: In 2018 a large new issue joins on the day after its listing, and the smallest members become reserves
    methodology: ../2018-11.yaml
    market: &new_issue
      securities: { NEW: { listed: 2024-07-08, shares: 20e6 } }
    expect:
      changes:
        - { date: 2024-07-09, index: SET50, add: NEW, remove: S03 }
        - { date: 2024-07-09, index: SET100, add: NEW, remove: S06 }
      reserves: &displaced [{ index: SET50, includes: S03 }, { index: SET100, includes: S06 }]

  - name: From 2023 a large new issue joins three trading days after its listing
    methodology: [../2023-05.yaml, ../2025-01.yaml]
    market: *new_issue
    expect:
      changes:
        - { date: 2024-07-11, index: SET50, add: NEW, remove: S03 }
        - { date: 2024-07-11, index: SET100, add: NEW, remove: S06 }
      reserves: *displaced

  # The SET index is worth 1,050 million. EXACT is worth 10.5 million, and its later rise does not count.
  # With EXACT at 21 million the index is worth 1,071 million, and ABOVE is worth 10.8 million.
  - name: A new issue is large when its first close is above 1% of the SET index
    set: { fast_entry_rank: 1 }
    market:
      securities:
        EXACT: { listed: 2024-07-02, shares: 1.05e6, close: [10, 20] }
        ABOVE: { listed: 2024-07-08, shares: 1.08e6 }
    expect:
      members: { index: SET50, includes: ABOVE, excludes: EXACT }

  # With a rank of 2 in place of 20: two members are larger than THIRD, and one is larger than SECOND.
  - name: A new issue is also large when it would rank near the top of SET50
    set: { fast_entry_rank: 2, fast_entry_share: 50% }
    market:
      securities:
        THIRD: { listed: 2024-07-02, shares: 12.5e6 }
        SECOND: { listed: 2024-07-08, shares: 13.5e6 }
    expect:
      members: { index: SET50, exactly: [S01, S02, SECOND] }

  - name: A fund, a stock on mai and a foreign company that is listed elsewhere get no fast entry
    market:
      securities:
        FUND: { listed: 2024-07-08, shares: 20e6, type: infrastructure_fund }
        SMALL: { listed: 2024-07-08, shares: 20e6, market: mai }
        DUAL: { listed: 2024-07-08, shares: 20e6, country: SG, listing: secondary }
    expect:
      changes: none

  - name: A vacancy is filled before a fast entry on the same day, so a reserve can join and leave at once
    methodology: [../2023-05.yaml, ../2025-01.yaml]
    index: SET50
    market:
      securities:
        NEW: { listed: 2024-07-08, shares: 20e6 }
        S01: { delisted: 2024-07-11 }
    expect:
      changes: { date: 2024-07-11, remove: [S01, S04], add: [S04, NEW] }
      members: { exactly: [NEW, S02, S03] }

  # S05 is the largest reserve on 12 June, for the old list, and S04 is the larger again by 26 June, for the new one.
  # S05 joins at 12 and falls back to 10: 360 / 380 million.
  - name: A stock that is delisted between cut-off and effective date is replaced in the old list and in the new
    index: SET50
    from: 2024-01-02
    market:
      like: two_reviews
      securities: { S02: { delisted: 2024-06-17 } }
      changes: { symbol: S05, from: 2024-06-10, to: 2024-06-14, close: 12 }
    expect:
      changes: { date: 2024-06-17, remove: S02, add: S05 }
      members: { date: 2024-07-01, exactly: [S01, S03, S04] }
      levels: 947.37

  - name: A delisting on the effective date changes the new list, and is no change between reviews
    market:
      securities: { S02: { delisted: 2024-07-01 } }
    expect:
      members: { index: SET50, exactly: [S01, S03, S04] }
      changes: none

  - name: A stock that enters between cut-off and effective date keeps its seat in the new list
    from: 2024-01-02
    market:
      like: two_reviews
      securities: { NEW: { listed: 2024-06-10, shares: 20e6 } }
    expect:
      changes:
        - { index: SET50, add: NEW, remove: S03 }
        - { index: SET100, add: NEW, remove: S06 }
      members: &with_new [{ index: SET50, exactly: [NEW, S01, S02] }, { index: SET100, exactly: [NEW, S01..S05] }]

  - name: It keeps its seat in a run that starts with that review, too
    market:
      securities: { NEW: { listed: 2024-06-10, shares: 20e6 } }
    expect:
      changes: none
      members: *with_new

  - name: A stock that lists just before a review enters the new list when its day comes
    methodology: [../2023-05.yaml, ../2025-01.yaml]
    index: SET50
    market:
      securities: { NEW: { listed: 2024-06-27, shares: 20e6 } }
    expect:
      changes: { date: 2024-07-02, add: NEW, remove: S03 }

  - name: A fast entrant needs no six months of listing at its first review
    from: 2024-01-02
    market:
      like: two_reviews
      securities: { NEW: { listed: 2024-03-01, shares: 20e6 } }
    expect:
      members: *with_new

  # S04 would have had SET50's seat, and S07 SET100's.
  - name: Members and reserves that move to mai leave on that day
    market:
      changes: { symbol: [S02, S04, S07], from: 2024-07-08, market: mai }
    expect:
      changes:
        - { date: 2024-07-08, index: SET50, remove: S02, add: S05 }
        - { date: 2024-07-08, index: SET100, remove: [S02, S04], add: [S08, S09] }

  - name: A move to mai after the cut-off keeps a stock off the new list
    market:
      changes: { symbol: S01, from: 2024-06-17, market: mai }
    expect:
      members: { date: 2024-07-01, index: SET50, exactly: S02..S04 }
