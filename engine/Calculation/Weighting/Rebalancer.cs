using MethodologyEngine.Calculation.Levels;
using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Calculation.Weighting.Staged;
using MethodologyEngine.Calculation.Weighting.Steps;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Language.Schedules;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Weighting;

/// <summary>
/// Brings one index's holdings in step with its list, its factors and its weights, at the previous close.
/// Nothing else in this folder changes a holding, but for what it calls: <see cref="ListFollower"/>,
/// <see cref="FigureUpdates"/>, <see cref="WeightDecisions"/>, <see cref="Spreading"/> and <see cref="DroppedMembers"/>.
/// </summary>
internal sealed class Rebalancer(
    IndexRun index,
    CalculatedIndex calculated,
    TradingDay today,
    EvaluationContext context,
    TermsOfChanges terms,
    RunDates dates,
    RunLog log
)
{
    private readonly MemberFigures figures = new(index, calculated.Overrides, today, context, log);
    private readonly Spreading spreading = new(index, calculated, today, log);

    private FigureUpdates Updates => field ??= new(index, calculated, figures, today);

    private IndexPortfolio Portfolio => calculated.Portfolio;

    /// <summary>The holdings that figures and weights are for. What is held off the list keeps its count.</summary>
    private List<Holding> Members => calculated.HoldingsOnList();

    private WeightingPlan Plan => index.Plan.Weighting;

    private bool HasTargetWeights => Plan.Weight is not null;

    /// <summary>Most days change nothing.</summary>
    public static bool HasWork(IndexRun index, CalculatedIndex calculated, ScheduledDate? scheduled, TradingDay today) =>
        ListFollower.HasWork(index, calculated, today)
        || calculated.WaitingBreach?.DueOn <= today.Number
        || Spreading.HasStepOn(calculated, today)
        || index.Figures.ChangedOn(today)
        || index.IsReviewDay
        || scheduled is not null
        || calculated.LatestRebalance is null
        || FigureUpdates.LosesItsRebalances(index, today);

    /// <param name="decisions">The committee's, on this index's weights and prices.</param>
    /// <param name="scheduled">Today, if it is a date of the index's `rebalance` schedule.</param>
    public void Run(IReadOnlyList<Decision> decisions, ScheduledDate? scheduled)
    {
        if (index.IsReviewDay)
        {
            calculated.Overrides.Clear();
        }

        // A joiner whose factor is decided needs no figures of its own.
        foreach (var decision in decisions.Where(decision => decision.Kind == DecisionKind.Factor))
        {
            calculated.Overrides.Factors[decision.Security] = decision.Value!.Value;
        }

        var committee = new WeightDecisions(decisions, calculated, figures, terms.EntryPrices, today);
        if (index.IsReviewDay || scheduled is not null)
        {
            RunScheduledDay(committee, scheduled);
        }
        else if (calculated.WaitingBreach is { } breach && breach.DueOn <= today.Number)
        {
            RunBreachDay(committee, breach);
        }
        else
        {
            RunDayBetween(committee);
        }

        committee.ApplyAfterRebalance();
    }

    /// <summary>A review, or a date of the `rebalance` schedule.</summary>
    private void RunScheduledDay(WeightDecisions committee, ScheduledDate? scheduled)
    {
        var weightsBefore = spreading.WeightsToMoveFrom(Plan.Rebalancing.Spread);
        FollowListToRebalance(weightsBefore);
        if (StopsHere())
        {
            return;
        }

        var isRecapDecided = committee.Apply();
        BeginRebalance();
        Rebalance(scheduled, isRecapDecided, weightsBefore);
    }

    private void RunBreachDay(WeightDecisions committee, Breach breach)
    {
        FollowListToRebalance(weightsBefore: []);
        if (StopsHere())
        {
            return;
        }

        committee.Apply();
        BeginRebalance();
        RebalanceAfter(breach);
    }

    /// <summary>No rebalance is due, though a new edition or an index's first holdings may call for one.</summary>
    private void RunDayBetween(WeightDecisions committee)
    {
        var step = spreading.StepDue(mustFinish: committee.MayRecap);
        var proceeds = spreading.ReleaseLeaversIfLast(step);
        FollowList(isRebalanced: calculated.LatestRebalance is null);
        if (StopsHere())
        {
            return;
        }

        var isRecapDecided = committee.Apply();
        if (Updates.MustChangeWeighting())
        {
            if (calculated.Spread is not null || !calculated.OffList.IsEmpty)
            {
                FollowListToRebalance(weightsBefore: []);
            }

            BeginRebalance();
            Rebalance(scheduled: null, isRecapDecided, weightsBefore: []);
            return;
        }

        Updates.TakeNew();
        if (step is not null)
        {
            spreading.TakeLaterStep(step.Value, proceeds);
        }

        if (isRecapDecided)
        {
            Recap();
        }
        else if (calculated.LatestRebalance is null)
        {
            Rebalance(scheduled: null, isRecapDecided: false, weightsBefore: []);
        }
        else if (index.Constituents.RenewedToday)
        {
            TakePublishedFactors();
        }
    }

    /// <summary>With no holdings, or after a gap in the data, there is nothing to weight and nothing left to wait for.</summary>
    private bool StopsHere()
    {
        var stops = Portfolio.Holdings.Count == 0 || context.HasGap;
        if (stops)
        {
            (calculated.WaitingBreach, calculated.Spread) = (null, null);
        }

        return stops;
    }

    private void FollowList(bool isRebalanced)
    {
        if (ListFollower.HasWork(index, calculated, today))
        {
            new ListFollower(index, calculated, figures, terms, today, context, log).Run(isRebalanced);
        }
    }

    /// <param name="weightsBefore">Those that the rebalance moves from in steps. Empty when it is made at once.</param>
    private void FollowListToRebalance(Dictionary<int, double> weightsBefore)
    {
        spreading.ClearForRebalance(weightsBefore);
        FollowList(isRebalanced: true);
        if (weightsBefore.Count > 0 && Members.Count == 0 && !context.HasGap)
        {
            // No member is left to take the leavers' weight step by step, so they go at once.
            FollowListToRebalance(weightsBefore: []);
        }
    }

    /// <summary>What every rebalance does first. It also takes the place of any that a breach has set off.</summary>
    private void BeginRebalance()
    {
        calculated.WaitingBreach = null;
        Updates.TakeNew();
        Members.ForEach(Updates.AdoptWeighting);
    }

    /// <param name="isRecapDecided">A recapping that the committee asks for replaces any published capping factors.</param>
    /// <param name="weightsBefore">Those that `over` moves from.</param>
    private void Rebalance(ScheduledDate? scheduled, bool isRecapDecided, Dictionary<int, double> weightsBefore)
    {
        var (members, pricing) = (Members, PricingDay(scheduled));
        var cutoff = Plan.Rebalance is null && index.IsReviewDay ? index.Cutoff.MomentFor(today.View, index.LatestReview!) : pricing;
        var published = isRecapDecided ? [] : index.Constituents.PublishedCapping;
        var weigher = WeigherFor(today.Number, figures);
        if (members.Count == 0 || weigher.Weigh(members, pricing, cutoff, HasTargetWeights, published) is not { } weights)
        {
            return;
        }

        if (Plan.Rebalancing.Spread is { } spread)
        {
            var date = scheduled ?? (index.IsReviewDay ? index.LatestReview! : today.AsScheduled);
            spreading.TakeFirstStep(spread, date, weightsBefore, members, weights);
        }
        else
        {
            Trade(members, weights, "weights", "capping");
        }

        Finish(members, weights, pricing);
    }

    /// <summary>Applies the latest rebalance's steps and the caps again, on the previous close. It leaves target weights alone.</summary>
    private void Recap()
    {
        var (members, close) = (Members, today.PreviousClose);
        var weigher = WeigherFor(calculated.LatestRebalance?.StepsDueOn ?? today.Number, figures);
        if (members.Count > 0 && weigher.Weigh(members, close, close, setsTargets: false, new Dictionary<int, double>()) is { } weights)
        {
            Trade(members, weights, "weights", "capping");
            Finish(members, weights, close);
        }
    }

    /// <param name="stepsDueOn">The day that decides which of the steps with a `schedule` run.</param>
    private Weigher WeigherFor(int stepsDueOn, MemberFigures memberFigures) =>
        new(index, calculated, memberFigures, ScheduledSteps.DueOn(stepsDueOn, index.Plan, dates), today, context);

    /// <summary>Weights the members again on the figures and prices of the breach's close.</summary>
    private void RebalanceAfter(Breach breach)
    {
        const string Cause = "breach";
        var (close, members) = (today.View.AtClose(breach.Close), Members);
        var fresh = new MemberFigures(index, calculated.Overrides, today, context, log) { Fixed = index.Figures.TakenAgainAt(close) };
        foreach (var holding in members.Where(_ => !HasTargetWeights))
        {
            double? shares = Plan.Shares is null || holding.IsLocked ? null : fresh.SharesOf(holding.Security);
            Portfolio.Set(holding, Cause, shares: shares, factor: fresh.FactorOf(holding.Security));
        }

        var weigher = WeigherFor(today.Number, fresh);
        if (weigher.Weigh(members, close, close, HasTargetWeights, publishedFactors: new Dictionary<int, double>()) is not { } weights)
        {
            return;
        }

        Trade(members, weights, Cause, Cause);
        Finish(members, weights, close);
        log.NoteRuleApplied(breach.Rule);
        if (today.IsWritten)
        {
            log.Rebalances.Add(new RebalanceRow(today.Date, calculated.Id, breach.Rule, breach.Reason));
        }
    }

    private SecurityAsOf PricingDay(ScheduledDate? scheduled)
    {
        if (Plan.Rebalance is not { } schedule || (!HasTargetWeights && !WeightingSteps.ReweightUnder(index.Plan)))
        {
            return today.PreviousClose;
        }

        var date = scheduled ?? today.AsScheduled;
        Cutoffs.WarnIfBeforeData(schedule.Cutoff, date, today.View.Calendar, log.Warnings);
        return schedule.Cutoff.MomentFor(today.View, date);
    }

    private void Trade(List<Holding> members, NewWeights weights, string causeOfShares, string causeOfCapping)
    {
        for (var i = 0; i < weights.Targets?.Length; i++)
        {
            members[i].TargetFigure = weights.Targets[i].Figure;
            Portfolio.Set(members[i], causeOfShares, shares: weights.Targets[i].Shares);
        }

        for (var i = 0; i < members.Count; i++)
        {
            members[i].UncappedFactor = weights.Uncapped.CappingFactors[i];
            Portfolio.Set(members[i], causeOfCapping, capping: weights.Final.CappingFactors[i]);
        }
    }

    private void Finish(List<Holding> members, NewWeights weights, SecurityAsOf pricing)
    {
        Record(weights.Final, weights.Record);
        if (Plan.Caps.Count > 0)
        {
            LateIssues.Warn(weights.Final, weights.Inputs, members, pricing, today, log.Warnings);
        }

        DroppedMembers.Remove(weights.Final.Dropped, index, calculated);
    }

    private void Record(Weights final, Rebalance rebalance)
    {
        foreach (var rule in final.BindingRules)
        {
            log.NoteRuleApplied(rule);
        }

        foreach (var warning in final.Warnings)
        {
            log.Warnings.AboutRules.AddForDay(today.Date, warning.At, warning.Message, warning.Hint);
        }

        (calculated.LatestRebalance, calculated.WeightsSetOn) = (rebalance, today.Number);
    }

    private void TakePublishedFactors()
    {
        foreach (var holding in Portfolio.Holdings)
        {
            if (index.Constituents.PublishedCapping.TryGetValue(holding.Security, out var factor))
            {
                Portfolio.Set(holding, "capping", capping: calculated.Spread?.ReplaceCapping(holding.Security, factor) ?? factor);
            }
        }
    }
}
