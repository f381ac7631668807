using System.Diagnostics;
using Engine.Tests.Starts;
using MethodologyEngine;

namespace Engine.Tests.Output;

/// <summary>`run` keeps daily weights on disk, and the library in memory. Both must write the same.</summary>
public sealed class DailyWeightsTests : IDisposable
{
    // STOPS meets a gap on 1 March, so the run starts again. HIDDEN is there only for the series.
    private const string Rules = """
        name: T
        currency: USD
        fields: { figure: number }
        schedules: { review: { day: first trading day } }
        indices:
          STOPS: { review: { filters: [close > 0] }, base: 100, weighting: { factor: figure } }
          ALL: { review: { filters: [close > 0] }, base: 100 }
          HIDDEN: { review: { filters: [close > 50] }, base: 100 }
        series:
          DOUBLE: { level: previous * (1 + 2 * Return(HIDDEN)), base: 100 }
        """;

    private readonly TempFolder folder = new();

    public DailyWeightsTests()
    {
        string[] symbols = [.. Enumerable.Range(10, 80).Select(number => $"S{number}")];
        folder.Write("m.yaml", Rules);
        folder.Write(
            "data/prices.csv",
            Weekdays.Prices([.. symbols.Select(symbol => $"{symbol} {symbol[1..]}, 02-15 77"), "C -, 02-14 5"])
        );
        folder.Write(
            "data/securities.csv",
            $"symbol,listed,figure\nC,2024-02-14,\n{string.Concat(symbols.Select(symbol => $"{symbol},2020-01-02,0.5\n"))}"
        );
        folder.Write("data/actions.csv", "date,symbol,action,other\n2024-02-20,S50,rename,A\n");
    }

    private string[] Run => ["run", folder.PathTo("m.yaml"), "--data", folder.PathTo("data"), "--daily-weights"];

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(OutputFormat.Csv, false)]
    [InlineData(OutputFormat.Csv, true)]
    [InlineData(OutputFormat.Json, false)]
    [InlineData(OutputFormat.Xlsx, false)]
    [InlineData(OutputFormat.Parquet, false)]
    public void The_files_are_those_of_the_library(OutputFormat format, bool warmsUp)
    {
        var options = new RunOptions
        {
            DailyWeights = true,
            Indices = ["STOPS", "ALL", "DOUBLE"],
            From = warmsUp ? new DateOnly(2024, 2, 12) : null,
            WarmUp = warmsUp,
            Report = format == OutputFormat.Csv,
        };
        var results = Methodology.Load(folder.PathTo("m.yaml")).Run(MarketData.FromFolder(folder.PathTo("data")), options);
        var files = results.WriteTo(folder.PathTo("library"), format);

        string[] start = warmsUp ? ["--from", "2024-02-12", "--warm-up"] : [];
        string[] report = options.Report ? [] : ["--no-report"];
        string[] indices = [.. options.Indices.SelectMany(id => new[] { "--index", id })];
        Cli.Run([.. Run, .. start, .. report, .. indices, "--format", $"{format}", "--out", folder.PathTo("new/out")]).Exits(0);

        Assert.Equal(["STOPS"], results.Stopped.Keys);
        Assert.InRange(results.Weights.Count, 3000, 20_000);
        Assert.All(files, file => Assert.Equal(Bytes($"library/{file}"), Bytes($"new/out/{file}")));
        Assert.Equal(["data", "library", "m.yaml", "new"], Entries());
    }

    [Fact]
    public void The_json_has_every_day_when_no_file_is_written()
    {
        var weights = Cli.Run([.. Run, "--index", "ALL", "--no-write", "--json"]).Exits(0).Json["weights"];

        var days = weights.GroupBy(row => (string)row["date"]).ToList();
        Assert.Equal(days.Select(day => string.CompareOrdinal(day.Key, "2024-03-01") < 0 ? 80 : 81), days.Select(day => day.Count()));
        Assert.InRange(days.Count, 40, 200);
    }

    [Fact]
    public void A_file_gives_the_library_the_same_weights_and_serves_one_run()
    {
        var (methodology, market) = (Methodology.Load(folder.PathTo("m.yaml")), MarketData.FromFolder(folder.PathTo("data")));
        using var file = new DailyWeightsFile();
        var inMemory = new RunOptions { DailyWeights = true };
        var onDisk = inMemory with { DailyWeightsFile = file };

        Assert.Equal(Rows(inMemory), Rows(onDisk));
        Assert.Throws<InvalidOperationException>(() => Rows(onDisk));

        List<(DateOnly, string, string, double)> Rows(RunOptions options) =>
            [.. methodology.Run(market, options).Weights.Select(row => (row.Date, row.Index, row.Symbol, row.Weight))];
    }

    [Fact]
    public void A_run_that_fails_at_its_end_leaves_nothing()
    {
        Cli.Run([.. Run, "--strict", "--out", folder.PathTo("new/out")]).Exits(2);

        Assert.Equal(["data", "m.yaml"], Entries());
    }

    [SkippableFact]
    public async Task A_full_disk_is_an_error_and_leaves_nothing()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "The limit is set by a Linux shell.");
        var program = BuiltProgram.StartInfo(folder.Root, [.. Run, "--out", "new/out"]);
        const string script = "trap '' XFSZ; ulimit -f 100; exec \"$0\" \"$@\"";
        var start = new ProcessStartInfo("sh", ["-c", script, program.FileName, .. program.ArgumentList])
        {
            WorkingDirectory = folder.Root,
            RedirectStandardError = true,

            // The runtime would otherwise keep its compiled code in a file, which the limit also applies to.
            Environment = { ["DOTNET_EnableWriteXorExecute"] = "0" },
        };

        using var process = Process.Start(start);
        var error = await process.StandardError.ReadToEndAsync();
        await process.WaitForExitAsync();

        Assert.StartsWith("new/out: error: cannot write the output", error);
        Assert.Equal(2, process.ExitCode);
        Assert.Equal(["data", "m.yaml"], Entries());
    }

    private byte[] Bytes(string file) => File.ReadAllBytes(folder.PathTo(file));

    private string[] Entries() => [.. Directory.GetFileSystemEntries(folder.Root).Select(Path.GetFileName).Order(StringComparer.Ordinal)];
}
