# yaml-language-server: $schema=../../../schemas/scenario.schema.json
# The review of SET50 and SET100. To keep the lists short, they have 3 and 6 members here.
# The market is made up. Up to the cut-off of 31 May 2024 it trades on one day a month, so that day's figures are the month's.
methodology: [../2018-11.yaml, ../2023-05.yaml, ../2025-01.yaml]
index: SET100
from: 2024-07-01
set: { set50_size: 3, set100_size: 6, enough_liquid: 6 }
market:
  days: [2023-06-01, 2023-07-03, 2023-08-01, 2023-09-01, 2023-10-02, 2023-11-01, 2023-12-01, 2024-01-02, 2024-02-01, 2024-03-01,
         2024-04-01, 2024-05-31, 2024-06-03..2024-07-02]
  defaults: { type: common, market: SET, country: TH, listing: sole, listed: 2010-01-04, free_float: 50%, close: 10, volume: 1e6, value: 100e6 }
  securities:
    S01..S14: { shares: 14e6 by -1e6 }      # S01 has 14 million shares, S02 has 13 million, ...

scenarios:
  # S13 averages (10 + 10 + 190) / 3 x 2 million = 140 million, as S01 does. S14's February and S12's June are outside the window.
  - name: Size is the mean over the three months to the cut-off, and a tie goes by symbol
    index: SET50
    set: { set50_size: 1 }
    market:
      changes:
        - { symbol: S13, from: 2024-05-31, close: 190 }
        - { symbol: S14, date: 2024-02-01, close: 1000 }
        - { symbol: S12, from: 2024-06-03, close: 1000 }
    expect:
      members: { exactly: S01 }
      reserves: { includes: [S13, S02..S05], count: 5 }

  - name: Only common stocks on SET count, of Thai companies or of those listed nowhere else
    market:
      securities:
        S01: { market: mai }
        S02: { type: reit }
        S03: { country: SG, listing: primary }
        S04: { country: SG, listing: sole }
    expect:
      members: { exactly: S04..S09 }

  - name: Time on mai counts towards listing age and liquidity
    market:
      securities: { S01: { market: mai } }
      changes: { symbol: S01, from: 2024-04-01, market: SET }
    expect:
      members: { exactly: S01..S06 }

  # Six months before 31 May is 30 November. S01 and S03 are listed in 7 months, and need 6: S01 has 6, and S03 has 5.
  - name: A young stock needs six months of listing, and liquidity in three quarters of its months
    market:
      securities:
        S01: { listed: 2023-11-01 }
        S02: { listed: 2023-12-01 }
        S03: { listed: 2023-11-01 }
      changes:
        - { symbol: [S01, S03], date: 2024-01-02, volume: 0 }
        - { symbol: S03, date: 2024-02-01, volume: 0 }
    expect:
      members: { exactly: [S01, S04..S08] }
      out: [{ symbol: S02, rule: Listed long enough }, { symbol: S03, rule: Liquidity }]

  - name: A company in trouble at the cut-off is out, and one whose trouble has ended is in
    market:
      statuses:
        - { symbol: S01, status: delisting, from: 2024-04-01 }
        - { symbol: S02, status: default, from: 2024-04-01 }
        - { symbol: S03, status: rehabilitation, from: 2024-04-01 }
        - { symbol: S04, status: adverse_opinion, from: 2024-04-01 }
        - { symbol: S05, status: default, from: 2024-04-01, to: 2024-04-30 }
    expect:
      members: { exactly: S05..S10 }

  # 6 to 31 May is 20 trading days.
  - name: Twenty days of suspension at the cut-off keep a stock out, and nineteen do not
    market:
      days: [2023-06-01, 2023-07-03, 2023-08-01, 2023-09-01, 2023-10-02, 2023-11-01, 2023-12-01, 2024-01-02, 2024-02-01, 2024-03-01,
             2024-04-01, 2024-05-01..2024-07-02]
      statuses:
        - { symbol: S01, status: suspended, from: 2024-05-06, to: 2024-05-31 }
        - { symbol: S02, status: suspended, from: 2024-05-07, to: 2024-05-31 }
    expect:
      members: { exactly: S02..S07 }
      out: { symbol: S01, rule: No long suspension }

  - name: Free float must be 20% at the cut-off
    market:
      changes:
        - { symbol: S01, from: 2024-05-31, free_float: 19.9% }
        - { symbol: S02, from: 2024-05-31, free_float: 20% }
        - { symbol: S03, from: 2024-06-03, free_float: 5% }
    expect:
      members: { exactly: S02..S07 }

  - name: Until 2025 a stock with too little free float still takes a place among the largest
    methodology: [../2018-11.yaml, ../2023-05.yaml]
    set: &pool_of_six { enough_liquid: 5, review_pool: 6 }
    market: &closely_held
      securities: { S01: { free_float: 10% } }
    expect:
      members: { exactly: S02..S06 }

  - name: From 2025 the largest are counted among those with enough free float
    methodology: ../2025-01.yaml
    set: *pool_of_six
    market: *closely_held
    expect:
      members: { exactly: S02..S07 }

  # The values add up to 1,260 million, so their mean is 90 million. Half of that is 45, and a quarter is 22.5.
  - name: Until 2025 a month's value must be half the market's mean
    methodology: [../2018-11.yaml, ../2023-05.yaml]
    market: &values
      securities:
        S01: { value: 45e6 }
        S02: { value: 44e6 }
        S03: { value: 22.5e6 }
        S04: { value: 22e6 }
        S05: { value: 226.5e6 }
    expect:
      members: { exactly: [S01, S05..S09] }

  - name: From 2025 a month's value must be a quarter of the market's mean
    methodology: ../2025-01.yaml
    market: *values
    expect:
      members: { exactly: [S01..S03, S05..S07] }

  - name: In 2018 a month's volume must be 5% of the shares
    methodology: ../2018-11.yaml
    market: &turnovers
      securities:
        S01: { volume: 700_000 }    # 5% of 14 million
        S02: { volume: 637_000 }    # 4.9%
        S03: { volume: 240_000 }    # 2%
        S04: { volume: 209_000 }    # 1.9%
        S05: { volume: 100_000 }    # 1%
        S06: { volume: 81_000 }     # 0.9%
    expect:
      members: { exactly: [S01, S07..S11] }

  - name: In 2023 a month's volume must be 2% of the shares
    methodology: ../2023-05.yaml
    market: *turnovers
    expect:
      members: { exactly: [S01..S03, S07..S09] }

  - name: From 2025 a month's volume must be 1% of the shares
    methodology: ../2025-01.yaml
    market: *turnovers
    expect:
      members: { exactly: [S01..S05, S07] }

  - name: Nine liquid months of twelve are enough, and eight are not
    market:
      changes:
        - { symbol: S01, from: 2023-06-01, to: 2023-08-31, volume: 0 }
        - { symbol: S02, from: 2023-06-01, to: 2023-09-30, volume: 0 }
    expect:
      members: { exactly: [S01, S03..S07] }

  # The spell touches June, July, August and September, which leaves 8 months.
  - name: From 2023 a month with a day under surveillance fails
    methodology: [../2023-05.yaml, ../2025-01.yaml]
    market: &watched
      statuses: { symbol: S01, status: surveillance, from: 2023-06-01, to: 2023-09-01 }
    expect:
      members: { exactly: S02..S07 }

  - name: In 2018 a month under surveillance counts
    methodology: ../2018-11.yaml
    market: *watched
    expect:
      members: { exactly: S01..S06 }

  # Twelve pass at first. S01 trades 40 million against a mean of 1,340 / 14, which is 41.8%, and is the thirteenth at 40%.
  - name: Until 2025 value is loosened first, and no further than is needed
    methodology: [../2018-11.yaml, ../2023-05.yaml]
    set: &thirteen { enough_liquid: 13 }
    market:
      securities: { S01: { value: 40e6 } }
      changes: { symbol: S02, from: 2023-06-01, to: 2023-09-30, volume: 0 }
    expect:
      members: { exactly: [S01, S03..S07] }

  # S01 has six liquid months. S02 turns over only 0.9% and S03 has five months, so 14 never pass and the last setting stands.
  - name: Months are loosened down to six
    set: { enough_liquid: 14 }
    market:
      securities: { S02: { volume: 117_000 } }
      changes:
        - { symbol: S01, from: 2023-06-01, to: 2023-11-30, volume: 0 }
        - { symbol: S03, from: 2023-06-01, to: 2023-12-31, volume: 0 }
    expect:
      members: { exactly: [S01, S04..S08] }
      warnings: { contains: Loosen liquidity }

  # S01 has eight months, and is the thirteenth before S02's turnover of 1.5% comes into question.
  - name: Until 2025 months are loosened before turnover
    methodology: [../2018-11.yaml, ../2023-05.yaml]
    set: *thirteen
    market:
      securities: { S02: { volume: 195_000 } }
      changes: { symbol: S01, from: 2023-06-01, to: 2023-09-30, volume: 0 }
    expect:
      members: { exactly: [S01, S03..S07] }

  - name: Until 2025 turnover is loosened last, down to 1%
    methodology: [../2018-11.yaml, ../2023-05.yaml]
    set: *thirteen
    market:
      securities:
        S01: { volume: 140_000 }    # 1%
        S02: { volume: 117_000 }    # 0.9%
    expect:
      members: { exactly: [S01, S03..S07] }

  # S01 trades 22 million against a mean of 1,322 / 14, which is 23.3%.
  - name: From 2025 value is never loosened
    methodology: ../2025-01.yaml
    set: { enough_liquid: 14 }
    market:
      securities: { S01: { value: 22e6 } }
    expect:
      members: { exactly: S02..S07 }

  # S01 is listed in 9 months and needs 7 of them. It has 6.
  - name: Until 2025 a young stock gains from the loosened months
    methodology: [../2018-11.yaml, ../2023-05.yaml]
    set: &fourteen { enough_liquid: 14 }
    market: &young
      securities: { S01: { listed: 2023-09-01 } }
      changes: { symbol: S01, from: 2023-09-01, to: 2023-11-30, volume: 0 }
    expect:
      members: { exactly: S01..S06 }

  - name: From 2025 a young stock always needs three quarters of its months
    methodology: ../2025-01.yaml
    set: *fourteen
    market: *young
    expect:
      members: { exactly: S02..S07 }

  - name: A review after the last price is a pro forma on the latest data
    review: 2025-01-01
    market:
      changes: { symbol: S01, from: 2024-07-02, free_float: 10% }
    expect:
      members: { exactly: S02..S07 }
