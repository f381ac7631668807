using System.Text;
using Engine.Tests.Answers;
using Engine.Tests.Live;
using MethodologyEngine;

namespace Engine.Tests.Library;

/// <summary>The typed results of the calls beyond a run. The markets' own classes work their figures out.</summary>
public sealed class AnalysisTests : IDisposable
{
    private static readonly DateOnly February = new(2024, 2, 1);
    private static readonly DateOnly March = new(2024, 3, 1);
    private static readonly RunOptions FromFebruary = new() { From = February };
    private static readonly SweepOptions Seats = new() { Vary = [new("seats", "1..3")], Run = FromFebruary };
    private static readonly Dictionary<string, string> ThreeSeats = new() { ["seats"] = "3" };
    private readonly SmallIndex small = new();

    private Methodology Top => Methodology.Load(small.Methodology);

    private MarketData Market => MarketData.FromFolder(small.Data);

    public void Dispose() => small.Dispose();

    [Fact]
    public void Explain_gives_the_deciding_rule_with_its_figures_and_what_happened_since()
    {
        using var board = new Board();
        var (methodology, market) = (Methodology.Load(board.Methodology), MarketData.FromFolder(board.Folder.PathTo("data")));
        var options = FromFebruary with { Indices = ["TOP"] };

        var f = methodology.Explain(market, "F", February, options: options).Indices[0].Security;
        Assert.Equal((IndexRole.Out, "2.1", null), (f.Role, f.Rule, f.Rank));
        var rule = f.Rules.Single(one => one.Decides);
        Assert.Equal(("Free float", RuleStatus.Failed, 0.01), (rule.Name, rule.Status, rule.Margin));
        Assert.Equal([("free_float", 0.19), ("min_float", 0.2)], rule.Figures.Select(figure => (figure.Name, figure.Value.Value)));

        var c = methodology.Explain(market, "C", new(2024, 2, 2), new(2024, 2, 29), options);
        Assert.Equal(("CEE", new DateOnly(2024, 2, 29), February), (c.Symbol, c.Date, c.Indices[0].ReviewDate));
        Assert.Equal((IndexRole.Member, "5.2", 3), (c.Indices[0].Security.Role, c.Indices[0].Security.Rule, c.Indices[0].Security.Rank));
        Assert.Equal([("B", "leaves"), ("C", "joins")], c.Indices[0].Events.Select(item => (item.Symbol, item.What)));

        var funnel = methodology.Explain(market, first: February, options: options).Indices[0].Funnel;
        Assert.Equal((6, 2, 1), (funnel.Candidates, funnel.Members, funnel.Reserves));
        Assert.Equal(("2.1", 2, 4), (funnel.Stages[0].Rule, funnel.Stages[0].Removed, funnel.Stages[0].Left));
        Assert.Contains(funnel.NearMisses, miss => miss is { Symbol: "F", Role: IndexRole.Out, Rule: "2.1" });
    }

    [Fact]
    public void Diff_gives_the_rule_the_roles_the_weights_and_the_levels_that_differ()
    {
        var three = Methodology.Load(small.Methodology, new LoadOptions { Parameters = ThreeSeats });

        var diff = Top.CompareWith(three, Market, new DiffOptions { Run = FromFebruary });

        Assert.True(diff.Differs);
        Assert.Equal([("parameters.seats", "2", "3")], diff.Rules.Select(rule => (rule.Place, rule.A, rule.B)));
        Assert.Equal([(February, "C"), (March, "B")], diff.Roles.Select(role => (role.Date, role.Symbol)));
        Assert.All(diff.Roles, role => Assert.Equal((IndexRole.Reserve, IndexRole.Member), (role.RoleA, role.RoleB)));
        var weight = diff.Weights.Last(one => one.Symbol == "B");
        Assert.Equal((0, Math.Round(29 / 92.8, 9)), (weight.A, Math.Round(weight.B, 9)));
        Assert.Equal(121, diff.Series[0].A[^1], 9);
        Assert.Equal(100 * 92.8 / 60, diff.Series[0].B[^1], 9);
        Assert.Equal((2, 1.0), (diff.Causes[0].Roles, Math.Round(diff.Causes[0].LevelShare.Value, 9)));
    }

