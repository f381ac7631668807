using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Language.Schedules;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Events;

/// <summary>Seats between reviews. In an index that ranks `per` group, a group's lines share one.</summary>
internal static class Seating
{
    /// <summary>The lines with that role which share a security's seat.</summary>
    public static List<int> LinesOf(RunContext run, IndexRun index, int security, Role role)
    {
        var seat = SeatOf(run, index, security);
        return index.ConstituentList.With(role).FindAll(line => SeatOf(run, index, line) == seat);
    }

    /// <summary>Seats taken or held, less the number that the index selects. Null when that number is open.</summary>
    public static int? Surplus(RunContext run, IndexRun index) =>
        index
            .ConstituentList.With(Role.Member)
            .Concat(index.ConstituentList.HeldSeats.Keys)
            .Select(line => SeatOf(run, index, line))
            .Distinct()
            .Count() - index.Plan.Review?.Select?.Count;

    /// <summary>The lines of the best reserve, or of the worst member. Ties go by symbol.</summary>
    public static List<int> Pick(RunContext run, EventPlan plan, StepPlan step, IndexRun index, Role role)
    {
        var roster = index.ConstituentList;
        var today = new ScheduledDate(run.Today, run.Date);
        var moment = step.AsOf?.MomentFor(run.View, today)
            ?? roster.Cutoff
            ?? index.Cutoff.MomentFor(run.View, index.LatestReview ?? today);
        var ranked = roster
            .With(role)
            .Where(security =>
                run.View.DelistedDay[security] > run.Today
                && (step.Among is null || run.EvaluationContext.Run(plan.Rule, step.Among, run.Opening.For(security)) == 1)
            )
            .Select(security =>
                (
                    Security: security,
                    Figure: step.By is null
                        ? -roster.Ranks.GetValueOrDefault(security, role == Role.Member ? 0 : int.MaxValue)
                        : Decimals.Clean(run.EvaluationContext.Run(plan.Rule, step.By, run.FirstKnown(moment, security)))
                )
            )
            .ToList();
        foreach (var (security, _) in ranked.Where(line => double.IsNaN(line.Figure)))
        {
            run.Log.WarnOf(plan.Rule.At, $"rule '{plan.Rule}' has no data for {step.By!.Text}, and so passes them over", security);
        }

        var order = ranked
            .Where(line => !double.IsNaN(line.Figure))
            .OrderByDescending(line => line.Figure)
            .ThenBy(line => run.Symbol(line.Security), StringComparer.Ordinal)
            .Select(line => line.Security)
            .DistinctBy(security => SeatOf(run, index, security))
            .ToList();
        return order.Count == 0 ? [] : LinesOf(run, index, role == Role.Reserve ? order[0] : order[^1], role);
    }

    // A security with no group has a seat of its own, and its number cannot be mistaken for a group's.
    private static double SeatOf(RunContext run, IndexRun index, int security) =>
        index.Plan.Review?.Ranking is { Per: { } per } ranking
        && run.EvaluationContext.Run(ranking.Rule, per, run.Opening.For(security)) is var group
        && !double.IsNaN(group)
            ? group
            : -1e15 - security;
}
