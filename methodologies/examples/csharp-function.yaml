# yaml-language-server: $schema=../../schemas/methodology.schema.json
# A C# function, for what expressions lack: here a loop. It runs with your rights, so the file needs --allow-scripts.
name: Dividend Value 20
currency: THB

parameters:
  discount_rate: 8%
  first_growth: 6%

functions:
  PresentValue:                  # of 30 years of a dividend whose growth fades by a tenth each year
    takes: { dividend: number, growth: number, rate: number }
    returns: number
    code: |
      double total = 0;
      for (var year = 1; year <= 30; year++)
      {
          dividend *= (1 + growth) / (1 + rate);
          total += dividend;
          growth *= 0.9;
      }
      return total;

schedules:
  review: { day: first trading day, months: [Jan, Jul], cutoff: 5 trading days before }

measures:
  dividend_value: PresentValue(dividend_yield * close * shares, first_growth, discount_rate)

indices:
  VALUE20:
    review:
      filters:
        - { name: Ordinary shares on the main board, keep: market == "SET" && type == "common" }
      ranking: dividend_value
      select: 20
    weighting:
      weight: dividend_value
    base: 1000

events:
  - { name: Delisted, when: delisting, in: VALUE20, then: remove }
