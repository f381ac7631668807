using MethodologyEngine;
using static Engine.Tests.Calculation.Runs;

namespace Engine.Tests.Starts;

/// <summary>
/// TOP holds one stock, which stays while it is second. A goes from 40 to 44 on 15 February, and B overtakes it on
/// 15 March. So from February the index has A throughout, and a run that starts in April would choose B.
/// </summary>
public sealed class WarmUpTests : IDisposable
{
    private const string Buffer = ", buffer: { enter: 0, stay: 2 }";
    private const string Doubt = "may depend on days before the run";
    private const string Yaml = $$"""
        name: T
        currency: USD
        parameters: { least: 1 }
        schedules: { review: { day: first trading day } }
        indices:
          TOP: { review: { filters: [close > least], ranking: close * shares, select: { count: 1{{Buffer}} } }, base: 100 }
          COPY: { members: TOP, base: 100 }
          PLAIN: { review: { ranking: close * shares, select: 1 }, base: 100 }

        """;

    private readonly TempFolder folder = new();

    public WarmUpTests()
    {
        folder.Write("m.yaml", Yaml);
        folder.Write("data/securities.csv", "symbol\nA\nB\nC\n");
        folder.Write("data/prices.csv", Weekdays.LivelyPrices("A 40, 02-15 44, 05-15 48", "B 30, 03-15 50", "C 10"));
    }

    [Fact]
    public void A_late_start_names_the_indices_that_a_buffer_puts_in_doubt()
    {
        var run = Call("run", "--from", "2024-04-10", "--strict").Exits(0);

        var warning = Assert.Single(run.Json["warnings"]);
        Assert.Matches($"^TOP, COPY {Doubt}: .* did not know the sitting members on 2024-04-01$", (string)warning["message"]);
        Assert.Equal("add --warm-up, to calculate from 2024-02-01", (string)warning["hint"]);
        Assert.Equal((100, 100), LevelsOf(run));
    }

    [Theory]
    [InlineData("--from 2024-02-01")]
    [InlineData("--from 2024-02-20")]
    [InlineData("--from 2024-04-10 --index PLAIN")]
    [InlineData("--from 2024-04-10 --set least=45")]
    [InlineData("--from 2024-04-10 --warm-up")]
    public void Nothing_is_said_where_earlier_days_cannot_matter(string options) =>
        Assert.DoesNotContain(Doubt, Call("run", options.Split(' ')).Exits(0).Error);

    [Theory]
    [InlineData("2024-03-01", false)]
    [InlineData("2024-04-01", false)]
    [InlineData("2024-02-01", true)]
    public void A_published_list_settles_it_unless_a_review_has_passed_since(string date, bool isInDoubt)
    {
        folder.Write("data/members.csv", $"date,index,symbol\n{date},TOP,A\n");

        Assert.Equal(isInDoubt, Call("run", "--from", "2024-04-10").Exits(0).Error.Contains(Doubt));
    }

    [Fact]
    public void Weights_that_have_drifted_since_an_earlier_list_are_in_doubt()
    {
        folder.Write(
            "m.yaml",
            """
            name: T
            currency: USD
            schedules: { review: { day: first trading day, months: [Feb] } }
            indices: { EQUAL: { members: given, weighting: { weight: 1 }, base: 100 } }
            """
        );
        folder.Write(
            "data/members.csv",
            "date,index,symbol\n2024-02-01,EQUAL,A\n2024-02-01,EQUAL,B\n2024-02-01,EQUAL,C\n2024-04-02,EQUAL,A\n2024-04-02,EQUAL,B\n"
        );

        Assert.Contains($"EQUAL {Doubt}: the weights of EQUAL are set on 2024-04-02", Call("run", "--from", "2024-04-10").Exits(0).Error);
        Assert.DoesNotContain(Doubt, Call("run", "--from", "2024-03-11").Exits(0).Error);
    }

    [Fact]
    public void A_warm_up_gives_the_full_runs_levels_and_is_on_record()
    {
        var run = Call("run", "--from", "2024-04-10", "--warm-up").Exits(0);

        Assert.Equal((110, 120), LevelsOf(run));
        Assert.Equal(("2024-04-10", "2024-02-01"), ((string)run.Json["from"], (string)run.Json["warmed_up_from"]));
        Assert.True((bool)run.Json["options"]["warm_up"]);
    }

    [Fact]
    public void A_published_close_of_the_first_day_still_sets_the_scale()
    {
        folder.Write("data/levels.csv", "date,index,level\n2024-04-10,TOP,550\n");

        Assert.Equal((550, 600), LevelsOf(Call("run", "--from", "2024-04-10", "--warm-up").Exits(0)));
    }

