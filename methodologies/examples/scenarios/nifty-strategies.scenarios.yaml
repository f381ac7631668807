# yaml-language-server: $schema=../../../schemas/scenario.schema.json
methodology: ../nifty-strategies.yaml

market:                            # made up: a Friday, a Monday and a Tuesday
  levels: |
    date,index,level
    2024-01-05,NIFTY50,100
    2024-01-08,NIFTY50,102
    2024-01-09,NIFTY50,96.9
    2024-01-05,NIFTY50_TR,200
    2024-01-08,NIFTY50_TR,206
    2024-01-09,NIFTY50_TR,206
    2024-01-05,NIFTY50_PR_2X,5000
  rates: |
    date,name,value
    2024-01-05,INR_1D,0.06
    2024-01-08,INR_1D,0.072
    2024-01-09,INR_1D,0.5

scenarios:
  - name: A weekend costs three days of Friday's rate, which is 0.05%
    expect:
      levels:
        - { index: NIFTY50_TR_2X, date: 2024-01-08, level: 1059.50 }    # 1 + 2 × 3% − 0.05%
        - { index: NIFTY50_PR_INV, date: 2024-01-08, level: 980.50 }    # 1 − 2% + 0.05%
        - { index: NIFTY50_TR_INV, date: 2024-01-08, level: 970.50 }    # 1 − 3% + 0.05%
      warnings: none

  - name: A series starts from its published level, and Tuesday pays Monday's rate
    index: NIFTY50_PR_2X
    expect:
      levels:
        - { date: 2024-01-05, level: 5000 }
        - { date: 2024-01-08, level: 5197.50 }    # 1 + 2 × 2% − 0.05%
        - { date: 2024-01-09, level: 4676.71 }    # 1 − 2 × 5% − 0.02%
