# The National Stock Exchange of India's daily files. Old and new ones may lie in one folder.
# The series kept are those between which a share moves: EQ, BE and BZ on the main board, SM, ST and SZ on the small companies'.
# Bonds, partly paid shares and block deals carry the company's symbol too, and are left out.
prices:
  # cm02JAN2019bhav.csv, until July 2024
  - headers: [SYMBOL, SERIES, CLOSE, TOTTRDQTY, TOTTRDVAL, TIMESTAMP]
    where: SERIES is "EQ" or "BE" or "BZ" or "SM" or "ST" or "SZ"
    columns:
      date: TIMESTAMP
      close: CLOSE
      volume: TOTTRDQTY
      value: TOTTRDVAL

  # sec_bhavdata_full_25102024.csv. A file named for a holiday repeats the day before, so the date is that of the rows.
  - headers: [SYMBOL, SERIES, DATE1, CLOSE_PRICE, TTL_TRD_QNTY, TURNOVER_LACS]
    where: SERIES is "EQ" or "BE" or "BZ" or "SM" or "ST" or "SZ"
    columns:
      date: DATE1
      close: CLOSE_PRICE
      volume: TTL_TRD_QNTY
      value: { calculate: TURNOVER_LACS * 100000 } # a lakh is 100,000 rupees

  # BhavCopy_NSE_CM_0_0_0_20240708_F_0000.csv (UDiFF), from July 2024
  - headers: [TradDt, TckrSymb, SctySrs, ClsPric]
    where: SERIES is "EQ" or "BE" or "BZ" or "SM" or "ST" or "SZ"
    columns:
      date: TradDt
      symbol: TckrSymb
      series: SctySrs
      close: ClsPric
      volume: { from: TtlTradgVol, optional: true }
      value: { from: TtlTrfVal, optional: true }

levels:
  # ind_close_all_25102024.csv
  - headers: [Index Name, Index Date, Open Index Value, Closing Index Value]
    dates: dmy
    columns:
      date: Index Date
      index: Index Name
      level: Closing Index Value
