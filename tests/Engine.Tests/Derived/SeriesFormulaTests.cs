using Engine.Tests.Calculation;
using MethodologyEngine.Calculation;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;
using static Engine.Tests.Calculation.Runs;
using static Engine.Tests.Derived.SeriesRuns;

namespace Engine.Tests.Derived;

/// <summary>The words of a formula, with values worked by hand.</summary>
public class SeriesFormulaTests
{
    private const string Follow = "previous * (1 + Return(A))";

    private const string Index = """
        universes: { all: {} }
        indices:
          W: { members: all, variants: { total: {} }, currencies: [GBP], base: 500 }

        """;

    // W holds 600 dollars in New York and 400 in London, until UK is delisted. New York is shut on 31 January.
    private static readonly Market TwoExchanges = Tables(
        ("securities", "symbol,currency,exchange,sector,delisted;US,USD,XNYS,Oil,;UK,GBP,XLON,Banks,2024-02-02"),
        (
            "prices",
            "date,symbol,close,shares;2024-01-30,US,100,6;2024-02-01,US,100,6;2024-02-02,US,110,6;"
                + "2024-01-30,UK,100,2;2024-01-31,UK,100,2;2024-02-01,UK,100,2"
        ),
        ("actions", "date,symbol,action,amount;2024-02-02,US,dividend,10"),
        ("fx", "date,base,quote,rate,forward;2024-01-30,GBP,USD,2,2.1;2024-02-01,GBP,USD,1,1.25"),
        ("levels", A)
    );

    [Theory]
    [InlineData("days", new double[] { 1, 3, 1, 1, 1, 1 })]
    [InlineData("DaysAgo(2).Level(A)", new double[] { 100, 110, 99, 99, 118.8 })]
    [InlineData("Days(3).Sum(d => d.Return(A))", new[] { 0, 0.1, -0.3, 0.7 })]
    [InlineData("DaysAgo(1).Days(2).Max(d => d.Level(A))", new[] { 110, 110, 99, 118.8, 118.8 })]
    [InlineData("Days(4).Where(d => d.Level(A) > 99).Count()", new double[] { 2, 2, 1, 2 })]
    [InlineData("At(month_end).Level(A)", new[] { 118.8, 118.8 })]
    [InlineData("NextDate(month_end) - date", new double[] { 6, 5, 2, 1, 0, 28, 27 })]
    [InlineData("date - PreviousDate(month_end)", new double[] { 27, 28, 31, 32, 33, 1, 2 })]
    [InlineData("level - previous", new[] { 10, -11, 0, 19.8, -59.4, 59.4 })]
    [InlineData("(DaysAgo(1).x ?? 0) + 1", new double[] { 1, 2, 3, 4, 5, 6, 7 })]
    [InlineData("Max(DaysAgo(1).x ?? 0, level)", new[] { 100, 110, 110, 110, 118.8, 118.8, 118.8 })]
    [InlineData("Return(A) > 0", new double[] { 1, 0, 0, 1, 0, 1 })]
    [InlineData("1 / Return(A)", new double[] { 10, -10, 5, -2, 1 })]
    public void A_measure_is_written_for_each_day_on_which_it_is_known(string measure, double[] expected)
    {
        var market = Runs.Tables(("levels", A), ("calendar", "date,open;2024-02-29,true"));

        var result = Run(One(Follow, $"base: 100, measures: {{ x: '{measure}' }}"), market);

        Assert.Equal(expected, result.FiguresOf("x"));
        Assert.Equal(("", 7), (result.Said(), result.Derived().Dates.Length));
    }

