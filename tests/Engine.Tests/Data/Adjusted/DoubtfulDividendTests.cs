using static System.FormattableString;

namespace Engine.Tests.Data.Adjusted;

/// <summary>Dividends that could count twice, or at the wrong size. In a file's text, | ends a line.</summary>
public sealed class DoubtfulDividendTests : IDisposable
{
    private const string Paying = "date,symbol,close,div|2019-03-04,AAA,50,0|2019-03-05,AAA,49,1|2019-04-02,AAA,49,0|2019-06-20,AAA,49,0";
    private const string Stepping =
        "date,symbol,close,adj|2019-03-04,AAA,50,49.000001|2019-03-05,AAA,49,49|2019-04-02,AAA,49,49|2019-06-20,AAA,49,49";
    private const string Listed = "date,symbol,action,ratio,amount,price|";
    private const string Legacy = "PERMNO,date,TICKER,PRC,CFACPR,DIVAMT|1,20190304,AAA,100,";
    private const string Crsp = Legacy + "2,|1,20190305,AAA,98,2,2|1,20190306,AAA,-49,1,";
    private const string Distribution = Legacy + "1.298701,|1,20190305,AAA,77,1,23";
    private const string Coded = "PERMNO,date,TICKER,PRC,CFACPR,DISTCD,DIVAMT|1,20190304,AAA,100,1,,|1,20190305,AAA,97,1,";
    private readonly DataFolder data = new();

    public void Dispose() => data.Dispose();

    [Theory]
    [InlineData("dividends: div", Paying, "2019-04-02,AAA,dividend,,1,", 1, "it counts once")]
    [InlineData("adjusted_close: adj", Stepping, "2019-04-02,AAA,dividend,,1,", 1, "it counts once")]
    [InlineData("dividends: div", Paying, "2019-04-02,AAA,dividend,,0.85,", 2, "it counts twice")]
    [InlineData("dividends: div", Paying, "2019-06-20,AAA,dividend,,1,", 2, "it counts twice")]
    [InlineData("adjusted_close: adj", Stepping, "2019-06-20,AAA,dividend,,1,", 2, "it counts twice")]
    [InlineData("dividends: div", Paying, "2019-06-20,AAA,special_dividend,,1,", 2, "it counts twice")]
    public void A_listed_dividend_that_the_prices_lack_is_questioned(string keys, string prices, string action, int count, string words)
    {
        var market = Folder($"prices: {{ {keys} }}", prices, action).Read();

        Assert.Equal(count, market.Actions.Count);
        Assert.Contains(words, data.Problems());
    }

    [Theory]
    [InlineData("2019-03-05,AAA,dividend,,1,")]
    [InlineData("2019-01-15,AAA,dividend,,1,")]
    [InlineData("2019-04-02,AAA,special_dividend,,2,")]
    public void One_that_cannot_count_twice_is_not(string action) =>
        Assert.DoesNotContain("counts", Folder("prices: { dividends: div }", Paying, action).Problems());

