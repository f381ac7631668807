# yaml-language-server: $schema=../../../schemas/scenario.schema.json
methodology: ../select-sector.yaml
from: 2024-03-18                   # the Monday after the third Friday; the cut-off is 8 March
market:
  days: 2024-03-01..2024-03-28
  defaults: { close: 10, exchange: XNYS, free_float: 100% }
  securities:
    S29: { shares: 300 }
    S01..S28: { shares: 25 }       # 700 together
  members: { date: 2024-03-18, index: IXT, symbol: S01..S29 }

scenarios:
  - name: A company above 24% is cut to 23%
    expect:
      weights:
        - { symbol: S29, weight: 23% }
        - { symbol: S01..S28, weight: 2.75% }

  - name: A company between 23% and 24% is left alone
    market:
      securities: { S29: { shares: 220 } }
    expect:
      weights: { symbol: S29, weight: 23.91304% }            # 220 of 920

  - name: The smallest of the large is cut to 4.5%, and no small one passes 4.5%
    market:
      securities:                  # 22%, 20%, 12% and 4.4%, and 1.664% in each of the others
        S29: { shares: 22000 }
        S01: { shares: 20000 }
        S02: { shares: 12000 }
        S03: { shares: 4400 }
        S04..S28: { shares: 1664 }
    expect:
      weights:
        - { symbol: S29, weight: 22% }
        - { symbol: S01, weight: 20% }
        - { symbol: S02..S03, weight: 4.5% }
        - { symbol: S04..S28, weight: 1.96% }                # 49% among 25
