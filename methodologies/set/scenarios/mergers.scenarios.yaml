# yaml-language-server: $schema=../../../schemas/scenario.schema.json
# Mergers, takeovers, spin-offs and new symbols. Here SET50 is S01 to S03, worth 390 million, and its first reserve is S04.
# The market is made up. Up to the cut-off of 31 May 2024 it trades on one day a month, so that day's figures are the month's.
methodology: [../2018-11.yaml, ../2023-05.yaml, ../2025-01.yaml]
index: SET50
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
  # S01 pays with 12 million new shares, which move the divisor and not the level.
  - name: When one member merges into another, a reserve takes the free seat
    market:
      securities: { S03: { delisted: 2024-07-08 } }
      actions: { date: 2024-07-08, symbol: S03, action: merger, other: S01 }
      changes: { symbol: S01, from: 2024-07-08, shares: 26e6 }
    expect:
      changes: [{ date: 2024-07-08, remove: S03, rule: Absorbed }, { date: 2024-07-08, add: S04 }]
      levels: 1000

  # NEW joins at its first close, worth 130 million beside the others' 270, and then gains 13: 413 / 400.
  - name: A company that lists in a member's place takes its seat at the close of its first day
    market:
      securities:
        S03: { delisted: 2024-07-08 }
        NEW: { listed: 2024-07-08, shares: 13e6, close: [10, 11] }
      actions: { date: 2024-07-08, symbol: S03, action: takeover, other: NEW }
    expect:
      changes: [{ date: 2024-07-08, remove: S03 }, { date: 2024-07-09, add: NEW }]
      levels: [{ date: 2024-07-08, level: 1000 }, { date: 2024-07-09, level: 1032.5 }]

  - name: When two members become one new company, it takes one seat and a reserve the other
    market:
      securities:
        S02..S03: { delisted: 2024-07-08 }
        NEW: { listed: 2024-07-10, shares: 25e6 }
      actions: { date: 2024-07-08, symbol: S02..S03, action: merger, other: NEW }
    expect:
      changes:
        - { date: 2024-07-08, remove: [S02, S03], add: S04 }
        - { date: 2024-07-11, add: NEW }

  - name: The seat also passes when the member's listing ends some days after the takeover
    market:
      securities:
        S03: { delisted: 2024-07-10 }
        NEW: { listed: 2024-07-10, shares: 13e6 }
      actions: { date: 2024-07-08, symbol: S03, action: takeover, other: NEW }
    expect:
      changes: [{ date: 2024-07-10, remove: S03 }, { date: 2024-07-11, add: NEW }]

  - name: A merger that is dated after the delisting comes too late for the seat, and the run says so
    market:
      securities:
        S03: { delisted: 2024-07-08 }
        NEW: { listed: 2024-07-10, shares: 13e6 }
      actions: { date: 2024-07-10, symbol: S03, action: merger, other: NEW }
    expect:
      changes: { date: 2024-07-08, remove: S03, add: S04 }
      warnings: { contains: no seat left to pass on }

  - name: In 2018, a large company that comes out of a merger of outsiders is no new issue
    methodology: ../2018-11.yaml
    market:
      securities:
        S09..S10: { delisted: 2024-07-08 }
        NEW: { listed: 2024-07-08, shares: 30e6 }
      actions: { date: 2024-07-08, symbol: S09..S10, action: merger, other: NEW }
    expect:
      changes: none

  - name: Since 2023 it is a fast entrant, three days after its listing
    methodology: [../2023-05.yaml, ../2025-01.yaml]
    market:
      securities:
        S09..S10: { delisted: 2024-07-08 }
        NEW: { listed: 2024-07-08, shares: 30e6 }
      actions: { date: 2024-07-08, symbol: S09..S10, action: merger, other: NEW }
    expect:
      changes: { date: 2024-07-11, add: NEW, remove: S03 }

  - name: The result of a merger with a SET100 member has that seat, and is no fast entrant
    index: [SET50, SET100]
    market:
      securities: { S06: { delisted: 2024-07-08 }, S10: { delisted: 2024-07-08 }, NEW: { listed: 2024-07-08, shares: 30e6 } }
      actions: { date: 2024-07-08, symbol: [S06, S10], action: merger, other: NEW }
    expect:
      members: [{ index: SET50, exactly: S01..S03 }, { index: SET100, exactly: [S01..S05, NEW] }]

  - name: A SET100 member that buys a SET50 member has both seats from the day of the delisting
    index: [SET50, SET100]
    market:
      securities: { S02: { delisted: 2024-07-11 } }
      actions: { date: 2024-07-08, symbol: S02, action: takeover, other: S05 }
    expect:
      changes:
        - { date: 2024-07-11, index: SET50, remove: S02, add: S05 }
        - { date: 2024-07-11, index: SET100, remove: S02, add: S07 }

  # sSET is S11 and S12, which bring the coverage to 99 and 102 of 105 million shares, with S10 at 95.
  - name: An sSET member that absorbs a SET50 member takes its seats, and leaves sSET
    index: [SET50, SET100, sSET]
    market:
      actions: { date: 2024-07-08, symbol: S03, action: merger, other: S12 }
    expect:
      members:
        - { index: SET50, exactly: [S01, S02, S12] }
        - { index: SET100, exactly: [S01, S02, S04..S06, S12] }
        - { index: sSET, exactly: [S10, S11] }

  - name: A SET100 member that absorbs an sSET member takes no seat there
    index: sSET
    market:
      actions: { date: 2024-07-08, symbol: S12, action: merger, other: S05 }
    expect:
      changes: { date: 2024-07-08, remove: S12 }

  - name: A member of SETWB alone takes the sSET seat of a member that it absorbs
    index: [sSET, SETWB]
    market:
      defaults: { sector: ICT }
      securities: { S14: { sector: FOOD } }
      financials:
        - { date: 2023-02-28, symbol: S14, period: 2022, net_profit: 1 }
        - { date: 2024-02-28, symbol: S14, period: 2023, net_profit: 1 }
      actions: { date: 2024-07-08, symbol: S12, action: merger, other: S14 }
    expect:
      changes: { date: 2024-07-08, index: sSET, remove: S12, add: S14 }

  - name: A run of SET50 alone knows that the buyer is in SET100
    market:
      actions: { date: 2024-07-08, symbol: S02, action: merger, other: S06 }
    expect:
      changes: { date: 2024-07-08, remove: S02, add: S06 }

  - name: An outsider that was listed already does not get the seat
    market:
      securities: { S03: { delisted: 2024-07-08 } }
      actions: { date: 2024-07-08, symbol: S03, action: merger, other: S12 }
    expect:
      changes: { date: 2024-07-08, remove: S03, add: S04 }
      warnings: { contains: which this run does not calculate }       # it would be in sSET

  - name: A member keeps its seat when it absorbs an outsider, or is taken over and stays listed
    market:
      securities: { S12: { delisted: 2024-07-08 } }
      actions:
        - { date: 2024-07-08, symbol: S12, action: merger, other: S01 }
        - { date: 2024-07-08, symbol: S02, action: takeover, other: S11 }
    expect:
      changes: none

  - name: A member leaves when a takeover leaves it under 20% of free float
    market:
      actions: { date: 2024-07-08, symbol: S02, action: takeover, other: S11 }
      changes: { symbol: [S01, S02], from: 2024-07-08, free_float: 19% }
    expect:
      changes: { date: 2024-07-08, remove: S02, add: S04 }

  - name: A member leaves when absorbing an outsider leaves it under 20% of free float
    market:
      securities: { S12: { delisted: 2024-07-08 } }
      actions: { date: 2024-07-08, symbol: S12, action: merger, other: S01 }
      changes: { symbol: S01, from: 2024-07-08, free_float: 19% }
    expect:
      changes: { date: 2024-07-08, remove: S01, add: S04 }

  - name: A free float that fell earlier removes the member only when it is taken over
    market:
      actions: { date: 2024-07-08, symbol: S02, action: takeover, other: S11 }
      changes: { symbol: S02, from: 2024-07-02, free_float: 19% }
    expect:
      changes: { date: 2024-07-08, remove: S02, add: S04 }

  # S03 had no restructuring, and waits for the review.
  - name: Each new free float after a restructuring is tested
    market:
      actions: { date: 2024-07-03, symbol: S12, action: merger, other: S01 }
      changes:
        - { symbol: S01, from: 2024-07-08, free_float: 20% }
        - { symbol: [S01, S03], from: 2024-07-16, free_float: 19% }
    expect:
      changes: { date: 2024-07-16, remove: S01, add: S04 }

  - name: After the next review, a new free float is no longer tested
    market:
      actions: { date: 2024-04-01, symbol: S12, action: merger, other: S01 }
      changes: { symbol: S01, from: 2024-07-16, free_float: 19% }
    expect:
      changes: none

  - name: A new company with under 20% of free float loses the seat to a reserve
    market:
      securities:
        S03: { delisted: 2024-07-08 }
        NEW: { listed: 2024-07-08, shares: 13e6, free_float: 19% }
      actions: { date: 2024-07-08, symbol: S03, action: merger, other: NEW }
    expect:
      changes: [{ date: 2024-07-08, remove: S03 }, { date: 2024-07-09, add: S04 }]

  - name: A merger between cut-off and effective date passes the seat in the new list
    market:
      securities:
        S03: { delisted: 2024-06-17 }
        NEW: { listed: 2024-06-17, shares: 13e6 }
      actions: { date: 2024-06-17, symbol: S03, action: merger, other: NEW }
    expect:
      members: { date: 2024-07-01, exactly: [S01, S02, NEW] }
      changes: none

  # NEW is worth 50 million, and so is the smallest member when BIG comes.
  - name: A company that took a seat after the cut-off can lose it to a fast entrant before the effective date
    market:
      securities:
        NEW: { listed: 2024-06-10, shares: 5e6 }
        BIG: { listed: 2024-06-17, shares: 50e6 }
      actions: { date: 2024-06-10, symbol: S01, action: merger, other: NEW }
    expect:
      members: { date: 2024-07-01, exactly: [BIG, S02, S03] }

  - name: A merger that is dated on a Saturday holds from the Monday
    market:
      securities: { NEW: { listed: 2024-07-06, shares: 13e6 } }
      actions: { date: 2024-07-06, symbol: S03, action: merger, other: NEW }
    expect:
      changes: [{ date: 2024-07-08, remove: S03 }, { date: 2024-07-09, add: NEW }]

  - name: A new company whose free float fails between cut-off and effective date is not on the new list
    market:
      securities:
        S03: { delisted: 2024-06-17 }
        NEW: { listed: 2024-06-17, shares: 13e6, free_float: 19% }
      actions: { date: 2024-06-17, symbol: S03, action: merger, other: NEW }
    expect:
      members: { date: 2024-07-01, exactly: [S01, S02, S04] }

  - name: A seat is kept for a new company across a review
    from: 2024-01-02
    market:
      like: two_reviews
      securities:
        S03: { delisted: 2024-06-27 }
        NEW: { listed: 2024-07-02, shares: 13e6 }
      actions: { date: 2024-06-27, symbol: S03, action: merger, other: NEW }
    expect:
      changes: [{ date: 2024-06-27, remove: S03 }, { date: 2024-07-03, add: NEW }]

  - name: A new company that took a seat needs no six months of listing at its first review
    index: SET100
    from: 2024-01-02
    market:
      like: two_reviews
      securities:
        S05: { delisted: 2024-03-04 }
        NEW: { listed: 2024-03-04, shares: 10e6 }
      actions: { date: 2024-03-04, symbol: S05, action: merger, other: NEW }
    expect:
      members: { date: 2024-07-01, exactly: [S01..S04, NEW, S06] }

  # NEW has left SET100 again, so only the earlier list shows that it took a seat.
  - name: A seat that passed before the run began is read from the published lists
    index: SET100
    market:
      securities:
        S05: { delisted: 2024-03-01 }
        NEW: { listed: 2024-03-01, shares: 10e6 }
      actions: { date: 2024-03-01, symbol: S05, action: merger, other: NEW }
      members:
        - { date: 2024-01-02, index: SET100, symbol: S01..S06 }
        - { date: 2024-06-03, index: SET100, symbol: [S01..S04, S06, S07] }
    expect:
      members: { date: 2024-07-01, exactly: [S01..S04, NEW, S06] }

  - name: A new company on SET100's published list needs no six months of listing for SET50 either
    market:
      securities: { NEW: { listed: 2024-02-01, shares: 20e6 } }
      members: { date: 2024-04-01, index: SET100, symbol: [NEW, S01..S05] }
    expect:
      members: { date: 2024-07-01, exactly: [NEW, S01, S02] }

  - name: SET50 runs from its published list when SET100 has neither a list nor the history for a review
    from: 2024-07-02
    market:
      days: 2024-06-03..2024-07-19
      members: { date: 2024-07-01, index: SET50, symbol: S04..S06 }
    expect:
      members: { exactly: S04..S06 }

  - name: A fast entry before the run began is read from the data and the published list
    market:
      securities: { NEW: { listed: 2024-02-01, shares: 20e6 } }
      members: { date: 2024-01-02, index: SET50, symbol: S01..S03 }
    expect:
      members: { date: 2024-07-01, exactly: [NEW, S01, S02] }

  # Each share of S01 gets half a share worth 4, and falls by 2.
  - name: A member that spins a company off keeps its seat, the level does not move, and the new company waits
    market:
      securities: { NEW: { listed: 2024-07-08, shares: 7e6, close: 4 } }
      actions: { date: 2024-07-08, symbol: S01, action: spin_off, other: NEW, ratio: 0.5, price: 4 }
      changes: { symbol: S01, from: 2024-07-08, close: 8 }
    expect:
      changes: none
      adjustments: { date: 2024-07-08, symbol: S01, cause: spin_off }
      levels: [1000, { variant: total, level: 1000 }]

  - name: A company that is spun off and lists some days later is no new issue either
    market:
      securities: { NEW: { listed: 2024-07-11, shares: 7e6, close: 4 } }
      actions: { date: 2024-07-08, symbol: S01, action: spin_off, other: NEW, ratio: 0.5, price: 4 }
      changes: { symbol: S01, from: 2024-07-08, close: 8 }
    expect:
      changes: none

  - name: A member leaves when a spin-off leaves it under 20% of free float
    market:
      securities: { NEW: { listed: 2024-07-08, shares: 7e6, close: 4 } }
      actions: { date: 2024-07-08, symbol: S01, action: spin_off, other: NEW, ratio: 0.5, price: 4 }
      changes: { symbol: S01, from: 2024-07-08, close: 8, free_float: 19% }
    expect:
      changes: { date: 2024-07-08, remove: S01, add: S04 }
      levels: 1000

  - name: A stock keeps its history and its seat under a new symbol
    market:
      actions:
        - { date: 2024-04-01, symbol: S01, action: rename, other: FIRST }
        - { date: 2024-07-08, symbol: S02, action: rename, other: SECOND }
    expect:
      members: [{ date: 2024-07-01, exactly: [FIRST, S02, S03] }, { exactly: [FIRST, SECOND, S03] }]
      changes: none
      adjustments: none
