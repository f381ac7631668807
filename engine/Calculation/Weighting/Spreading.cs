using MethodologyEngine.Calculation.Levels;
using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Calculation.Selection;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Language.Schedules;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Weighting;

/// <summary>One day's part in a rebalance that `over` spreads: who is still held, and which step is taken.</summary>
internal sealed class Spreading(IndexRun index, CalculatedIndex calculated, TradingDay today, RunLog log)
{
    private IndexPortfolio Portfolio => calculated.Portfolio;

    private OffListHoldings OffList => calculated.OffList;

    public static bool HasStepOn(CalculatedIndex calculated, TradingDay today) =>
        calculated.Spread is { } spread && spread.StepDueOn(today) > spread.StepsTaken;

    /// <summary>By security, the weights before today's rebalance changes any holding. Empty when it is made at once.</summary>
    public Dictionary<int, double> WeightsToMoveFrom(SpreadPlan? plan)
    {
        if (plan is not { Steps: > 1 } || calculated.LatestRebalance is null)
        {
            return [];
        }

        var total = Portfolio.SumValues();
        return Portfolio.Holdings.Where(holding => holding.Value > 0).ToDictionary(one => one.Security, one => one.Value / total);
    }

    /// <summary>Ends what is left of the last rebalance, and decides which leavers stay on. The list is followed next.</summary>
    /// <param name="before">From <see cref="WeightsToMoveFrom"/>.</param>
    public void ClearForRebalance(Dictionary<int, double> before)
    {
        calculated.Spread = null;

        // The list's follower releases these itself, as it gives them their own counts and factors.
        var nowListed = ListFollower.SpunOffAndNowListed(index, calculated, today).Select(holding => holding.Security).ToHashSet();
        OffList.ReleaseWhere(
            (security, _) => !nowListed.Contains(security) && (IsMember(security) || !before.ContainsKey(security)),
            "the index is rebalanced"
        );
        foreach (var leaver in before.Keys.Where(security => !IsMember(security) && !index.IsRemoved(calculated, security)))
        {
            HoldUntilLastStep(leaver, index.Plan.Weighting.Rebalancing.Spread!);
        }
    }

    /// <param name="date">Its schedule's calendar gives the days of the other steps.</param>
    /// <param name="before">From <see cref="WeightsToMoveFrom"/>.</param>
    public void TakeFirstStep(
        SpreadPlan plan,
        ScheduledDate date,
        Dictionary<int, double> before,
        List<Holding> members,
        NewWeights weights
    )
    {
        var held = before.Where(entry => Portfolio.Find(entry.Key) is not null).ToDictionary();
        var steps = held.Count == 0 ? 1 : plan.Steps;
        int[] closes = [.. Enumerable.Range(0, steps).Select(earlier => date.Sessions.After(today.PreviousClose.Last, earlier))];
        calculated.Spread = new SpreadRebalance(plan, closes, held, members, weights, Portfolio);
        Portfolio.Holdings.ForEach(holding => holding.TargetFigure = 0);
        for (var i = 0; i < weights.Targets?.Length; i++)
        {
            members[i].TargetFigure = weights.Targets[i].Figure;
        }

        foreach (var dropped in weights.Final.Dropped.Keys.Where(held.ContainsKey))
        {
            HoldUntilLastStep(dropped, plan);
        }

        Take(step: 1, Portfolio.Value > 0 ? Portfolio.Value : StartingWeights.Notional);
    }

    /// <summary>The step to take on a day with no new rebalance, if any.</summary>
    /// <param name="mustFinish">Caps can be applied again only to weights that have arrived.</param>
    public int? StepDue(bool mustFinish) =>
        calculated.Spread is not { } spread ? null
        : mustFinish ? spread.Steps
        : HasStepOn(calculated, today) ? spread.StepDueOn(today)
        : null;

    /// <summary>At the last step, lets the list's follower sell the leavers.</summary>
    /// <returns>What is left of them, which goes to the members that the steps move.</returns>
    public double ReleaseLeaversIfLast(int? step)
    {
        if (step is null || step != calculated.Spread!.Steps)
        {
            return 0;
        }

        var proceeds = Portfolio.Holdings.Where(one => OffList.StayOf(one.Security) is { IsLeaving: true }).Sum(one => one.Value);
        OffList.ReleaseWhere((_, stay) => stay.IsLeaving, "sold at the last step of the rebalance");
        return proceeds;
    }

    /// <param name="proceeds">From <see cref="ReleaseLeaversIfLast"/>.</param>
    public void TakeLaterStep(int step, double proceeds) => Take(step, calculated.Spread!.ValueIn(Portfolio) + proceeds);

    private void Take(int step, double value)
    {
        var spread = calculated.Spread!;
        spread.Take(step, Portfolio, value);
        (calculated.Spread, calculated.WeightsSetOn) = (step < spread.Steps ? spread : null, today.Number);
        if (spread.Steps > 1 && today.IsWritten)
        {
            var reason = $"step {step} of {spread.Steps}, at the close of {today.View.Calendar[today.PreviousClose.Last].Iso()}";
            log.Rebalances.Add(new RebalanceRow(today.Date, calculated.Id, spread.Plan.Rule, reason));
        }
    }

    private bool IsMember(int security) => index.IsMemberOf(calculated, security);

    private void HoldUntilLastStep(int leaver, SpreadPlan plan)
    {
        var cause = new Cause(plan.Rule, $"left the list by {today.Date.Iso()}, and is held until the last step of that rebalance");
        OffList.Hold(leaver, new Stay(cause, IsLeaving: true));
    }
}
