using MethodologyEngine;
using MethodologyEngine.Analysis.Statistics;
using MethodologyEngine.Analysis.Sweeps;
using MethodologyEngine.Calculation;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;

namespace Engine.Tests.Sweeps;

public class SweepTests
{
    [Theory]
    [InlineData(3, 30, 1)]
    [InlineData(7, 1, 2)]
    [InlineData(12, 14, 4)]
    public void Each_row_equals_the_same_run_with_set_on_any_number_of_threads(int cap, int turnover, int threads)
    {
        var (market, options) = (MarketData.MadeUp(), new RunOptions { From = new DateOnly(2025, 1, 6) });
        var grid = SweepGrids.Parse([$"cap={cap}%,{cap + 3}%", $"min_turnover={turnover}e-3,0"], Shard.Whole);
        var sweep = new SweepRun(Methodology.Load("examples/capped-50").Loaded, grid, options.ToSettings(default), new())
        {
            Threads = threads,
        }.Run(market.Source, null);

        Assert.Equal(4, sweep.Lines.Count);
        foreach (var (outcome, row) in sweep.Lines)
        {
            var run = Methodology
                .Load("examples/capped-50", new LoadOptions { Parameters = grid.SettingsOf(outcome.Number).ToDictionary() })
                .Run(market, options)
                .Run.Result;
            var levels = run.Levels[0].Exact;
            Assert.Equal(
                (levels[^1], (levels[^1] / levels[0]) - 1, Performance.Volatility(levels), run.Indices[0].Turnover.Sum(day => day.OneWay)),
                (row.LastLevel, row.Return, row.Volatility, row.Turnover)
            );
        }
    }

    [Theory]
    [InlineData("rts")]
    [InlineData("examples/select-sector")]
    [InlineData("examples/strategies")]
    public void A_run_that_spares_its_rows_has_the_same_levels_last_weights_and_warnings(string reference)
    {
        var methodology = Methodology.Load(reference).Loaded;
        var market = MarketData.MadeUp().Source.For([methodology.Plan]);

        var whole = Calculator.Run(methodology.Plan, market, new RunSettings());
        var spared = Calculator.Run(methodology.Plan, market, new RunSettings { Rows = RowsKept.LastWeights });

        Assert.Equal(whole.Levels.Select(series => series.Exact), spared.Levels.Select(series => series.Exact));
        Assert.Equal(LastWeights(whole), LastWeights(spared));
        Assert.Equal(whole.Warnings, spared.Warnings);
        Assert.True(spared.Weights.Count < whole.Weights.Count);
        Assert.Empty(spared.Traces);

        IEnumerable<WeightRow> LastWeights(RunResult run) =>
            IndexPerformance.AllOf(run, methodology.Source.Editions).SelectMany(index => index.Members);
    }

    [Fact]
    public void The_table_has_the_figures_worked_by_hand_and_a_failing_variant_says_why()
    {
        using var small = new SmallIndex();
        small.Folder.Write(
            "data/prices.csv",
            SmallIndex
                .Prices.Replace("shares\n", "shares,value\n", StringComparison.Ordinal)
                .Replace(",100\n", ",100,50\n", StringComparison.Ordinal)
        );

        var result = Sweep(small, "--vary", "seats=1,many,2", "--out", small.Out, "--benchmark", "TOP", "--fund-size", "1000", "--json")
            .Exits(0);

        Assert.StartsWith("seats,index,last_level,return,volatility,drawdown,turnover,", small.Read("sweep.csv"), StringComparison.Ordinal);
        var (one, failed, two) = (result.Json["sweep"][0], result.Json["sweep"][1], result.Json["sweep"][2]);
        Assert.Equal(
            (121.0, 0.0, 1, 1.0, 100.0),
            (
                (double)one["last_level"],
                (double)one["turnover"],
                (int)one["members"],
                (double)one["concentration"],
                (double)one["days_to_trade"]
            )
        );
        Assert.Equal(36.3 / 63.8, (double)one["overlap"], 12);
        Assert.Equal(0.21, (double)two["return"], 12);
        Assert.Equal(25 / 58.0, (double)two["turnover"], 12);
        Assert.Equal(0, (double)two["tracking_error"]);
        Assert.StartsWith("top.yaml:4:22: seats is set to 'many'", (string)failed["error"], StringComparison.Ordinal);
        Assert.Contains("1 of 3 variants failed", result.Error, StringComparison.Ordinal);
        Assert.Contains("Variants that failed", small.Read("report.html"), StringComparison.Ordinal);
    }

