using MethodologyEngine.Model;

namespace MethodologyEngine.Calculation;

/// <summary>
/// Checks a small made-up methodology on a spare core and drops the result. Most of a first check is the loading of
/// Roslyn and the binder, which is then done while the real files are being read.
/// </summary>
internal static class Rehearsal
{
    private static bool isStarted;

    public static void StartOnce()
    {
        if (Environment.ProcessorCount > 1 && !Interlocked.Exchange(ref isStarted, true))
        {
            new Thread(() => Check(new ProblemList())) { IsBackground = true }.Start();
        }
    }

    public static Plan? Check(ProblemList problems) => Plan.Check([Sample()], new PlanSettings(), problems);

    private static MethodologyDefinition Sample() => new()
    {
        Name = "Rehearsal",
        Currency = "USD",
        Parameters = [Entry("least", new ParameterDefinition { Value = Text("1%") })],
        Lookups = [Entry("rates", new LookupDefinition { Values = [Entry("a", Text("1%"))] })],
        Schedules = [Entry("yearly", new ScheduleDefinition { Day = Text("first trading day"), Cutoff = Text("last trading day 2 months before") })],
        Measures =
        [
            Entry("size", new MeasureDefinition { Value = Text("Months(3).Days.Average(d => d.close * d.shares) ?? rates[country]") }),
            Entry("busy", new MeasureDefinition { Value = Text("Months(2).Count(m => m.volume >= least && !m.HasStatus(\"suspended\")) > 1 ? 1 : Ceiling(50%)") }),
        ],
        Indices =
        [
            Entry("A", new IndexDefinition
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
            }),
        ],
        Events = [new() { Name = "Gone", When = new[] { Trigger.Delisting }, In = [Text("A")], Then = [new() { Do = StepKind.Remove }] }],
    };

    private static Named<T> Entry<T>(string name, T value) => new(Text(name), value);

    private static Formula Text(string text) => new(text, new Location("rehearsal"));
}
