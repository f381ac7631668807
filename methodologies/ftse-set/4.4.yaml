# yaml-language-server: $schema=../../schemas/methodology.schema.json
format: 1
name: FTSE SET Index Series
description: >-
  Size bands of the Thai market, weighted by free float, after the ground rules of version 4.4.
  This is an independent reading, and no publication of FTSE Russell or the exchange.
edition: "4.4"
currency: THB

parameters:
  min_free_float: { value: 15%, means: Free float that a security must exceed }
  entry_turnover: { value: 0.05%, means: Share of its free float that a newcomer must trade on a month's median day }
  staying_turnover: { value: 0.04%, means: Share of its free float that a member must trade on a month's median day }
  entry_months: { value: 10, means: Liquid months out of 12 that a newcomer needs }
  staying_months: { value: 8, means: Liquid months out of 12 that a member needs }
  min_days_in_month: { value: 5, means: Trading days that a month needs to be tested }
  min_trading_record: { value: 20, means: Trading days that a new issue needs }
  large_size: { value: 30, means: Number of companies in the Large Cap }
  large_entry_rank: { value: 20, means: Last rank that enters the Large Cap }
  large_staying_rank: { value: 40, means: Last rank at which a member stays in the Large Cap }
  large_reserves: { value: 5, means: Number of Large Cap reserves }
  mid_line: { value: 90%, means: Coverage at which the Mid Cap ends at the first review }
  mid_entry: { value: 86%, means: Coverage within which a company enters the Mid Cap }
  mid_exit: { value: 92%, means: Coverage at which a member leaves the Mid Cap }
  small_line: { value: 98%, means: Coverage at which the All-Share ends at the first review }
  small_entry: { value: 97%, means: Coverage within which a company enters the All-Share }
  small_exit: { value: 99%, means: Coverage beyond which a member leaves the All-Share }
  fast_entry_share: { value: 2%, means: Share of the All-Share's full value that a new issue needs for fast entry }
  small_company_share: { value: 0.7%, means: Share of the Small Cap's full value that a company needs to join it after a deal }
  max_ratio: { value: 33.333%, means: Share of total assets that debt or cash must be under at a first screening }
  ratio_breach: { value: 35%, means: Share of total assets at which debt or cash ends compliance }
  ratio_recovery: { value: 31.667%, means: Share of total assets under which debt or cash restores compliance }
  max_receivables: { value: 50%, means: Share of total assets that receivables and cash must be under }
  max_impure_income: { value: 5%, means: Largest share of revenue that may be interest and other impure income }
  purification: { value: 5%, means: Share of a dividend to give away }

fields:
  free_float: fraction
  ipo_type: { type: text, optional: true, name: Kind of offering }
  offered_shares: { type: number, optional: true }
  shariah: { type: boolean, optional: true, name: Published as compliant with Shariah }
  activity: text
  revenue: { table: financials, type: number }
  total_assets: { table: financials, type: number }
  debt: { table: financials, type: number }
  cash: { table: financials, type: number }
  interest_bearing: { table: financials, type: number }
  receivables: { table: financials, type: number }
  non_compliant_income: { table: financials, type: number }

schedules:
  review:
    rule: 5.1, 5.1.1, 5.1.2, 5.1.3
    assumption: On a holiday the review moves to the next trading day, and the cut-off and the announcement to the one before.
    day: Monday after the third Friday
    months: [Jun, Dec]
    cutoff: 28 days before the scheduled day
    announce: after the close of the first Friday
  quarter:
    rule: 4.1.5, 4.4.1
    assumption: March and September have the same dates as the reviews.
    day: Monday after the third Friday
    months: [Mar, Jun, Sep, Dec]
    cutoff: 28 days before the scheduled day
    announce: after the close of the first Friday

peers:
  ftse_unrelated_large:
    name: The Large Cap members outside the split
    from: FTSE-LARGE
    differs: symbol
    where: ftse_outside_the_split
  ftse_unrelated_mid:
    name: The Mid Cap members outside the split
    from: FTSE-MID
    differs: symbol
    where: ftse_outside_the_split
  ftse_unrelated_small:
    name: The Small Cap members outside the split
    from: FTSE-SMALL
    differs: symbol
    where: ftse_outside_the_split

measures:
  # Size
  full_value:
    name: Full market value
    assumption: Size is close times shares at the cut-off, and a company's size is the sum over the lines of its issuer.
    value: close * shares
  company_value:
    name: Full market value of the company
    value: Across(universe, issuer).Sum(o => o.full_value)
  coverage:
    name: Share of the market covered down to its company
    assumption: A company's lines count as one, and coverage runs over the whole universe, the company itself included.
    value: GroupCoverage(full_value, universe, issuer)
  ftse_fledgling_line:
    name: Coverage beyond which a company is a Fledgling
    cases:
      - { name: At the first review, when: first_review, then: small_line }
      - { name: At later reviews, otherwise: small_entry }

  # Standing
  watched: { name: Under surveillance or facing delisting, value: 'HasStatus("surveillance", "delisting")' }
  first_review: { name: At the first review, value: '!HadMembers("FTSE-ALL")' }
  constituent: { name: A sitting member of the All-Share, value: WasIn("FTSE-ALL") }
  in_series: { name: In the All-Share or the Fledgling, value: 'In("FTSE-ALL", "FTSE-FLEDGLING")' }

  # Liquidity
  dealing: { name: Not suspended, value: '!HasStatus("suspended")' }
  months_counted:
    name: Number of months tested
    value: Months(12).Count(m => m.ftse_unsuspended_days_in_month >= min_days_in_month)
  turnover_needed:
    name: Median daily turnover needed
    cases:
      - { rule: 4.3.3, name: A sitting member, when: constituent, then: staying_turnover }
      - { rule: 4.3.2, name: Any other, otherwise: entry_turnover }
  liquid_months:
    rule: 4.3.1
    name: Number of liquid months
    assumption: The window is the 12 calendar months to the cut-off, and counts the days on which it was listed and not suspended.
    value: >-
      Months(12).Count(m => m.ftse_unsuspended_days_in_month >= min_days_in_month
      && m.ftse_median_share_traded_in_month / free_float >= turnover_needed)
  ftse_unsuspended_days_in_month:
    name: Days of the month without suspension
    value: Months(1).Days.Count(d => d.dealing)
  ftse_median_share_traded_in_month:
    name: Median daily share of its stock traded in the month
    value: Months(1).Days.Where(d => d.dealing).Median(d => d.volume / d.shares)
  new_issue:
    name: A new issue
    assumption: A new issue is outside the All-Share, and was listed after the window's first day or has been barred.
    all:
      - { name: Outside the All-Share, keep: '!constituent' }
      - name: New, or treated as new
        any:
          - { name: Back after a bar, keep: returning }
          - { name: Listed within the 12 months tested, keep: listed > TradingDayFrom(date.StartOfMonth().AddMonths(-11)) }

  # Fast entry
  firm_offer: { name: Listed by a firm offer, value: (ipo_type ?? "firm") == "firm" }
  issue_value:
    name: Full market value of the new issue
    value: Across(universe, issuer).Where(o => o.listed == listed).Sum(o => o.full_value)
  huge_new_issue:
    name: A new issue that qualifies for fast entry
    all:
      - { name: In the universe, keep: In(universe) }
      - name: Large enough against the All-Share
        keep: issue_value >= fast_entry_share * Across("FTSE-ALL").Sum(o => o.full_value)
      - { name: No secondary listing, keep: listing != "secondary" }
      - { name: Free float, keep: free_float > min_free_float }
      - { name: Not under surveillance or facing delisting, keep: '!watched' }
  review_week: { name: Monday of the week before the next review, value: NextDate(review).AddDays(-7).StartOfWeek() }
  ftse_fast_entry_day:
    name: First day of a fast entrant in the index
    cases:
      - name: Its fifth day falls in the week of a review
        when: TradingDaysLater(4) >= review_week && TradingDaysLater(4) < NextDate(review)
        then: NextDate(review)
      - { name: After its fifth day, otherwise: TradingDaysLater(5) }
  promoted_since_cutoff:
    name: Moved up to the Large Cap since the cut-off
    value: Happened("Moves up to the Large Cap") && LastDate("Moves up to the Large Cap") >= date.AddDays(-28)

  # Shariah
  barred_sector:
    name: In a barred sector
    assumption: >-
      These are the ICB codes of banks, financial services, insurance, brewers, distillers, tobacco, gambling, hotels,
      entertainment and defence, before and since March 2021.
    any:
      - { name: "Banks, financial services and insurance", keep: icb.Left(2) is "30" or "83" or "85" or "87" }
      - { name: Brewers and distillers, keep: icb is "45101010" or "45101015" or "3533" or "3535" }
      - { name: Tobacco, keep: icb is "45103010" or "3785" }
      - { name: Gambling, keep: icb is "40501020" or "5752" }
      - { name: Hotels, keep: icb is "40501025" or "5753" }
      - { name: Entertainment, keep: icb is "40301010" or "5553" }
      - { name: Defence, keep: icb is "50201020" or "2717" }
  stated_activity: activity ?? "none"
  barred_activity:
    name: In a barred business
    assumption: >-
      One such word anywhere in the activity column is enough, in any form, but for non-alcoholic goods and pig iron.
      An empty cell means none.
    any:
      - name: Conventional finance
        keep: >-
          stated_activity.HasWord("financ*", "bank*", "insur*", "reinsur*", "assurance", "lend*", "loan*", "credit*",
          "mortgage*", "brokerage*")
      - name: Alcohol
        keep: stated_activity.HasWord("alcohol*") && !stated_activity.HasWord("non alcohol*", "alcohol free")
      - name: Alcoholic drinks
        keep: stated_activity.HasWord("intoxic*", "beer*", "brew*", "distil*", "liquor*", "wine*", "spirits", "pub", "pubs")
      - name: Pigs
        keep: stated_activity.HasWord("pig", "pigs") && !stated_activity.HasWord("pig iron")
      - name: Pork and other food that is not halal
        keep: stated_activity.HasWord("pork*", "pigger*", "swine", "non halal", "nonhalal")
      - name: Entertainment
        keep: stated_activity.HasWord("entertain*", "casino*", "gambl*", "betting", "lotter*", "cinema*", "music*", "porn*", "hotel*")
      - name: Tobacco
        keep: stated_activity.HasWord("tobacco*", "cigar*", "vape*", "vaping", "shisha*")
      - name: Weapons and defence
        keep: stated_activity.HasWord("weapon*", "arms", "armament*", "firearm*", "munition*", "ammunition*", "defence*", "defense*")
  permitted_activity:
    name: In a business that is known to be permitted
    value: >-
      stated_activity.EachHasWord("none", "halal", "agri*", "farm*", "food*", "energy", "oil", "gas", "power", "electric*", "utilit*",
      "water", "mining", "metal*", "steel", "chemical*", "petrochemical*", "material*", "cement", "construction", "packaging", "paper",
      "industrial*", "manufactur*", "machine*", "vehicle*", "auto*", "electronic*", "tech*", "software", "telecom*", "health*",
      "hospital", "hospitals", "pharma*", "medic*", "retail*", "commerce", "cloth*", "textile*", "furniture", "propert*", "real estate",
      "transport*", "logistic*", "shipping", "airline*", "education*")
  ftse_passes_screens_after_deal:
    name: Passes the Shariah screens after a deal
    all:
      - { name: Has published accounts, keep: Known(period_end) }
      - { name: Permitted business, none: [barred_activity, barred_sector] }
      - { name: Debt, keep: '!(too_indebted ?? debt >= max_ratio * total_assets)' }
      - { name: Cash and interest-bearing items, keep: '!(too_much_cash ?? cash + interest_bearing >= max_ratio * total_assets)' }
      - { name: Receivables and cash, keep: receivables + cash < max_receivables * total_assets }
      - { name: Interest and other impure income, keep: non_compliant_income <= max_impure_income * revenue }
  ftse_complies_after_deal:
    name: Compliant after a deal
    cases:
      - { name: There is a published verdict, when: Known(shariah), then: shariah }
      - { name: By the screens, otherwise: 'ftse_passes_screens_after_deal ?? false' }

  # The size band of a company that results from a takeover
  reaches_large_cap:
    name: Large enough for the Large Cap after a takeover
    all:
      - name: Larger than every reserve
        keep: Across().Where(o => o.IsReserve("FTSE-LARGE")).All(o => o.issuer == issuer || o.company_value < company_value)
      - name: There is room for it
        any:
          - { name: A seat is free, keep: Across("FTSE-LARGE").CountDistinct(o => o.issuer) < large_size }
          - { name: A member is smaller, keep: Across("FTSE-LARGE").Any(o => o.company_value < company_value) }
  ftse_deal_involves_a_member:
    name: Either company of the deal was a member
    any:
      - { name: The absorbed company was in the Large Cap, keep: other.Happened("Large Cap member absorbed") }
      - { name: The absorbed company was a smaller member, keep: other.Happened("Smaller member absorbed") }
      - { name: The resulting company is a member, keep: in_series }

  # The size band of each company of a split. It is settled three trading days after the new company's first close.
  ftse_value_at_split: { name: Value of the company at the first close after the split, value: DaysAgo(3).company_value }
  just_listed: { name: Listed since the split, value: '!DaysAgo(4).is_listed' }
  ftse_outside_the_split:
    name: Neither newly listed nor the other company of the split
    value: '!just_listed && symbol != other.symbol'
  unrelated_floor_large: { name: Value of the smallest other Large Cap member, value: ftse_unrelated_large.Min(o => o.ftse_value_at_split) }
  unrelated_floor_mid: { name: Value of the smallest other Mid Cap member, value: ftse_unrelated_mid.Min(o => o.ftse_value_at_split) }
  unrelated_small_total: { name: Value of all other Small Cap members, value: ftse_unrelated_small.Sum(o => o.DaysAgo(3).full_value) }
  is_parent: { name: The parent of the split, value: listed < other.listed }
  above_reserves:
    name: Larger than every Large Cap reserve
    value: Across().Where(o => o.IsReserve("FTSE-LARGE")).All(o => o.ftse_value_at_split < ftse_value_at_split)
  above_small_cap:
    name: Larger than every Small Cap member
    value: Across("FTSE-SMALL").All(o => o.just_listed || o.ftse_value_at_split < ftse_value_at_split)
  band_after_split:
    name: Size band after a split
    cases:
      - { name: Not eligible, when: '!In(eligible)', then: '"none"' }
      - rule: 6.6.3
        name: Large Cap
        when:
          any:
            - { name: Larger than its smallest other member, keep: 'ftse_value_at_split > unrelated_floor_large ?? false' }
            - { name: The parent keeps its seat, all: [is_parent, In("FTSE-LARGE"), above_reserves] }
        then: '"large"'
      - rule: 6.6.3
        name: Mid Cap
        when:
          any:
            - { name: As large as its smallest other member, keep: 'ftse_value_at_split >= unrelated_floor_mid ?? false' }
            - { name: The parent keeps its seat, all: [is_parent, In("FTSE-MID"), above_small_cap] }
        then: '"mid"'
      - rule: 6.6.3
        name: Small Cap
        when: ftse_value_at_split >= small_company_share * unrelated_small_total
        then: '"small"'
      - { rule: 6.6.3, name: Fledgling, otherwise: '"fledgling"' }

states:
  barred:
    rule: 4.1.5
    name: Barred
    assumption: >-
      A member under either status at a quarter's cut-off leaves on that quarter's date. It is barred from reviews that
      take effect less than 12 calendar months later, and 364 days is less. A bar from before the run is read from the
      published lists and the statuses.
    schedule: quarter
    starts: watched && WasIn("FTSE-ALL", "FTSE-FLEDGLING")
    lasts: 12 months
  returning:
    rule: 4.1.5
    name: Back after a bar
    assumption: After a bar it is tested as a new issue, until it is in the All-Share again.
    schedule: quarter
    starts: barred
    ends: constituent
  too_indebted:
    rule: 4.4.3
    name: Too much debt
    assumption: >-
      A first screening uses the plain limit. After it, the status turns only after two quarters running beyond the band.
      Two quarters are two sets of accounts.
    schedule: quarter
    at_first: debt >= max_ratio * total_assets
    starts: debt >= ratio_breach * total_assets
    ends: debt < ratio_recovery * total_assets
    in_a_row: 2
    once_per: period_end
  too_much_cash:
    rule: 4.4.3
    name: Too much cash
    schedule: quarter
    at_first: cash + interest_bearing >= max_ratio * total_assets
    starts: cash + interest_bearing >= ratio_breach * total_assets
    ends: cash + interest_bearing < ratio_recovery * total_assets
    in_a_row: 2
    once_per: period_end

universes:
  universe:
    name: Ordinary shares on the main board
    filters:
      - rule: 4.1.2
        name: On the main board
        keep: market == "SET"
      - rule: 4.1.1, 4.1.3
        name: Ordinary shares
        keep: type == "common"
      - rule: 4.1.4
        name: No investment vehicle
        assumption: The codes from before March 2021, 8985 and 8995, count too.
        keep: icb is not ("30204000" or "30205000" or "8985" or "8995")
  eligible:
    name: Eligible securities
    from: universe
    filters:
      - rule: 4.2.2
        name: Free float
        keep: Round(free_float, 12) > min_free_float
      - rule: 4.1.5
        name: Not under surveillance or facing delisting
        assumption: These are the statuses surveillance and delisting, on the day of the cut-off.
        keep: '!watched'
      - rule: 4.1.5
        name: Not barred
        keep: '!barred'
      - rule: 6.5.4
        name: A year since its takeover
        when: Happened("Little float left after a takeover")
        keep: date >= LastDate("Little float left after a takeover").AddYears(1)
  liquid:
    name: Liquid securities
    from: eligible
    filters:
      - rule: 4.3, 4.3.1
        name: Has a month to test
        assumption: With no month counted, a security is illiquid.
        keep: months_counted > 0
      - rule: 4.3.3, 4.3.4
        name: Liquid enough to stay
        assumption: With fewer than 12 months counted, the number needed is in proportion, rounded up.
        when: constituent
        keep: liquid_months >= Ceiling(staying_months * months_counted / 12)
      - rule: 4.3.2
        name: Liquid enough to enter
        when: '!constituent && !new_issue'
        keep: liquid_months >= Ceiling(entry_months * months_counted / 12)
      - rule: 4.3.6
        name: Trading record of a new issue
        when: new_issue
        keep: Months(12).Days.Count(d => d.dealing) >= min_trading_record
      - rule: 4.3.6
        name: A new issue is liquid in every month
        when: new_issue
        keep: liquid_months == months_counted

factors:
  investability:
    rule: 4.2, 4.2.1, 6.4, 8.3, 8.3.1
    name: Free-float factor
    assumption: It is fixed at the review's cut-off. A fast entrant's is the share offered, or else its first day's free float.
    value: Round(free_float, 12)
    new_listing: Round(offered_shares / shares ?? free_float, 12)

defaults:
  weighting: { factor: investability }
  base: { date: 2008-02-29, value: 1000 }
  variants: { total: {} }
  currencies: [USD, EUR, GBP, JPY]

indices:
  FTSE-LARGE:
    rule: 1.2.1
    name: FTSE SET Large Cap Index
    review:
      from: liquid
      ranking:
        rule: 5.2.3
        name: Rank by full value of the company
        assumption: Only liquid companies are ranked. A company's lines share one seat, and a tie goes by symbol.
        by: full_value
        per: issuer
        lines_from: universe
      select:
        rule: 5.2.5
        assumption: The sitting members are those of the day before the review takes effect.
        count: large_size
        buffer: { rule: "5.2.3, 5.2.4", enter: large_entry_rank, stay: large_staying_rank }
      reserves: { rule: "5.3, 5.3.1", count: large_reserves, order: rank }
    base: { rule: 1.2.10, date: 2008-02-29, value: 1000 }
    variants:
      total: { rule: 1.2.9, assumption: "Dividends, special ones too, are reinvested on the ex-date at that day's shares and factors." }
    frequency: { rule: "8.2, 8.2.1", every: tick }

  FTSE-MID:
    rule: 5.2.6
    name: FTSE SET Mid Cap Index
    review:
      from: liquid
      filters:
        - rule: 5.2.2
          name: Outside the Large Cap
          keep: '!In("FTSE-LARGE")'
        - rule: 1.2.2
          name: Within the Mid Cap line
          assumption: The plain lines apply only when there are no sitting members.
          when: first_review
          keep: coverage <= mid_line
        - rule: 5.2.4
          name: Large enough to stay in the Mid Cap
          assumption: A member that drops out of the Large Cap has this buffer too.
          when: WasIn("FTSE-LARGE", "FTSE-MID")
          keep: coverage < mid_exit
        - rule: 5.2.3
          name: Large enough to enter the Mid Cap
          when: '!first_review && !WasIn("FTSE-LARGE", "FTSE-MID")'
          keep: coverage <= mid_entry

  FTSE-SMALL:
    rule: 5.2.6
    name: FTSE SET Small Cap Index
    review:
      from: liquid
      filters:
        - rule: 5.2.2
          name: Outside the Large and Mid Cap
          keep: '!In("FTSE-LARGE", "FTSE-MID")'
        - rule: 1.2.3
          name: Within the Small Cap line
          when: first_review
          keep: coverage <= small_line
        - rule: 5.2.9
          name: Large enough to stay in the All-Share
          when: constituent
          keep: coverage <= small_exit
        - rule: 5.2.9
          name: Large enough to enter the All-Share
          when: '!first_review && !constituent'
          keep: coverage <= small_entry

  FTSE-FLEDGLING:
    rule: 1.2.7, 4.3.7
    name: FTSE SET Fledgling Index
    review:
      from: eligible
      filters:
        - rule: 5.2.2
          name: Outside the All-Share
          keep: '!In("FTSE-ALL")'
        - rule: 5.2.9
          name: Too small for the All-Share
          assumption: An illiquid company inside this line is in no index.
          keep: coverage > ftse_fledgling_line

  FTSE-ALL:
    rule: 1.2.4, 6.5.3
    name: FTSE SET All-Share Index
    members: [FTSE-LARGE, FTSE-MID, FTSE-SMALL]

  FTSE-MIDSMALL:
    rule: 1.2.6
    name: FTSE SET Mid/Small Cap Index
    members: [FTSE-MID, FTSE-SMALL]

  FTSE-INDUSTRY:
    rule: 1.2.5, 7.1, 7.1.1
    name: FTSE SET Industry
    assumption: >-
      Industries, supersectors and sectors are the first 2, 4 and 6 digits of the ICB code. One with no member has no
      level, and starts or resumes at the close before it gains one.
    members: FTSE-ALL
    family: icb.Left(2)
    frequency: { rule: Appendix B, assumption: The supersectors and sectors count among the industry indices., every: end of day }

  FTSE-SUPERSECTOR:
    rule: 1.2.5
    name: FTSE SET Supersector
    members: FTSE-ALL
    family: icb.Left(4)
    frequency: end of day

  FTSE-SECTOR:
    rule: 1.2.5
    name: FTSE SET Sector
    members: FTSE-ALL
    family: icb.Left(6)
    frequency: end of day

  FTSE-SHARIAH:
    rule: 1.2.8, 4.4, 5.2.7, 6.4.9, 6.6.5
    name: FTSE SET Shariah Index
    assumption: The screens run each quarter, and the index follows them at reviews.
    review:
      from: FTSE-ALL
      filters:
        - rule: 4.4.1
          name: The published verdict
          assumption: A verdict in the shariah column wins over the screens below.
          when: Known(shariah)
          keep: shariah
        - rule: 4.4.2
          name: Permitted business
          assumption: A business is not permitted when either its ICB code or a word in its activity column says so.
          when: '!Known(shariah)'
          keep: '!barred_activity && !barred_sector'
        - rule: 4.4.3
          name: Debt
          when: '!Known(shariah)'
          keep: '!too_indebted'
        - rule: 4.4.3
          name: Cash and interest-bearing items
          when: '!Known(shariah)'
          keep: '!too_much_cash'
        - rule: 4.4.3
          name: Receivables and cash
          when: '!Known(shariah)'
          keep: receivables + cash < max_receivables * total_assets
        - rule: 4.4.3
          name: Interest and other impure income
          when: '!Known(shariah)'
          keep: non_compliant_income <= max_impure_income * revenue

# On one day these run in order: leavers, the companies that result from deals, vacancies, then fast entry.
events:
  - rule: 6.6.5
    name: Shariah seat passes to the resulting company
    when: [merger, takeover]
    in: FTSE-SHARIAH
    then: pass_seat

  - rule: 6.5.4
    name: Little float left after a takeover
    assumption: The one-year record runs from the takeover to a review's cut-off.
    when: takeover
    in: &series [FTSE-LARGE, FTSE-MID, FTSE-SMALL, FTSE-FLEDGLING, FTSE-SHARIAH]
    if: WasIn("FTSE-ALL", "FTSE-FLEDGLING") && is_listed && free_float <= min_free_float
    then: remove

  - rule: 6.6, 6.6.1
    name: Large Cap member absorbed
    when: [merger, takeover]
    in: *series
    if: WasIn("FTSE-LARGE")
    then: remove

  - rule: 6.5.1
    name: Merged or taken over
    when: [merger, takeover]
    in: *series
    then: remove

  # The event above has removed it. This one notes that it was a member, for the placing of the result.
  - name: Smaller member absorbed
    when: [merger, takeover]
    in: *series
    if: in_series || WasIn("FTSE-MID", "FTSE-SMALL", "FTSE-FLEDGLING")
    then: remove

  - rule: 4.1.2
    name: Moved to another market
    assumption: A member or reserve that moves to mai leaves on the date of the fact.
    when: fact
    fact: market
    in: *series
    if: market != "SET"
    then: remove

  - rule: 6.5, 6.5.1
    name: Delisted
    assumption: Suspension and distress remove nothing by themselves. That takes a row of decisions.
    when: delisting
    in: *series
    then: remove

  - rule: 4.1.5
    name: Under surveillance or facing delisting
    when: schedule
    schedule: quarter
    in: *series
    if: barred
    then: remove

  - rule: 6.6.2
    name: Company that results from a takeover
    assumption: >-
      When either company was a member, an eligible result is placed by its new shares at the previous close, or at its
      first. It enters the Large Cap if it is larger than every reserve, and a seat is free or a member is smaller.
      A buyer never moves down.
    when: [merger, takeover]
    about: other
    in: *series
    if: ftse_deal_involves_a_member && In(eligible)
    then:
      - { do: add, in: FTSE-LARGE, if: reaches_large_cap }
      - { do: trim, in: FTSE-LARGE, by: company_value, as_of: effective date, move_to: FTSE-MID }
      - do: add
        in: FTSE-MID
        if: '!In("FTSE-LARGE") && (company_value >= Across("FTSE-MID").Min(o => o.company_value) ?? false)'
      - do: add
        in: FTSE-SMALL
        if: '!In("FTSE-ALL") && company_value >= small_company_share * Across("FTSE-SMALL").Sum(o => o.full_value)'
      - { do: add, in: FTSE-FLEDGLING, if: '!in_series' }
      - { do: remove, in: FTSE-SMALL, if: In("FTSE-MID") }
      - { do: remove, in: FTSE-FLEDGLING, if: In("FTSE-ALL") }

  - rule: 6.6.5
    name: Resulting company must comply
    assumption: >-
      It is screened at the event, or at its first close. One with no earlier screening has the plain limits, and one with
      neither a verdict nor accounts does not comply.
    when: [merger, takeover]
    about: other
    in: FTSE-SHARIAH
    if: is_listed
    then: &remove_unless_compliant
      do: remove
      if: '!In("FTSE-ALL") || !ftse_complies_after_deal'

  - rule: 6.6.4
    name: Spun-off company joins for three days
    assumption: It enters its parent's indices at the price in the actions table, with its parent's capping factor.
    when: spin_off
    about: other
    in: *series
    then: join_other

  - rule: 6.6.3
    name: Parent is placed after a split
    assumption: >-
      Both companies are placed three trading days after the new one's first, by their value at that close against the
      smallest of each index's other members. So that a smaller company never takes its place, the parent also keeps
      a Large Cap seat while it is larger than every reserve, and a Mid Cap seat while larger than every Small Cap member.
    when: spin_off
    in: *series
    tested: first_close
    if: in_series
    after: 3 trading days
    then: &place_by_size
      - { do: remove, in: FTSE-LARGE, if: band_after_split != "large" && In("FTSE-LARGE") }
      - { do: remove, in: FTSE-MID, if: band_after_split != "mid" }
      - { do: remove, in: FTSE-SMALL, if: band_after_split != "small" }
      - { do: remove, in: FTSE-FLEDGLING, if: band_after_split != "fledgling" }
      - { do: add, in: FTSE-LARGE, if: band_after_split == "large" }
      - { do: add, in: FTSE-MID, if: band_after_split == "mid" }
      - { do: add, in: FTSE-SMALL, if: band_after_split == "small" }
      - { do: add, in: FTSE-FLEDGLING, if: band_after_split == "fledgling" }

  - rule: 6.6.3
    name: Spun-off company is placed
    when: spin_off
    about: other
    in: *series
    tested: first_close
    if: in_series
    after: 3 trading days
    then: *place_by_size

  - rule: 6.6.3, 6.6.5
    name: Spun-off company must comply
    when: spin_off
    about: other
    in: FTSE-SHARIAH
    tested: first_close
    after: 3 trading days
    then: *remove_unless_compliant

  - rule: 6.6.3
    name: Large Cap returns to its size
    assumption: It does so at the close two days after the new company's first trade, however late that is.
    when: spin_off
    in: FTSE-LARGE
    tested: first_close
    after: 3 trading days
    then: { do: trim, by: company_value, as_of: 3 trading days before, move_to: FTSE-MID }

  - rule: 5.2.8
    name: New reserve list fills the seat
    assumption: >-
      What happens from the cut-off to the effective date applies to the new list too. The reserve with the best rank at
      the review goes first, but one that was a member at the cut-off is passed over.
    when: vacancy
    in: FTSE-LARGE
    applies_to: new_list
    then: { do: promote, among: '!WasIn("FTSE-LARGE") || promoted_since_cutoff' }

  - rule: 6.5.2, 6.7.2
    name: Largest reserve fills the seat
    when: vacancy
    in: FTSE-LARGE
    applies_to: current_list
    then: { do: promote, by: company_value, as_of: 2 trading days before }

  - rule: 6.4, 6.4.1, 6.4.2, 6.4.4, 6.4.5, 6.4.6, 6.4.8
    name: Fast entry
    assumption: >-
      An issue with no ipo_type is a firm offer, and only the lines that list that day count towards its size. It holds
      from its sixth day, or from the review when its fifth falls in the review's week. The smallest member at the close
      two days before moves to the Mid Cap and the reserves. A SPAC is a new issue from its listing date in the data.
    when: listing
    in: FTSE-LARGE
    if: firm_offer && huge_new_issue
    holds_from: ftse_fast_entry_day
    then: { do: displace, by: company_value, as_of: 2 trading days before, move_to: FTSE-MID }

  - rule: 6.4.3
    name: Fast entry after a demutualisation
    assumption: Adequate liquidity is the entry test's median turnover, over the days since it listed.
    when: listing
    in: FTSE-LARGE
    if: (ipo_type ?? "firm") == "demutualisation" && huge_new_issue
    after: 1 month
    then:
      do: displace
      if: Days(30).Median(d => d.volume / d.shares) / free_float >= entry_turnover
      by: company_value
      as_of: 2 trading days before
      move_to: FTSE-MID

  - rule: 5.2.2
    name: Moves up to the Large Cap
    when: joining
    in: FTSE-LARGE
    if: In("FTSE-LARGE")
    then: { do: remove, in: [FTSE-MID, FTSE-SMALL, FTSE-FLEDGLING] }

  - rule: 1.2.8
    name: No longer in the All-Share
    when: vacancy
    in: [FTSE-LARGE, FTSE-MID, FTSE-SMALL]
    if: '!In("FTSE-ALL")'
    then: { do: remove, in: FTSE-SHARIAH }

  - rule: 4.4.2
    name: Activity is neither barred nor permitted
    assumption: The text's list is not exhaustive. A member with an activity that is on neither list stays, and the run reports it.
    when: schedule
    schedule: review
    in: FTSE-SHARIAH
    then: { do: warn, if: In("FTSE-SHARIAH") && !Known(shariah) && !permitted_activity, value: activity }

  - rule: 4.4.3
    name: purification
    assumption: The figure is the amount to give away for each share, on the dividend's ex-date.
    when: dividend
    in: FTSE-SHARIAH
    then: { do: report, value: purification * amount }

actions:
  assumption: The guide to corporate actions is not part of the text. Shares follow the data each day, and actions are taken at the previous close.

intraday:
  price: { rule: "8.1, 8.1.1", use: last_trade }
  sessions:
    main: { rule: Appendix A, open: "09:55", close: "16:45" }
  frequency: { rule: 8.2.1, every: 60 seconds }
  other_currencies: { rule: Appendix B, every: end of day }

publication:
  rule: 2.1.2, 2.1.3, 3.6, 3.6.1
  assumption: >-
    Each evening's weights, reserves and changes are published, and kept in the record. Whether to recalculate
    is left to guidelines that are not part of the text, so a restatement may go back to any published day, and has a notice.
  notice:
    rule: 6.4.7
    name: Notice of a change
    assumption: >-
      The text gives no term. A fast entry is announced at the close at which it is decided, and any other change by the
      evening before it takes effect.
    at_least: 1 trading day
  missing_prices:
    rule: 2.1.4
    assumption: >-
      The text leaves a level's status to the administrator. A close is firm while at most a quarter of the weight has no
      price. Above that it is held, unless the administrator publishes it as indicative.
    at_most: 25%

not_modelled:
  - rule: 1.1, 1.3, 1.4, 2.1.1, 2.2, 2.3, 3.1, 3.2, 3.3, 3.4, 3.5, 3.7, 3.8, 3.9, 5.2.1, 7.1.2
    reason: They describe the series, its administrator and its policies.
  - rule: 4.3.5
    reason: Lowering the turnover figures in a thin market is the administrator's choice. Both are parameters, so a run can be given lower ones.
  - rule: 6.1, 6.2, 6.3, 6.3.1
    reason: They defer to the guide to corporate actions, which is not part of the text. The default treatments of corporate actions stand in.
  - rule: 6.7, 6.7.1
    reason: When a suspended security is deleted is left to that guide. A row of decisions removes it, and a reserve then fills the seat.
  - rule: 8.1.2
    reason: Other currencies are given at the end of the day only, at the fx table's rate.
