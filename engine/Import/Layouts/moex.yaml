# The Moscow Exchange's history, as its ISS server saves it in CSV.
# The boards kept are the main ones for shares since 2013. Odd lots and negotiated deals repeat the symbols, and are left out.
prices:
  # LEGALCLOSEPRICE is the official close. CLOSE is the last trade, and is empty on a day with none.
  - headers: [BOARDID, TRADEDATE, SECID, LEGALCLOSEPRICE, CLOSE]
    where: BOARDID is "TQBR" or "TQBS" or "TQNE" or "TQNL" or "TQLV" or "TQLI" or "TQDE" or "TQPI"
    columns:
      official_close: { from: LEGALCLOSEPRICE, empty: [0] }
      last_trade: { from: CLOSE, empty: [0] }
      close: { calculate: 'official_close ?? last_trade' }
      currency: { from: CURRENCYID, codes: { SUR: RUB }, optional: true }

  # A download of chosen columns, with only one of the two.
  - headers: [BOARDID, TRADEDATE, SECID, LEGALCLOSEPRICE]
    where: BOARDID is "TQBR" or "TQBS" or "TQNE" or "TQNL" or "TQLV" or "TQLI" or "TQDE" or "TQPI"
    columns:
      close: { from: LEGALCLOSEPRICE, empty: [0] }
      currency: { from: CURRENCYID, codes: { SUR: RUB }, optional: true }

  - headers: [BOARDID, TRADEDATE, SECID, CLOSE]
    where: BOARDID is "TQBR" or "TQBS" or "TQNE" or "TQNL" or "TQLV" or "TQLI" or "TQDE" or "TQPI"
    columns:
      close: { from: CLOSE, empty: [0] }
      currency: { from: CURRENCYID, codes: { SUR: RUB }, optional: true }

levels:
  # The history of an index. Its VALUE is what was traded, not the level.
  - headers: [BOARDID, TRADEDATE, SECID, CLOSE]
    columns:
      index: SECID
      level: CLOSE
      currency: { from: CURRENCYID, codes: { SUR: RUB }, optional: true }
