# yaml-language-server: $schema=../../schemas/methodology.schema.json
format: 1
name: SET Index Series
description: >-
  The indices of the Stock Exchange of Thailand, after its ground rules of November 2018.
  This is an independent reading, and no publication of the exchange.
edition: 2018-11
in_force: 2018-11-01
currency: THB

parameters:
  min_listing_months: { value: 6, means: Months for which a stock must have been listed }
  long_suspension_days: { value: 20, means: Trading days of suspension that bar a stock from the reviewed indices }
  distress_notice_days: { value: 3, means: Trading days of notice before a member in distress leaves }
  composite_suspension_months: { value: 12, means: Months of suspension after which a security leaves the composite indices }
  min_free_float: { value: 20%, means: Least free float }
  review_pool: { value: 200, means: Number of the largest stocks that are tested for SET50 and SET100 }
  min_value_share: { value: 50%, means: Least trading value in a month as a share of the average common stock's }
  min_turnover: { value: 5%, means: Share of its stock that must trade in a month for SET50 and SET100 }
  liquid_months: { value: 9, means: Months of the last 12 in which a stock must trade enough }
  enough_liquid: { value: 105, means: Number of stocks that must pass before liquidity is no longer relaxed }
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
  fast_entry_share: { value: 1%, means: Share of the SET Index's value above which a new issue enters at once }
  fast_entry_rank: { value: 20, means: Rank in SET50 by market value within which a new issue enters at once }
  other_withholding: { value: 10%, means: Tax on dividends where no other rate is known }

fields:
  free_float: fraction
  thsi: { type: boolean, name: On the Thailand Sustainability Investment list }
  withholding_tax: { type: fraction, optional: true }
  revenue: { table: financials, type: number }
  clmv_revenue: { table: financials, type: number, name: CLMV revenue }
  net_profit: { table: financials, type: number }
  dividends_paid: { table: financials, type: number }
  payout_ratio: { table: financials, type: number }

lookups:
  withholding_by_country:
    values: { TH: 10% }

schedules:
  review:
    rule: 5.1
    day: first trading day
    months: [Jan, Jul]
    cutoff: last trading day 2 months before
    announce: 10 trading days after the cut-off
    assumption: >-
      The cut-off is the last trading day of November or May. What happens from then until the review takes effect, that
      day included, applies to the new list too: a leaver is replaced from the new reserves, and a fast entrant keeps its
      seat. The text names no day for the announcement, which is taken to be ten trading days after the cut-off.
  quarter:
    rule: 3.4
    day: first trading day
    months: [Jan, Apr, Jul, Oct]
    cutoff: 3 trading days before
    assumption: Caps are set after the day's changes, on the closes and shares of three trading days before.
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
      Listed in fewer than 12 months, a security needs three quarters of them, rounded up, or the relaxed number
      when that is lower and it is no fast entrant. Time on mai, under surveillance or suspended counts as listed.
    cases:
      - { name: Listed in all 12 months, when: months_listed == 12, then: liquid_months }
      - { name: A fast entrant, when: fast_entrant, then: Ceiling(75% * months_listed) }
      - { name: Listed in fewer months, otherwise: 'Min(Ceiling(75% * months_listed), liquid_months)' }
  busy_months:
    name: Number of liquid months
    assumption: >-
      The market's mean is over all SET common stocks listed on any day of the month, by their market on its last day.
      A suspension fails no month by itself. Turnover is the month's volume over the shares of its last day.
    value: >-
      Months(12).Count(m => m.value >= min_value_share * m.Across(common).Average(o => o.value)
      && m.volume >= min_turnover * m.shares)
  traded_months:
    name: Number of months with enough shares traded
    value: Months(12).Count(m => m.volume >= min_thin_turnover * m.shares)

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
      - rule: 4.1
        name: Shares, funds and trusts
        assumption: Common stocks, REITs, property funds and infrastructure funds count, from their second day of listing.
        keep: type is "common" or "reit" or "property_fund" or "infrastructure_fund"
      - rule: 3.3
        name: Not suspended for long
        assumption: >-
          A security is out when the day before was suspended and the term had passed, so it returns the day
          after it trades again.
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
      - rule: 5.2.1
        name: Thai, or listed only here
        keep: country == "TH" || listing == "sole"
  basic:
    name: Stocks in good standing
    from: domestic
    filters:
      - rule: 5.2.1
        name: Listed long enough
        assumption: Calendar months to the cut-off, time on mai included.
        keep: listed <= date.AddMonths(-min_listing_months) || fast_entrant
      - rule: 5.2.2, 5.2.2.1, 5.2.2.2
        name: Not facing delisting
        keep: '!HasStatus("delisting")'
      - rule: 5.2.2.3
        name: No long suspension
        assumption: Long means the last 20 trading days or more at the cut-off.
        keep: DaysUnder("suspended") < long_suspension_days
      - rule: 5.2.2.5
        name: Not in default
        assumption: Each status is tested at the cut-off.
        keep: '!HasStatus("default")'
      - rule: 5.2.2.6
        name: Not in rehabilitation
        keep: '!HasStatus("rehabilitation")'
      - rule: 5.2.2.7
        name: No adverse audit opinion
        keep: '!HasStatus("adverse_opinion")'
  eligible:
    name: Eligible stocks
    from: basic
    filters:
      - rule: 5.4.3, 5.5.3, 5.7.3, 5.8.2
        name: Free float
        assumption: The figure is the one in force at the cut-off.
        keep: free_float >= min_free_float
  liquid:
    name: Large and liquid stocks
    from: basic
    filters:
      - rule: 5.3.1
        name: Among the largest
        keep: Rank(size, basic) <= review_pool
      - rule: 5.3.2
        name: Free float
        keep: free_float >= min_free_float
      - rule: 5.3.3, 5.3.4
        name: Liquidity
        assumption: The six months in 5.3.3 are the listing age, and no floor on the count.
        keep: busy_months >= months_needed
    relax:
      rule: 5.3.5
      name: Loosen liquidity
      assumption: >-
        The steps follow the printed order, though the committee may choose another. Each step keeps the earlier ones and
        tests every name afresh, and the first that gives enough names stands. If none does, the last stands and the run
        warns.
      until: enough_liquid
      steps:
        - { rule: 5.3.5.1, parameter: min_value_share, to: 20%, by: 5% }
        - { rule: 5.3.5.2, parameter: liquid_months, to: 6 }
        - { rule: 5.3.5.3, parameter: min_turnover, to: 1%, by: 0.5% }
  traded:
    name: Regularly traded stocks
    from: eligible
    filters:
      - rule: 5.4.4, 5.5.4, 5.7.4
        name: Traded
        assumption: Volume is measured against the security's own shares, as in the Thai text.
        keep: traded_months >= months_needed
  sizeable:
    name: Sizeable traded stocks
    from: traded
    filters:
      - rule: 5.5.2, 5.7.2
        name: Large enough
        keep: size >= min_theme_size

defaults:
  variants:
    net: { withholding: dividend_tax }

indices:
  SET:
    rule: 3.1, 3.1.1
    name: SET Index
    assumption: >-
      A security with no price row keeps its last close and shares, and one that has had no price yet is left out. A
      change dated T is made at the close before T, where it leaves the level as it was. Levels are rounded only when they
      are shown.
    members: main_board
    variants:
      price: { base: { date: 1975-04-30, value: 100 } }
      total:
        rule: 3.2, 3.2.1, 3.2.2
        assumption: Dividends, special ones included, are reinvested on the ex-date, as index points on that day's shares and factors.
        base: { date: 2002-01-02, value: 1000 }

  SET-INDUSTRY:
    rule: 4.1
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
    rule: 4.1
    name: SET Sector
    members: SET
    family: sector
    variants:
      price: { base: { date: 1975-04-30, value: 100 } }
      total: { base: { date: 2004-01-05, value: 1000 } }

  mai:
    rule: 4.1
    name: mai Index
    members: alternative_board
    variants:
      price: { base: { date: 2002-09-02, value: 100 } }
      total: { base: { date: 2002-09-02, value: 1000 } }

  mai-INDUSTRY:
    rule: 4.1
    name: mai Industry Group
    members: mai
    family: industry
    variants:
      price: { base: { date: 2014-12-30, value: 100 } }
      total: { base: { date: 2014-12-30, value: 1000 } }

  SET50:
    rule: 5.3
    name: SET50 Index
    assumption: Ties in a ranking go by symbol.
    review:
      from: liquid
      ranking: { name: Rank by size, by: size }
      select: { rule: 5.3, count: set50_size }
      reserves: { rule: 5.3, count: 5 }
    variants:
      price: { base: { date: 1995-08-16, value: 1000 } }
      total: { base: { date: 2003-01-02, value: 1000 } }

  SET100:
    rule: 5.3
    name: SET100 Index
    review:
      from: liquid
      ranking: { name: Rank by size, by: size }
      select: { rule: 5.3, count: set100_size }
      reserves: { rule: 5.3, count: 5 }
    variants:
      price: { base: { date: 2005-04-30, value: 1000 } }
      total: { base: { date: 2005-04-29, value: 1000 } }

  sSET:
    rule: 5.4
    name: sSET Index
    review:
      from: traded
      filters:
        - rule: 5.4.1
          name: Small, but not the smallest
          assumption: Coverage counts the security itself, and must be above the first line and at most the second.
          keep: Coverage(size, common) > small_cap_from && Coverage(size, common) <= small_cap_to
        - rule: 5.4.2
          name: Outside SET100
          keep: '!In(SET100)'
    variants:
      price: { base: { date: 2016-12-30, value: 1000 } }
      total: { base: { date: 2016-12-30, value: 1000 } }

  SETCLMV:
    rule: 5.5
    name: SET CLMV Exposure Index
    review:
      from: sizeable
      filters:
        - rule: 5.5.1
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
        rule: 3.1.2
        name: CLMV exposure
        assumption: The sum runs over securities of every type on SET at the cut-off. The factor is fixed until the next review.
        value: yearly_clmv / Across(on_set).Sum(o => o.yearly_clmv) + yearly_clmv / yearly_revenue
      rebalance: quarter
      caps:
        - rule: 3.4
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
    rule: 5.6, 5.6.1
    name: SET High Dividend 30 Index
    assumption: >-
      The yield is the mean of the daily figure over the three months to the cut-off. Ranks 21 to 40 are taken with
      sitting members first, for the last seats and then for the reserves. Sitting members are those of the day before the
      review takes effect.
    review:
      from: SET100
      filters:
        - rule: 5.6.2, 5.6.2.1
          name: Pays every year
          assumption: Years count from that of its listing.
          keep: Years(dividend_years).Count(y => y.dividends_paid > 0 && y.period_end.Year >= listed.Year) == dividend_years
        - rule: 5.6.2.1
          name: Recent years, in a row
          assumption: The published years must follow each other, and the last must have ended at most 24 months before the cut-off.
          all:
            - name: No year is missing
              keep: >-
                Years(dividend_years).Last(y => y.period_end.Year) - Years(dividend_years).First(y => y.period_end.Year)
                < dividend_years
            - name: The last is recent
              keep: Years(1).Last(y => y.period_end) >= date.AddMonths(-max_dividend_age_months)
        - rule: 5.6.2.2
          name: Pays out of profit
          keep: Years(dividend_years).Average(y => y.payout_ratio) <= max_payout
      relax:
        rule: 5.6.3
        name: Fewer years of dividends
        until: 35
        steps:
          - { parameter: dividend_years, to: 1 }
      ranking: { name: Rank by yield, by: mean_yield }
      select:
        rule: 5.6
        count: 30
        buffer: { rule: 5.6, enter: 20, stay: 40 }
      reserves: { rule: 5.6, count: 5 }
    weighting:
      factor:
        rule: 3.1.2
        name: Dividend yield
        assumption: The factor is the review's mean yield, fixed until the next. A yield taken each day would reweight the index daily.
        value: Min(mean_yield, max_yield)
      rebalance: quarter
      caps:
        - rule: 3.4
          name: Weight cap
          limit: narrow_cap
    variants:
      price: { base: { date: 2011-06-30, value: 1000 } }
      total: { base: { date: 2011-07-04, value: 1000 } }

  SETTHSI:
    rule: 5.7
    name: SET THSI Index
    review:
      from: sizeable
      filters:
        - rule: 5.7.1
          name: On the sustainability list
          keep: thsi
    weighting:
      rebalance: quarter
      caps:
        - rule: 3.4
          name: Weight cap
          limit: broad_cap
    variants:
      price: { base: { date: 2018-06-29, value: 1000 } }
      total: { base: { date: 2018-06-29, value: 1000 } }

  SETWB:
    rule: 5.8
    name: SET Well-Being Index
    review:
      from: eligible
      filters:
        - rule: 5.8.1
          name: In one of seven sectors
          keep: sector is "AGRI" or "COMM" or "FASHION" or "FOOD" or "HELTH" or "TOURISM" or "TRANS"
        - rule: 5.8.3
          name: Traded
          assumption: Volume is measured against the security's own shares, as in the Thai text.
          keep: traded_months >= months_needed
        - rule: 5.8.4
          name: Profitable
          assumption: Two of the last three published years, or of as many as there are.
          keep: Years(3).Count(y => y.net_profit > 0) >= 2
      relax:
        rule: 5.8.5
        name: Fewer months of trading
        assumption: As for SET50, the first step that gives enough names stands, or else the last.
        until: 35
        steps:
          - { parameter: liquid_months, to: 6 }
      ranking: { name: Rank by size, by: size }
      select: { rule: 5.8, count: 30 }
      reserves: { rule: 5.8, count: 5 }
    weighting:
      rebalance: quarter
      caps:
        - rule: 3.4
          name: Weight cap
          limit: narrow_cap
    variants:
      price: { base: { date: 2019-03-29, value: 1000 } }
      total: { base: { date: 2019-03-29, value: 1000 } }

# On one day these run in order: leavers, then vacancies, then fast entry.
events:
  - rule: 5.9.2, 5.9.2.2, 5.9.2.2.2
    name: Seat passes to the new company
    assumption: >-
      A company that lists anew takes the seat, from the close of its first day, and its capping factor too. Until the
      next review, it takes over a factor for which it has no figures of its own.
    when: [merger, takeover]
    in: &tradable [SET50, SET100, sSET, SETCLMV, SETHD, SETTHSI, SETWB]
    if: set_succeeded_by_new_company
    holds_from: delisted
    then: pass_seat

  - rule: 5.9.2.1
    name: Two members become one
    assumption: >-
      A member of any of these indices that absorbs another has the seats of both. An outsider that was listed already
      gets no seat.
    when: [merger, takeover]
    in: *tradable
    consults: SET100
    if: set_delisted_by_next_review
    holds_from: delisted
    then: { do: merge_seats, in: [SET50, SET100, SETCLMV, SETHD, SETTHSI, SETWB] }

  - rule: 5.9.2.1
    name: Two members become one in sSET
    assumption: A buyer that is in SET100 takes no seat in sSET.
    when: [merger, takeover]
    in: *tradable
    if: set_delisted_by_next_review
    holds_from: delisted
    then: { do: merge_seats, in: sSET, if: '!(other.In(SET100) ?? false)' }

  - rule: 5.9.2.1, 5.9.2.2.1
    name: Absorbed
    assumption: A member that stays listed keeps its seat, and so does one that absorbs another.
    when: [merger, takeover]
    in: *tradable
    if: '!is_listed'
    then: remove

  - rule: 5.9.2.4
    name: Free float of the resulting company
    when: [merger, takeover]
    about: other
    in: *tradable
    if: free_float < min_free_float
    then: remove

  - rule: 5.9.2.3, 5.9.2.4
    name: Free float after a restructuring
    assumption: A member that spins a company off keeps its seat, and the new company waits for a review.
    when: [takeover, spin_off]
    in: *tradable
    if: free_float < min_free_float
    then: remove

  - rule: 5.9.2, 5.9.2.4
    name: New free float after a restructuring
    assumption: The free float is tested at the event, and again at each new figure until the next review takes effect.
    when: fact
    fact: free_float
    in: *tradable
    if: restructured_since_review && free_float < min_free_float
    then: remove

  - rule: 5.2.1
    name: Moved to another market
    assumption: A member or reserve that moves to mai leaves on the date of the fact.
    when: fact
    fact: market
    in: *tradable
    if: market != "SET"
    then: remove

  - rule: 3.3
    name: Delisted
    when: delisting
    in: *tradable
    then: remove

  - rule: 5.9.4, 5.9.4.1, 5.9.4.2, 5.9.4.3
    name: Distress
    assumption: The text asks for notice and gives no term. It leaves distress_notice_days trading days after the status starts.
    when: status
    status: [default, rehabilitation, adverse_opinion]
    in: *tradable
    holds_from: TradingDaysLater(distress_notice_days)
    notice:
      rule: 5.9.4
      name: Notice of a removal
      assumption: It is announced on the evening of the status's first day, and holders need one more day on which to trade.
      at_least: 2 trading days
    then: remove

  - rule: 5.9.3
    name: Long suspension
    assumption: It leaves on a month's first trading day, if it was suspended for the 20 trading days before.
    when: schedule
    schedule: month
    in: *tradable
    if: DaysUnder("suspended") >= long_suspension_days
    then: remove

  - rule: 5.10.2, 5.10.2.1
    name: Largest reserve fills the seat
    assumption: Its capping factor is 1 until the next capping. With no reserve left, the index stays short.
    when: vacancy
    in: [SET50, SET100, SETWB]
    then: { do: promote, by: market_value, as_of: 3 trading days before }

  - rule: 5.10.2.2
    name: Highest-yielding reserve fills the seat
    when: vacancy
    in: SETHD
    then: { do: promote, by: mean_yield, as_of: review }

  - rule: 5.9.1, 5.9.1.1, 5.9.1.2, 5.9.1.3, 5.9.1.4, 5.10.1
    name: Fast entry
    assumption: >-
      A new issue is tested once, at the close of its first day. The result of a merger is none. In each index, even a
      short one, the smallest member becomes a reserve and keeps its other seats.
    when: listing
    in: [SET50, SET100]
    if: set_fast_entry_candidate
    after: 1 trading day
    then: { do: displace, by: market_value, as_of: 3 trading days before }

  - rule: 5.10.2.4
    name: Leaves sSET for SET100
    when: joining
    in: SET100
    then: { do: remove, in: sSET }

actions:
  assumption: >-
    An action on a day without a trade waits for the next trade, and several that wait apply in the order of their dates.
    On one ex-date splits and stock dividends come first, and amounts are for one share after those. Rights count only when
    they are priced below the previous close. A share count that shows an action some days early or late is that action.
    A change in shares that no action explains is treated as a placement or a cancellation. A member leaves at
    its last close, unless its takeover or removal gives a price.
  rights: { rule: 3.3, name: Rights (Appendix A), treatment: ex_date }
  new_shares: { rule: 3.3, name: New shares (Appendix A), treatment: ex_date }
  capital_repayment: { rule: 3.2, treatment: dividend }

publication:
  divisor: { rule: 3.3, name: BMV, as: base_market_value }
  notice:
    rule: 5.10.3
    name: Notice of a change
    assumption: >-
      The text says "in advance" and gives no term, so a change is announced by the evening before it takes effect at the latest.
    at_least: 1 trading day

not_modelled:
  - rule: 1, 2
    reason: They describe the series and its committee. The committee's word goes into the decisions table.
  - rule: 5.2.2.4
    reason: Whether a suspension is likely is a judgement. A row of decisions can remove such a security.
  - rule: 5.9.2.5, 5.10.2.3
    reason: They leave other restructurings, and an exhausted reserve list, to the committee. Use the decisions table.
