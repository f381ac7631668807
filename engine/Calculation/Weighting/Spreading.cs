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
    /// <summary>By security, the weights from which today's rebalance moves in steps. Empty when it is made at once.</summary>
    private Dictionary<int, double> before = [];

    /// <summary>What is left of the leavers at the last step, which goes to the members that the steps move.</summary>
    private double proceeds;

    private IndexPortfolio Portfolio => calculated.Portfolio;

    private OffListHoldings OffList => calculated.OffList;

    public static bool HasStepOn(CalculatedIndex calculated, TradingDay today) =>
        calculated.Spread is { } spread && spread.StepDueOn(today) > spread.StepsTaken;

    /// <summary>Before a rebalance changes any holding. It ends what is left of the last one, and decides which leavers stay on.</summary>
    /// <param name="plan">Null when it is made at once.</param>
    public void Prepare(SpreadPlan? plan)
    {
        calculated.Spread = null;
        if (plan is { Steps: > 1 } && calculated.LatestRebalance is not null)
        {
            var total = Portfolio.SumValues();
            before = Portfolio.Holdings.Where(holding => holding.Value > 0).ToDictionary(one => one.Security, one => one.Value / total);
        }

        OffList.ReleaseWhere((security, _) => IsMember(security) || !before.ContainsKey(security), "the index is rebalanced");
        foreach (var leaver in before.Keys.Where(security => !IsMember(security) && !IsRemoved(security)))
        {
            HoldUntilLastStep(leaver, plan!);
        }
    }

    /// <summary>Takes the first step towards new weights.</summary>
    /// <param name="date">Its schedule's calendar gives the days of the other steps.</param>
    public void Begin(SpreadPlan plan, ScheduledDate date, List<Holding> members, NewWeights weights)
    {
        var held = before.Where(entry => Portfolio.Find(entry.Key) is not null).ToDictionary();
        var steps = held.Count == 0 ? 1 : plan.Steps;
        int[] closes = [.. Enumerable.Range(0, steps).Select(earlier => date.Sessions.After(today.PreviousClose.Last, earlier))];
        calculated.Spread = new SpreadRebalance(plan, closes, held, members, weights);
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

    /// <summary>Before the list is followed, on a day with no new rebalance. The leavers go at the last step.</summary>
    /// <param name="mustFinish">Caps can be applied again only to weights that have arrived.</param>
    /// <returns>The step to take today, if any.</returns>
    public int? PrepareStep(bool mustFinish)
    {
        if (calculated.Spread is not { } spread || !(mustFinish || HasStepOn(calculated, today)))
        {
            return null;
        }

        var step = mustFinish ? spread.Steps : spread.StepDueOn(today);
        if (step == spread.Steps)
        {
            proceeds = Portfolio.Holdings.Where(one => OffList.StayOf(one.Security) is { IsLeaving: true }).Sum(one => one.Value);
            OffList.ReleaseWhere((_, stay) => stay.IsLeaving, "sold at the last step of the rebalance");
        }

        return step;
    }

    /// <summary>Takes a step after the first.</summary>
    public void Take(int step) => Take(step, calculated.Spread!.ValueIn(Portfolio) + proceeds);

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

    /// <summary>Whether an event or a decision takes it out today, which it does at once.</summary>
    private bool IsRemoved(int security) =>
        OffList.Released.ContainsKey(security)
        || (index.CauseOfMove(security, isAddition: false) is { } cause && (index.Membership is null || cause.Rule.IsDecision));

    private void HoldUntilLastStep(int leaver, SpreadPlan plan)
    {
        var cause = new Cause(plan.Rule, $"left the list by {today.Date.Iso()}, and is held until the last step of that rebalance");
        OffList.Hold(leaver, new Stay(cause, IsLeaving: true));
    }
}
