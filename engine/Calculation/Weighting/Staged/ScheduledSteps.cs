using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Language.Plans;

namespace MethodologyEngine.Calculation.Weighting.Staged;

/// <summary>The steps that run only on a schedule's dates.</summary>
internal static class ScheduledSteps
{
    public static IReadOnlyList<WeightStepPlan> DueOn(TradingDay today, IndexPlan plan, RunDates dates) =>
        plan.Weighting.Steps.Count == 0
            ? []
            :
            [
                .. plan
                    .Weighting.Steps.SelectMany(step => step.WithInner)
                    .Where(step => step.Schedule is { } schedule && dates.TimetableOf(schedule).On(today.Number) is not null),
            ];

    /// <summary>A step is part of a rebalance, and sets none off.</summary>
    public static void WarnIfMissed(IndexRun index, CalculatedIndex calculated, TradingDay today, WarningLog warnings)
    {
        var isMissed = today.IsWritten && calculated.LatestRebalance is { } latest && latest.Day != today.Number;
        foreach (var step in isMissed ? index.StepsDue : [])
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
