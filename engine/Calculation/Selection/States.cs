using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Language.Schedules;
using MethodologyEngine.Markets;

namespace MethodologyEngine.Calculation.Selection;

/// <summary>What the run remembers of each security under `states`. A state carries across editions by its name.</summary>
internal sealed class States(RunContext run)
{
    private readonly Dictionary<string, Memory> memories = [];

    public double Of(string name, int security) =>
        !memories.TryGetValue(name, out var memory) ? 0
        : memory.Failure is { } failure ? throw failure
        : memory.Values[security];

    public void Advance(IReadOnlyList<StatePlan> plans)
    {
        foreach (var plan in plans)
        {
            var timetable = run.TimetableOf(plan.Schedule);
            if (!memories.TryGetValue(plan.Name, out var memory))
            {
                // A run that starts between two tests catches up with the last.
                memories[plan.Name] = memory = new Memory(run.View.Count, plan.AtFirst is null ? 0 : double.NaN);
                Test(plan, memory, timetable.Latest(run.Today));
            }
            else
            {
                Test(plan, memory, timetable.On(run.Today));
            }
        }
    }

    private void Test(StatePlan plan, Memory memory, ScheduledDate? occasion)
    {
        if (occasion is null || memory.Failure is not null)
        {
            return;
        }

        var moment = plan.Schedule.Cutoff.MomentFor(run.View, occasion);
        var next = (double[])memory.Values.Clone();
        try
        {
            foreach (var security in Group.Everything.At(run.EvaluationContext, moment))
            {
                next[security] = Next(plan, memory, moment.For(security), occasion.Day);
            }
        }
        catch (MissingDataException failure)
        {
            // A column is needed only when a rule reads the state.
            (memory.Failure, run.EvaluationContext.Rule) = (failure, null);
        }

        memory.Values = next;
        run.Touch();
    }

    private double Next(StatePlan plan, Memory memory, SecurityAsOf subject, int day)
    {
        var (security, value) = (subject.Security, memory.Values[subject.Security]);
        if (double.IsNaN(value))
        {
            value = run.EvaluationContext.Run(plan.Rule, plan.AtFirst ?? plan.Starts, subject);
            memory.Ends[security] = plan.Lasts?.After(run.Calendar, day) ?? int.MaxValue;
            return value;
        }

        var starts = run.EvaluationContext.Run(plan.Rule, plan.Starts, subject) == 1;
        var turns = value == 0 ? starts : !starts && plan.Ends is not null && run.EvaluationContext.Run(plan.Rule, plan.Ends, subject) == 1;
        memory.Streaks[security] = turns ? memory.Streaks[security] + 1 : 0;
        if (starts)
        {
            memory.Ends[security] = plan.Lasts?.After(run.Calendar, day) ?? int.MaxValue;
        }

        if (memory.Streaks[security] < plan.InARow && (value == 0 || day < memory.Ends[security]))
        {
            return value;
        }

        memory.Streaks[security] = 0;
        run.Log.Exercise(plan.Rule);
        return 1 - value;
    }

    private sealed class Memory(int count, double atFirst)
    {
        public double[] Values { get; set; } = [.. Enumerable.Repeat(atFirst, count)];

        public int[] Streaks { get; } = new int[count];

        public int[] Ends { get; } = new int[count];

        public MissingDataException? Failure { get; set; }
    }
}
