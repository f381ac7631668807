# Yahoo Finance, as the Python package yfinance saves it: Ticker.history() or download(), or the website's download.
# Every close is adjusted for splits. Where there is no Adj Close, Close is adjusted for dividends too.
prices:
  # With the actions: history(), or download(actions=True). The four keys after the headers hold for every form.
  - headers: [Close, Volume, Dividends, Stock Splits]
    adjusted: splits_and_dividends
    adjusted_close: Adj Close
    dividends: [Dividends, Capital Gains]
    splits: Stock Splits
    columns:
      value: { calculate: close * volume, optional: true }

  # The website's download, or auto_adjust=False without the actions
  - headers: [Open, Close, Adj Close, Volume]
    columns:
      value: { calculate: close * volume, optional: true }

  # Anything else: download() as it comes, or some of its columns
  - columns:
      value: { calculate: close * volume, optional: true }