    [Fact]
    public void Monthly_published_levels_give_no_tracking_error()
    {
        using var folder = new TempFolder();
        var days = Enumerable.Range(0, 100).Select(day => new DateOnly(2024, 1, 1).AddDays(day)).ToList();
        folder.Write("data/securities.csv", "symbol\nA\n");
        folder.Write(
            "data/prices.csv",
            "date,symbol,close,shares\n" + string.Concat(days.Select((day, i) => $"{day.Iso()},A,{100 + i},10\n"))
        );
        folder.Write(
            "data/levels.csv",
            "date,index,level\n"
                + string.Concat(
                    days.Select((day, i) => $"{day.Iso()},DAILY,{50 + i}\n" + (day.Day == 5 ? $"{day.Iso()},MONTHLY,{50 + i}\n" : ""))
                )
        );
        var yaml = folder.Write("top.yaml", SmallIndex.Yaml);

        Assert.Equal((true, false), (HasError("DAILY"), HasError("MONTHLY")));

        bool HasError(string benchmark) =>
            (double?)
                Cli.Run(
                        "sweep",
                        yaml,
                        "--data",
                        folder.PathTo("data"),
                        "--from",
                        "2024-02-01",
                        "--vary",
                        "seats=1",
                        "--benchmark",
                        benchmark,
                        "--json"
                    )
                    .Exits(0)
                    .Json["sweep"][0]["tracking_error"]
                is not null;
    }

    [Fact]
    public void An_index_that_ends_before_its_benchmark_has_no_overlap()
    {
        var rows = Cli.Run(
                "sweep",
                "set",
                "--from",
                "2024-12-02",
                "--to",
                "2025-01-31",
                "--index",
                "SETTHSI",
                "--index",
                "SETESG",
                "--vary",
                "broad_cap=5%",
                "--benchmark",
                "SETESG",
                "--json"
            )
            .Exits(0)
            .Json["sweep"];

        Assert.Equal(["SETESG"], rows.Where(row => (double?)row["overlap"] is not null).Select(row => (string)row["index"]));
    }

    [Fact]
    public void Variants_that_start_on_different_days_say_so()
    {
        using var folder = new TempFolder();
        var yaml = folder.Write(
            "m.yaml",
            """
            name: Look back
            currency: THB
            parameters: { turnover: 1 }
            schedules: { review: { day: first trading day, months: [Jan, Jul] } }
            indices:
              BIG: { base: 100, review: { filters: [{ keep: currency == "THB" }], ranking: Months(turnover).Sum(m => m.value), select: 5 } }
            """
        );

        var result = Cli.Run("sweep", yaml, "--vary", "turnover=2,14", "--to", "2024-02-01", "--json").Exits(0);

        Assert.Contains("cover different periods", result.Error, StringComparison.Ordinal);
        Assert.Equal(("14", true), ((string)result.Json["sweep"][1]["parameter_turnover"], (bool)result.Json["sweep"][1]["made_up"]));
    }

