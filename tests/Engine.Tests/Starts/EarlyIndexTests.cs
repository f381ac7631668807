using MethodologyEngine.Calculation;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Results;
using static Engine.Tests.Calculation.Runs;

namespace Engine.Tests.Starts;

/// <summary>An index runs from its base date, though the first edition that has it is later.</summary>
public sealed class EarlyIndexTests : IDisposable
{
    private const string Edition = """
        name: T
        currency: USD
        in_force: DATE
        schedules: { review: { day: 10th, months: [Jan, Feb, May] } }
        indices:
          TOP: { review: { ranking: close * shares, select: 2 }, base: 100 }

        """;

    private readonly TempFolder folder = new();

    // A and B are worth 7,000 until 1 March, 8,000 until 2 April, and then 9,000.
    private static Market Market(params (string, string)[] further) =>
        Weekdays.Market(["A 40, 03-01 50", "B 30, 04-02 40", "C 20, 04-15 22"], further);

    [Fact]
    public void It_starts_on_its_base_date_from_the_level_of_the_index_that_it_follows()
    {
        var result = Run("  EQUAL: { members: TOP, weighting: { weight: 1 }, base: { date: 2024-03-15, value: 1000, level_of: TOP } }");

        // The equal weights of 12 February have drifted to 125 and 100 by the base date, and B then gains a third.
        var series = result.Series("EQUAL");
        Assert.Equal(Day("2024-03-15"), series.Dates[0]);
        Assert.Equal(100 * 8.0 / 7, series.Exact[0], 1e-9);
        Assert.Equal(100 * 8.0 / 7 * (125 + (400.0 / 3)) / 225, series.Exact[^1], 1e-9);
        Assert.Equal(Day("2024-01-10"), result.From);
        Assert.DoesNotContain(result.Reviews, row => row.Index == "EQUAL" && row.Date < series.Dates[0]);
        Assert.Equal(
            (series.Exact[^1] / series.Exact[0]) - 1,
            result.Indices.Single(index => index.Id == "EQUAL").Contributions.Sum(part => part.Return),
            1e-12
        );
    }

    [Fact]
    public void One_with_reviews_has_its_last_review_and_its_own_editions_events()
    {
        const string added = """
              NEW: { review: { ranking: close * shares, select: 1, reserves: 1 }, base: { date: 2024-03-15, value: 1000 } }
            events:
              - { name: Out, when: status, status: default, in: [TOP, NEW], then: remove }
              - { name: Next, when: vacancy, in: [TOP, NEW], then: promote }
            """;

        var result = Run(added, Market(("statuses", "symbol,status,from;A,default,2024-03-20")));

        // B takes the seat of A, and goes from 30 to 40. TOP is still under the old edition, which has no such event.
        Assert.Equal(
            ["2024-03-20 NEW A False", "2024-03-20 NEW B True"],
            result.Changes.Select(row => $"{row.Date:O} {row.Index} {row.Symbol} {row.IsAddition}")
        );
        var series = result.Series("NEW");
        Assert.Equal((Day("2024-03-15"), 1000), (series.Dates[0], series.Exact[0]));
        Assert.Equal(4000.0 / 3, series.Exact[^1], 1e-9);
    }

    [Fact]
    public void A_new_index_that_it_reads_has_levels_only_from_its_own_edition()
    {
        var result = Run(
            """
              SMALL: { review: { filters: [{ keep: '!In(TOP)' }] }, base: 100 }
              COPY: { members: SMALL, base: { date: 2024-03-15, value: 1000 } }
            """
        );

        Assert.Equal((Day("2024-03-15"), 1100), (result.Series("COPY").Dates[0], result.Series("COPY").Rounded()[^1]));
        Assert.Equal((Day("2024-05-01"), 100), (result.Series("SMALL").Dates[0], result.Series("SMALL").Rounded()[^1]));
    }

    [Fact]
    public void It_has_no_part_in_a_run_that_ends_before_its_base_date()
    {
        var result = Run(
            "  NEW: { members: TOP, weighting: { factor: dividend_yield }, base: { date: 2024-03-15, value: 1000 } }",
            to: "2024-03-14"
        );

        Assert.Equal(["TOP"], result.Indices.Select(index => index.Id.ToString()));
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void It_can_be_explained_before_its_edition()
    {
        Run("  NEW: { review: { ranking: close * shares, select: 1 }, base: { date: 2024-03-15, value: 1000 } }");
        folder.Write("data/securities.csv", "symbol\nA\nB\n");
        folder.Write("data/prices.csv", Weekdays.Prices("A 40", "B 30"));

        var said = Cli.Run("explain", folder.PathTo("m"), "A", "--data", folder.PathTo("data"), "--date", "2024-04-02", "--index", "NEW")
            .Exits(0);

        Assert.Contains("NEW: member", said.Out);
    }

    public void Dispose() => folder.Dispose();

    private RunResult Run(string added, Market market = null, string to = "2024-06-28")
    {
        folder.Write("m/old.yaml", Edition.Replace("DATE", "2024-01-01"));
        folder.Write("m/new.yaml", Edition.Replace("DATE", "2024-05-01") + added);
        return Calculator.Run(Load(folder.PathTo("m")), market ?? Market(), new RunSettings { To = Day(to), Attribution = true });
    }
}
