using Engine.Tests.Calculation;
using MethodologyEngine.Calculation;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;
using static Engine.Tests.Calculation.Runs;

namespace Engine.Tests.Starts;

/// <summary>An index that another reads has its list wherever the run starts.</summary>
public class ReadIndexTests
{
    private const string Head = """
        name: T
        currency: USD
        schedules:
          first: { day: 3rd }
          second: { day: 10th }
          third: { day: 17th }
        indices:
          LARGE: { review: { schedule: third, ranking: close * shares, select: 1 }, base: 100 }

        """;

    // A is the largest until B overtakes it on 11 April. So LARGE has A from 17 March, and B from 17 April.
    private static readonly string[] Securities = ["A 40", "B 30, 04-11 50", "C 20", "D 10"];

    [Theory]
    [InlineData("!In(LARGE)", "2024-04-18", "B")]
    [InlineData("!In(LARGE)", "2024-04-17", "B")]
    [InlineData("!In(LARGE)", "2024-05-20", "A")]
    [InlineData("!WasIn(LARGE)", "2024-04-18", "B")]
    [InlineData("!In(COPY)", "2024-04-18", "B")]
    [InlineData("In(REST)", "2024-04-18", "B")]
    [InlineData("close < Across(LARGE).Sum(s => s.close)", "2024-04-18", "B")]
    public void A_review_before_the_start_reads_the_list_of_its_own_day(string filter, string from, string member)
    {
        var plan = Runs.Yaml(
            Head
                + $$"""
                  COPY: { members: LARGE, base: 100 }
                  REST: { members: outside, base: 100 }
                  NEXT: { review: { schedule: second, filters: [{ keep: '{{filter}}' }], ranking: close * shares, select: 1 }, base: 100 }
                universes: { outside: { filters: [{ keep: '!In(LARGE)' }] } }
                """
        );

        foreach (var indices in new[] { Ids(), Ids("NEXT") })
        {
            var settings = new RunSettings
            {
                From = Day(from),
                To = Day(from),
                Indices = indices,
            };
            Assert.Equal([member], Held(Calculator.Run(plan, Weekdays.Market(Securities), settings), "NEXT"));
        }
    }

    [Fact]
    public void A_chain_of_schedules_is_followed_back_to_its_end()
    {
        // LAST on 3 May reads NEXT of 10 April (B), which read LARGE of 18 March (A). LARGE has had B since 17 April.
        var plan = Runs.Yaml(
            Head
                + """
                  NEXT: { review: { schedule: second, filters: [{ keep: '!In(LARGE)' }], ranking: close * shares, select: 1 }, base: 100 }
                  LAST: { review: { schedule: first, filters: [{ keep: '!In(NEXT)' }], ranking: close * shares, select: 1 }, base: 100 }
                """
        );

        var result = Calculator.Run(
            plan,
            Weekdays.Market(Securities),
            new RunSettings
            {
                From = Day("2024-05-20"),
                To = Day("2024-05-20"),
                Indices = Ids("LAST"),
            }
        );

        Assert.Equal(["A"], Held(result, "LAST"));
    }

    [Fact]
    public void WasIn_on_a_shared_review_day_reads_the_review_before()
    {
        var plan = Runs.Yaml(
            Head + "  DROPPED: { review: { schedule: third, filters: [{ keep: 'WasIn(LARGE) && !In(LARGE)' }] }, base: 100 }"
        );

        var result = Calculator.Run(plan, Weekdays.Market(Securities), new RunSettings { From = Day("2024-04-17") });

        Assert.Equal(["A"], result.Members("DROPPED", "2024-04-17"));
    }

    [Fact]
    public void An_index_that_starts_early_for_another_still_starts_from_its_published_list()
    {
        var plan = Runs.Yaml(
            Head
                + "  NEXT: { review: { schedule: second, filters: [{ keep: '!In(LARGE)' }], ranking: close * shares, select: 1 }, base: 100 }"
        );
        var market = Weekdays.Market(Securities, ("members", "date,index,symbol;2024-04-17,LARGE,D"));

        var result = Calculator.Run(plan, market, new RunSettings { From = Day("2024-04-22"), To = Day("2024-04-22") });

        Assert.Equal(["D"], Held(result, "LARGE"));
        Assert.Equal(["B"], Held(result, "NEXT"));
    }

    [Fact]
    public void No_review_is_held_before_the_index_that_it_reads_can_have_members()
    {
        var plan = Runs.Yaml(
            Head
                + "  NEXT: { review: { schedule: second, filters: [{ keep: '!In(LARGE)' }], ranking: close * shares, select: 1 }, base: 100 }"
        );
        var market = Weekdays.Market(Securities);

        var byDefault = Calculator.Run(plan, market, new RunSettings());
        var tooEarly = Assert.Throws<ProblemException>(() =>
            Calculator.Run(plan, market, new RunSettings { From = Day("2024-01-18"), Indices = Ids("NEXT") })
        );

        Assert.Equal(Day("2024-02-12"), byDefault.From);
        Assert.Equal(["B"], byDefault.Members("NEXT", "2024-02-12"));
        Assert.Contains(
            "its review of 2024-01-10 reads LARGE, which cannot have members by then (it can start from 2024-02-12)",
            tooEarly.Message
        );
    }

    [Fact]
    public void After_a_change_of_schedule_the_last_review_is_the_old_editions()
    {
        using var folder = new TempFolder();
        const string edition = """
            name: T
            currency: USD
            in_force: DATE
            schedules: { review: { day: 10th, months: MONTHS } }
            indices: { TOP: { review: { ranking: close * shares, select: 1 }, base: 100 } }
            """;
        folder.Write("old.yaml", edition.Replace("DATE", "2024-01-01").Replace("MONTHS", "[Jan, May]"));
        folder.Write("new.yaml", edition.Replace("DATE", "2024-04-01").Replace("MONTHS", "[Mar, Jun]"));
        var market = Weekdays.Market(["A 40", "B 30, 02-01 50"]);

        var result = Calculator.Run(Load(folder.Root), market, new RunSettings { From = Day("2024-05-20"), To = Day("2024-05-20") });

        Assert.Equal(["A"], Held(result, "TOP"));
    }

    [Fact]
    public void Reading_an_index_before_its_first_published_list_gives_a_warning()
    {
        var plan = Runs.Yaml(
            Head
                + """
                  GIVEN: { members: given, base: 100 }
                  REST: { members: outside, base: 100 }
                universes: { outside: { filters: [{ keep: '!In(GIVEN)' }] } }
                """
        );
        var market = Weekdays.Market(Securities, ("members", "date,index,symbol;2024-04-17,GIVEN,D"));

        var result = Calculator.Run(plan, market, new RunSettings { From = Day("2024-03-20") });

        Assert.Equal("REST reads GIVEN on 2024-03-20, before that index has members", Assert.Single(result.Warnings).Message);
    }

    private static IEnumerable<string> Held(RunResult result, string index) =>
        result.Weights.Where(row => row.Index == index && row.Date == result.To).Select(row => row.Symbol);
}
