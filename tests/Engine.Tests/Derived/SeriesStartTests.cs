#nullable enable annotations

using Engine.Tests.Calculation;
using MethodologyEngine.Calculation;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;
using static Engine.Tests.Calculation.Runs;
using static Engine.Tests.Derived.SeriesRuns;

namespace Engine.Tests.Derived;

/// <summary>Where a series starts, stops and ends.</summary>
public class SeriesStartTests
{
    private const string Points = "previous * (1 + Return(A)) - 10";
    private const string Dated = "base: { date: 2024-01-26, value: 100 }";

    [Theory]
    [InlineData(null, "", "01-26=100 01-29=80 01-30=70 01-31=74", SeriesStart.BaseDate)]
    [InlineData("2024-01-29", "", "01-29=100 01-30=87.5 01-31=92.5", SeriesStart.Rebased)]
    [InlineData("2024-01-29", ";2024-01-29,S,50", "01-29=50 01-30=40 01-31=38", SeriesStart.Published)]
    internal void The_first_level_is_the_published_one_or_the_base_or_rebased(
        string? from,
        string published,
        string expected,
        SeriesStart start
    )
    {
        var result = Run(One(Points, Dated), Tables(("levels", A + published)), from, "2024-01-31");

        Assert.Equal((expected, start, ""), (result.Shown(), result.Derived().Start, result.Said()));
    }

    [Fact]
    public void A_warm_up_keeps_the_scale_of_the_base_date()
    {
        var settings = new RunSettings
        {
            From = Day("2024-01-30"),
            To = Day("2024-01-31"),
            WarmUp = true,
        };

        Assert.Equal("01-30=70 01-31=74", Calculator.Run(Runs.Yaml(One(Points, Dated)), Tables(("levels", A)), settings).Shown());
    }

    [Fact]
    public void A_series_reads_another_on_the_scale_of_its_base_date()
    {
        var yaml = One(Points, Dated) + $"  T: {{ level: previous + Level(S) - DaysAgo(1).Level(S), {Dated} }}\n";

        var result = Run(yaml, from: "2024-01-29", to: "2024-01-31");

        Assert.Equal(("01-29=100 01-30=87.5 01-31=92.5", ""), (result.Shown("T"), result.Said()));
    }

    [Theory]
    [InlineData("previous + Level(X) - DaysAgo(1).Level(X)", true)]
    [InlineData("previous * Level(X) / DaysAgo(1).Level(X)", false)]
    public void Growth_that_depends_on_the_scale_of_a_rebased_index_is_warned_of(string level, bool isWarned)
    {
        var yaml = One(level, Dated) + "universes: { all: {} }\nindices: { X: { members: all, base: { date: 2024-01-26, value: 100 } } }";
        var prices = "date,symbol,close,shares;2024-01-25,A,10,1;2024-01-26,A,10,1;2024-01-29,A,20,1;2024-01-30,A,30,1";

        var result = Run(yaml, Tables(("securities", "symbol;A"), ("prices", prices)), "2024-01-29");

        Assert.Equal(isWarned, result.Said().Contains("depends on the level of X", StringComparison.Ordinal));
    }

