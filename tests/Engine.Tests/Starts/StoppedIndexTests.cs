using Engine.Tests.Calculation;
using MethodologyEngine;
using MethodologyEngine.Calculation;
using MethodologyEngine.Model.Results;
using static Engine.Tests.Calculation.Runs;

namespace Engine.Tests.Starts;

/// <summary>A missing figure stops an index on its day, and takes nothing from the days before.</summary>
public sealed class StoppedIndexTests : IDisposable
{
    private const string Head = """
        name: T
        currency: USD
        fields: { figure: number }
        parameters: { most: 9 }
        schedules: { review: { day: first trading day } }
        indices:
          HOME: { review: { filters: [close > most] }, base: 100 }

        """;

    private const string Factored = "  X: { review: { filters: [close > 0] }, base: 100, weighting: { factor: figure } }\n";

    // C lists in February and lacks every figure, so the review of 1 March is the first to want one.
    private const string Listings = "symbol,listed,figure,currency\nA,2020-01-02,0.5,USD\nB,2020-01-02,0.5,USD\nC,2024-02-14,,USD\n";
    private static readonly string[] Securities = ["A 10, 02-15 12, 04-02 14", "B 10", "C -, 02-14 5"];

    private readonly TempFolder folder = new();

    public StoppedIndexTests()
    {
        folder.Write("m.yaml", Head + Factored);
        folder.Write("data/prices.csv", Weekdays.Prices(Securities));
        folder.Write("data/securities.csv", Listings);
    }

    [Theory]
    [InlineData("weighting: { factor: figure }", "2024-03-01", "figure")]
    [InlineData("weighting: { weight: figure }", "2024-03-01", "figure")]
    [InlineData("weighting: { shares: figure * 100 }", "2024-03-01", "figure")]
    [InlineData("weighting: { caps: [{ limit: 100%, per: figure }] }", "2024-03-01", "figure")]
    [InlineData("variants: { net: { withholding: figure } }", "2024-03-20", "figure")]
    [InlineData("price: [{ when: close == 5, use: figure }]", "2024-03-01", "figure")]
    public void Each_kind_of_gap_stops_the_index_and_no_other(string rule, string date, string column)
    {
        var plan = Runs.Yaml(Head + $"  X: {{ review: {{ filters: [close > 0] }}, base: 100, {rule} }}");
        var market = Weekdays.Market(
            Securities,
            ("securities", Listings),
            ("actions", "date,symbol,action,amount;2024-03-20,C,dividend,0.01")
        );

        var result = Calculator.Run(plan, market, new RunSettings());

        AssertStops(result, "X", date, column);
        Assert.Equal(120, result.Series("HOME").Rounded()[^1]);
    }

    [Fact]
    public void A_member_whose_currency_has_no_rate_stops_it()
    {
        var market = Weekdays.Market(Securities, ("securities", Listings.Replace(",,USD", ",1,EUR")));

        AssertStops(Calculator.Run(Runs.Yaml(Head + Factored), market, new RunSettings()), "X", "2024-03-01", "rate");
    }

    [Fact]
    public void So_does_an_event_that_lacks_its_date()
    {
        const string change = "events: [{ when: listing, in: X, holds_from: 'figure > 0 ? date : listed', then: add }]";

        var result = Calculator.Run(
            Runs.Yaml(Head + Factored + change),
            Weekdays.Market(Securities, ("securities", Listings)),
            new RunSettings()
        );

        // A listing is tested at the close of its first day, so at the next opening.
        Assert.Equal(("X", Day("2024-02-15")), (Assert.Single(result.Stopped).Index, result.Stopped[0].Date));
    }

    [Fact]
    public void Those_that_read_it_stop_with_it_and_one_that_only_began_at_its_level_goes_on()
    {
        const string others = """
              COPY: { members: X, base: 100 }
              COPY2: { members: COPY, base: 100 }
              HEIR: { members: HOME, base: { value: 1, level_of: X } }
            """;
        var market = Weekdays.Market(Securities, ("securities", Listings));

        var result = Calculator.Run(Runs.Yaml(Head + Factored + others), market, new RunSettings { Indices = Ids("COPY2", "HEIR") });

        AssertStops(result, "COPY2", "2024-03-01", "figure");
        Assert.StartsWith("it depends on X: ", result.Stopped[0].Reason);
        Assert.Equal(120, result.Series("HEIR").Rounded()[^1]);
    }

    [Fact]
    public void One_that_stops_before_its_base_date_is_rebased()
    {
        var plan = Runs.Yaml(Head + Factored.Replace("base: 100", "base: { date: 2024-05-02, value: 100 }"));

        var series = Calculator.Run(plan, Weekdays.Market(Securities, ("securities", Listings)), new RunSettings()).Series("X");

        Assert.Equal((SeriesStart.Rebased, 100, 110), (series.Start, series.Rounded()[0], series.Rounded()[^1]));
    }

