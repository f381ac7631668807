# yaml-language-server: $schema=../../../schemas/scenario.schema.json
# SETHD. All 45 stocks are in SET100. H01 has the highest yield and H45 the lowest, while their sizes run the other way.
# The market is made up. Up to the cut-off of 31 May 2024 it trades on one day a month, so that day's figures are the month's.
methodology: [../2018-11.yaml, ../2023-05.yaml, ../2025-01.yaml]
index: SETHD
from: 2024-07-01
set: { enough_liquid: 40 }
market:
  days: [2023-06-01, 2023-07-03, 2023-08-01, 2023-09-01, 2023-10-02, 2023-11-01, 2023-12-01, 2024-01-02, 2024-02-01, 2024-03-01,
         2024-04-01, 2024-05-31, 2024-06-26..2024-07-08]
  defaults: { type: common, market: SET, country: TH, listing: sole, listed: 2010-01-04, free_float: 50%, close: 10, volume: 20e6 }
  securities:
    H01..H45: { shares: 101e6 by 1e6, dividend_yield: 0.09 by -0.001 }
  # A scenario changes one of these figures by publishing it again.
  financials:
    - { date: 2022-02-28, symbol: H01..H45, period: 2021, dividends_paid: 1, payout_ratio: 50% }
    - { date: 2023-02-28, symbol: H01..H45, period: 2022, dividends_paid: 1, payout_ratio: 50% }
    - { date: 2024-02-28, symbol: H01..H45, period: 2023, dividends_paid: 1, payout_ratio: 50% }

scenarios:
  - name: The 30 highest yields are members, and the next five are reserves
    expect:
      members: { exactly: H01..H30 }
      reserves: { exactly: H31..H35 }

  - name: Only members of the new SET100 count
    set: { set50_size: 20, set100_size: 43 }
    expect:
      members: { exactly: H03..H32 }

  # After the first 20 come the sitting H36 to H40, and then H21 onward. H41 is beyond rank 40.
  - name: Sitting members come first among ranks 21 to 40
    market:
      members: { date: 2024-01-02, index: SETHD, symbol: H36..H41, role: member }
    expect:
      members: { exactly: [H01..H25, H36..H40] }
      reserves: { exactly: H26..H30 }

  # H02's mean payout is (50% + 50% + 201%) / 3, and H03's is exactly 100%.
  - name: A dividend is needed in each of three years, with a mean payout of at most 100%
    market:
      financials:
        - { date: 2024-03-01, symbol: H01, period: 2021, dividends_paid: 0, payout_ratio: 0 }
        - { date: 2024-03-01, symbol: H02, period: 2023, dividends_paid: 1, payout_ratio: 2.01 }
        - { date: 2024-03-01, symbol: H03, period: 2023, dividends_paid: 1, payout_ratio: 2 }
    expect:
      members: { exactly: H03..H32 }

  - name: Until 2025 a dividend paid out of a loss counts, and one paid before the year of listing does not
    methodology: [../2018-11.yaml, ../2023-05.yaml]
    market: &loss_and_youth
      securities: { H02: { listed: 2022-03-01 } }
      financials: { date: 2024-03-01, symbol: H01, period: 2022, dividends_paid: 1, payout_ratio: -0.2 }
    expect:
      members: { includes: H01, excludes: H02 }

  - name: From 2025 a negative payout keeps a stock out, and years before its listing count
    methodology: ../2025-01.yaml
    market: *loss_and_youth
    expect:
      members: { includes: H02, excludes: H01 }

  # 34 pass on three years, and 44 on two. H11 would pass only on one.
  - name: With fewer than 35, fewer years are asked for
    market:
      financials:
        - { date: 2024-03-01, symbol: H01..H10, period: 2021, dividends_paid: 0, payout_ratio: 0 }
        - { date: 2024-03-01, symbol: H11, period: 2022, dividends_paid: 0, payout_ratio: 0 }
    expect:
      members: { exactly: [H01..H10, H12..H31] }

  # H02's yield is 8.9% in March and April and 11.9% in May, which averages 9.9%.
  - name: The factor is the review's mean yield, at most 15%, whatever the yield does later
    market:
      securities: { H01: { dividend_yield: 0.2 } }
      changes:
        - { symbol: H02, from: 2024-05-31, dividend_yield: 0.119 }
        - { symbol: H02, from: 2024-06-26, dividend_yield: 0.01 }
    expect:
      weights: [{ symbol: H01, factor: 0.15 }, { symbol: H02, factor: 0.099 }]

  # H35 is the largest reserve, and now has the highest yield. H31's was 9% - 30 x 0.1% at the review.
  - name: A vacancy goes to the reserve whose yield was highest at the review
    market:
      securities: { H01: { delisted: 2024-07-08 } }
      changes: { symbol: H35, from: 2024-06-26, dividend_yield: 0.5 }
    expect:
      changes: { date: 2024-07-08, remove: H01, add: H31 }
      weights: { symbol: H31, factor: 0.06, capping: 1 }

  # G1 skips 2022. G2's last year ended on 31 December 2021, 29 months before the cut-off, and G3's a year later.
  - name: The years must follow each other, and the last must be recent
    market:
      securities: { G1..G3: { shares: 100e6, dividend_yield: 0.1 } }
      financials:
        - { date: 2020-02-28, symbol: G2, period: 2019, dividends_paid: 1, payout_ratio: 50% }
        - { date: 2021-02-26, symbol: G1..G3, period: 2020, dividends_paid: 1, payout_ratio: 50% }
        - { date: 2022-02-28, symbol: G1..G3, period: 2021, dividends_paid: 1, payout_ratio: 50% }
        - { date: 2023-02-28, symbol: G3, period: 2022, dividends_paid: 1, payout_ratio: 50% }
        - { date: 2024-02-28, symbol: G1, period: 2023, dividends_paid: 1, payout_ratio: 50% }
    expect:
      members: { exactly: [G3, H01..H29] }
      out: { symbol: [G1, G2], rule: "Recent years, in a row" }
