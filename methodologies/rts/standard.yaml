# yaml-language-server: $schema=../../schemas/methodology.schema.json
format: 1
name: RTS Standard Index
description: >-
  Fifteen liquid Russian stocks, weighted by free float and capped by issuer. The formulas are restored from the
  clauses' own definitions. This is an independent reading, and no publication of the exchange.
currency: RUB

parameters:
  most_stocks: { value: 15, means: Number of stocks on a full list }
  fewest_issuers: { value: 10, means: Fewest issuers that a list may have }
  waiting_list_size: { value: 5, means: Number of stocks on the waiting list }
  issuer_cap: { value: 30%, means: Largest weight of one issuer at a review }
  fewest_peers: { value: 5, means: Fewest trading issuers with which an industry moves a suspended stock }
  main_open: { value: "10:00", means: Start of the main session }
  main_close: { value: "18:45", means: End of the main session }
  additional_open: { value: "19:00", means: Start of the additional session }
  additional_close: { value: "23:50", means: End of the additional session }

fields:
  free_float: fraction
  rts_coefficient: { type: number, default: 1, name: RTS coefficient }
  value: { type: number, optional: true }
  industry: { type: text, optional: true }

schedules:
  review:
    rule: 7.3, 7.4, 7.11
    assumption: The notice is on the last trading day at least 14 days before, and the figures are those of the trading day before it, or of the data's first day if that is later.
    day: first trading day after the 15th
    months: [Mar, Jun, Sep, Dec]
    announce: 14 days before
    cutoff: 14 days before then 1 trading day before

peers:
  rts_trading_in_industry:
    name: The members of its industry that are not suspended
    from: RTSSTD
    same: industry
    where: '!HasStatus("suspended")'
  rts_trading_in_index:
    name: The members that are not suspended
    from: RTSSTD
    where: '!HasStatus("suspended")'

measures:
  float_value: { name: Free-float value, value: close * shares * free_float }
  traded_value: { name: Mean daily traded value, value: Days(30).Average(d => d.value) }

  # The price of a suspended stock
  industry_peers:
    name: Number of issuers of its industry that are trading
    value: rts_trading_in_industry.CountDistinct(p => p.issuer) ?? 0
  industry_move:
    name: Move of its industry since the previous close
    value: rts_trading_in_industry.Sum(p => p.held * p.price) / rts_trading_in_industry.Sum(p => p.held * p.previous_price)
  trading_members: { name: Number of members that are trading, value: rts_trading_in_index.Count() }
  index_move:
    name: Move of the trading members since the previous close
    value: rts_trading_in_index.Sum(p => p.held * p.price) / rts_trading_in_index.Sum(p => p.held * p.previous_price)
  rts_suspended_move:
    name: Move of a suspended stock
    cases:
      - { rule: 8.1, name: With its industry, when: industry_peers >= fewest_peers, then: industry_move }
      - { rule: 8.1, name: With the whole index, when: trading_members > 0, then: index_move }
      - { name: Every member is suspended, otherwise: 1 }

  # What a new list may hold
  placed_since_last_list:
    name: Placed shares since the list before
    value: LastAction("placement") >= (DaysAgo(1).PublishedOn("RTSSTD") ?? PreviousDate(review)) ?? false
  unscheduled_list:
    name: A list published between reviews
    all:
      - { name: A list starts today, keep: 'PublishedOn("RTSSTD") == date ?? false' }
      - { name: No review is due today, keep: DaysAgo(1).NextDate(review) != date }
  rts_no_newcomer:
    name: No newcomer to the list
    any:
      - { name: This is the first list, keep: '!HadMembers(RTSSTD)' }
      - { name: A sitting member, keep: WasIn(RTSSTD) }
  rts_may_be_listed:
    name: May be on the list
    any:
      - rts_no_newcomer
      - { name: On the waiting list, keep: WasReserve(RTSSTD) }
      - { name: Listed in the last six months, keep: listed > date.AddMonths(-6) }
      - placed_since_last_list

universes:
  admitted:
    name: Admitted stocks
    filters:
      - rule: 3.6, 7.6
        name: Stock traded in roubles
        keep: currency == "RUB" && type is "common" or "preferred"
      - rule: 7.7, 7.10
        name: In the RTS Index
        assumption: Tested only where the members table has a list for RTSI.
        keep: PublishedIn("RTSI") ?? true