    [Theory]
    [InlineData("Level(W)", new double[] { 500, 500, 400, 440 })]
    [InlineData("Return(W.total)", new[] { 0, -0.2, 0.2 })]
    [InlineData("Level(W, \"GBP\")", new double[] { 500, 500, 800, 880 })]
    [InlineData("Weight(W, sector == \"Banks\")", new[] { 0.4, 0.4, 0.25, 0 })]
    [InlineData("Groups(W, sector).Max(g => g.weight)", new[] { 0.6, 0.6, 0.75, 1 })]
    [InlineData("Currencies(W).Sum(c => c.weight * c.forward)", new[] { 0.84, 0.84, 0.3125, 0 })]
    [InlineData("Currencies(W, month_end).Sum(c => c.weight * c.spot / c.At(month_end).spot)", new[] { 0.2, 0.2 })]
    [InlineData("DaysAgo(1).Currencies(W).Sum(c => Spot(c.name) / c.spot)", new[] { 1, 0.5, 1 })]
    [InlineData("Forward(\"USD\", \"GBP\") * Spot(\"USD\") * 2.1", new[] { 1, 1, 1.68, 1.68 })]
    public void It_reads_the_levels_and_weights_of_an_index(string measure, double[] expected) =>
        Assert.Equal(
            expected,
            Run(One("previous * (1 + Return(W))", $"base: 100, measures: {{ x: '{measure}' }}") + Index, TwoExchanges).FiguresOf("x")
        );

    [Theory]
    [InlineData("Return(W) + 0 * Return(A)", "", "01-30=100 01-31=100 02-01=80 02-02=88")]
    [InlineData("Return(A)", ", calendar: XNYS", "01-30=100 02-01=60 02-02=120")]
    [InlineData("Return(W.total, \"GBP\")", ", calendar: [XNYS, XLON]", "01-30=100 02-01=160")]
    [InlineData("Return(W)", ", currency: GBP", "01-30=100 01-31=100 02-01=160 02-02=176")]
    public void It_has_its_own_days_and_currency(string growth, string keys, string expected) =>
        Assert.Equal(expected, Run(One($"previous * (1 + {growth})", "base: 100" + keys) + Index, TwoExchanges).Shown());

    [Fact]
    public void A_month_ends_on_the_last_day_of_the_series_or_of_the_schedules_own_exchange()
    {
        var yaml = One(Follow, "base: 100, calendar: XNYS, measures: { x: At(month_end).date.AddDays(1).Month }") + Index;
        var london = One("previous * (1 + Return(W))", "base: 100, measures: { x: date - PreviousDate(month_end) }") + Index;

        Assert.Equal([1, 1], Run(yaml, TwoExchanges).FiguresOf("x"));
        Assert.Equal([1, 2], Run(london, TwoExchanges).FiguresOf("x")[2..]);
        Assert.Equal([1, 2, 3], Run(london.Replace("trading day", "trading day, calendar: XNYS"), TwoExchanges).FiguresOf("x")[1..]);
    }

    [Theory]
    [InlineData("", "01-25=100 01-26=100 01-27=120 01-29=120")]
    [InlineData(", days_of: B", "01-25=100 01-27=120 01-29=120")]
    [InlineData(", days_of: [A, B]", "01-25=100 01-29=120")]
    public void Published_levels_give_it_the_days_of_any_or_of_those_named(string keys, string expected)
    {
        var market = Tables(("levels", A + ";2024-01-25,B,10;2024-01-27,B,12;2024-01-29,B,12"));

        Assert.Equal(
            expected,
            Run(One("previous * (1 + Return(B) + 0 * Return(A))", "base: 100" + keys), market, to: "2024-01-29").Shown()
        );
    }

    [Fact]
    public void The_days_to_the_end_of_a_month_that_is_cut_short_follow_the_calendar_table()
    {
        var market = Tables(("levels", A), ("calendar", "date,open;2024-02-29,false"));

        Assert.Equal(26, Run(One(Follow, "base: 100, measures: { x: NextDate(month_end) - date }"), market).FiguresOf("x")[^1]);
    }

    [Fact]
    public void One_series_reads_another_unrounded_and_only_the_named_one_is_written()
    {
        var yaml =
            One("previous * (1 + Return(T))", "base: 1000, rounding: 1")
            + "  T: { level: previous * (1 + Return(W) / 3), base: 1 }\n"
            + Index;

        var result = Run(yaml, TwoExchanges, indices: "S");

        Assert.Equal("01-30=1000 01-31=1000 02-01=933.3 02-02=964.4", result.Shown());
        Assert.Equal(("S", "S"), (result.Levels.Single().Index.ToString(), result.Indices.Single().Id.ToString()));
        Assert.Empty(result.Weights);
    }

