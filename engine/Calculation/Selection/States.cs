using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Language.Schedules;
using MethodologyEngine.Markets;

namespace MethodologyEngine.Calculation.Selection;

/// <summary>What the run remembers of each security under `states`. A state carries across editions by its name.</summary>
internal sealed class States(RunDates dates, StateVersion version, RunLog log)
{
    private const double Off = 0,
        On = 1;

    private readonly Dictionary<string, Memory> memories = [];

    public double Of(EvaluationContext context, string name, int security)
    {
        if (!memories.TryGetValue(name, out var memory))
        {
            return Off;
        }

        return memory.Gap is { } gap ? context.Report(gap).Number : memory.Values[security];
    }

    public void Advance(IReadOnlyList<StatePlan> plans, TradingDay today, EvaluationContext context)
    {
        foreach (var plan in plans)
        {
            var (memory, timetable) = (MemoryOf(plan, today.View), dates.TimetableOf(plan.Schedule));

            // A run that starts between two tests catches up with the last.
            var test = memory.HasCaughtUp ? timetable.On(today.Number) : timetable.Latest(today.Number);
            memory.HasCaughtUp = true;
            if (test?.Day > memory.TestedOn && memory.Gap is null && !context.HasGap)
            {
                // A column is needed only when a rule reads the state, so a gap is kept until then.
                memory.Gap = TestAll(plan, memory, test, plan.Schedule.Cutoff.MomentFor(today.View, test), context);
            }
        }
    }

    /// <summary>Makes a test from before the run. One that the data cannot answer is left out.</summary>
    public void Recall(StatePlan plan, ScheduledDate test, SecurityAsOf cutoff, EvaluationContext context) =>
        TestAll(plan, MemoryOf(plan, context.View), test, cutoff, context);

    // Before the prices start, a listing date is all that there is to go by.
    private static IEnumerable<int> TestedAt(SecurityAsOf cutoff, EvaluationContext context) =>
        cutoff.Day >= 0
            ? Group.Everything.At(context, cutoff)
            : Enumerable.Range(0, context.View.Count).Where(security => context.View.IsListed(cutoff.For(security)));

    private Memory MemoryOf(StatePlan plan, MarketView view) =>
        memories.GetValueOrDefault(plan.Name) ?? (memories[plan.Name] = new Memory(view.Count, plan.AtFirst is null ? Off : double.NaN));

    /// <returns>The gap in the data that stopped it, if any.</returns>
    private DataGap? TestAll(StatePlan plan, Memory memory, ScheduledDate test, SecurityAsOf cutoff, EvaluationContext context)
    {
        var own = context with { Rule = plan.Rule, Gaps = new GapLog() };
        var endsOn = plan.Lasts?.After(plan.Schedule.IndexCalendar.In(context.View.Market), test.Day) ?? int.MaxValue;

        // The conditions may read the state itself, as it was before this test.
        var next = (double[])memory.Values.Clone();
        foreach (var security in TestedAt(cutoff, own).TakeWhile(_ => !own.HasGap))
        {
            next[security] = Test(plan, memory, cutoff.For(security), test.Day, endsOn, own);
        }

        if (!own.HasGap)
        {
            (memory.Values, memory.TestedOn) = (next, test.Day);
        }

        version.MemoryChanged();
        return own.Gaps.First;
    }

    /// <param name="endsOn">The day on which it would end by itself, if it started now.</param>
    private double Test(StatePlan plan, Memory memory, SecurityAsOf asOf, int day, int endsOn, EvaluationContext context)
    {
        var security = asOf.Security;
        if (double.IsNaN(memory.Values[security]))
        {
            memory.EndsOn[security] = endsOn;
            return context.Evaluate(plan.AtFirst ?? plan.Starts, asOf).Number;
        }

        var isOn = memory.Values[security] == On;
        var starts = context.Evaluate(plan.Starts, asOf).IsTrue;
        var ends = isOn && !starts && plan.Ends is not null && context.Evaluate(plan.Ends, asOf).IsTrue;
        var pointsOtherWay = isOn ? ends : starts;
        memory.TestsInARow[security] = pointsOtherWay ? CountInARow(plan, memory, asOf, context) : 0;
        if (starts)
        {
            memory.EndsOn[security] = endsOn;
        }

        var hasExpired = isOn && day >= memory.EndsOn[security];
        if (memory.TestsInARow[security] < plan.InARow && !hasExpired)
        {
            return memory.Values[security];
        }

        memory.TestsInARow[security] = 0;
        log.NoteRuleApplied(plan.Rule);
        return isOn ? Off : On;
    }

    /// <summary>With a test that points away from the state's value.</summary>
    private static int CountInARow(StatePlan plan, Memory memory, SecurityAsOf asOf, EvaluationContext context)
    {
        var (security, before) = (asOf.Security, memory.TestsInARow[asOf.Security]);
        if (plan.OncePer is null)
        {
            return before + 1;
        }

        var key = context.Evaluate(plan.OncePer, asOf);
        var isRepeat = before > 0 && !key.IsUnknown && memory.LastCounted.TryGetValue(security, out var last) && key == last;
        memory.LastCounted[security] = key;
        return isRepeat ? before : before + 1;
    }

    private sealed class Memory(int securities, double atFirst)
    {
        /// <summary>NaN for a security that has had no first test.</summary>
        public double[] Values { get; set; } = [.. Enumerable.Repeat(atFirst, securities)];

        /// <summary>How many tests in a row have pointed away from its value.</summary>
        public int[] TestsInARow { get; } = new int[securities];

        public int[] EndsOn { get; } = new int[securities];

        /// <summary>The value of `once_per` at each security's last test that pointed away.</summary>
        public Dictionary<int, RuleValue> LastCounted { get; } = [];

        public int TestedOn { get; set; } = int.MinValue;

        public bool HasCaughtUp { get; set; }

        public DataGap? Gap { get; set; }
    }
}