    [Fact]
    public void A_saved_run_of_real_data_is_compared_only_on_data()
    {
        Top.Run(Market, FromFebruary).WriteTo(small.Out);

        Assert.False(Methodology.Diff(small.Out, small.Methodology, Market).Differs);
        Assert.True(Methodology.Diff(small.Out, small.Methodology, Market, new DiffOptions { ParametersB = ThreeSeats }).Differs);
        Refused("none is given", () => Methodology.Diff(small.Out, small.Methodology));
    }

    [Fact]
    public void A_sweep_has_each_variants_figures_and_its_shards_merge_into_the_same()
    {
        var whole = Top.Sweep(Market, Seats);
        var shards = Enumerable.Range(0, 2).Select(part => Top.Sweep(Market, Seats with { Shard = new(part, 2) })).ToList();
        shards[0].WriteTo(small.Folder.PathTo("shards/0"));
        shards[1].WriteTo(small.Folder.PathTo("shards/1"));
        var merged = SweepResults.Merge([small.Folder.PathTo("shards")]);

        Assert.Equal(
            [("1", 121, 1), ("2", 121, 2), ("3", 154.67, 3)],
            merged.Variants.Select(one => (one.Parameters["seats"], one.Statistics[0].LastLevel, one.Statistics[0].Members))
        );
        Assert.Equal([0, 2], shards[0].Variants.Select(variant => variant.Number));
        Assert.Equal(whole.ToHtml(), merged.ToHtml());
        Refused("holds shard 0/2", () => shards[1].WriteTo(small.Folder.PathTo("shards/0")));
        Refused("holds shard 0/2", () => merged.WriteTo(small.Folder.PathTo("shards/0")));
    }

    [Fact]
    public void A_variant_that_fails_has_its_error_and_no_figures()
    {
        var variants = Top.Sweep(Market, Seats with { Vary = [new("seats", "2", "many")] }).Variants;

        Assert.Equal([(1, 0), (0, 1)], variants.Select(variant => (variant.Statistics.Count, variant.Errors.Count)));
    }

    [Fact]
    public void Reconcile_gives_the_day_that_departs_and_the_names_that_differ()
    {
        Publish();

        var results = Top.Reconcile(Market, FromFebruary);

        Assert.True(results.IsOff);
        Assert.Equal([0, 0, -0.5], results.Series[0].Closes.Select(close => close.Gap));
        Assert.Equal(March, Assert.Single(results.Series[0].Departures).Close.Date);
        var list = Assert.Single(results.Lists);
        Assert.Equal((March, 2, 1), (list.Date, list.Published, list.Matched));
        Assert.Equal(
            [("B", IndexRole.Reserve, IndexRole.Member), ("C", IndexRole.Member, IndexRole.Out)],
            list.Mismatches.Select(name => (name.Symbol, name.Calculated, name.Published))
        );
        Assert.Empty(Top.Reconcile(Market, FromFebruary, tolerance: 0.5).Series[0].Departures);
    }