    [Fact]
    public void A_series_that_broke_off_before_the_run_says_so_and_is_rebased()
    {
        // It divides by zero on 30 January, when A stands still.
        var plan = Runs.Yaml(One("previous * (1 + Return(A) * Return(A) / Return(A))", Dated));

        var result = Calculator.Run(plan, Tables(("levels", A)), new RunSettings { From = Day("2024-02-01"), WarmUp = true });

        Assert.Equal(("02-01=100 02-02=200", SeriesStart.Rebased), (result.Shown(), result.Derived().Start));
        Assert.Contains("S broke off on 2024-01-30", result.Said(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_published_first_level_that_the_formula_cannot_reach_is_warned_of()
    {
        var result = Run(One("Min(previous * (1 + Return(A)), 400)", Dated), Tables(("levels", A + ";2024-01-30,S,500")), "2024-01-30");

        Assert.Contains("cannot lead to a level of 500", result.Said(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_measure_that_the_level_does_not_read_does_not_carry_it_on() =>
        Assert.Contains(
            "never reads an earlier level",
            Assert.Throws<ProblemException>(() => Runs.Yaml(One("Level(A)", "base: 100, measures: { x: previous }"))).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void A_base_date_in_mid_month_counts_as_a_month_end() =>
        Assert.Equal("01-26=100 01-29=95 01-30=95 01-31=104 02-01=78 02-02=104", Run(One(Monthly, Dated)).Shown());

    [Fact]
    public void Without_a_base_date_it_waits_for_the_first_month_end()
    {
        var result = Run(One(Monthly));

        Assert.Equal(("01-31=100 02-01=75 02-02=100", ""), (result.Shown(), result.Said()));
    }

    [Fact]
    public void A_published_level_in_mid_month_sets_that_of_the_last_month_end() =>
        Assert.Equal("02-01=300 02-02=400", Run(One(Monthly), Tables(("levels", A + ";2024-02-01,S,300")), "2024-02-01").Shown());

    [Theory]
    [InlineData("previous + Days(3).Sum(d => d.days)", Dated, null, "S starts on 2024-01-29, and not on its base date, 2024-01-26")]
    [InlineData(Monthly, "base: 100", "2024-01-29", "S starts on 2024-01-31, and not on 2024-01-29")]
    [InlineData(Points, "base: { date: 2020-01-02, value: 100 }", null, "the growth of S depends on its level")]
    [InlineData(Points, "base: 100", "2024-01-29", "the growth of S depends on its level")]
    [InlineData(
        "previous / (Return(A) + 50%)",
        "base: 100",
        null,
        "S stops on 2024-02-01, and has no level from that day on: it divides by zero"
    )]
    [InlineData("previous", "base: 100, measures: { x: Rate(CASH) }", null, "x of S has no value on any day: the rates table has no CASH")]
    public void What_the_data_does_not_allow_is_said(string level, string keys, string? from, string warning) =>
        Assert.StartsWith(warning, Run(One(level, keys), from: from).Said());

    [Fact]
    public void A_level_that_reaches_zero_ends_the_series_and_stops_its_reader()
    {
        var result = Run(One("previous * (1 + 3 * Return(A))") + "  T: { level: previous * (1 + Return(S) / 2), base: 100 }\n");

        Assert.EndsWith("01-31=145.6 02-01=0", result.Shown());
        Assert.Contains("S reaches zero on 2024-02-01, and ends there", result.Said());
        Assert.Equal(("T", Day("2024-02-02")), result.Stopped.Select(stop => (stop.Index, stop.Date)).Single());
    }

    [Theory]
    [InlineData("Rate(CASH)", "rate CASH")]
    [InlineData("(Rate(CASH) ?? 0)", "rate CASH")]
    [InlineData("Level(B)", "level of B")]
    [InlineData("Spot(\"GBP\")", "GBP/USD spot rate")]
    [InlineData("Forward(\"GBP\")", "GBP/USD forward rate")]
    public void A_figure_that_is_too_old_stops_the_series(string figure, string name)
    {
        var market = Tables(
            ("levels", A + ";2024-01-25,B,1"),
            ("rates", "date,name,value;2024-01-25,CASH,0.01"),
            ("fx", "date,base,quote,rate,forward;2024-01-25,GBP,USD,1,1")
        );

        var result = Run(One($"previous * (1 + Return(A)) + {figure}", "base: 100, max_age_days: 4"), market);

        Assert.Equal(Day("2024-01-29"), result.Derived().Dates[^1]);
        Assert.Equal(
            $"S stops on 2024-01-30, and has no level from that day on: "
                + $"on 2024-01-30 the latest {name} is that of 2024-01-25, which is 5 days old",
            result.Said()
        );
        Assert.Single(result.LostIndexWarnings);
    }

    [Fact]
    public void A_run_can_start_after_a_hole_in_the_rates()
    {
        var market = Tables(("levels", A), ("rates", "date,name,value;2024-01-26,CASH,0.01;2024-02-01,CASH,0.02"));

        var result = Run(One("previous * (1 + Rate(CASH))", "base: 100, max_age_days: 3"), market, "2024-01-31");

        Assert.Equal(("01-31=100 02-01=102 02-02=104.04", ""), (result.Shown(), result.Said()));
    }

    [Fact]
    public void A_hole_in_the_levels_that_give_its_days_is_said() =>
        Assert.Equal(
            "S has no level after 2024-02-02 until 2024-03-01, since the levels table has none of A",
            Run(One("previous * (1 + Return(A))"), Tables(("levels", A + ";2024-03-01,A,100"))).Said()
        );

    [Theory]
    [InlineData("previous * (1 + Return(AA))", "base: 100", "the levels table has no AA in USD")]
    [InlineData("previous * (1 + Return(A.total))", "base: 100", "it has A.price in USD")]
    [InlineData("previous * (1 + Return(A))", "base: 100, currency: EUR", "has no A in EUR")]
    [InlineData("previous + Rate(CASH)", "base: 100", "the rates table has no CASH")]
    [InlineData("previous + Forward(\"GBP\")", "base: 100", "the fx table has no GBP/USD forward rate")]
    [InlineData("previous + Days(60).Sum(d => d.days)", "base: 100", "no data for the days before 2024-01-25")]
    [InlineData("previous", "base: { date: 2024-06-28, value: 1 }", "it starts on 2024-06-28, after the run ends")]
    [InlineData("previous + x", "base: 100, measures: { x: level }", "reads the level that it is working out")]
    [InlineData("previous + x", "base: 100, measures: { x: 'Days(1).Sum(d => d.x)' }", "needs x to work out itself")]
    public void A_series_with_no_level_is_left_out_or_an_error_when_it_is_named(string level, string keys, string words)
    {
        var yaml = One(level, keys) + "  T: { level: previous, base: 1 }\n";

        var (result, error) = (Run(yaml), Assert.Throws<ProblemException>(() => Run(yaml, indices: "S")));

        Assert.Equal("T", result.Levels.Single().Index.ToString());
        Assert.Contains(words, result.Warnings.Single().ToString());
        Assert.Contains("S cannot be calculated", error.Problems.Single().Message);
    }
}