    [Theory]
    [InlineData("", true)]
    [InlineData("actions: { adjusted: none }", false)]
    [InlineData("actions: { adjusted: splits }", false)]
    public void A_dividend_before_a_split_of_adjusted_closes_needs_a_word(string declared, bool isAsked)
    {
        Folder(
            "prices: { adjusted: splits }|" + declared,
            "date,symbol,close|2019-03-04,AAA,50|2019-03-05,AAA,49|2019-03-06,AAA,49",
            "2019-03-05,AAA,dividend,,1,|2019-03-06,AAA,split,2,,"
        );

        Assert.Equal(isAsked, data.Problems().Contains("`actions: { adjusted: splits }`", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("close: { calculate: close / 100 }", true)]
    [InlineData("close: { calculate: 0.01 * close }", true)]
    [InlineData("close: { calculate: close / 100 }, div: { calculate: div / 100 }", false)]
    [InlineData("close: { calculate: close / 100 }, div: { unit: pence }", false)]
    [InlineData("close: { unit: pence }", false)]
    public void A_close_is_not_rescaled_without_its_dividends(string columns, bool isRefused)
    {
        Folder($"prices: {{ dividends: div, columns: {{ {columns} }} }}", Paying);

        if (isRefused)
        {
            Assert.Contains("error: this changes the close, but not 'div'", data.Problems());
        }
        else
        {
            Assert.Equal("05 dividend of 0.01", AdjustedCloseTests.Actions(data.Read()));
        }
    }

    [Theory]
    [InlineData("", 50, 0.01, true)]
    [InlineData("", 50, 0.0025, true)]
    [InlineData("", 50, 0.0123457, false)]
    [InlineData("", 60000, 1.37, false)]
    [InlineData(", adjusted: splits", 50, 0.01, false)]
    [InlineData(", adjusted: splits_and_dividends", 50, 0.01, false)]
    public void Round_closes_before_a_dividend_are_questioned(string keys, double start, double tick, bool isAsked)
    {
        var rows = Enumerable.Range(1, 12).Select(day => Invariant($"|2019-03-{day:00},AAA,{start + (day * tick)},9,0,0"));
        Folder(
            $"prices: {{ like: yfinance{keys} }}",
            "Date,Ticker,Close,Volume,Dividends,Stock Splits" + string.Concat(rows) + Invariant($"|2019-03-13,AAA,{start},9,0.2,4")
        );

        Assert.Equal(isAsked, data.Problems().Contains("are round quotes", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(Crsp, "", "05 dividend of 2; 06 split of 2", "")]
    [InlineData(Crsp, "2019-03-05,AAA,dividend,,2,|2019-03-06,AAA,split,2,,", "05 dividend of 2; 06 split of 2", "")]
    [InlineData(Legacy + "0.333333,|1,20190305,AAA,300,1,", "", "05 split of 0.333333333333", "")]
    [InlineData(Legacy + "1.05,|1,20190305,AAA,95,1,0", "", "05 split of 1.05", "")]
    [InlineData(Legacy + "1,|1,20190305,AAA,100,1,|1,20190306,AAA,,0,101", "", "", "")]
    [InlineData(Legacy + "2,|1,20190305,AAA,49,1,1", "", "05 split of 2; 05 dividend of 1", "for each new share")]
    [InlineData(Distribution, "", "05 split of 1.298701", "no usual split")]
    [InlineData(Distribution, "2019-03-05,AAA,rights,0.5,,31", "05 rights issue of 0.5 at 31", "")]
    [InlineData(Distribution, "2019-03-05,AAA,special_dividend,,23,", "05 special_dividend of 23", "")]
    [InlineData(Coded + "1232,2|1,20190305,AAA,97,1,1232,1", "", "05 dividend of 3", "added up")]
    [InlineData(Coded + "3763,3", "", "", "")]
    [InlineData(
        "PERMNO,DlyCalDt,Ticker,DlyPrc,DlyCumFacPr,DlyOrdDivAmt|1,20190304,AAA,100,2,0|1,20190305,AAA,98,2,2|1,20190306,AAA,49,1,0",
        "",
        "05 dividend of 2; 06 split of 2",
        ""
    )]
    public void Crsp_gives_its_splits_and_dividends(string prices, string listed, string actions, string words)
    {
        var market = Folder("like: crsp", prices, listed).Read();

        Assert.StartsWith(actions, AdjustedCloseTests.Actions(market));
        Assert.Equal(actions.Split(';', StringSplitOptions.RemoveEmptyEntries).Length, market.Actions.Count);
        Assert.Contains(words, data.Problems());
        Assert.Equal(words.Length == 0, data.Problems().Length == 0);
    }

    private DataFolder Folder(string dataset, string prices, string actions = "")
    {
        data.WithFiles("dataset.yaml", dataset, "prices.csv", prices + "|");
        return actions.Length == 0 ? data : data.WithFiles("actions.csv", Listed + actions + "|");
    }
}
