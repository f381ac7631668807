# yaml-language-server: $schema=../../../schemas/scenario.schema.json
# SETWB. W01 is the largest of 40 stocks.
# The market is made up. Up to the cut-off of 31 May 2024 it trades on one day a month, so that day's figures are the month's.
methodology: [../2018-11.yaml, ../2023-05.yaml, ../2025-01.yaml]
index: SETWB
from: 2024-07-01
market:
  days: [2023-06-01, 2023-07-03, 2023-08-01, 2023-09-01, 2023-10-02, 2023-11-01, 2023-12-01, 2024-01-02, 2024-02-01, 2024-03-01,
         2024-04-01, 2024-05-31, 2024-06-26..2024-07-08]
  defaults: { type: common, market: SET, country: TH, listing: sole, listed: 2010-01-04, free_float: 50%, close: 10, volume: 1e6, sector: FOOD }
  securities:
    W01..W40: { shares: 140e6 by -1e6 }
  # A scenario changes one of these figures by publishing it again.
  financials:
    - { date: 2022-02-28, symbol: W01..W40, period: 2021, net_profit: 1 }
    - { date: 2023-02-28, symbol: W01..W40, period: 2022, net_profit: 1 }
    - { date: 2024-02-28, symbol: W01..W40, period: 2023, net_profit: 1 }

scenarios:
  - name: The 30 largest traded stocks of seven sectors are members, and the next five are reserves
    market:
      securities:
        W01: { sector: BANK }
        W02: { volume: 694_999 }      # 0.5% of its 139 million shares is 695,000
        W03: { free_float: 19% }
        W04: { sector: AGRI }
        W05: { sector: COMM }
        W06: { sector: FASHION }
        W07: { sector: HELTH }
        W08: { sector: TOURISM }
        W09: { sector: TRANS }
    expect:
      members: { exactly: W04..W33 }
      reserves: { exactly: W34..W38 }

  - name: In 2018 a profit is needed in two of three years
    methodology: ../2018-11.yaml
    market: &losses
      financials:
        - { date: 2024-03-01, symbol: [W01, W02], period: 2023, net_profit: -1 }
        - { date: 2024-03-01, symbol: W01, period: 2022, net_profit: -1 }
    expect:
      members: { exactly: W02..W31 }

  - name: From 2023 losses do not matter
    methodology: [../2023-05.yaml, ../2025-01.yaml]
    market: *losses
    expect:
      members: { exactly: W01..W30 }

  # 34 are traded in nine months, and 39 in eight. W06 has seven.
  - name: With fewer than 35, fewer months are asked for
    market:
      changes:
        - { symbol: W01..W05, from: 2023-06-01, to: 2023-09-30, volume: 0 }
        - { symbol: W06, from: 2023-06-01, to: 2023-10-31, volume: 0 }
    expect:
      members: { exactly: [W01..W05, W07..W31] }

  # At 100, W33 is worth 10,800 million and the other 29 are worth 36,250 million, so it weighs far more than the cap.
  - name: A vacancy goes to the largest reserve, which is not capped until the next quarter
    market:
      securities: { W01: { delisted: 2024-07-08 } }
      changes: { symbol: W33, from: 2024-07-03, close: 100 }
    expect:
      changes: { date: 2024-07-08, remove: W01, add: W33 }
      weights: { symbol: W33, capping: 1, weight: 22.9543% }
