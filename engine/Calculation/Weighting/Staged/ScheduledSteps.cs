using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Language.Plans;

namespace MethodologyEngine.Calculation.Weighting.Staged;

/// <summary>Of the steps that have a schedule, those that are due on a day.</summary>
internal readonly record struct DueSteps(int Day, IReadOnlyList<WeightStepPlan> Steps);

/// <summary>The steps that run only on a schedule's dates.</summary>
internal static class ScheduledSteps
{
    public static DueSteps DueOn(int day, IndexPlan plan, RunDates dates)
    {
        var steps = plan.Weighting.Steps.SelectMany(step => step.WithInner);
        return new(day, [.. steps.Where(step => step.Schedule is { } schedule && dates.TimetableOf(schedule).On(day) is not null)]);
    }

    /// <summary>A step is part of a rebalance, and sets none off.</summary>
    public static void WarnIfMissed(IndexRun index, CalculatedIndex calculated, RunDates dates, TradingDay today, WarningLog warnings)
    {
        var isMissed = today.IsWritten && calculated.LatestRebalance is { } latest && latest.StepsDueOn != today.Number;
        foreach (var step in isMissed && index.Plan.Weighting.Steps.Count > 0 ? DueOn(today.Number, index.Plan, dates).Steps : [])
        {
            warnings.AboutRules.AddForDay(
                today.Date,
                step.Rule.At,
                $"rule '{step.Rule}' does not run, since {index.Plan.Id} has no rebalance on its schedule's date",
                "give that schedule the same `day` as the reviews or `rebalance`"
            );
        }
    }
}
