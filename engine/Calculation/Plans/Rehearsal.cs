using MethodologyEngine.Model;

namespace MethodologyEngine.Calculation;

/// <summary>
/// Checks a small made-up methodology and drops the result. Most of a first check is the loading of the
/// binder, which a spare core can do in this way while the real files are being read.
/// </summary>
internal static class Rehearsal
{
    /// <param name="calculates">Whether to run it too, on a few made-up prices.</param>
    public static void Hold(bool calculates) => _ = Check(new ProblemList()) is { } plan && calculates ? Run(plan) : null;

    public static Plan? Check(ProblemList problems) => Plan.Check([Sample()], new PlanSettings(), problems);

    public static RunResult Run(Plan plan)
    {
        var days = new DateOnly[130];
        var figures = new double[days.Length];
        for (var i = 0; i < days.Length; i++)
        {
            (days[i], figures[i]) = (new DateOnly(2020, 1, 1).AddDays(i), 1);
        }

        double[][] column = [figures, figures];
        var columns = new Dictionary<string, double[][]>
        {
            ["close"] = column,
            ["volume"] = column,
            ["shares"] = column,
        };
        var market = new Market
        {
            Source = "rehearsal",
            Calendar = new TradingCalendar(days),
            Securities = [new("A", null, null, null), new("B", null, null, null)],
            Attributes = new Dictionary<string, Column>(),
            Prices = new()
            {
                FirstDay = [0, 0],
                Columns = columns,
                Available = columns.Keys,
            },
        };
        return Calculator.Run(plan, market, new RunSettings());
    }

    private static MethodologyDefinition Sample() =>
        new()
        {
            Name = "Rehearsal",
            Currency = "USD",
            Parameters = [Entry("least", new ParameterDefinition { Value = Text("1%") })],
            Lookups = [Entry("rates", new LookupDefinition { Values = [Entry("a", Text("1%"))] })],
            Schedules =
            [
                Entry(
                    "yearly",
                    new ScheduleDefinition { Day = Text("first trading day"), Cutoff = Text("last trading day 2 months before") }
                ),
            ],
            Measures =
            [
                Entry("size", new MeasureDefinition { Value = Text("Months(3).Days.Average(d => d.close * d.shares) ?? rates[country]") }),
                Entry(
                    "busy",
                    new MeasureDefinition
                    {
                        Value = Text("Months(2).Count(m => m.volume >= least && !m.HasStatus(\"suspended\")) > 1 ? 1 : Ceiling(50%)"),
                    }
                ),
            ],
            Indices =
            [
                Entry(
                    "A",
                    new IndexDefinition
                    {
                        Review = new()
                        {
                            Schedule = Text("yearly"),
                            Filters = [new() { Name = "Kept", Keep = Text("busy == 1 || (WasIn(A) && listed <= date.AddMonths(-1))") }],
                            Ranking = new() { By = Text("size") },
                            Select = new() { Count = Text("2") },
                        },
                        Weighting = new() { Caps = [new() { Limit = Text("60%") }], Rebalance = Text("yearly") },
                        Base = new() { Value = Text("100") },
                    }
                ),
            ],
            Events =
            [
                new()
                {
                    Name = "Gone",
                    When = new[] { Trigger.Delisting },
                    In = [Text("A")],
                    Then = [new() { Do = StepKind.Remove }],
                },
            ],
        };

    private static Named<T> Entry<T>(string name, T value) => new(Text(name), value);

    private static Formula Text(string text) => new(text, new Location("rehearsal"));
}
