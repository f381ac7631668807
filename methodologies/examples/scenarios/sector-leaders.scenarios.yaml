# yaml-language-server: $schema=../../../schemas/scenario.schema.json
methodology: ../sector-leaders.yaml
index: LEADERS
from: 2024-02-08

market:                            # Energy is worth 100, so its shares are points of coverage. Banks are worth 300.
  days: 2024-01-02..2024-05-02
  defaults: { close: 1, free_float: 100%, exchange: XNYS, sector: Energy }
  securities:
    E1: { shares: 30, esg_score: 9 }
    E2: { shares: 16, esg_score: 8 }
    E3: { shares: 6, esg_score: 7 }
    E4: { shares: 2, esg_score: 6 }
    E5: { shares: 46, esg_score: 1 }
    B1: { shares: 360, free_float: 50%, esg_score: 5, sector: Banks, exchange: XLON }
    B2: { shares: 120, esg_score: 4, sector: Banks, exchange: XTKS }

scenarios:
  - name: The marginal name is taken when 52% is nearer than 46%, and each sector keeps its parent weight
    expect:
      reviews: { dates: [2024-02-08, 2024-05-02], cutoffs: [2024-01-24, 2024-04-17] }
      members: { exactly: [E1..E3, B1] }
      weights:
        - { symbol: B1, weight: 75% }
        - { symbol: E1, weight: 14.423077% }   # 25% × 30 / 52

  - name: It is not when 56% is further, and no smaller one is looked at after it
    market:
      securities: { E3: { shares: 10 }, E5: { shares: 42 } }
    expect:
      members: { exactly: [E1, E2, B1] }
      out: { symbol: [E3, E4], rule: Half of the sector }

  - name: It is taken however large, when the coverage without it is below 45%
    market:
      securities: { E2: { shares: 14 }, E3: { shares: 40 }, E5: { shares: 14 } }
    expect:
      members: { exactly: [E1..E3, B1] }

  - name: A sitting member is taken at the margin, where a newcomer would not be
    market:
      changes:
        - { symbol: E3, from: 2024-03-01, shares: 10 }
        - { symbol: E5, from: 2024-03-01, shares: 42 }
    expect:
      members: { exactly: [E1..E3, B1] }

  - name: At equal scores a sitting member goes before a larger newcomer
    market:
      changes:
        - { symbol: E5, from: 2024-03-01, esg_score: 7 }
    expect:
      members: { exactly: [E1..E3, B1] }

  - name: At equal scores the larger of two newcomers goes first
    market:
      securities: { E5: { esg_score: 8 } }     # 30 + 46 is above 50, from below 45
    expect:
      members: { exactly: [E1, E5, B1] }
