using System.Globalization;
using MethodologyEngine.Import.Prices.Actions;
using MethodologyEngine.Markets;

namespace Engine.Tests.Data.Adjusted;

/// <summary>Small files worked by hand. In a file's text, | ends a line, and a row starts with its day of March 2019.</summary>
public sealed class AdjustedCloseTests : IDisposable
{
    private const string Both = "adjusted: splits_and_dividends, dividends: div, splits: ratio";
    private const string Steps = "adjusted_close: adj";

    // Traded at 100, 100, then 49 after a 2-for-1 split with a dividend of 1 a new share, and 50.
    private const string SplitAndDividend = "close,div,ratio|04,49,0,0|05,49,0,0|06,49,1,2|07,50,0,0";
    private const string OneDividend = "close,div,ratio|04,49,0,0|05,49,0,0|06,49,1,0|07,50,0,0";
    private readonly DataFolder data = new();

    public void Dispose() => data.Dispose();

    [Theory]
    [InlineData(Both, SplitAndDividend, "100 100 49 50", "06 split of 2; 06 dividend of 1")]
    [InlineData(Both, "close,div,ratio|07,50,0,1|06,49,1,2|05,49,0,1|04,49,,", "100 100 49 50", "06 split of 2; 06 dividend of 1")]
    [InlineData(Both, "close,div,ratio|04,90,0,0|05,90,10,0|06,90,0,0.1", "10 9 90", "05 dividend of 1; 06 split of 0.1")]
    [InlineData(Both, "close,div,ratio|04,48,0,0|05,,2,0|06,48,0,0", "50 NaN 48", "05 dividend of 2")]
    [InlineData(Both, "close,div,ratio|04,48,3,0|05,48,0,0", "48 48", "04 dividend of 3")]
    [InlineData(Both, "close,div,ratio|04,81,0,0|05,81,10,0|06,81,9,0", "100 90 81", "05 dividend of 10; 06 dividend of 9")]
    [InlineData(
        "adjusted: splits, splits: ratio, dividends: [div, gain]",
        "close,div,gain,ratio|04,25,0,0,0|05,24,0.25,0.75,0|06,24,0,0,4",
        "100 96 24",
        "05 dividend of 4; 06 split of 4"
    )]
    [InlineData(
        "splits: ratio, dividends: div",
        "close,div,ratio|04,100,0,1|05,98,2,1|06,49,0,2",
        "100 98 49",
        "05 dividend of 2; 06 split of 2"
    )]
    [InlineData(Both + ", columns: { close: { unit: pence } }", "close,div,ratio|04,490,0,0|05,490,10,0", "5 4.9", "05 dividend of 0.1")]
    [InlineData(Steps, "close,adj|04,100,98.000001|05,100,97.999999|06,98,98", "100 100 98", "06 dividend of 2")]
    [InlineData(Steps, "close,adj|04,90,60|05,60,60", "90 60", "05 split of 1.5")]
    [InlineData(Steps, "close,adj|04,6,60|05,60,60", "6 60", "05 split of 0.1")]
    [InlineData(Steps + ", dividends: div", "close,adj,div|04,100,49,0|05,49,49,1", "100 49", "05 split of 2; 05 dividend of 1")]
    [InlineData(Steps + ", splits: ratio", "close,adj,ratio|04,100,49,1|05,49,49,2", "100 49", "05 split of 2; 05 dividend of 1")]
    [InlineData(Steps, "close,adj|04,3.17,2.55|05,3.21,2.59|06,3.09,2.49|07,3.33,2.68", "3.17 3.21 3.09 3.33", "")]
    public void Closes_and_actions_are_those_of_the_day(string keys, string prices, string closes, string actions)
    {
        var market = Folder(keys, prices).Read();

        Assert.Equal((closes, actions), (Figures(market), Actions(market)));
        Assert.Equal("", data.Problems());
    }

    [Theory]
    [InlineData("05,dividend,,2|06,split,2,", "actions: { adjusted: none }")]
    [InlineData("05,dividend,,1|06,split,2,", "actions: { adjusted: splits }")]
    public void The_actions_table_can_give_what_the_closes_are_adjusted_for(string actions, string more)
    {
        var market = Folder("adjusted: splits_and_dividends", "close|04,49|05,49|06,49", actions, more).Read();

        Assert.Equal(("100 98 49", "05 dividend of 2; 06 split of 2"), (Figures(market), Actions(market)));
        Assert.Equal("", data.Problems());
    }