    [Fact]
    public void Statistics_are_those_worked_by_hand_with_or_without_a_report()
    {
        small.Folder.Write("data/prices.csv", SmallIndex.Prices.Replace("shares\n", "shares,value\n").Replace(",100\n", ",100,50\n"));
        small.Folder.Write("data/levels.csv", "date,index,level\n2024-02-01,W,10\n2024-02-29,W,11\n2024-03-01,W,11\n");
        var results = Top.Run(Market, FromFebruary with { Benchmark = "W", FundSize = 638 });

        var top = Assert.Single(results.Statistics());

        Assert.Equal(("TOP", February, March, 121, 0, 2), (top.Index, top.From, top.To, top.LastLevel, top.Drawdown, top.Members));
        Assert.Equal(0.21, top.Return, 9);
        Assert.Equal(25 / 58.0, top.Turnover, 9);
        // The fund holds 363 of A, and takes a fifth of the 50 that trade in a day.
        Assert.Equal(36.3, top.DaysToTrade.Value, 9);
        // The daily returns differ by 0 and then by 10%.
        Assert.Equal(Math.Sqrt(0.005 * 252), top.TrackingError.Value, 9);
        Assert.Equal((null, null), (top.YearlyReturn, top.Overlap));
        Assert.Throws<InvalidOperationException>(() => results.ToHtml());
        Assert.Empty(Top.Review(Market, March, March, new RunOptions { FundSize = 638, Benchmark = "TOP" }).Statistics());
    }

    [Fact]
    public void Test_gives_each_failure_and_the_rules_that_nothing_exercised()
    {
        small.Folder.Write("top.yaml", SmallIndex.Yaml + "      filters: [{ rule: \"2.1\", keep: close > 1 }]\n");
        var file = small.Folder.Write(
            "top.scenarios.yaml",
            """
            methodology: top.yaml
            data: data
            from: 2024-02-01
            scenarios:
              - { name: Right, expect: { levels: { level: 121 } } }
              - { name: Wrong, expect: { levels: { level: 120 } } }
            """
        );

        var results = Methodology.Test([file]);

        Assert.False(results.Passed);
        Assert.Equal([("Right", true), ("Wrong", false)], results.Scenarios.Select(scenario => (scenario.Name, scenario.Passed)));
        Assert.Equal([(6, "120", "121")], results.Scenarios[1].Failures.Select(one => (one.Line, one.Expected, one.Actual)));
        Assert.Equal("2.1", Assert.Single(results.Untested).Rule);
        Assert.True(Methodology.Test([file], new TestOptions { Filter = "right" }) is { Passed: true, Untested: null });
        Refused("top.yaml", () => results.WriteJUnit(Path.Combine(small.Methodology, "results.xml")));
    }

    [Fact]
    public void Live_gives_each_level_and_warning_and_writes_what_the_command_prints()
    {
        using var two = new TwoStocks();
        var ticks = TwoStocks.Ticks("10:00:30,A,31,,,", "10:01:10,Z,1,,,", "10:01:30,B,22,,,");
        List<IntradayLevel> levels = [];
        List<Finding> warnings = [];
        var options = new LiveOptions
        {
            OnLevel = levels.Add,
            OnWarning = warnings.Add,
            Folder = small.Out,
        };

        var day = Methodology
            .Load(two.Folder.PathTo("two.yaml"))
            .Live(MarketData.FromFolder(two.Folder.PathTo("data")), new MemoryStream(Encoding.UTF8.GetBytes(ticks)), options);

        Assert.Equal((new DateOnly(2024, 2, 2), 2, 1), (day.Date, day.TicksTaken, day.TicksSkipped));
        Assert.Equal(102, levels.Single(level => level.Time == new DateTime(2024, 2, 2, 10, 1, 0)).Level);
        Assert.Equal((106, IntradayStatus.Close), (levels[^1].Level, levels[^1].Status));
        Assert.Contains(warnings, warning => warning is { File: "(ticks)", Line: 3 });
        Assert.Equal(two.Live(ticks).Out, small.Read("live.csv"));
    }

