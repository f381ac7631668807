using System.Data;
using MethodologyEngine;

namespace Engine.Tests.Library;

public sealed class LibraryTests : IDisposable
{
    private static readonly RunOptions FromFebruary = new() { From = new(2024, 2, 1) };
    private readonly SmallIndex small = new();

    public void Dispose() => small.Dispose();

    [Fact]
    public void Text_and_tables_in_memory_give_typed_results()
    {
        var results = Methodology.Parse(SmallIndex.Yaml).Run(MarketData.FromTables(Securities(), Prices()), FromFebruary);

        var series = Assert.Single(results.Series);
        Assert.Equal(("TOP", ReturnVariant.Price, "THB", true), (series.Index, series.Variant, series.Currency, series.IsRebased));
        Assert.Equal([100, 110, 121], series.Closes.Select(close => close.Level));
        Assert.Equal(["C", "B"], results.Reviews.Where(seat => seat.IsReserve).Select(seat => seat.Symbol));
        Assert.Equal(36.3 / 63.8, results.Weights.Last(weight => weight.Symbol == "A").Weight, 12);
        Assert.False(results.IsMadeUp);
    }

    [Fact]
    public void The_library_writes_what_the_command_writes()
    {
        small.Run("--no-report").Exits(0);

        var files = Methodology
            .Load(small.Methodology)
            .Run(MarketData.FromFolder(small.Data), FromFebruary)
            .WriteTo(small.Folder.PathTo("library"));

        Assert.Equal(Directory.GetFiles(small.Out).Length, files.Count);
        Assert.All(files, file => Assert.Equal(small.Read(file), File.ReadAllText(small.Folder.PathTo($"library/{file}"))));
    }

    [Fact]
    public void One_market_serves_methodologies_that_read_different_columns()
    {
        var market = MarketData.FromTables(Securities(), Prices());
        var byVolume = Methodology.Parse(
            SmallIndex.Yaml.Replace("close * shares", "volume"),
            new LoadOptions { Parameters = new Dictionary<string, string> { ["seats"] = "1" } }
        );

        Assert.Equal(["A", "B"], Members(Methodology.Parse(SmallIndex.Yaml)));
        Assert.Equal(["C"], Members(byVolume));

        IEnumerable<string> Members(Methodology methodology) =>
            methodology
                .Review(market, new(2024, 2, 1), new(2024, 2, 29))
                .Reviews.Where(seat => !seat.IsReserve)
                .Select(seat => seat.Symbol);
    }

    [Fact]
    public void Every_kind_of_bad_input_is_one_exception_with_places()
    {
        var prices = Prices();
        prices.Rows[4]["close"] = -1.0;
        var (methodology, badData) = (Methodology.Parse(SmallIndex.Yaml), MarketData.FromTables(Securities(), prices));

        var inRules = Assert.Single(
            Assert.Throws<MethodologyException>(() => Methodology.Parse(SmallIndex.Yaml.Replace("close *", "clsoe *"))).Findings
        );
        Assert.Equal((true, 13, 22), (inRules.IsError, inRules.Line, inRules.Column));
        var inData = Assert.Throws<MethodologyException>(() => methodology.Run(badData)).Findings.First(finding => finding.IsError);
        Assert.Equal(("prices", 5), (inData.File, inData.Line));
        Assert.Contains(methodology.Check(badData), finding => finding.Message == inData.Message);
        Assert.Throws<MethodologyException>(() => methodology.Run(MarketData.FromFolder(small.Data), FromFebruary).WriteTo(small.Data));
    }

    [Fact]
    public void A_run_reports_progress_and_can_be_cancelled()
    {
        using var stop = new CancellationTokenSource();
        var options = new RunOptions { Progress = new Listener(_ => stop.Cancel()) };

        Assert.ThrowsAny<OperationCanceledException>(() =>
            Methodology.Parse(SmallIndex.Yaml).Run(MarketData.MadeUp(), options, stop.Token)
        );
    }

    private static DataTable Securities() => new("securities") { Columns = { "symbol" }, Rows = { "A", "B", "C" } };

    // C trades the most.
    private static DataTable Prices()
    {
        var table = new DataTable("prices")
        {
            Columns =
            {
                { "date", typeof(DateTime) },
                "symbol",
                { "close", typeof(double) },
                { "shares", typeof(long) },
                { "volume", typeof(int) },
            },
        };
        table.Locale = System.Globalization.CultureInfo.InvariantCulture;
        foreach (var cells in SmallIndex.Prices.TrimEnd().Split('\n').Skip(1).Select(line => line.Split(',')))
        {
            table.Rows.Add([.. cells, cells[1] == "C" ? 9 : 1]);
        }

        return table;
    }

    private sealed class Listener(Action<double> hear) : IProgress<double>
    {
        public void Report(double value) => hear(value);
    }
}
