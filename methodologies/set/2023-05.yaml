# yaml-language-server: $schema=../../schemas/methodology.schema.json
# Only what differs from November 2018. `methodology doc set/2023-05` prints the rules that result.
format: 1
extends: 2018-11.yaml
name: SET Index Series
description: >-
  The indices of the Stock Exchange of Thailand, after its ground rules of May 2023 (the Thai text).
  This is an independent reading, and no publication of the exchange.
edition: 2023-05
in_force: 2023-05-01

parameters:
  composite_suspension_months: 3
  min_turnover: 2%

fields:
  net_profit: remove

# A month under surveillance now fails every test of liquidity.
measures:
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

# No rule changes here: a clause has a new number, and the notes on the English text of 2018 no longer apply.
universes:
  composite:
    filters:
      - { name: Not suspended for long, rule: 4.2 }
  liquid:
    filters:
      - { name: Among the largest, assumption: The text's 20 is a slip for 200. }
      - { name: Liquidity, assumption: ~ }
  traded:
    filters:
      - { name: Traded, assumption: ~ }

indices:
  SET50:
    variants:
      total: { base: { date: 2002-01-02 } }

  SETWB:
    review:
      filters:
        - { name: Traded, assumption: ~ }
        - { name: Profitable, remove: true }
      relax: { rule: 5.8.4 }

events:
  - name: Fast entry
    assumption: >-
      A new issue is tested once, at the close of its first day. The result of a merger counts as one, unless a member
      of an index that the run calculates went into it. In each index, even a short one, the smallest member becomes a
      reserve and keeps its other seats.
    when: [listing, outsiders_merged]
    after: 3 trading days

actions:
  assumption: >-
    An action on a day without a trade waits for the next trade, and several that wait apply in the order of their dates.
    On one ex-date splits and stock dividends come first, and amounts are for one share after those. Rights count only when
    they are priced below the previous close. A share count that shows an action some days early or late is that action.
    A change in shares that no action explains is taken at the previous close. A member leaves at
    its last close, unless its takeover or removal gives a price.
  rights: { name: Rights, treatment: previous_close }
  new_shares: { name: New shares, treatment: previous_close }
  capital_repayment: { rule: 3.3, name: Capital repayment, treatment: divisor }

not_modelled:
  - { rule: '1, 2', remove: true }
  - rule: 1, 2, 6, 7
    reason: They describe the series, its committee and its terms. The committee's word goes into the decisions table.
