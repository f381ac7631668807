# yaml-language-server: $schema=../../schemas/methodology.schema.json
# The members of the Nifty 50, equally weighted whenever a quarterly list is published.
name: NIFTY50 Equal Weight (an independent reading)
currency: INR
made_up_market: world

schedules:
  review:
    day: each published list
    cutoff: 3 trading days before

actions:
  special_dividend: divisor        # it comes off the previous close, so the price index does not fall

indices:
  NIFTY50EW:
    members: given
    weighting:
      weight: 1
      rebalance: review            # equal on the cut-off's closes
      between_rebalances:
        assumption: The lag of three days and these treatments were found by fitting the published closes.
        special_dividend: keep_count
        rights: take_up
        spin_off: keep             # until the next list, or a `remove` in the decisions table
    base: 1000
