# All of this data is made up.
dates: dmy
securities:
  file: companies.xlsx
  columns:
    symbol: Ref
    type: { from: Class, codes: { ORD: common } }
    currency: { value: GBP }
prices:
  file: eod.csv.gz
  columns:
    symbol: { strip: .L }
    close: { unit: pence }
facts:
  file: floats.parquet
