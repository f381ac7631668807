# yaml-language-server: $schema=../../schemas/methodology.schema.json
# The SET rules of November 2018, but with turnover relaxed first, which clause 5.3.5 lets the committee choose.
extends: set/2018-11
name: SET Index Series, turnover relaxed first
universes:
  liquid:
    relax:
      assumption: Turnover is relaxed first, which fits the published lists of 2016 to 2019.
      steps:
        - { rule: 5.3.5.3, parameter: min_turnover, to: 1%, by: 0.5% }
        - { rule: 5.3.5.1, parameter: min_value_share, to: 20%, by: 5% }
        - { rule: 5.3.5.2, parameter: liquid_months, to: 6 }