    [Theory]
    [InlineData("05,dividend,,2|06,split,2,", "05 dividend of 2; 06 split of 2", "")]
    [InlineData("05,dividend,,1", "05 dividend of 2; 06 split of 2", "")]
    [InlineData("05,special_dividend,,2|06,stock_dividend,1,", "05 special_dividend of 2; 06 stock_dividend of 1", "")]
    [InlineData("07,dividend,,2", "05 dividend of 2; 06 split of 2", "it counts once, on this row's date")]
    [InlineData("05,dividend,,2.5", "05 dividend of 2.5; 06 split of 2", "only that one counts")]
    public void An_action_in_a_column_and_in_the_table_counts_once(string table, string actions, string warning)
    {
        var market = Folder(Both, "close,div,ratio|04,49,0,0|05,49,1,0|06,49,0,2|07,49,0,0", table).Read();

        Assert.Equal(("100 98 49 49", actions), (Figures(market), Actions(market)));
        Assert.Contains(warning, data.Problems());
        Assert.Equal(warning.Length == 0, market.Warnings.Count == 0);
    }

    [Theory]
    [InlineData("", "10 20", "10 20")]
    [InlineData(", shares_adjusted: true", "20 20", "10 20")]
    [InlineData(", shares_adjusted: false", "20 20", "20 20")]
    public void Volumes_and_share_counts_are_those_of_the_day(string key, string given, string shares)
    {
        var counts = given.Split(' ');
        var market = Folder(Both + key, $"close,div,ratio,volume,high,shares|04,49,0,0,600,53.9,{counts[0]}|05,49,1,2,500,50,{counts[1]}")
            .Read();

        Assert.Equal(("300 500", "110 50", shares), (Figures(market, "volume"), Figures(market, "high"), Figures(market, "shares")));
    }

    [Fact]
    public void A_calculated_value_and_share_count_use_the_close_as_traded()
    {
        const string Columns = ", columns: { value: { calculate: close * volume }, shares: { calculate: worth / close } }";

        var market = Folder(Both + Columns, "close,div,ratio,volume,worth|04,49,0,0,600,1000|05,49,1,2,500,980").Read();

        Assert.Equal(("30000 24500", "10 20"), (Figures(market, "value"), Figures(market, "shares")));
    }

    [Fact]
    public void The_files_of_one_source_are_one_history_and_another_source_is_left_alone()
    {
        var market = data.WithFiles(
                "dataset.yaml",
                $"prices: [{{ file: eod, {Both} }}, traded.csv]",
                "eod/a.csv",
                "date,symbol,close,div,ratio|2019-03-06,AAA,49,1,2",
                "eod/b.csv",
                "date,symbol,close,div,ratio|2019-03-05,AAA,49,0,0",
                "traded.csv",
                "date,symbol,close|2019-03-04,AAA,101|2019-03-07,AAA,50"
            )
            .Read();

        Assert.Equal("101 100 49 50", Figures(market));
    }

    [Fact]
    public void Wide_tables_give_a_column_each()
    {
        var market = data.WithFiles(
                "dataset.yaml",
                "prices: { adjusted: splits_and_dividends, dividends: dividends, splits: splits }",
                "prices/adj_close.csv",
                "date,AAA,BBB|2019-03-04,49,5|2019-03-05,49,5",
                "prices/dividends.csv",
                "date,AAA,BBB|2019-03-04,0,0|2019-03-05,1,0",
                "prices/splits.csv",
                "date,AAA,BBB|2019-03-05,2,"
            )
            .Read();

        Assert.Equal(("100 49", "05 split of 2; 05 dividend of 1", ""), (Figures(market), Actions(market), data.Problems()));
    }

