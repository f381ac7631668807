namespace Engine.Tests.Data;

/// <summary>Figures in securities beside those of other tables, and price files at the top of the data folder.</summary>
public sealed class SnapshotTests : IDisposable
{
    private const string Head = "name: T\ncurrency: GBP\nfields: { free_float: fraction }\n";
    private const string Whole = Head + "universes: { all: {} }\nindices: { X: { members: all, base: 1000 } }";
    private const string Counted = "date,symbol,close,shares;2024-01-01,A,10,9e8;2024-01-01,B,10,;2024-01-02,A,12,9e8;2024-01-02,B,10,";
    private const string Download = "Date,Close,Volume,Dividends,Stock Splits;2024-01-01,10,5,0,0;2024-01-02,";
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_share_count_may_be_shortened()
    {
        Run(Whole, ("prices", Counted), ("securities", "symbol,Shares Outstanding;A,1.2B;B,300M")).Exits(0);

        Assert.Equal("1150.00", LastLevel());
    }

    [Theory]
    [InlineData("splits: ratio", "")]
    [InlineData("dates: ymd", "2024-01-03,A,split,2")]
    public void An_undated_count_is_as_new_as_the_price_files_whatever_where_cuts_off(string key, string action)
    {
        folder.Write("data/dataset.yaml", $"prices: {{ {key}, where: 'date < Date(\"2024-01-03\")' }}");
        var prices = "date,symbol,close,ratio;2024-01-01,A,10,;2024-01-01,B,10,;2024-01-02,A,12,;2024-01-02,B,10,;2024-01-03,A,6,2";

        Run(Whole, ("prices", prices), ("securities", "symbol,shares;A,200;B,100"), ("actions", $"date,symbol,action,ratio;{action}"))
            .Exits(0);

        Assert.Equal("1100.00", LastLevel());
    }

    [Theory]
    [InlineData(", ", ", ")]
    [InlineData(" ,", ",")]
    public void Spaces_beside_commas_are_not_the_separator(string inHeader, string inRows)
    {
        using var data = new DataFolder { IsCompleted = false };
        var header = string.Join(inHeader, "Date,Open,High,Low,Close,Volume,Dividends,Stock Splits".Split(','));
        var rows = "2024-01-01 00:00:00-05:00,5,5,5,5,8,0,0;2024-01-02 00:00:00-05:00,6,6,6,6,8,0,2";
        data.With("dataset.yaml", "like: yfinance");

        var market = data.With("prices/A.csv", Lines($"{header};{rows.Replace(",", inRows, StringComparison.Ordinal)}")).Read();

        Assert.Equal([10.0, 6.0], market.Prices.Columns["close"][0]);
    }

    [Theory]
    [InlineData("see note")]
    [InlineData("-1")]
    public void A_bad_count_beside_those_of_prices_stops_only_an_index_that_needs_it(string cell)
    {
        (string, string)[] files = [("prices", Counted), ("securities", $"symbol,Shares Outstanding;A,5;B,{cell}")];

        Run(Head + "indices: { X: { members: given, base: 1000 } }", [.. files, ("members", "date,index,symbol;2024-01-01,X,A")]).Exits(0);

        Assert.Equal("1200.00", LastLevel());
        Assert.Contains("securities.csv:3", Run(Whole, files).Exits(2).Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("2024-01-01,A,0.5", true)]
    [InlineData("2024-01-01,A,0.5;2024-01-01,B,", true)]
    [InlineData("2024-01-01,A,0.5;2024-01-02,B,0.9", true)]
    [InlineData("2024-01-01,A,0.5;2024-01-01,B,0.8", false)]
    public void Facts_replace_a_snapshot_only_for_their_own_security(string facts, bool flatters)
    {
        var run = Run(
            Head + "universes: { all: { filters: [{ name: f, keep: free_float > 0 }] } }\nindices: { X: { members: all, base: 1000 } }",
            ("prices", Counted.Replace("B,10,", "B,10,5", StringComparison.Ordinal)),
            ("securities", "symbol,free_float;A,0.5;B,0.9"),
            ("facts", $"date,symbol,free_float;{facts}")
        );

        Assert.Equal(flatters, run.Exits(0).Out.Contains("An undated snapshot (free_float)", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("like: yfinance\nprices: { file: '*.csv' }")]
    [InlineData("prices: { file: '*.csv', like: yfinance }")]
    public void Files_at_the_top_of_the_folder_are_named_after_their_symbols(string dataset)
    {
        using var data = new DataFolder { IsCompleted = false };
        data.With("AAPL.csv", Lines(Download + "12,5,0,0")).With("BRK-B.csv", Lines(Download + "11,5,0,0"));

        Assert.Contains("`prices: { file: '*.csv' }`", data.With("dataset.yaml", "like: yfinance").Problems(), StringComparison.Ordinal);
        var market = data.With("dataset.yaml", dataset).Read();

        Assert.Equal(["AAPL", "BRK-B"], market.Securities.Select(security => security.Symbol));
        Assert.Equal([10.0, 11.0], market.Prices.Columns["close"][1]);
    }

    [Fact]
    public void The_pattern_is_not_suggested_where_it_would_take_another_table()
    {
        using var data = new DataFolder { IsCompleted = false };
        data.With("AAPL.csv", Lines(Download + "12,5,0,0")).With("securities.csv", "symbol\nAAPL\n");

        Assert.Contains("`prices: { file: ['AAPL.csv'] }`", data.Problems(), StringComparison.Ordinal);
    }

    private static string Lines(string rows) => rows.Replace(';', '\n') + "\n";

    private CliResult Run(string rules, params (string Table, string Rows)[] files)
    {
        Array.ForEach(files, file => folder.Write($"data/{file.Table}.csv", Lines(file.Rows)));
        return Cli.Run(
            "run",
            folder.Write("index.yaml", rules),
            "--data",
            folder.PathTo("data"),
            "--out",
            folder.PathTo("out"),
            "--strict"
        );
    }

    private string LastLevel() => File.ReadLines(folder.PathTo("out/levels.csv")).Last().Split(',')[4];
}
