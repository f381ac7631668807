# yaml-language-server: $schema=../../schemas/methodology.schema.json
# The leveraged and inverse versions of the Nifty 50. They need no securities: only the published levels NIFTY50 and
# NIFTY50_TR in the levels table, and an overnight rate INR_1D in the rates table.
name: Nifty 50 leveraged and inverse
currency: INR
made_up_market: world

measures:
  interest:
    value: DaysAgo(1).Rate(INR_1D) * days / 360
    assumption: A year has 360 days. That fits the published levels, and 365 does not.

series:   # each starts from its published level, if the levels table has one for the run's first day
  NIFTY50_PR_2X:
    name: Nifty 50 price return, twice leveraged
    level: previous * (1 + 2 * Return(NIFTY50) - interest)
    base: 1000

  NIFTY50_TR_2X:
    name: Nifty 50 total return, twice leveraged
    level: previous * (1 + 2 * Return(NIFTY50_TR) - interest)
    base: 1000

  NIFTY50_PR_INV:
    name: Nifty 50 price return, inverse
    level: previous * (1 - Return(NIFTY50) + interest)
    base: 1000

  NIFTY50_TR_INV:
    name: Nifty 50 total return, inverse
    level: previous * (1 - Return(NIFTY50_TR) + interest)
    base: 1000