    [Fact]
    public void That_scale_passes_to_an_index_that_continues_it_or_starts_from_its_level()
    {
        folder.Write("editions/old.yaml", Yaml + "  HEIR: { members: TOP, base: { value: 1, level_of: TOP } }\nin_force: 2024-01-01");
        folder.Write(
            "editions/new.yaml",
            Yaml.Replace("TOP: { ", "NEW: { continues: TOP, ").Replace("members: TOP", "members: NEW") + "in_force: 2024-05-01"
        );
        folder.Write("data/levels.csv", "date,index,level\n2024-04-10,TOP,550\n");
        var options = new RunOptions { From = Day("2024-04-10"), WarmUp = true };

        var results = Methodology.Load(folder.PathTo("editions")).Run(MarketData.FromFolder(folder.PathTo("data")), options);

        Assert.Equal(600, results.Series.Single(series => series.Index == "NEW").Closes[^1].Level);
        Assert.Equal(550, results.Series.Single(series => series.Index == "HEIR").Closes[0].Level);
    }

    [Fact]
    public void An_index_that_cannot_start_in_time_does_not_shorten_it()
    {
        folder.Write("m.yaml", Yaml + "  SLOW: { review: { filters: [{ keep: 'Days(80).Average(d => d.close) > 0' }] }, base: 100 }");

        var run = Call("run", "--from", "2024-04-10", "--warm-up").Exits(0);

        Assert.Equal((110, 120), LevelsOf(run));
        Assert.Equal("SLOW", (string)run.Json["skipped"].Single()["index"]);
    }

    [Theory]
    [InlineData(
        "states: { held: { schedule: review, starts: WasIn(PLAIN), lasts: 6 months } }",
        "held",
        "rule 'held' remembers earlier tests"
    )]
    [InlineData(
        "events: [{ name: Late, when: status, status: default, in: X, after: 2 months, then: remove }]",
        "close > 0",
        "rule 'Late' may have been set off"
    )]
    [InlineData("events: [{ name: Soon, when: status, status: default, in: X, after: 2 days, then: remove }]", "close > 0", "")]
    [InlineData("states: { risen: { schedule: review, starts: close > 42, lasts: 6 months } }", "risen", "")]
    public void A_state_or_an_event_is_in_doubt_only_when_the_run_cannot_recover_it(string rules, string filter, string reason)
    {
        folder.Write("m.yaml", Yaml + $"  X: {{ review: {{ filters: [{filter}] }}, base: 100 }}\n{rules}");
        folder.Write("data/statuses.csv", "symbol,status,from\nC,default,2024-03-05\n");

        var said = Call("run", "--from", "2024-04-10", "--index", "X").Exits(0).Error;

        Assert.Equal(reason.Length > 0, said.Contains($"X {Doubt}: {reason}"));
    }

    [Fact]
    public void A_saved_run_is_compared_under_its_own_warm_up()
    {
        Call("run", "--from", "2024-04-10", "--warm-up").Exits(0);

        Cli.Run("diff", folder.PathTo("out"), folder.PathTo("m.yaml"), "--data", folder.PathTo("data")).Exits(0);
    }

    [Fact]
    public void Both_sides_of_a_diff_warm_up_from_one_day()
    {
        // It changes no member, but it looks further back, so that side can start only later.
        var other = folder.Write("other.yaml", Yaml.Replace("close > least", "{ keep: 'Days(30).Average(d => d.close) > least' }"));

        Call("diff", other, "--from", "2024-04-10", "--warm-up").Exits(0);
    }

    [Fact]
    public void Every_command_that_calculates_takes_it()
    {
        var ticks = folder.Write("ticks.csv", "time,symbol,trade\n2024-06-28T10:00:00,A,52\n");
        folder.Write("data/members.csv", "date,index,symbol\n2024-05-01,TOP,A\n");
        string[] late = ["--from", "2024-04-10", "--warm-up", "--index", "TOP"];

        Assert.Equal("A", (string)Call("review", ["--date", "2024-05", .. late]).Exits(0).Json["reviews"].Single()["symbol"]);
        Assert.Equal(
            "member",
            (string)Call("explain", ["A", "--date", "2024-04-12", .. late]).Exits(0).Json.SelectTokens("..role").First()
        );
        Assert.Equal(120, (double)Call("sweep", ["--vary", "least=1,2", .. late]).Exits(0).Json.SelectTokens("..last_level").First());
        Assert.Contains("\"level\":130.00", Call("live", ["--ticks", ticks, .. late]).Exits(0).Out);
        Call("reconcile", late).Exits(0);
        Call("reconcile", "--from", "2024-04-10").Exits(1);
    }

    [Fact]
    public void The_library_has_it()
    {
        var options = new RunOptions
        {
            From = Day("2024-04-10"),
            WarmUp = true,
            Strict = true,
            Indices = ["TOP"],
        };

        var results = Methodology.Parse(Yaml).Run(MarketData.FromFolder(folder.PathTo("data")), options);

        Assert.Equal(["A", "A"], results.Reviews.Select(seat => seat.Symbol));
    }

    public void Dispose() => folder.Dispose();

    private static (double First, double Last) LevelsOf(CliResult run)
    {
        var levels = run.Json["levels"].Where(row => (string)row["index"] == "TOP").Select(row => (double)row["level"]).ToList();
        return (levels[0], levels[^1]);
    }

    private CliResult Call(string command, params string[] more) =>
        Cli.Run([command, folder.PathTo("m.yaml"), .. more, "--data", folder.PathTo("data"), "--out", folder.PathTo("out"), "--json"]);
}
