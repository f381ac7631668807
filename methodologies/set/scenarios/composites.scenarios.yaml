# yaml-language-server: $schema=../../../schemas/scenario.schema.json
# SET, mai, and their industries and sectors, on a made-up market.
# On SET, A is worth 1,000, B 3,000 and C 6,000: 10,000 in all. Price levels start at 100, and total return at 1,000.
methodology: [../2018-11.yaml, ../2023-05.yaml, ../2025-01.yaml]
index: SET
market:
  days: 2024-07-01..2024-07-12
  defaults: { type: common, market: SET, country: TH, listing: sole, industry: AGRO, sector: FOOD, close: 10, shares: 100 }
  securities:
    A: { sector: AGRI }
    B: { shares: 300 }
    C: { shares: 600, industry: TECH, sector: ICT }
    M: { market: mai }

scenarios:
  # A gains 500: SET is 10,500 / 10,000, its industry 4,500 / 4,000 and its sector 1,500 / 1,000. M gains a fifth.
  - name: Each market, industry and sector follows the value of its own members
    index: [SET, SET-INDUSTRY, SET-SECTOR, mai, mai-INDUSTRY]
    market:
      changes:
        - { symbol: A, from: 2024-07-02, close: 15 }
        - { symbol: M, from: 2024-07-02, close: 12 }
    expect:
      levels:
        - { index: SET, level: 105 }
        - { index: SET, variant: total, level: 1050 }
        - { index: "SET-INDUSTRY:AGRO", level: 112.5 }
        - { index: "SET-SECTOR:AGRI", level: 150 }
        - { index: "SET-SECTOR:ICT", level: 100 }
        - { index: mai, level: 120 }
        - { index: "mai-INDUSTRY:AGRO", level: 120 }

  # M goes from 8 to 10 on the base date, and then to 11.
  - name: A run that covers the base date has the base value on that day
    index: mai
    market:
      days: 2002-08-30..2002-09-03
      securities: { M: { close: [8, 10, 11] } }
    expect:
      levels:
        - { date: 2002-08-30, level: 80 }
        - { date: 2002-09-02, level: 100 }
        - { date: 2002-09-03, variant: total, level: 1100 }

  - name: Funds and trusts count, and preferred shares do not
    market:
      securities:
        P: { type: preferred }
        R: { type: reit }
        F: { type: infrastructure_fund }
    expect:
      members: { exactly: [A, B, C, F, R] }

  - name: Until 2025 a foreign company's secondary listing counts
    methodology: [../2018-11.yaml, ../2023-05.yaml]
    market: &foreign
      securities:
        PRIMARY: { country: SG, listing: primary }
        SECONDARY: { country: SG, listing: secondary }
    expect:
      members: { exactly: [A, B, C, PRIMARY, SECONDARY] }

  - name: From 2025 a foreign company's secondary listing does not count
    methodology: ../2025-01.yaml
    market: *foreign
    expect:
      members: { exactly: [A, B, C, PRIMARY] }

  # N joins at its first close, worth 10,000, and then gains 1,000: 21,000 / 20,000.
  - name: A new listing counts from its second day
    market:
      securities: { N: { listed: 2024-07-03, shares: 500, close: [20, 22] } }
    expect:
      changes: { date: 2024-07-04, add: N }
      levels: [{ date: 2024-07-03, level: 100 }, { date: 2024-07-04, level: 105 }]

  # Without C the index is worth 4,000, and A gains 400.
  - name: A delisted security leaves at its last close
    market:
      securities: { C: { delisted: 2024-07-03 } }
      changes: { symbol: A, from: 2024-07-03, close: 14 }
    expect:
      changes: { date: 2024-07-03, remove: C }
      levels: 110

  # M brings 1,000 and gains 550 on that day: 11,550 / 11,000.
  - name: A move from mai to SET holds from its date
    market:
      changes: { symbol: M, from: 2024-07-03, market: SET, close: 15.5 }
    expect:
      changes: { date: 2024-07-03, add: M }
      levels: 105

  # The three months are up on 1 May. A trades again on Friday 1 March.
  - name: From 2023 three months of suspension put a security out until the day after it trades again
    methodology: [../2023-05.yaml, ../2025-01.yaml]
    market: &suspended
      days: 2023-01-02..2024-03-08
      statuses: { symbol: A, status: suspended, from: 2023-02-01, to: 2024-02-29 }
      changes: { symbol: A, from: 2023-02-01, to: 2024-02-29, trades: no }
    expect:
      changes: [{ date: 2023-05-02, remove: A }, { date: 2024-03-04, add: A }]
      levels: 100

  - name: In 2018 it takes twelve months of suspension
    methodology: ../2018-11.yaml
    market: *suspended
    expect:
      changes: [{ date: 2024-02-02, remove: A }, { date: 2024-03-04, add: A }]

  # AGRI stands at 120 when A leaves it. A comes back at 15 and rises to 18: 120 x 18 / 15.
  - name: A sector has no level while it is empty, and resumes from its last
    index: SET-SECTOR
    market:
      securities: { A: { close: [10, 12, 12, 12, 15, 15, 18] } }
      changes: { symbol: A, from: 2024-07-03, to: 2024-07-08, sector: FOOD }
    expect:
      levels:
        - { index: "SET-SECTOR:AGRI", date: 2024-07-02, level: 120 }
        - { index: "SET-SECTOR:AGRI", date: 2024-07-05, level: none }
        - { index: "SET-SECTOR:AGRI", date: 2024-07-09, level: 144 }

  - name: A new sector starts from its base value at the close before its first member
    index: SET-SECTOR
    market:
      changes: { symbol: C, from: 2024-07-04, sector: ETRON, close: 11 }
    expect:
      levels:
        - { index: "SET-SECTOR:ETRON", date: 2024-07-02, level: none }
        - { index: "SET-SECTOR:ETRON", date: 2024-07-04, level: 110 }

  - name: Funds and trusts count, and warrants and receipts do not
    market:
      securities: { R: { type: reit }, P: { type: property_fund }, I: { type: infrastructure_fund }, W: { type: warrant }, D: { type: dr } }
    expect:
      members: { exactly: [A..C, R, P, I] }
