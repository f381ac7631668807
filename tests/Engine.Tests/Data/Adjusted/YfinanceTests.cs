using System.Globalization;
using MethodologyEngine.Import;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;

namespace Engine.Tests.Data.Adjusted;

/// <summary>The forms in which yfinance saves prices. AAA trades at 100, and at 49 after a 2-for-1 split and a dividend of 1.</summary>
public sealed class YfinanceTests : IDisposable
{
    private const string Monday = "|2019-03-04 00:00:00-05:00,";
    private const string Tuesday = "|2019-03-05 00:00:00-05:00,";
    private const string FieldsFirst = Monday + "49,,0,,0,,600," + Tuesday + "49,7,1,0,2,0,500,10";
    private const string TickersFirst = Monday + "49,600,0,0,,,," + Tuesday + "49,500,1,2,7,10,0,0";
    private readonly DataFolder data = new() { IsCompleted = false };

    public void Dispose() => data.Dispose();

    [Theory]
    [InlineData("prices/AAA.csv", "Date,Close,Volume,Dividends,Stock Splits" + Monday + "49,600,0,0" + Tuesday + "49,500,1,2")]
    [InlineData(
        "prices/AAA.csv",
        "Date,Close,Volume,Dividends,Stock Splits,Capital Gains" + Monday + "49,600,0,0,0" + Tuesday + "49,500,0.75,2,0.25"
    )]
    [InlineData(
        "prices/AAA.csv",
        "Date,Close,Adj Close,Volume,Dividends,Stock Splits" + Monday + "50,49,600,0,0" + Tuesday + "49,49,500,1,2"
    )]
    [InlineData("prices.csv", "Date,Ticker,Close,Dividends,Stock Splits,Volume" + Monday + "AAA,49,0,0,600" + Tuesday + "AAA,49,1,2,500")]
    [InlineData(
        "prices.csv",
        "Price,Close,Dividends,Stock Splits,Volume|Ticker,AAA,AAA,AAA,AAA|Date,,,," + Monday + "49,0,0,600" + Tuesday + "49,1,2,500"
    )]
    [InlineData(
        "prices.csv",
        "Price,Close,Close,Dividends,Dividends,Stock Splits,Stock Splits,Volume,Volume|Ticker,AAA,B,AAA,B,AAA,B,AAA,B|Date,,,,,,,,"
            + FieldsFirst
    )]
    [InlineData(
        "prices.csv",
        "Date,Close,Close,Dividends,Dividends,Stock Splits,Stock Splits,Volume,Volume|,AAA,B,AAA,B,AAA,B,AAA,B" + FieldsFirst
    )]
    [InlineData(
        "prices.csv",
        "Date,Close_AAA,Close_B,Dividends_AAA,Dividends_B,Stock Splits_AAA,Stock Splits_B,Volume_AAA,Volume_B" + FieldsFirst
    )]
    [InlineData(
        "prices.csv",
        "Ticker,AAA,AAA,AAA,AAA,B,B,B,B|Price,Close,Volume,Dividends,Stock Splits,Close,Volume,Dividends,Stock Splits|Date,,,,,,,,"
            + TickersFirst
    )]
    [InlineData(
        "prices.csv",
        "Date,AAA_Close,AAA_Volume,AAA_Dividends,AAA_Stock Splits,B_Close,B_Volume,B_Dividends,B_Stock Splits" + TickersFirst
    )]
    [InlineData(
        "prices.csv",
        "Price,Close,Dividends,Stock Splits,Volume,Remark|Ticker,AAA,AAA,AAA,AAA,mine" + Monday + "49,0,0,600,a" + Tuesday + "49,1,2,500,b"
    )]
    public void Each_form_gives_the_prices_as_traded(string name, string text)
    {
        var market = data.WithFiles("dataset.yaml", "like: yfinance", name, text + "|").Read();

        Assert.Equal(
            ("100 49", "30000 24500", "05 split of 2; 05 dividend of 1", ""),
            (
                AdjustedCloseTests.Figures(market),
                AdjustedCloseTests.Figures(market, "value"),
                AdjustedCloseTests.Actions(market),
                data.Problems()
            )
        );
    }

    [Theory]
    [InlineData("Date,Close,Volume" + Monday + "49,600" + Tuesday + "49,500", "the price return is really a total return")]
    [InlineData("Date,Close,Adj Close,Volume" + Monday + "50,49,600" + Tuesday + "49,49,500", "nothing gives the splits")]
    public void A_form_without_actions_says_what_is_untrue(string text, string words) =>
        Assert.Contains(words, data.WithFiles("dataset.yaml", "like: yfinance", "prices/AAA.csv", text + "|").Problems());

    [SkippableTheory]
    [InlineData("auto-adjusted", "like: yfinance", 1129.43)]
    [InlineData("auto-adjusted", "prices: { like: yfinance }", 1129.43)]
    [InlineData("with-adj-close", "like: yfinance", 1133.57)]
    [InlineData("with-adj-close", "prices: { like: yfinance }", 1133.57)]
    public void Real_downloads_give_the_levels_worked_by_hand(string folder, string dataset, double total)
    {
        foreach (var file in Directory.GetFiles(Repository.Shared($"real/yahoo-2020/{folder}/prices")))
        {
            data.With($"prices/{Path.GetFileName(file)}", File.ReadAllBytes(file));
        }

        var market = MarketReader.Read(data.With("dataset.yaml", dataset).Root);
        var levels = VendorPropertyTests.Levels(
            data.Root,
            """
            name: Five
            currency: USD
            schedules:
              start: { day: first trading day, months: [Feb] }
            indices:
              X:
                review: { schedule: start }
                weighting: { weight: 1, rebalance: start }
                base: { date: 2020-02-03, value: 1000 }
                variants: { total: {} }
            """
        );

        Assert.Equal((1089.88, total), (Math.Round(levels["X price 2021-01-15"], 2), Math.Round(levels["X total 2021-01-15"], 2)));
        Assert.Equal((170.23, 62.12), (Close(market, "MSFT"), Close(market, "XOM")));
        var dividend = market.Actions.First(action => market.Securities[action.Security].Symbol == "MSFT");
        Assert.Equal(("2020-02-19", "0.51"), (dividend.Date.Iso(), dividend.Amount.ToString(CultureInfo.InvariantCulture)));
    }

    private static double Close(Market market, string symbol)
    {
        var security = market.Securities.Select(each => each.Symbol).ToList().IndexOf(symbol);
        return Math.Round(market.Prices.Columns["close"][security][market.Calendar.OnOrAfter(new DateOnly(2020, 1, 31))], 2);
    }
}