    [Fact]
    public void The_run_is_written_with_a_warning_and_an_entry_in_the_manifest()
    {
        var run = Call("run", "--index", "X", "--out", folder.PathTo("out"), "--json").Exits(0);

        Assert.Contains("X stops on 2024-03-01, and has no level from that day on: there is no data for figure of its member C", run.Error);
        Assert.Equal(["X 2024-03-01 figure"], run.Json["stopped"].Select(stop => $"{stop["index"]} {stop["date"]} {stop["column"]}"));
        Assert.Empty(run.Json["skipped"]);
        Assert.StartsWith("2024-02-29,X,price,USD,110.00,", File.ReadLines(folder.PathTo("out/levels.csv")).Last());
        Assert.StartsWith("2024-02-29,X,B,", File.ReadLines(folder.PathTo("out/weights.csv")).Last());
        var results = Methodology.Load(folder.PathTo("m.yaml")).Run(MarketData.FromFolder(folder.PathTo("data")));
        Assert.Equal(Day("2024-03-01"), results.Stopped["X"]);
    }

    [Theory]
    [InlineData("run", "--from", "2024-03-01")]
    [InlineData("run", "--from", "2024-04-01", "--warm-up")]
    [InlineData("review", "--date", "2024-04")]
    public void With_no_day_left_to_show_it_is_skipped_or_an_error_when_named(params string[] call)
    {
        string[] args = [.. call[1..], "--out", folder.PathTo("out")];

        Assert.Contains("X is skipped: there is no data for figure", Call(call[0], args).Exits(0).Error);
        Assert.Contains("X cannot be calculated: there is no data for figure", Call(call[0], [.. args, "--index", "X"]).Exits(2).Error);
    }

    [Fact]
    public void It_is_explained_only_before_it_stops()
    {
        Assert.Contains("X: member", Call("explain", "A", "--date", "2024-02-20", "--index", "X").Exits(0).Out);
        Assert.Contains("give a --date before 2024-03-01", Call("explain", "A", "--date", "2024-04-02", "--index", "X").Exits(2).Error);
        Assert.Contains("Stopped for lack of a figure: X on 2024-03-01.", Call("explain", "A", "--date", "2024-04-02").Exits(0).Out);
    }

    [Fact]
    public void Live_gives_no_level_for_it()
    {
        var ticks = folder.Write("ticks.csv", "time,symbol,trade\n2024-04-03T10:00:00,A,15\n");

        var live = Call("live", "--ticks", ticks).Exits(0);

        Assert.Contains(",HOME,USD,main,125.00,", live.Out);
        Assert.DoesNotContain(",X,", live.Out);
        Assert.Contains("X is skipped", live.Error);
        Call("live", "--ticks", ticks, "--index", "X").Exits(2);
    }

    [Fact]
    public void Diff_sweep_and_reconcile_use_its_days_and_say_where_they_end()
    {
        folder.Write("data/levels.csv", "date,index,level\n2024-02-01,X,100\n2024-02-29,X,110\n2024-04-02,X,120\n");
        var whole = folder.Write("whole.yaml", Head.Replace("figure: number", "figure: { type: number, default: 0.5 }") + Factored);
        Call("run", "--out", folder.PathTo("saved")).Exits(0);
        const string caveat = "Stopped for lack of a figure: X on 2024-03-01.";

        Assert.Contains(caveat, Call("reconcile").Exits(0).Out);
        Assert.Contains(caveat, Call("diff", whole).Exits(1).Out);
        Assert.Contains(caveat, Cli.Run("diff", folder.PathTo("saved"), whole, "--data", folder.PathTo("data")).Exits(1).Out);
        Call("diff", folder.PathTo("saved")).Exits(0);
        var sweep = Call("sweep", "--vary", "most=8,9").Exits(0);
        Assert.Contains("X stops on 2024-03-01", sweep.Out + sweep.Error);
    }

    public void Dispose() => folder.Dispose();

    // A gains a fifth on 15 February, and is half of the index.
    private static void AssertStops(RunResult result, string index, string date, string column)
    {
        var stop = Assert.Single(result.Stopped);
        Assert.Equal((index, Day(date), column), (stop.Index, stop.Date, stop.Column));
        Assert.Empty(result.Skipped);
        Assert.Equal(Weekdays.All.Where(day => day >= result.From && day < Day(date)), result.Series(index).Dates);
        Assert.Equal(110, result.Series(index).Rounded()[^1]);
    }

    private CliResult Call(string command, params string[] more) =>
        Cli.Run([command, folder.PathTo("m.yaml"), .. more, "--data", folder.PathTo("data")]);
}