    [Theory]
    [InlineData("adjusted: splits_and_dividends, splits: ratio", "close,ratio|04,49,0", "", "the price return is really a total return")]
    [InlineData("adjusted: splits", "close|04,49", "", "returns and traded values are true, but")]
    [InlineData("adjusted: splits", "close|04,49|05,49", "20,split,2,", "taken not to be adjusted for the split of 2")]
    [InlineData(Both, "close,div,ratio|04,47.123456,0,0|05,46.234567,1,0", "", "adjusted for later dividends that the file lacks")]
    [InlineData(Both, SplitAndDividend, "06,split,3,", "error: AAA on 2019-03-06 has a split of 2 here, but a split of 3")]
    [InlineData(Both, "close,div,ratio|04,49,-1,0", "", "error: the column 'div' of AAA on 2019-03-04 has -1")]
    [InlineData(Both, "close,div,ratio,shares|04,49,0,0,20|05,49,0,2,20", "", "`prices: { shares_adjusted: true }`")]
    [InlineData(Both, "close,Adj Close,div,ratio|04,50,49,0,0", "", "`prices: { adjusted_close: Adj Close }`")]
    [InlineData("dividends: dvi", OneDividend, "", "error: prices.csv has no column headed 'dvi'")]
    [InlineData("shares_adjusted: true", OneDividend, "", "error: `shares_adjusted` needs closes that are adjusted")]
    [InlineData(Steps, "close,adj|04,100,48.7|05,49,49", "", "error: the adjusted close of AAA on 2019-03-05 steps by a factor of 2.0534")]
    [InlineData(Steps + ", adjusted: splits", "close,adj|04,100,50|05,50,50", "", "so write `adjusted: none`")]
    [InlineData(Steps, "close,adj|04,100,100|05,100,97", "", "which no dividend explains")]
    [InlineData(Steps, "close,adj|04,3.17,3.11|05,3.11,3.11", "", "so few decimals")]
    [InlineData("", "close,Dividends,Stock Splits|04,49,0,0|05,49,1,0", "05,dividend,,1", "counts the dividends of `actions` twice")]
    [InlineData("", "close,Dividends,Stock Splits|04,49,0,0|05,49,1,0", "", "`prices: { like: yfinance }`")]
    [InlineData("columns: { close: Adj Close }", "Adj Close|04,49|05,49", "05,dividend,,1", "counts the dividends of `actions` twice")]
    [InlineData("", "close,dividend|04,49,0", "", "`prices: { dividends: dividend }`, and say what the closes are adjusted for")]
    [InlineData(
        "",
        "close|04,49.12345|05,49.23456|06,49.34567|07,49.45678|08,49.56789|11,49.5|12,49.25|13,49.01|14,49.3|15,49.4",
        "11,dividend,,0.1",
        "long decimals before this dividend"
    )]
    public void What_stays_untrue_is_said(string keys, string prices, string actions, string words) =>
        Assert.Contains(words, Folder(keys, prices, actions).Problems());

    [Fact]
    public void Closes_that_are_declared_as_traded_get_no_warning() =>
        Assert.Equal("", Folder("adjusted: none", "close,Dividends,Stock Splits|04,50,0,0|05,49,1,0", "05,dividend,,1").Problems());

    [Fact]
    public void The_keys_are_refused_in_other_tables() =>
        Assert.Contains("are keys of prices, not of securities", data.With("dataset.yaml", "securities: { adjusted: splits }").Problems());

    internal static string Figures(Market market, string column = "close", int security = 0) =>
        string.Join(' ', market.Prices.Columns[column][security].Select(figure => MarketText.Figure(Math.Round(figure, 4))));

    internal static string Actions(Market market) =>
        string.Join("; ", market.Actions.Select(action => $"{action.Date.ToString("dd", CultureInfo.InvariantCulture)} {action.Terms()}"));

    private static string Table(string text) =>
        string.Join('\n', text.Split('|').Select((line, i) => (i == 0 ? "symbol,date," : "AAA,2019-03-") + line)) + "\n";

    private DataFolder Folder(string keys, string prices, string actions = "", string more = "")
    {
        data.With("dataset.yaml", keys.Length == 0 ? "" : $"prices: {{ {keys} }}\n{more}").With("prices.csv", Table(prices));
        return actions.Length == 0 ? data : data.With("actions.csv", Table("action,ratio,amount|" + actions));
    }
}