    [Theory]
    [InlineData("--vary seat=1,2", "did you mean 'seats'?")]
    [InlineData("--vary seats=1,2 --set seats=1", "both --set and --vary")]
    [InlineData("--vary seats=0,-1", "every variant failed")]
    [InlineData("--vary seats=1 --fund-size 5", "needs the column 'value'")]
    [InlineData("--vary seats=1 --benchmark TIP", "the benchmark 'TIP'")]
    [InlineData("--vary seats=1 --shard 0/2", "--shard needs --out")]
    [InlineData("--merge shards", "calculates nothing")]
    [InlineData("--json", "at least one --vary")]
    public void A_bad_call_is_refused(string call, string message)
    {
        using var small = new SmallIndex();

        Assert.Contains(message, Sweep(small, call.Split(' ')).Exits(2).Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Merged_shards_give_the_bytes_of_the_whole_sweep()
    {
        using var small = new SmallIndex();
        string[] call = ["--vary", "seats=0..3", "--benchmark", "TOP"];
        Sweep(small, [.. call, "--out", small.Out]).Exits(0);
        foreach (var shard in new[] { 2, 0, 4, 1, 3, 1 })
        {
            Sweep(small, [.. call, "--shard", $"{shard}/5", "--out", small.Folder.PathTo($"shards/{shard}")]).Exits(0);
        }

        Cli.Run("sweep", "--merge", small.Folder.PathTo("shards"), "--out", small.Folder.PathTo("merged")).Exits(0);

        string[] names = ["manifest.json", "report.html", "sweep.csv"];
        Assert.Equal(names, Directory.GetFiles(small.Folder.PathTo("merged")).Select(Path.GetFileName).Order(StringComparer.Ordinal));
        Assert.All(names, name => Assert.Equal(small.Read(name), File.ReadAllText(small.Folder.PathTo($"merged/{name}"))));
    }

    [Fact]
    public void Missing_repeated_mismatched_and_damaged_shards_are_refused()
    {
        using var small = new SmallIndex();
        var (first, second) = (Run("a", "0/2"), Run("b", "1/2"));
        var (otherValues, otherCount) = (Run("c", "1/2", "seats=1,3"), Run("d", "1/3"));
        small.Folder.Write("data/prices.csv", SmallIndex.Prices.Replace("36.3", "36.4", StringComparison.Ordinal));
        var otherData = Run("e", "1/2");

        Assert.Contains("1 of the 2 shards is missing: 1", Refusal(first), StringComparison.Ordinal);
        Assert.Contains("shard 0/2 is repeated", Refusal(first, second, first), StringComparison.Ordinal);
        Assert.Contains("differ in vary", Refusal(first, otherValues), StringComparison.Ordinal);
        Assert.Contains("differ in number of shards", Refusal(first, otherCount), StringComparison.Ordinal);
        Assert.Contains("differ in inputs, the file prices.csv", Refusal(first, otherData), StringComparison.Ordinal);
        Assert.Contains(
            "holds shard 0/2",
            Sweep(small, "--vary", "seats=1,2", "--shard", "1/2", "--out", first).Exits(2).Error,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "holds shard 0/2",
            Cli.Run("sweep", "--merge", first, second, "--out", first).Exits(2).Error,
            StringComparison.Ordinal
        );
        var sound = File.ReadAllText(Path.Combine(second, "shard.json"));
        foreach (var damaged in new[] { sound[..^40], sound.Replace("\"level\":", "\"level\":7", StringComparison.Ordinal) })
        {
            small.Folder.Write("b/shard.json", damaged);
            Assert.Contains("damaged", Refusal(first, second), StringComparison.Ordinal);
        }

        Assert.False(Directory.Exists(small.Out));

        string Run(string name, string shard, string vary = "seats=1,2")
        {
            Sweep(small, "--vary", vary, "--shard", shard, "--no-report", "--out", small.Folder.PathTo(name)).Exits(0);
            return small.Folder.PathTo(name);
        }

        string Refusal(params string[] folders) => Cli.Run(["sweep", "--merge", .. folders, "--out", small.Out]).Exits(2).Error;
    }

    [Fact]
    public void A_shard_without_a_hash_merges_to_the_whole_sweep()
    {
        using var small = new SmallIndex();
        Sweep(small, "--vary", "seats=1,2", "--out", small.Out).Exits(0);
        Sweep(small, "--vary", "seats=1,2", "--shard", "0/1", "--out", small.Folder.PathTo("a")).Exits(0);
        var text = File.ReadAllText(small.Folder.PathTo("a/shard.json"));
        small.Folder.Write("a/shard.json", text[..text.LastIndexOf(",\n  \"xxhash128\"", StringComparison.Ordinal)] + "\n}\n");

        Cli.Run("sweep", "--merge", small.Folder.PathTo("a"), "--out", small.Folder.PathTo("merged")).Exits(0);

        Assert.Equal(small.Read("sweep.csv"), File.ReadAllText(small.Folder.PathTo("merged/sweep.csv")));
    }

    [Theory]
    [InlineData("cap=5", "cap is set to 5, but it is a percentage, and that would be 500%")]
    [InlineData("cap=abc", "cap is set to 'abc', but it must be a number")]
    public void A_refused_value_gives_one_error(string setting, string message) =>
        Assert.EndsWith(
            message,
            Assert.Single(Cli.Run("run", "examples/capped-50", "--set", setting).Exits(2).Error.Split('\n'), line =>
                line.Contains("error:", StringComparison.Ordinal)
            ),
            StringComparison.Ordinal
        );

    private static CliResult Sweep(SmallIndex small, params string[] more) =>
        Cli.Run(["sweep", small.Methodology, "--data", small.Data, "--from", "2024-02-01", .. more]);
}
