using MethodologyEngine.Markets;

namespace Engine.Tests.Data.Adjusted;

/// <summary>`where` and `calculate` beside adjusted closes. The figures are made up.</summary>
public sealed class LeftOutRowTests : IDisposable
{
    private const string Adjusted = "adjusted: splits_and_dividends, dividends: div, splits: spl";
    private const string Header = "series,close,volume,div,spl|";
    private readonly DataFolder data = new() { IsCompleted = false };

    public void Dispose() => data.Dispose();

    [Theory]
    // A split after the last day that is kept.
    [InlineData("date < Date(\"2019-03-06\")", "04,EQ,50,1,0,0|05,EQ,55,1,0,0|06,EQ,55,1,0,2", "100 110", "06 split of 2")]
    // The dividend is measured against the close of 200 that is left out, so the others were scaled by 0.99.
    [InlineData("date < Date(\"2019-03-05\")", "04,EQ,99,1,0,0|05,EQ,198,1,0,0|06,EQ,198,1,2,0", "100", "06 dividend of 2")]
    [InlineData("volume > 0", "04,EQ,98,1,0,0|05,EQ,98,0,2,0|06,EQ,98,1,0,0", "100 98", "05 dividend of 2")]
    [InlineData("Known(close)", "04,EQ,98,1,0,0|05,EQ,,0,2,0|06,EQ,98,1,0,0", "100 98", "05 dividend of 2")]
    [InlineData("volume > 0", "04,EQ,98,1,0,0|05,EQ,halted,0,2,0|06,EQ,98,1,0,0", "100 98", "05 dividend of 2")]
    [InlineData("date > Date(\"2019-03-05\")", "04,EQ,oops,1,x,0|05,EQ,50,1,0,2|06,EQ,50,1,0,0", "50", "05 split of 2")]
    // Another series keeps its actions to itself, whatever else leaves its rows out.
    [InlineData("series == \"EQ\"", "04,EQ,50,1,0,0|04,PR,7,1,0,0|05,PR,7,1,1,2|05,EQ,50,1,0,0", "50 50", "")]
    [InlineData(
        "volume > 0 && series == \"EQ\"",
        "04,EQ,98,1,0,0|04,PR,7,0,0,3|05,EQ,98,0,2,0|06,EQ,98,1,0,0",
        "100 98",
        "05 dividend of 2"
    )]
    // The one series goes by another name for a day.
    [InlineData("series == \"EQ\"", "04,EQ,50,1,0,0|05,BE,50,1,0,2|06,EQ,50,1,0,0", "100 50", "05 split of 2")]
    public void Closes_are_worked_back_before_rows_are_left_out(string where, string rows, string closes, string actions)
    {
        var market = Read($"{Adjusted}, where: '{where}'", Header + rows);

        Assert.Equal((closes, actions, ""), (AdjustedCloseTests.Figures(market), AdjustedCloseTests.Actions(market), data.Problems()));
    }

    [Theory]
    [InlineData("series == \"EQ\"", "04,EQ,50,1,0,0|04,PR,7,1,0,0|05,PR,7,1,1,0|06,EQ,50,1,0,0", "its split or dividend with it")]
    [InlineData("series == \"EQ\"", "04,EQ,50,1,0,0|05,EQ,50,1,0,0|06,BE,50,1,0,2", "its split or dividend with it")]
    [InlineData("volume > 0", "04,EQ,50,1,0,0|05,EQ,50,1,0,0|05,EQ,,0,1,0", "its split or dividend with it")]
    [InlineData("volume > 0", "04,EQ,50,1,0,0|05,EQ,50,0,0,two|06,EQ,50,1,0,0", "'two' in column 'spl' is not a number")]
    [InlineData("series == \"EQ\"", "04,EQ,50,1,0,0|05,ＥＱ,50,1,0,0|06,EQ,50,1,0,0", "full-width letters count")]
    public void What_may_be_lost_is_reported(string where, string rows, string words)
    {
        Write($"{Adjusted}, where: '{where}'", Header + rows);

        Assert.Contains(words, data.Problems(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_step_of_the_adjusted_close_is_measured_on_its_own_day()
    {
        var market = Read("adjusted_close: adj, where: volume > 0", "close,adj,volume|04,100,99,1|05,200,198,0|06,198,198,0|07,198,198,1");

        Assert.Equal(("100 198", "06 dividend of 2"), (AdjustedCloseTests.Figures(market), AdjustedCloseTests.Actions(market)));
    }

    [Fact]
    public void A_dividend_on_a_day_without_a_price_survives_the_where_of_a_layout()
    {
        var market = Read("like: crsp, dividends: DIVAMT", "PRC,DIVAMT|04,100,|05,0,2|06,-98,", "TICKER");

        Assert.Equal(("100 98", "05 dividend of 2"), (AdjustedCloseTests.Figures(market), AdjustedCloseTests.Actions(market)));
    }

    [Theory]
    [InlineData("Price", "shares: { calculate: cap / Price }")]
    [InlineData("close", "shares: { calculate: cap / close }")]
    [InlineData("PRC", "close: { calculate: Abs(PRC) }, shares: { calculate: cap / Abs(PRC) }")]
    [InlineData("close", "mid: { calculate: close * 1 }, shares: { calculate: cap / mid }")]
    public void Shares_from_an_adjusted_price_are_worked_back_under_any_name(string header, string columns)
    {
        var market = Read($"{Adjusted}, columns: {{ {columns} }}", $"{header},cap,div,spl|04,49,10000,0,0|05,49,9800,1,2");

        Assert.Equal("100 200", AdjustedCloseTests.Figures(market, "shares"));
    }

    [Fact]
    public void Shares_from_the_adjusted_close_are_worked_back_too()
    {
        var market = Read(
            $"{Adjusted}, adjusted_close: adj, columns: {{ shares: {{ calculate: cap / adj }} }}",
            "close,adj,cap,div,spl|04,50,49,10000,0,0|05,49,49,9800,1,2"
        );

        Assert.Equal("100 200", AdjustedCloseTests.Figures(market, "shares"));
    }

    [Fact]
    public void A_header_that_only_mentions_the_close_is_no_price()
    {
        var market = Read(
            $"{Adjusted}, columns: {{ shares: {{ calculate: 'Column(\"Units at close\") * 10' }} }}",
            "close,Units at close,div,spl|04,49,10,0,0|05,49,20,1,2"
        );

        Assert.Equal("100 200", AdjustedCloseTests.Figures(market, "shares"));
    }

    [Fact]
    public void A_count_that_only_sometimes_comes_from_a_price_is_refused()
    {
        Write(
            $"{Adjusted}, columns: {{ shares: {{ calculate: 'n ?? cap / close' }} }}",
            "close,n,cap,div,spl|04,49,100,,0,0|05,49,,9800,1,2"
        );

        Assert.Contains("in some rows and not in others", data.Problems(), StringComparison.Ordinal);
    }

    private Market Read(string keys, string rows, string symbol = "symbol") => Write(keys, rows, symbol).Read();

    private DataFolder Write(string keys, string rows, string symbol = "symbol") =>
        data.With("dataset.yaml", $"prices: {{ {keys} }}")
            .With(
                "prices.csv",
                string.Concat(rows.Split('|').Select((line, i) => $"{(i == 0 ? $"{symbol},date," : "AAA,2019-03-")}{line}\n"))
            );
}
