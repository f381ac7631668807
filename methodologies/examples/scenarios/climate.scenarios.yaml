# yaml-language-server: $schema=../../../schemas/scenario.schema.json
# Fifty made-up stocks, each 2% of the parent. Its carbon intensity is 80% × 10 + 20% × 410 = 90.
# The review of May 2021 has its cut-off on 21 April, and November's on 20 October.
methodology: ../climate.yaml
index: CLIMATE
from: 2021-05-06
market:
  days: 2021-04-01..2021-05-07
  defaults: { close: 10, shares: 1e6, free_float: 100%, coal_share: 0, sector: Industry, exchange: XNYS }
  securities:
    S01..S38: { carbon_intensity: 10 }
    S39: { carbon_intensity: 10, exchange: XLON }
    S40: { carbon_intensity: 10, exchange: XTKS }
    S41..S50: { carbon_intensity: 410 }

scenarios:
  - name: The heavy emitters give way until the carbon is half the parent's
    expect:                      # 10 + 400 × 8.75% = 45
      weights:
        - { symbol: S01, weight: 2.28125% }
        - { symbol: S41, weight: 0.875% }

  - name: A coal miner is out, and still counts in the parent's carbon
    market:
      securities:
        S49: { coal_share: 1% }
        S50: { coal_share: 1.1% }
    expect:                      # nine share the same 8.75%
      out: { symbol: S50, rule: Next to no coal }
      weights: { symbol: S49, weight: 0.972222% }

  - name: The path holds when it is below half the parent's
    market:
      securities:
        S01..S40: { carbon_intensity: 50 }
        S41..S50: { carbon_intensity: 850 }
    expect:                      # 90 × 0.93 ^ (110 ÷ 365.25) = 88.0543 = 50 + 800 × 4.75679%
      weights: { symbol: S41, weight: 0.475679% }

  - name: A sector falls no more than 3 points, so its clean stocks gain most
    market:
      securities:
        S31..S50: { sector: Energy }
    expect:                      # Energy has 37%, of which 8.75% is in its heavy emitters
      weights:
        - { symbol: S01, weight: 2.1% }
        - { symbol: S31, weight: 2.825% }
        - { symbol: S41, weight: 0.875% }

  - name: The worst emitter keeps a tenth of its parent weight
    market:
      securities:
        S50: { carbon_intensity: 4010 }
    expect:                      # half of 162 is 10 + 4000 × 0.2% + 400 × 15.75%
      weights:
        - { symbol: S41, weight: 1.75% }
        - { symbol: S50, weight: 0.2% }

  - name: No stock gains more than 2 points
    market:
      securities:
        S01: { shares: 51e6 }
        S41..S50: { carbon_intensity: 810 }
    expect:                      # The parent has 51% in S01, and 90. To reach 45, the ten go from 10% to 4.375%.
      weights:
        - { symbol: S01, weight: 53% }
        - { symbol: S02, weight: 1.092949% }     # 42.625% ÷ 39

  - name: A leaver of 2.28% loosens the turnover by one point
    market:
      days: 2021-04-01..2021-11-05
      changes:
        - { symbol: S01, from: 2021-09-01, coal_share: 5% }
    expect:
      weights: { symbol: S02, weight: 2.339744% }   # 91.25% ÷ 39
      warnings: { contains: relaxed from 2% to 3% }

  - name: A stock that is delisted before its weight takes effect is dropped, and the others scale up
    market:
      securities:
        S01: { delisted: 2021-04-28 }
    expect:
      members: { excludes: S01 }
      weights: { symbol: S41, weight: 0.895427% }   # 0.875% ÷ (100% − 2.28125%)

  - name: A sector of nothing but coal miners stops the run
    market:
      securities:
        S49..S50: { sector: Coal, coal_share: 90% }
    expect:
      error: Coal must weigh at least 1% but has no members
