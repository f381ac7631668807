# The holdings of an iShares fund. Cash, futures and lines with no ticker are left out.
# Some of the European sites write Issuer Ticker for Ticker, so each table has two forms.

# The list is dated by its title. Its index is the name of the file, unless dataset.yaml gives one.
members:
  - headers: [Ticker, Name, Asset Class, Weight (%)]
    where: Asset_Class.ToLower().StartsWith("equity") && Known(symbol)
    date_in: title
    date_label: Holdings as of
    columns:
      symbol: Ticker

  - headers: [Issuer Ticker, Name, Asset Class, Weight (%)]
    where: Asset_Class.ToLower().StartsWith("equity") && Known(symbol)
    date_in: title
    date_label: Holdings as of
    columns:
      symbol: Issuer Ticker

# Shares and Market Value are what the fund holds, not the company's size, so they get names of their own.
securities:
  - headers: [Ticker, Name, Asset Class, Weight (%)]
    where: Asset_Class.ToLower().StartsWith("equity") && Known(symbol)
    columns:
      symbol: Ticker
      fund_weight: { from: Weight (%), unit: percent }
      fund_value: { from: Market Value, optional: true }
      fund_shares: { from: Shares, optional: true }
      fund_quantity: { from: Quantity, optional: true }
      fund_price: { from: Price, optional: true }
      fund_currency: { from: Currency, optional: true }
      currency: { from: Market Currency, optional: true }

  - headers: [Issuer Ticker, Name, Asset Class, Weight (%)]
    where: Asset_Class.ToLower().StartsWith("equity") && Known(symbol)
    columns:
      symbol: Issuer Ticker
      fund_weight: { from: Weight (%), unit: percent }
      fund_value: { from: Market Value, optional: true }
      fund_shares: { from: Shares, optional: true }
      fund_quantity: { from: Quantity, optional: true }
      fund_price: { from: Price, optional: true }
      fund_currency: { from: Currency, optional: true }
      currency: { from: Market Currency, optional: true }

facts:
  - headers: [Ticker, Name, Asset Class, Weight (%)]
    where: Asset_Class.ToLower().StartsWith("equity") && Known(symbol)
    date_in: title
    date_label: Holdings as of
    columns:
      symbol: Ticker
      fund_weight: { from: Weight (%), unit: percent }
      fund_value: { from: Market Value, optional: true }
      fund_shares: { from: Shares, optional: true }
      fund_quantity: { from: Quantity, optional: true }
      fund_price: { from: Price, optional: true }
      fund_currency: { from: Currency, optional: true }

  - headers: [Issuer Ticker, Name, Asset Class, Weight (%)]
    where: Asset_Class.ToLower().StartsWith("equity") && Known(symbol)
    date_in: title
    date_label: Holdings as of
    columns:
      symbol: Issuer Ticker
      fund_weight: { from: Weight (%), unit: percent }
      fund_value: { from: Market Value, optional: true }
      fund_shares: { from: Shares, optional: true }
      fund_quantity: { from: Quantity, optional: true }
      fund_price: { from: Price, optional: true }
      fund_currency: { from: Currency, optional: true }
