# yaml-language-server: $schema=../../schemas/methodology.schema.json
format: 1
name: SET Index Series
description: >-
  The indices of the Stock Exchange of Thailand, after its ground rules of January 2025.
  This is an independent reading, and no publication of the exchange.
edition: 2025-01
in_force: 2025-01-01
currency: THB

parameters:
  min_listing_months: { value: 6, means: Months for which a stock must have been listed }
  long_suspension_days: { value: 20, means: Trading days of suspension that bar a stock from the reviewed indices }
  distress_notice_days: { value: 3, means: Trading days of notice before a member in distress leaves }
  composite_suspension_months: { value: 3, means: Months of suspension after which a security leaves the composite indices }
  min_free_float: { value: 20%, means: Least free float }
  review_pool: { value: 200, means: Number of the largest stocks that are tested for SET50 and SET100 }
  min_value_share: { value: 25%, means: Least trading value in a month as a share of the average common stock's }
  min_turnover: { value: 1%, means: Share of its stock that must trade in a month for SET50 and SET100 }
  liquid_months: { value: 9, means: Months of the last 12 in which a stock must trade enough }
  enough_liquid: { value: 100, means: Number of stocks that must pass before liquidity is no longer relaxed }
  set50_size: { value: 50, means: Number of members of SET50 }
  set100_size: { value: 100, means: Number of members of SET100 }
  min_thin_turnover: { value: 0.5%, means: Share of its stock that must trade in a month for sSET and the themed indices }
  small_cap_from: { value: 90%, means: Coverage of the market above which sSET starts }
  small_cap_to: { value: 98%, means: Coverage of the market at which sSET ends }
  min_theme_size: { value: 5_000_000_000, means: Least size in baht for SETCLMV and the sustainability index }
  min_clmv_share: { value: 10%, means: Share of revenue from the CLMV countries that qualifies }
  min_clmv_revenue: { value: 100_000_000, means: Revenue in baht from the CLMV countries that qualifies }
  dividend_years: { value: 3, means: Years in a row in which a SETHD member must have paid a dividend }
  max_dividend_age_months: { value: 24, means: Most months since the end of the latest year of dividends }
  max_payout: { value: 100%, means: Highest average payout ratio for SETHD }
  max_yield: { value: 15%, means: Highest yield that counts in SETHD's weights }
  broad_cap: { value: 5%, means: Largest weight of a stock in SETCLMV and the sustainability index }
  narrow_cap: { value: 10%, means: Largest weight of a stock in SETHD and SETWB }
  free_float_change: { value: 5%, means: Change in free float that updates the factor between reviews }
  fast_entry_share: { value: 1%, means: Share of the SET Index's value above which a new issue enters at once }
  fast_entry_rank: { value: 20, means: Rank in SET50 by market value within which a new issue enters at once }
  other_withholding: { value: 10%, means: Tax on dividends where no other rate is known }

fields:
  free_float: fraction
  esg_rating: { type: text, name: ESG rating }
  withholding_tax: { type: fraction, optional: true }
  revenue: { table: financials, type: number }
  clmv_revenue: { table: financials, type: number, name: CLMV revenue }
  dividends_paid: { table: financials, type: number }
  payout_ratio: { table: financials, type: number }

lookups:
  withholding_by_country:
    values: { TH: 10% }

schedules:
  review:
    rule: 4
    day: first trading day
    months: [Jan, Jul]
    cutoff: last trading day 2 months before
    announce: 10 trading days after the cut-off
    assumption: >-
      The cut-off is the last trading day of November or May. What happens from then until the review takes effect, that
      day included, applies to the new list too: a leaver is replaced from the new reserves, and a fast entrant keeps its
      seat. The text names no day for the announcement, which is taken to be ten trading days after the cut-off.
  quarter:
    day: first trading day
    months: [Jan, Apr, Jul, Oct]
    cutoff: 3 trading days before
    assumption: Caps are set after the day's changes, on the closes and shares of three trading days before, as in May 2023.
  between_reviews:
    day: first trading day
    months: [Apr, Oct]
    cutoff: 3 trading days before
  month:
    day: first trading day

measures:
  # Size and yield
  market_value: close * shares
  size:
    name: Average market value over three months
    assumption: Size is the mean market value over the listed days of the three calendar months to the cut-off.
    value: Months(3).Days.Average(d => d.market_value)
  mean_yield:
    name: Average dividend yield over three months
    value: Months(3).Days.Average(d => d.dividend_yield)

  # Fast entry
  set_fast_entry_candidate:
    name: A new issue that qualifies for fast entry
    all:
      - name: A common stock on SET that is Thai, or listed only here
        keep: In(domestic)
      - name: Very large
        any:
          - name: Large against the whole market
            keep: market_value > fast_entry_share * Across(SET).Sum(o => o.market_value)
          - name: As large as the top of SET50
            keep: Across(SET50).Count(o => o.market_value > market_value) < fast_entry_rank
  fast_entrant:
    name: A fast entrant
    assumption: >-
      A new company that took a member's seat was chosen between reviews, just as a large new issue was. What happened
      before the run is read from the published lists and the data.
    any:
      - { name: Entered as a large new issue, keep: Happened("Fast entry") }
      - { name: Took the seat of a member, keep: Happened("Seat passes to the new company") }
      - name: Became a member while newly listed
        all:
          - { name: Newly listed, keep: listed > date.AddMonths(-min_listing_months) }
          - name: Already a member
            any:
              - { name: In SET50, keep: WasIn(SET50) }
              - { name: On the published list of SET100, keep: WasPublishedIn("SET100") ?? false }

  # Liquidity
  months_listed:
    name: Number of months listed
    value: Months(12).Count()
  months_needed:
    name: Number of months needed
    assumption: >-
      Listed in fewer than 12 months, a security needs three quarters of them, rounded up. Time on mai, under
      surveillance or suspended counts as listed.
    cases:
      - { name: Listed in all 12 months, when: months_listed == 12, then: liquid_months }
      - { name: Listed in fewer months, otherwise: Ceiling(75% * months_listed) }
  busy_months:
    name: Number of liquid months
    assumption: >-
      The market's mean is over all SET common stocks listed on any day of the month, by their market on its last day.
      A suspension fails no month by itself. Turnover is the month's volume over the shares of its last day.
      One day under surveillance fails the month.
    value: >-
      Months(12).Count(m => m.value >= min_value_share * m.Across(common).Average(o => o.value)
      && m.volume >= min_turnover * m.shares && !m.HasStatus("surveillance"))
  traded_months:
    name: Number of months with enough shares traded
    value: Months(12).Count(m => m.volume >= min_thin_turnover * m.shares && !m.HasStatus("surveillance"))

  # Suspensions and restructurings
  long_suspended:
    name: Suspended for long
    all:
      - { name: Suspended, keep: HasStatus("suspended") }
      - { name: For the whole term, keep: date >= StatusSince("suspended").AddMonths(composite_suspension_months) }
  set_succeeded_by_new_company:
    name: Succeeded by a newly listed company
    all:
      - { name: The resulting company is newly listed, keep: other.listed > DaysAgo(1).date ?? false }
      - name: The member does not stay listed
        any:
          - { name: Already delisted, keep: '!is_listed' }
          - { name: Delisted by the new company's first day, keep: delisted <= other.listed ?? false }
  set_delisted_by_next_review:
    name: Delisted by the next review
    value: delisted <= NextDate(review) ?? false
  restructured_since_review:
    name: Restructured since the last review
    any:
      - name: Resulted from a merger or takeover
        keep: LastResultOf("merger", "takeover") >= PreviousDate(review) ?? false
      - name: Was taken over, or spun a company off
        keep: LastAction("takeover", "spin_off") >= PreviousDate(review) ?? false

  # The latest published year, or the latest period where the data has no years.
  yearly_revenue:
    name: Yearly revenue
    value: Years(1).Last(y => y.revenue) ?? revenue
  yearly_clmv:
    name: Yearly revenue from the CLMV countries
    value: Years(1).Last(y => y.clmv_revenue) ?? clmv_revenue

  dividend_tax:
    name: Tax on dividends
    assumption: >-
      The rulebook has no net return. Ours withholds a security's own withholding_tax, or else its country's rate,
      or else other_withholding.
    value: withholding_tax ?? withholding_by_country[country] ?? other_withholding

universes:
  composite:
    name: Securities of the composite indices
    filters:
      - rule: 3
        name: Shares, funds and trusts
        assumption: >-
          Common stocks, REITs, property funds and infrastructure funds count, from their second day of listing. All that
          is listed on SET or mai is taken to trade in baht.
        keep: type is "common" or "reit" or "property_fund" or "infrastructure_fund"
      - rule: 3
        name: No secondary listing of a foreign company
        keep: listing != "secondary" || country == "TH"
      - rule: 3
        name: Not suspended for long
        assumption: >-
          A security is out when the day before was suspended and the term had passed, so it returns the day
          after it trades again. The term is that of May 2023.
        keep: '!DaysAgo(1).long_suspended'
  main_board:
    name: Composite securities on SET
    from: composite
    filters:
      - { name: On SET, keep: market == "SET" }
  alternative_board:
    name: Composite securities on mai
    from: composite
    filters:
      - { name: On mai, keep: market == "mai" }
  on_set:
    name: Securities on SET
    filters:
      - { name: On SET, keep: market == "SET" }
  common:
    name: Common stocks on SET
    from: on_set
    filters:
      - { name: Common stock, keep: type == "common" }
  domestic:
    name: Domestic common stocks
    from: common
    filters:
      - rule: 4
        name: Thai, or listed only here
        keep: country == "TH" || listing == "sole"
  basic:
    name: Stocks in good standing
    from: domestic
    filters:
      - rule: 4
        name: Listed long enough
        assumption: Calendar months to the cut-off, time on mai included.
        keep: listed <= date.AddMonths(-min_listing_months) || fast_entrant
      - rule: 4
        name: Not facing delisting
        keep: '!HasStatus("delisting")'
      - rule: 4
        name: No long suspension
        assumption: >-
          Long means the last 20 trading days or more at the cut-off. Whether a suspension is likely is a judgement, for a
          row of decisions.
        keep: DaysUnder("suspended") < long_suspension_days
      - rule: 4
        name: Not in default
        assumption: Each status is tested at the cut-off.
        keep: '!HasStatus("default")'
      - rule: 4
        name: Not in rehabilitation
        keep: '!HasStatus("rehabilitation")'
      - rule: 4
        name: No adverse audit opinion
        keep: '!HasStatus("adverse_opinion")'
  eligible:
    name: Eligible stocks
    from: basic
    filters:
      - rule: 4
        name: Free float
        assumption: The figure is the one in force at the cut-off.
        keep: free_float >= min_free_float
  liquid:
    name: Large and liquid stocks
    from: eligible
    filters:
      - rule: 4.1.2.1
        name: Among the largest
        keep: Rank(size, eligible) <= review_pool
      - rule: 4.1.2.2
        name: Liquidity
        keep: busy_months >= months_needed
    relax:
      rule: 4.1.2.4
      name: Loosen liquidity
      assumption: >-
        Each step keeps the earlier ones and tests every name afresh, and the first that gives enough names stands. If
        none does, the last stands and the run warns.
      until: enough_liquid
      steps:
        - { parameter: liquid_months, to: 6 }
  traded:
    name: Regularly traded stocks
    from: eligible
    filters:
      - rule: 4.2.2.2, 4.3.2.2, 4.5.2.2
        name: Traded
        keep: traded_months >= months_needed
  sizeable:
    name: Sizeable traded stocks
    from: traded
    filters:
      - rule: 4.3.2.1, 4.5.2.1
        name: Large enough
        keep: size >= min_theme_size

factors:
  float_factor:
    rule: 4.1.3, 5.1
    name: Free-float factor
    assumption: A stock has one factor in both indices. A fast entrant's is that of its first day.
    value: free_float
    update:
      rule: 5.1
      name: Large change in free float
      assumption: Tested in April and October, three trading days before. The change is in percentage points.
      schedule: between_reviews
      if: In(SET100)
      threshold: free_float_change

defaults:
  variants:
    net: { withholding: dividend_tax }

indices:
  SET:
    rule: 3.1, 5.1, 5.3
    name: SET Index
    assumption: >-
      A security with no price row keeps its last close and shares, and one that has had no price yet is left out. A
      change dated T is made at the close before T, where it leaves the level as it was. Levels are rounded only when they
      are shown.
    members: main_board
    variants:
      price: { base: { date: 1975-04-30, value: 100 } }
      total:
        rule: 5.2
        assumption: Dividends, special ones included, are reinvested on the ex-date, as index points on that day's shares and factors.
        base: { date: 2002-01-02, value: 1000 }

  SET-INDUSTRY:
    rule: 3.2
    name: SET Industry Group
    assumption: >-
      A move of market, industry or sector holds from the date of the fact. A group has no level while it is empty. It
      starts from its base value, or resumes from its last level, at the close before it gains a member.
    members: SET
    family: industry
    variants:
      price: { base: { date: 2003-12-31, value: 100 } }
      total: { base: { date: 2003-12-31, value: 1000 } }

  SET-SECTOR:
    rule: 3.2
    name: SET Sector
    members: SET
    family: sector
    variants:
      price: { base: { date: 1975-04-30, value: 100 } }
      total: { base: { date: 2004-01-05, value: 1000 } }

  mai:
    rule: 3.3
    name: mai Index
    members: alternative_board
    variants:
      price: { base: { date: 2002-09-02, value: 100 } }
      total: { base: { date: 2002-09-02, value: 1000 } }

  mai-INDUSTRY:
    rule: 3.4
    name: mai Industry Group
    members: mai
    family: industry
    variants:
      price: { base: { date: 2014-12-30, value: 100 } }
      total: { base: { date: 2014-12-30, value: 1000 } }

  SET50:
    rule: 4.1, 4.1.2, 4.1.3
    name: SET50 Index
    assumption: Ties in a ranking go by symbol.
    review:
      from: liquid
      ranking: { name: Rank by size, by: size }
      select: { rule: 4.1.2.3, count: set50_size }
      reserves: { rule: 4.1.2.3, count: set100_size - set50_size }
    variants:
      price: { base: { date: 1995-08-16, value: 1000 } }
      total: { base: { date: 2003-01-02, value: 1000 } }

  SET100:
    rule: 4.1, 4.1.2, 4.1.3
    name: SET100 Index
    review:
      from: liquid
      ranking: { name: Rank by size, by: size }
      select: { rule: 4.1.2.3, count: set100_size }
      reserves: { rule: 4.1.2.3, count: all }
    variants:
      price: { base: { date: 2005-04-30, value: 1000 } }
      total: { base: { date: 2005-04-29, value: 1000 } }

  SET50FF:
    rule: 4.1.3
    name: SET50 Free Float Index
    assumption: It starts from the level of SET50, as the note under the table of bases says.
    members: SET50
    weighting:
      factor: float_factor
    variants:
      price: { base: { date: 2023-12-28, value: 1000, level_of: SET50 } }
      total: { base: { date: 2023-12-28, value: 1000, level_of: SET50 } }

  SET100FF:
    rule: 4.1.3
    name: SET100 Free Float Index
    assumption: It starts from the level of SET100, as the note under the table of bases says.
    members: SET100
    weighting:
      factor: float_factor
    variants:
      price: { base: { date: 2023-12-28, value: 1000, level_of: SET100 } }
      total: { base: { date: 2023-12-28, value: 1000, level_of: SET100 } }

  sSET:
    rule: 4.2, 4.2.2, 4.2.2.3, 4.2.3
    name: sSET Index
    review:
      from: traded
      filters:
        - rule: 4.2.2.1
          name: Small, but not the smallest
          assumption: Coverage counts the security itself, and must be above the first line and at most the second.
          keep: Coverage(size, common) > small_cap_from && Coverage(size, common) <= small_cap_to
        - rule: 4.2.2.1
          name: Outside SET100
          keep: '!In(SET100)'
    variants:
      price: { base: { date: 2016-12-30, value: 1000 } }
      total: { base: { date: 2016-12-30, value: 1000 } }

  SETCLMV:
    rule: 4.3, 4.3.2, 4.3.2.3
    name: SET CLMV Exposure Index
    review:
      from: sizeable
      filters:
        - rule: 4.3.2.1
          name: Revenue from Cambodia, Laos, Myanmar and Vietnam
          assumption: The figures are the latest that were published by the cut-off.
          all:
            - { name: Has such revenue, keep: yearly_clmv > 0 }
            - name: Enough of it
              any:
                - { name: As a share of its revenue, keep: yearly_clmv >= min_clmv_share * yearly_revenue }
                - { name: As an amount, keep: yearly_clmv >= min_clmv_revenue }
    weighting:
      factor:
        rule: 4.3.3, 5.1
        name: CLMV exposure
        assumption: The sum runs over securities of every type on SET at the cut-off. The factor is fixed until the next review.
        value: yearly_clmv / Across(on_set).Sum(o => o.yearly_clmv) + yearly_clmv / yearly_revenue
      rebalance: quarter
      caps:
        - rule: 4.3.3, 5.4
          name: Weight cap
          assumption: >-
            A cap is applied again until no weight is above it, and members below it keep a capping factor of 1. When
            there are too few members for it, their weights are equal and the run warns, unless a decision sets another
            cap.
          limit: broad_cap
    variants:
      price: { base: { date: 2018-06-29, value: 1000 } }
      total: { base: { date: 2018-06-29, value: 1000 } }

  SETHD:
    rule: 4.4, 4.4.2, 4.4.2.1
    name: SET High Dividend 30 Index
    assumption: >-
      The yield is the mean of the daily figure over the three months to the cut-off. Ranks 21 to 40 are taken with
      sitting members first, for the last seats and then for the reserves. Sitting members are those of the day before the
      review takes effect.
    review:
      from: SET100
      filters:
        - rule: 4.4.2.2
          name: Pays every year
          keep: Years(dividend_years).Count(y => y.dividends_paid > 0) == dividend_years
        - rule: 4.4.2.2
          name: No negative payout
          keep: Years(dividend_years).All(y => y.payout_ratio >= 0)
        - rule: 4.4.2.2
          name: Recent years, in a row
          assumption: The published years must follow each other, and the last must have ended at most 24 months before the cut-off.
          all:
            - name: No year is missing
              keep: >-
                Years(dividend_years).Last(y => y.period_end.Year) - Years(dividend_years).First(y => y.period_end.Year)
                < dividend_years
            - name: The last is recent
              keep: Years(1).Last(y => y.period_end) >= date.AddMonths(-max_dividend_age_months)
        - rule: 4.4.2.2
          name: Pays out of profit
          keep: Years(dividend_years).Average(y => y.payout_ratio) <= max_payout
      relax:
        rule: 4.4.2.4
        name: Fewer years of dividends
        until: 35
        steps:
          - { parameter: dividend_years, to: 1 }
      ranking: { name: Rank by yield, by: mean_yield }
      select:
        rule: 4.4.2.3
        count: 30
        buffer: { rule: 4.4.2.3, enter: 20, stay: 40 }
      reserves: { rule: 4.4.2.3, count: 5 }
    weighting:
      factor:
        rule: 4.4.3, 5.1
        name: Dividend yield
        assumption: The factor is the review's mean yield, fixed until the next. A yield taken each day would reweight the index daily.
        value: Min(mean_yield, max_yield)
      rebalance: quarter
      caps:
        - rule: 4.4.3, 5.4
          name: Weight cap
          limit: narrow_cap
    variants:
      price: { base: { date: 2011-06-30, value: 1000 } }
      total: { base: { date: 2011-07-04, value: 1000 } }

  SETESG:
    rule: 4.5, 4.5.2, 4.5.2.3
    name: SET ESG Index
    continues: SETTHSI
    review:
      from: sizeable
      filters:
        - rule: 4.5.2.1
          name: Has an ESG rating
          assumption: The ratings are AAA, AA, A and BBB. The index is SETTHSI under a new name, and goes on from its level.
          keep: esg_rating is "AAA" or "AA" or "A" or "BBB"
    weighting:
      rebalance: quarter
      caps:
        - rule: 4.5.3, 5.4
          name: Weight cap
          limit: broad_cap
    variants:
      price: { base: { date: 2018-06-29, value: 1000 } }
      total: { base: { date: 2018-06-29, value: 1000 } }

  SETWB:
    rule: 4.6, 4.6.2
    name: SET Well-Being Index
    review:
      from: eligible
      filters:
        - rule: 4.6.2.1
          name: In one of seven sectors
          keep: sector is "AGRI" or "COMM" or "FASHION" or "FOOD" or "HELTH" or "TOURISM" or "TRANS"
        - rule: 4.6.2.2
          name: Traded
          keep: traded_months >= months_needed
      relax:
        rule: 4.6.2.4
        name: Fewer months of trading
        assumption: As for SET50, the first step that gives enough names stands, or else the last.
        until: 35
        steps:
          - { parameter: liquid_months, to: 6 }
      ranking: { name: Rank by size, by: size }
      select: { rule: 4.6.2.3, count: 30 }
      reserves: { rule: 4.6.2.3, count: 5 }
    weighting:
      rebalance: quarter
      caps:
        - rule: 4.6.3, 5.4
          name: Weight cap
          limit: narrow_cap
    variants:
      price: { base: { date: 2019-03-29, value: 1000 } }
      total: { base: { date: 2019-03-29, value: 1000 } }

# On one day these run in order: leavers, then vacancies, then fast entry.
events:
  - rule: 4
    name: Seat passes to the new company
    assumption: >-
      A company that lists anew takes the seat, from the close of its first day, and its capping factor too. Until the
      next review, it takes over a factor for which it has no figures of its own.
    when: [merger, takeover]
    in: &tradable [SET50, SET100, sSET, SETCLMV, SETHD, SETESG, SETWB]
    if: set_succeeded_by_new_company
    holds_from: delisted
    then: pass_seat

  - rule: 4
    name: Two members become one
    assumption: >-
      A member of any of these indices that absorbs another has the seats of both. An outsider that was listed already
      gets no seat.
    when: [merger, takeover]
    in: *tradable
    consults: SET100
    if: set_delisted_by_next_review
    holds_from: delisted
    then: { do: merge_seats, in: [SET50, SET100, SETCLMV, SETHD, SETESG, SETWB] }

  - rule: 4
    name: Two members become one in sSET
    assumption: A buyer that is in SET100 takes no seat in sSET.
    when: [merger, takeover]
    in: *tradable
    if: set_delisted_by_next_review
    holds_from: delisted
    then: { do: merge_seats, in: sSET, if: '!(other.In(SET100) ?? false)' }

  - rule: 4
    name: Absorbed
    assumption: A member that stays listed keeps its seat, and so does one that absorbs another.
    when: [merger, takeover]
    in: *tradable
    if: '!is_listed'
    then: remove

  - rule: 4
    name: Free float of the resulting company
    when: [merger, takeover]
    about: other
    in: *tradable
    if: free_float < min_free_float
    then: remove

  - rule: 4
    name: Free float after a restructuring
    assumption: A member that spins a company off keeps its seat, and the new company waits for a review.
    when: [takeover, spin_off]
    in: *tradable
    if: free_float < min_free_float
    then: remove

  - rule: 4
    name: New free float after a restructuring
    assumption: The free float is tested at the event, and again at each new figure until the next review takes effect.
    when: fact
    fact: free_float
    in: *tradable
    if: restructured_since_review && free_float < min_free_float
    then: remove

  - rule: 4
    name: Moved to another market
    assumption: A member or reserve that moves to mai leaves on the date of the fact.
    when: fact
    fact: market
    in: *tradable
    if: market != "SET"
    then: remove

  - rule: 4
    name: Delisted
    assumption: The text leaves events to a guideline that is not part of it, so the rules of May 2023 are kept.
    when: delisting
    in: *tradable
    then: remove

  - rule: 4
    name: Distress
    assumption: The text asks for notice and gives no term. It leaves distress_notice_days trading days after the status starts.
    when: status
    status: [default, rehabilitation, adverse_opinion]
    in: *tradable
    holds_from: TradingDaysLater(distress_notice_days)
    notice:
      rule: 4
      name: Notice of a removal
      assumption: It is announced on the evening of the status's first day, and holders need one more day on which to trade.
      at_least: 2 trading days
    then: remove

  - rule: 4
    name: Long suspension
    assumption: It leaves on a month's first trading day, if it was suspended for the 20 trading days before.
    when: schedule
    schedule: month
    in: *tradable
    if: DaysUnder("suspended") >= long_suspension_days
    then: remove

  - rule: 4
    name: Largest reserve fills the seat
    assumption: Its capping factor is 1 until the next capping. With no reserve left, the index stays short.
    when: vacancy
    in: [SET50, SET100, SETWB]
    then: { do: promote, by: market_value, as_of: 3 trading days before }

  - rule: 4
    name: Highest-yielding reserve fills the seat
    when: vacancy
    in: SETHD
    then: { do: promote, by: mean_yield, as_of: review }

  - rule: 4
    name: Fast entry
    assumption: >-
      A new issue is tested once, at the close of its first day. The result of a merger counts as one, unless a member
      of an index that the run calculates went into it. In each index, even a short one, the smallest member becomes a
      reserve and keeps its other seats.
    when: [listing, outsiders_merged]
    in: [SET50, SET100]
    if: set_fast_entry_candidate
    after: 3 trading days
    then: { do: displace, by: market_value, as_of: 3 trading days before }

  - rule: 4
    name: Leaves sSET for SET100
    when: joining
    in: SET100
    then: { do: remove, in: sSET }

actions:
  assumption: >-
    The text leaves actions to its guideline, so they are treated as in May 2023.
    An action on a day without a trade waits for the next trade, and several that wait apply in the order of their dates.
    On one ex-date splits and stock dividends come first, and amounts are for one share after those. Rights count only when
    they are priced below the previous close. A share count that shows an action some days early or late is that action.
    A change in shares that no action explains is taken at the previous close. A member leaves at
    its last close, unless its takeover or removal gives a price.
  rights: { rule: 5.5, name: Rights, treatment: previous_close }
  new_shares: { rule: 5.5, name: New shares, treatment: previous_close }
  capital_repayment: { rule: 5.5, name: Capital repayment, treatment: divisor }

publication:
  divisor: { rule: 5.5, name: BMV, as: base_market_value }
  notice:
    rule: 4
    name: Notice of a change
    assumption: >-
      The text leaves announcements to its guideline, so the rule of May 2023 is kept: a change is announced in advance,
      by the evening before it takes effect at the latest.
    at_least: 1 trading day

not_modelled:
  - rule: 1, 2, 6, 7
    reason: They describe the series, its committee and its terms. The committee's word goes into the decisions table.
  - rule: 4.1.1, 4.2.1, 4.3.1, 4.4.1, 4.5.1, 4.6.1
    reason: They state each index's purpose.
