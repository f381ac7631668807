# yaml-language-server: $schema=../../../schemas/scenario.schema.json
methodology: ../staged-caps.yaml
from: 2023-12-18

markets:
  ladder:                          # S01 has rank 1, and S60 rank 60. No cap binds.
    days: 2023-12-01..2025-12-22
    defaults: { close: 10, exchange: XNYS }
    securities:
      S01..S60: { shares: 1000 by -10 }
  level:                           # forty members of one size, and one too small to join
    days: 2023-12-01..2024-03-18
    defaults: { close: 10, exchange: XNYS }
    securities:
      S01..S40: { shares: 60 }
      S41: { shares: 10 }

scenarios:
  - name: The 40 largest companies of the home exchange are chosen each December, with all their lines
    market:
      like: ladder
      securities:
        S60B: { shares: 400, issuer: S60 }   # with S60's 410, the company passes S21
        ABROAD: { shares: 5000, exchange: XLON }
    expect:
      reviews: { dates: [2023-12-18, 2024-12-23, 2025-12-22], cutoffs: [2023-12-08, 2024-12-13, 2025-12-12] }
      members: { exactly: [S01..S39, S60, S60B] }
      chosen: { symbol: [S60, S60B], rule: The top 30 }
      out: { symbol: ABROAD, rule: Home exchange }

  - name: Members that fall to ranks 41 to 43 stay for one year, and not for two
    market:
      like: ladder
      changes:
        - { symbol: S41..S43, from: 2024-06-03, shares: 705 by -1 }   # ranks 31 to 33
    expect:
      members:
        - { date: 2024-12-23, exactly: S01..S40 }
        - { date: 2025-12-22, exactly: [S01..S37, S41..S43] }
      chosen:
        - { date: 2024-12-23, symbol: S31..S37, rule: Members in the top 40 }
        - { date: 2024-12-23, symbol: S38..S40, rule: Members with a year's grace }

  - name: A newcomer in the top 30 takes the seat of the last member, and one that falls below 50 has no grace
    to: 2024-12-23
    market:
      like: ladder
      changes:
        - { symbol: S55..S56, from: 2024-06-03, shares: 805 by -1 }
        - { symbol: S05, from: 2024-06-03, shares: 100 }
    expect:
      members:
        - { date: 2024-12-20, exactly: S01..S40 }
        - { exactly: [S01..S04, S06..S39, S55, S56] }

  - name: A company that is delisted after the cut-off is dropped, and not replaced
    market:
      like: level
      securities:
        S07: { delisted: 2023-12-13 }
    expect:
      members: { date: 2023-12-18, count: 39, excludes: [S07, S41] }
      weights: { date: 2023-12-18, symbol: S01, weight: 2.564103% }   # 1/39

  - name: A company of 25% is cut to 14% in December, and to 20% in March
    market:
      like: level
      securities:
        S01: { shares: 780 }       # of 3120
    expect:
      weights:
        - { date: 2023-12-18, symbol: S01, weight: 14% }
        - { date: 2023-12-18, symbol: S02, weight: 2.205128% }        # 86% / 39
        - { date: 2024-03-18, symbol: S01, weight: 20% }
        - { date: 2024-03-18, symbol: S02, weight: 2.051282% }        # 80% / 39

  - name: Three companies of 20% are scaled to 40% together
    market:
      like: level
      changes:
        - { symbol: S01..S03, from: 2024-02-01, shares: 1110 }        # of 5550
    expect:
      weights:
        - { symbol: S01, weight: 13.333333% }
        - { symbol: S04, weight: 1.621622% }                          # 60% / 37

  - name: Five securities of 8% are scaled to 33.5% together, in December only
    market:
      like: level
      securities:
        S01..S05: { shares: 280 }  # of 3500
    expect:
      weights:
        - { date: 2023-12-18, symbol: S01, weight: 6.7% }
        - { date: 2023-12-18, symbol: S06, weight: 1.9% }             # 66.5% / 35
        - { date: 2024-03-18, symbol: S01, weight: 8% }