indices:
  RTSSTD:
    rule: 1.1, 2.6, 2.9, 6.1, 7.1
    name: RTS Standard Index
    assumption: >-
      The level is Z times the base value times the market value over the base date's, where a stock's value is price
      times shares times free float times coefficient. The committee picks the list, so it comes from the members table.
      The review below only proposes one where there is none.
    members: given
    review:
      from: admitted
      ranking:
        rule: 7.8
        name: Rank by size and trading
        assumption: The measurable criteria count alike, as the sum of two ranks. Without traded values, size alone decides.
        by: Rank(float_value, admitted) + (Rank(traded_value, admitted) ?? 0)
        order: smallest_first
        ties: float_value
      select: { rule: 7.2, count: most_stocks }
      reserves: { rule: "7.9, 7.10", name: Waiting list, count: waiting_list_size }
    checks:
      - rule: 7.2
        name: No more stocks than allowed
        assumption: A list that breaches a check is still calculated, with a warning.
        list: Across(RTSSTD).Count() <= most_stocks
      - rule: 7.6
        name: Enough issuers
        list: Across(RTSSTD).CountDistinct(o => o.issuer) >= fewest_issuers
      - rule: 7.7
        name: In the RTS Index
        each: PublishedIn("RTSI") ?? true
      - rule: 7.9
        name: Comes from the waiting list
        assumption: >-
          The waiting list is the reserves of the list before. A placement since that list is a public offering, and so is a
          listing in the last six months.
        each: rts_may_be_listed
      - rule: 7.5
        name: No addition between reviews
        each: rts_no_newcomer || !unscheduled_list
    weighting:
      shares:
        rule: 2.10, 2.11, 8.2, 8.3
        name: Share count
        assumption: Between reviews it moves only with splits, and when a locked price is unlocked.
        value: shares
      factor:
        rule: 4.1, 4.2
        name: Free-float coefficient
        value: free_float
      start_from:
        rule: 6.4, 6.5, 6.6.1, 6.6.3
        name: Initial coefficient
        assumption: >-
          It is the column rts_coefficient, or 1. Issuers under the cap keep it. Clause 6.6.7 would reset them to 1,
          which could lift one over the cap.
        value: rts_coefficient
      caps:
        - rule: 6.2, 6.3, 6.3.1, 6.6, 6.6.2, 6.6.4, 6.6.5, 6.6.6, 6.6.7, 6.7, 6.8
          name: Cap by issuer
          assumption: >-
            With M issuers capped at S, each may be worth X = S times the others' value over (1 - M times S). Its stocks
            get their initial coefficient times X over the issuer's value.
          per: issuer
          limit: issuer_cap
      rebalance: review
      round: 7
    price:
      - rule: 3.8, 8.1
        name: Price of a suspended stock
        assumption: >-
          From the first day of a suspension longer than one, it moves with the members of its industry that are not
          suspended, or with all that are not when those have too few issuers. One with no trade yet counts at its last
          price. Trading again moves no divisor.
        when: StatusLength("suspended") > 1
        use: previous_price * rts_suspended_move
    alerts:
      - rule: 6.3.2, 6.9
        name: Issuer heavy on a list's first day
        assumption: Below the hard limit an alert changes nothing, and capping again is a row of decisions.
        per: issuer
        above: 25%
        on: review_day
      - { rule: 6.3.2, name: Issuer heavy on a list's second day, per: issuer, above: 30%, on: day_after_review }
      - { rule: "6.10", name: Issuer heavy, per: issuer, above: 40% }
      - rule: 6.3.3
        name: Issuer above the hard limit
        assumption: It is tested at each close, and the issuer is capped again from the next opening.
        per: issuer
        above: 50%
        then: recap
    base: { rule: 2.8, date: 2009-04-23, value: 6285.76, market_value: 1_836_578_113_861.74 }
    currencies:
      - { rule: 2.12, currency: USD, base_rate: 34.0597 }

# Between reviews stocks only leave.
events:
  - rule: 8.4, 8.4.1, 8.4.4, 8.4.5
    name: Merged or acquired
    assumption: It leaves on the action's date. An earlier day, and locking and unlocking the buyer's price, are rows of decisions.
    when: [merger, takeover]
    in: RTSSTD
    notice: &exchange_sets_the_day
      assumption: The two weeks of clause 7.11 do not bind a merger or a delisting, which is announced by the evening before at the latest.
      at_least: 1 trading day
    then: remove

  - rule: 7.5, 8.4.2
    name: No longer admitted to trading
    assumption: A company that is split up is delisted in the data.
    when: delisting
    in: RTSSTD
    notice: *exchange_sets_the_day
    then: remove

  - rule: 7.5
    name: Added between reviews
    assumption: A row of decisions that adds a stock is followed, with a warning.
    when: joining
    in: RTSSTD
    then: warn

actions:
  rights: { rule: 8.2, treatment: ignore, assumption: The text adjusts for splits alone. }
  capital_repayment: { rule: 5.1, treatment: ignore }
  spin_off:
    rule: 8.4.3
    treatment: divisor
    assumption: >-
      The exchange locks and unlocks the price through decisions. Where it does not, the value spun off moves the
      coefficient Z, which comes to the same.

rounding:
  rule: 2.7, 3.7, 5.2, 5.3
  assumption: Each change multiplies Z by the market value before, over the value after. It is rounded as if 1 on the first day of a run.
  level: 2
  price: 5
  adjustment: 7

intraday:
  price:
    rule: 3.1, 3.2, 3.3, 3.4
    assumption: On each tick a trade sets the price first, and the bid and offer are then tested against it.
    use: trade_bid_offer
  sessions:
    main: { rule: "2.1, 2.3, 2.4", assumption: "The text gives no hours, so these are parameters.", open: main_open, close: main_close }
    additional: { rule: 2.1, open: additional_open, close: additional_close }
  frequency: { rule: 2.2, every: second }

publication:
  divisor:
    rule: 2.6, 5.2
    name: Z
    assumption: A run that starts from a published level works Z back from that level. A rebased one starts it at 1.
    as: coefficient
  rule: 10.2, 10.3
  assumption: >-
    Each evening's list, share counts and weights are published, and kept in the record for good. Whether the
    index meets the regulator's limits for funds is not tested, since the text does not give them.
  notice:
    rule: 7.11
    name: Notice of a new list
    assumption: It binds every list of the members table, and each addition or removal in the decisions table.
    at_least: 2 weeks
  restatements:
    rule: 9.1
    assumption: The previous trading day is the one before the last that was published. Whether a fault was technical is the exchange's judgement.
    back: 1 trading day

not_modelled:
  - rule: 1.2, 1.3, 2.5, 4.3, 10.1, 10.4, 11
    reason: They name the index, or say where it is published and who may change the rules.
  - rule: 3.5
    reason: Which orders and trades count is settled by whoever supplies the prices and ticks.
  - rule: 9.2
    reason: Emergency measures are rows of decisions.
