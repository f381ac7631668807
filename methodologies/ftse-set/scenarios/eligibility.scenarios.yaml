# yaml-language-server: $schema=../../../schemas/scenario.schema.json
# Eligible securities, liquidity, the bar and the review dates (4.1 to 4.3, and 5.1).
# The market is made up. It has fewer than 30 companies, so each that passes the tests is in the Large Cap.
# Each has 500,000 free shares: 250 a day is 0.05%, and 200 is 0.04%. The June 2024 review tests June 2023 to 27 May.
methodology: ../4.4.yaml
from: 2024-06-24
index: FTSE-LARGE
market:
  days: 2023-06-01..2024-06-24
  defaults: { close: 10, shares: 1e6, volume: 1000, free_float: 50%, market: SET, type: common, listing: sole, icb: "10101010" }
  securities:
    A..F: { country: TH }

markets:
  all are members:
    members: { date: 2023-12-18, index: FTSE-LARGE, symbol: A..F }

scenarios:
  - name: Reviews take effect on the Monday after the third Friday, on the data of four weeks before
    market: { days: 2023-06-01..2024-12-23 }
    expect:
      reviews: { dates: [2024-06-24, 2024-12-23], cutoffs: [2024-05-27, 2024-11-25] }

  - name: A holiday moves the review a day on, and the cut-off a day back
    from: 2024-06-25
    market: { days: 2023-06-01..2024-06-25, holidays: [2024-05-27, 2024-06-24] }
    expect:
      reviews: { dates: 2024-06-25, cutoffs: 2024-05-24 }

  - name: Investment vehicles are also known by their older codes
    market:
      securities: { A: { icb: "8985" }, B: { icb: "8995" } }
    expect:
      out: { symbol: [A, B], rule: 4.1.4 }

  # A and G were under surveillance at the cut-off of 19 February, but G was no member. B's status fell between two cut-offs.
  - name: A bar from before the run is read from the published lists and the statuses
    market:
      like: all are members
      securities: { G: { country: TH } }
      statuses:
        - { symbol: [A, G], status: surveillance, from: 2024-02-15, to: 2024-02-23 }
        - { symbol: B, status: surveillance, from: 2024-03-01, to: 2024-03-29 }
      members: { date: 2024-03-18, index: FTSE-LARGE, symbol: B..F }
    expect:
      members: { exactly: B..G }
      out: { symbol: A, rule: Not barred }

  # A left on 18 September 2023, two lists before the run. Its 12 months are over by December 2024, and B's are not.
  - name: It is found however many lists ago it began, also when the run starts between reviews
    from: 2024-10-01
    market:
      days: 2023-06-01..2024-12-23
      statuses:
        - { symbol: A, status: surveillance, from: 2023-08-15, to: 2023-08-31 }
        - { symbol: B, status: delisting, from: 2024-08-20, to: 2024-08-30 }
        - { symbol: C, status: surveillance, from: 2024-02-15, to: 2024-02-23 }
      members:
        - { date: 2023-06-19, index: FTSE-LARGE, symbol: A..F }
        - { date: 2023-09-18, index: FTSE-LARGE, symbol: B..F }
        - { date: 2024-03-18, index: FTSE-LARGE, symbol: [B, D..F] }
        - { date: 2024-09-23, index: FTSE-LARGE, symbol: D..F }
    expect:
      members: { date: 2024-12-23, exactly: [A, D..F] }

  # A left in March 2023, before the prices start. It and G miss one month, which only a new issue may not.
  - name: After a bar that is older than the prices, a company is still tested as a new issue
    market:
      securities: { G: { country: TH } }
      statuses: { symbol: A, status: surveillance, from: 2023-02-15, to: 2023-02-24 }
      members:
        - { date: 2022-12-19, index: FTSE-LARGE, symbol: A..F }
        - { date: 2023-03-20, index: FTSE-LARGE, symbol: B..F }
      changes: { symbol: [A, G], from: 2023-10-01, to: 2023-10-31, volume: 1 }
    expect:
      members: { exactly: B..G }
      out: { symbol: A, rule: A new issue is liquid in every month }

  - name: The year's wait after a takeover is read from the data too
    market:
      like: all are members
      actions: { date: 2024-01-15, symbol: A..B, action: takeover, other: C }
      changes: { symbol: A, from: 2024-01-15, to: 2024-03-29, free_float: 10% }
    expect:
      members: { exactly: B..F }
      out: { symbol: A, rule: 6.5.4 }

  - name: Only ordinary shares on the main board count, and no investment vehicles
    market:
      securities: { A: { market: mai }, B: { type: preferred }, C: { icb: "30204000" }, D: { icb: "30205000" } }
    expect:
      members: { exactly: [E, F] }
      out: [{ symbol: A, rule: 4.1.2 }, { symbol: B, rule: 4.1.3 }, { symbol: [C, D], rule: 4.1.4 }]

  - name: The free float must be above 15% at the cut-off, to 12 decimals
    market:
      securities: { A: { free_float: 15% }, B: { free_float: 0.1500000000004 }, C: { free_float: 0.150000000001 } }
      changes: { symbol: D, from: 2024-05-28, free_float: 10% }
    expect:
      members: { exactly: C..F }
      out: { symbol: [A, B], rule: 4.2.2 }

  - name: Surveillance or a possible delisting at the cut-off keeps a company out
    market:
      statuses:
        - { symbol: A, status: surveillance, from: 2024-05-27, to: 2024-05-27 }
        - { symbol: B, status: delisting, from: 2024-05-01 }
        - { symbol: C, status: surveillance, from: 2024-05-01, to: 2024-05-24 }
        - { symbol: D, status: surveillance, from: 2024-05-28 }
    expect:
      members: { exactly: C..F }

  - name: An outsider needs 0.05% in 10 of the 12 months
    market:
      securities: { A..C: { volume: 250 }, D: { volume: 249 } }
      changes:
        - { symbol: B, from: 2024-01-01, to: 2024-02-29, volume: 249 }      # 10 months
        - { symbol: C, from: 2024-01-01, to: 2024-03-31, volume: 249 }      # 9 months
    expect:
      members: { exactly: [A, B, E, F] }
      out: { symbol: [C, D], rule: 4.3.2 }

  - name: A member needs 0.04% in 8 of the 12 months
    market:
      like: all are members
      securities: { A..C: { volume: 200 }, D: { volume: 199 } }
      changes:
        - { symbol: B, from: 2024-01-01, to: 2024-04-30, volume: 199 }      # 8 months
        - { symbol: C, from: 2024-01-01, volume: 199 }                      # 7 months
    expect:
      members: { exactly: [A, B, E, F] }
      out: { symbol: [C, D], rule: 4.3.3 }

  # A to C fail two months, so April decides. It has 22 trading days, and its median is the mean of the middle two.
  - name: A month's figure is its median, with the days without a trade
    market:
      changes:
        - { symbol: A..C, from: 2024-01-01, to: 2024-02-29, volume: 0 }
        - { symbol: A..B, from: 2024-04-01, to: 2024-04-15, trades: no }    # 11 days
        - { symbol: A, from: 2024-04-16, to: 2024-04-30, volume: 500 }      # (0 + 500) / 2 = 250
        - { symbol: B, from: 2024-04-16, to: 2024-04-30, volume: 498 }      # 249
        - { symbol: C, from: 2024-04-01, to: 2024-04-16, trades: no }       # 12 days, so the median is 0
    expect:
      members: { exactly: [A, D, E, F] }

  # A has 800,000 free shares at the cut-off, so its 300 a day are 0.0375% in every month. B's 300 were 0.06% of
  # the shares that it had until April, which makes 10 months.
  - name: Turnover uses each day's shares, and the free float of the cut-off
    market:
      securities: { A..B: { volume: 300 } }
      changes:
        - { symbol: A, from: 2024-05-27, free_float: 80% }
        - { symbol: B, from: 2024-04-01, shares: 2e6 }
    expect:
      members: { exactly: B..F }

  # September has four days left and does not count, so 8 months do: 10 x 8 / 12 = 6.7, and 7 are needed.
  - name: Suspended days and short months are left out, and the months needed are in proportion
    market:
      statuses:
        - { symbol: A..B, status: suspended, from: 2023-06-01, to: 2023-09-25 }
        - { symbol: C, status: suspended, from: 2023-06-01, to: 2024-05-27 }
      changes:
        - { symbol: A..B, from: 2023-06-01, to: 2023-10-31, volume: 0 }     # A has 7 months
        - { symbol: B, from: 2023-11-01, to: 2023-11-30, volume: 0 }        # B has 6
    expect:
      members: { exactly: [A, D, E, F] }
      out: [{ symbol: B, rule: 4.3.2 }, { symbol: C, rule: Has a month to test }]

  # From 30 April to 27 May are 20 trading days.
  - name: A new issue needs 20 trading days, and 0.05% in every month
    market:
      securities:
        A..D: { ipo_type: direct }
        A: { listed: 2024-04-30 }
        B: { listed: 2024-05-01 }
        C..D: { listed: 2023-07-03, volume: 250 }
      changes: { symbol: D, from: 2024-01-01, to: 2024-01-31, volume: 249 }
    expect:
      members: { exactly: [A, C, E, F] }
      out: [{ symbol: B, rule: Trading record of a new issue }, { symbol: D, rule: A new issue is liquid in every month }]

  - name: A direct listing waits until its free float has been disclosed
    market:
      securities: { A..B: { listed: 2024-03-01, ipo_type: direct, free_float: ~ } }
      changes:
        - { symbol: A, from: 2024-05-27, free_float: 40% }
        - { symbol: B, from: 2024-05-28, free_float: 40% }
    expect:
      members: { includes: A, excludes: B }

  # The September cut-off is 26 August. The bar then runs to September 2025.
  - name: A member under surveillance at a quarter's cut-off leaves that quarter, and is barred for a year
    market:
      days: 2023-06-01..2025-12-22
      statuses:
        - { symbol: A, status: surveillance, from: 2024-08-20, to: 2024-08-30 }
        - { symbol: B, status: surveillance, from: 2024-08-27, to: 2024-09-30 }     # at no cut-off
    expect:
      changes: { date: 2024-09-23, remove: A, rule: 4.1.5 }
      members: [{ date: 2025-06-23, exactly: B..F }, { date: 2025-12-22, exactly: A..F }]
      out: { date: 2025-06-23, symbol: A, rule: Not barred }

  # A and B leave on 24 June 2024, and the review of 23 June 2025 is 364 days later. In December B has 11 liquid
  # months, which would do for any other outsider.
  - name: 364 days do not end the bar, and after it a company is tested as a new issue
    market:
      like: all are members
      days: 2023-06-01..2025-12-22
      statuses: { symbol: A..B, status: surveillance, from: 2024-05-20, to: 2024-05-31 }
      changes: { symbol: B, from: 2025-02-01, to: 2025-02-28, volume: 0 }
    expect:
      members: [{ date: 2025-06-23, exactly: C..F }, { date: 2025-12-22, exactly: [A, C..F] }]
      out: { symbol: B, rule: A new issue is liquid in every month }