    [Fact]
    public void A_series_on_published_levels_runs_when_every_index_is_skipped()
    {
        var yaml = One(Follow) + "  T: { level: previous * (1 + Return(W)), base: 1 }\nfields: { score: number }\n" + Index;

        var result = Run(yaml.Replace("all: {}", "all: { filters: [keep: score > 0] }"), TwoExchanges);

        Assert.Equal(["T", "W"], result.Skipped.Select(skip => skip.Index));
        Assert.Equal("01-30=100 01-31=120 02-01=60 02-02=120", result.Shown());
    }

    [Fact]
    public void An_index_needs_prices() =>
        Assert.Contains("needs securities and prices", Assert.Throws<ProblemException>(() => Run(One(Follow) + Index)).Problems[0].Message);

    [Fact]
    public void A_later_edition_carries_on_with_its_own_formula_and_adds_and_drops_series()
    {
        using var folder = new TempFolder();
        const string Counting = "base: 100, measures: { count: '(DaysAgo(1).count ?? 0) + STEP' }";
        var older = One(Follow, Counting.Replace("STEP", "1")) + "  OLD: { level: previous + 1, base: 1 }\n";
        var newer = One("previous + count", Counting.Replace("STEP", "10")) + "  NEW: { level: previous + 1, base: 1 }\n";
        folder.Write("m/1.yaml", older + "in_force: 2020-01-01\n");
        folder.Write("m/2.yaml", newer + "in_force: 2024-02-01\n");

        var result = Calculator.Run(Load(folder.PathTo("m")), Tables(("levels", A)), new RunSettings { From = Day("2024-01-25") });

        Assert.EndsWith("01-31=118.8 02-01=133.8 02-02=158.8", result.Shown());
        Assert.EndsWith("01-30=4 01-31=5", result.Shown("OLD"));
        Assert.Equal(("02-01=1 02-02=2", ""), (result.Shown("NEW"), result.Said()));
    }

    [Fact]
    public void It_follows_an_index_that_an_edition_renames()
    {
        using var folder = new TempFolder();
        var older = One("previous * (1 + Return(W) * DaysAgo(1).Weight(W, currency == \"GBP\"))") + Index;
        var newer = older.Replace("(W", "(V").Replace("W: {", "V: { continues: W,");
        folder.Write("m/1.yaml", older + "in_force: 2020-01-01\n");
        folder.Write("m/2.yaml", newer + "in_force: 2024-02-01\n");

        var result = Calculator.Run(Load(folder.PathTo("m")), TwoExchanges, new RunSettings { Indices = Ids("S") });

        Assert.Equal("01-30=100 01-31=100 02-01=92 02-02=94.3", result.Shown());
    }

    [Fact]
    public void It_stops_with_its_index()
    {
        var market = Tables(
            ("securities", "symbol,currency,listed;US,USD,;UK,GBP,2024-01-31"),
            (
                "prices",
                "date,symbol,close,shares;2024-01-29,US,10,1;2024-01-30,US,11,1;2024-01-31,US,12,1;2024-02-01,US,12,1;2024-01-31,UK,1,1"
            )
        );

        var result = Run(One("previous * (1 + Return(W))") + Index, market);

        Assert.Equal(["S", "W"], result.Stopped.Select(stop => stop.Index));
        Assert.Equal(result.Series("W").Dates, result.Derived().Dates);
        Assert.Contains("it reads W, which has no level", result.Stopped[0].Reason);
    }

    [Fact]
    public void A_day_that_is_asked_for_has_its_workings()
    {
        var plan = Runs.Yaml(One("previous * (1 + twice)", "base: 100, measures: { twice: 2 * Return(A) }"));

        var result = Calculator.Run(
            plan,
            Tables(("levels", A)),
            new RunSettings { To = Day("2024-01-29"), Detail = (date, _) => date.Day == 29 }
        );

        var trace = Assert.Single(result.SeriesTraces);
        Assert.Equal(96, trace.Level, 1e-9);
        Assert.Equal(["previous 120", "twice -0.2"], trace.Workings.Figures.Select(figure => $"{figure.Name} {figure.Shown}"));
        Assert.Equal("-10%", trace.Measures.Single().Workings.Figures.Single().Shown);
    }
}
