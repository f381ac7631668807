# yaml-language-server: $schema=../../schemas/methodology.schema.json
# A price-weighted index: it holds one share of each member, so a split moves the divisor.
name: Dow Jones Industrial Average (an independent reading)
currency: USD

indices:
  DJIA:
    members: given          # the lists in the members table
    weighting:
      shares: 1
    base: { date: 1896-05-26, value: 40.94 }