    [Theory]
    [InlineData("run", "--benchmark", "TOP")]
    [InlineData("explain", "B")]
    [InlineData("diff", "--set-b", "seats=3")]
    [InlineData("sweep", "--vary", "seats=1..3")]
    [InlineData("reconcile")]
    public void The_library_writes_the_commands_files(string command, params string[] more)
    {
        Publish();
        var folder = small.Folder.PathTo("library");
        Cli.Run([command, small.Methodology, .. more, "--data", small.Data, "--from", "2024-02-01", "--out", small.Out]);

        var files = command switch
        {
            "run" => Top.Run(Market, FromFebruary with { Report = true, Benchmark = "TOP" }).WriteTo(folder),
            "explain" => Top.Explain(Market, "B", options: FromFebruary).WriteTo(folder),
            "diff" => Top.CompareWith(Top, Market, new DiffOptions { Run = FromFebruary, ParametersB = ThreeSeats }).WriteTo(folder),
            "sweep" => Top.Sweep(Market, Seats).WriteTo(folder),
            _ => Top.Reconcile(Market, FromFebruary).WriteTo(folder),
        };

        Assert.Contains("report.html", files);
        Assert.Equal(Directory.GetFiles(small.Out).Length, files.Count);
        Assert.All(files, file => Assert.Equal(small.Read(file), File.ReadAllText(Path.Combine(folder, file))));
    }

    [Fact]
    public void Bad_input_to_any_call_is_a_methodology_exception()
    {
        Refused("no security called 'Z'", () => Top.Explain(Market, "Z"));
        Refused("the tolerance is -1", () => Top.CompareWith(Top, Market, new DiffOptions { Tolerance = -1 }));
        Refused("the tolerance is NaN", () => Top.Reconcile(Market, tolerance: double.NaN));
        Refused("nothing published", () => Top.Reconcile(Market));
        Refused("the fund size is 0", () => Top.Run(Market, new RunOptions { FundSize = 0 }));
        Refused("the benchmark 'NONE'", () => Top.Run(Market, new RunOptions { Benchmark = "NONE" }).Statistics());
        Refused("varies nothing", () => Top.Sweep(Market, Seats with { Vary = [] }));
        Refused("lacks a value for 'seats'", () => Top.Sweep(Market, Seats with { Vary = [new("seats")] }));
        Refused("no shard -1 of 2", () => Top.Sweep(Market, Seats with { Shard = new(-1, 2) }));
        Refused("cannot have 0 shards", () => Top.Sweep(Market, Seats with { Shard = new(0, 0) }));
        Refused("no shards to merge", () => SweepResults.Merge([]));
        Refused("no scenarios to run", () => Methodology.Test([]));
        Refused("no tick that can be used", () => Top.Live(Market, Stream.Null, new LiveOptions { Folder = small.Out }));
        Assert.False(Directory.Exists(small.Out));
    }

    [Fact]
    public void Every_call_can_be_cancelled()
    {
        var stopped = new CancellationToken(canceled: true);
        Action[] calls =
        [
            () => Top.Explain(Market, cancellation: stopped),
            () => Top.CompareWith(Top, Market, cancellation: stopped),
            () => Top.Sweep(Market, Seats, stopped),
            () => Top.Reconcile(Market, cancellation: stopped),
            () => Top.Live(Market, Stream.Null, new LiveOptions(), stopped),
            () => Methodology.Test(["rts"], cancellation: stopped),
            () => Top.Sweep(Market, Seats).WriteTo(small.Out, cancellation: stopped),
        ];

        Assert.All(calls, call => Assert.ThrowsAny<OperationCanceledException>(call));
        Assert.False(Directory.Exists(small.Out));
    }

    private static void Refused(string words, Action call) => Assert.Contains(words, Assert.Throws<MethodologyException>(call).Message);

    // The last close is half a point too high, and the list keeps B.
    private void Publish()
    {
        small.Folder.Write("data/levels.csv", "date,index,level\n2024-02-01,TOP,100\n2024-02-29,TOP,110\n2024-03-01,TOP,121.5\n");
        small.Folder.Write("data/members.csv", "date,index,symbol,role\n2024-03-01,TOP,A,member\n2024-03-01,TOP,B,member\n");
    }
}
