# yaml-language-server: $schema=../../schemas/methodology.schema.json
# A basket of your own, equally weighted. These symbols are the made-up market's: write yours in their place.
name: Equal Ten
currency: RUB

schedules:
  review: { day: first trading day, months: [Jan, Apr, Jul, Oct] }     # weights drift in between

indices:
  EQUAL10:
    review:
      symbols: [SKAZ, MIFB, VYMN, NEBS, MIRN, BYLE, GREZ, BASN, LEGM, HIMR]
    weighting:
      weight: 1                  # the same figure for all; any expression sets weights in proportion to it
    base: 100
    variants:
      total: {}                  # also with dividends reinvested

events:
  - { name: Delisted, when: delisting, in: EQUAL10, then: remove }
