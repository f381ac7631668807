# yaml-language-server: $schema=../../../schemas/scenario.schema.json
# Which size index a company goes to at a review (1.2, 5.2 and 5.3).
# The market is made up. Its 100 companies are equally large and a tie goes by symbol, so S040 has rank 40,
# and the companies down to it cover 40% of the market.
methodology: ../4.4.yaml
review: 2024-06-24
index: [FTSE-LARGE, FTSE-MID, FTSE-SMALL, FTSE-FLEDGLING, FTSE-ALL, FTSE-MIDSMALL]
market:
  days: 2023-06-01..2024-05-27
  defaults: { close: 10, shares: 1e6, volume: 1000, free_float: 50%, market: SET, type: common, listing: sole, icb: "10101010" }
  securities:
    S001..S100: { country: TH }

scenarios:
  - name: With no sitting members, the lines are 30 companies, 90% and 98%
    expect:
      members:
        - { index: FTSE-LARGE, exactly: S001..S030 }
        - { index: FTSE-MID, exactly: S031..S090 }
        - { index: FTSE-SMALL, exactly: S091..S098 }
        - { index: FTSE-FLEDGLING, exactly: S099..S100 }
        - { index: FTSE-ALL, exactly: S001..S098 }
        - { index: FTSE-MIDSMALL, exactly: S031..S098 }
      reserves: { index: FTSE-LARGE, exactly: S031..S035 }

  - name: Rank 20 enters the Large Cap and 21 does not; rank 40 stays and 41 does not
    market:
      members: { date: 2023-12-18, index: FTSE-LARGE, symbol: [S001..S019, S022..S030, S040, S041] }
    expect:
      members: { index: FTSE-LARGE, exactly: [S001..S020, S022..S030, S040] }
      reserves: { index: FTSE-LARGE, exactly: [S021, S031..S034] }

  - name: When two must enter and none must leave, the two lowest members leave
    market:
      members: { date: 2023-12-18, index: FTSE-LARGE, symbol: [S003..S020, S029..S040] }
    expect:
      members: { index: FTSE-LARGE, exactly: [S001..S020, S029..S038] }

  - name: When five must leave and none must enter, the five highest outsiders enter
    market:
      members: { date: 2023-12-18, index: FTSE-LARGE, symbol: [S001..S020, S031..S035, S041..S044, S091] }
    expect:
      members:
        - { index: FTSE-LARGE, exactly: [S001..S025, S031..S035] }
        - { index: FTSE-MID, includes: [S041, S091], excludes: S090 }      # S091 falls to the Mid Cap, inside its 92%

  - name: The Mid Cap is entered at 86% and left at 92%; the All-Share is entered at 97% and left beyond 99%
    market:
      members:
        - { date: 2023-12-18, index: FTSE-LARGE, symbol: S001..S030 }
        - { date: 2023-12-18, index: FTSE-MID, symbol: [S031..S085, S091, S092] }
        - { date: 2023-12-18, index: FTSE-SMALL, symbol: [S086..S090, S093..S096, S099, S100] }
        - { date: 2023-12-18, index: FTSE-FLEDGLING, symbol: [S097, S098] }
    expect:
      members:
        - { index: FTSE-MID, exactly: [S031..S086, S091] }
        - { index: FTSE-SMALL, exactly: [S087..S090, S092..S097, S099] }
        - { index: FTSE-FLEDGLING, exactly: [S098, S100] }

  # Together they are 2% and rank first, so every other company moves down by one rank and by 2%.
  - name: A company's two lines rank as one, and share one of the 30 seats
    market:
      securities: { S099..S100: { issuer: TWIN } }
    expect:
      members:
        - { index: FTSE-LARGE, exactly: [S099, S100, S001..S029] }
        - { index: FTSE-MID, exactly: S030..S088 }
        - { index: FTSE-SMALL, exactly: S089..S096 }

  - name: An illiquid line counts towards its company's size, but stays out itself
    market:
      securities: { S099: { issuer: TWIN }, S100: { issuer: TWIN, volume: 0 } }
    expect:
      members:
        - { index: FTSE-LARGE, exactly: [S099, S001..S029] }
        - { index: FTSE-ALL, excludes: S100 }
        - { index: FTSE-FLEDGLING, exactly: S097..S098 }

  - name: Companies that fail a test take no rank, but still count in the coverage
    market:
      securities:
        S001: { free_float: 15% }
        S002: { volume: 0 }
        S100: { volume: 0 }        # the Fledgling has no liquidity test
    expect:
      members:
        - { index: FTSE-LARGE, exactly: S003..S032 }
        - { index: FTSE-MID, exactly: S033..S090 }
        - { index: FTSE-FLEDGLING, exactly: S099..S100 }
      out: { index: FTSE-FLEDGLING, symbol: S002, rule: Too small for the All-Share }
