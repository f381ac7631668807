using MethodologyEngine.Calculation.Levels;
using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Calculation.Weighting.Steps;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Language.Schedules;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;

namespace MethodologyEngine.Calculation.Weighting;

/// <summary>
/// Brings one index's holdings in step with its list, its factors and its weights, at the previous close.
/// Nothing else in this folder changes a holding, but for the <see cref="ListFollower"/> that it calls.
/// </summary>
internal sealed class Rebalancer(
    IndexRun index,
    CalculatedIndex calculated,
    TradingDay today,
    EvaluationContext context,
    TermsOfChanges terms,
    RunLog log
)
{
    private readonly MemberFigures figures = new(index, calculated.Overrides, today, context, log);

    private IndexPortfolio Portfolio => calculated.Portfolio;

    private WeightingPlan Plan => index.Plan.Weighting;

    private bool HasTargetWeights => Plan.Weight is not null;

    /// <summary>Most days change nothing.</summary>
    public static bool HasWork(IndexRun index, CalculatedIndex calculated, ScheduledDate? scheduled, TradingDay today) =>
        HasListChanged(index, calculated)
        || index.Figures.ChangedOn(today)
        || index.IsReviewDay
        || scheduled is not null
        || calculated.LatestRebalance is null
        || LosesItsRebalances(index, today);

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

        if (HasListChanged(index, calculated))
        {
            new ListFollower(index, calculated, figures, terms, today, context, log.Warnings).Run();
        }

        if (Portfolio.Holdings.Count == 0 || context.HasGap)
        {
            return;
        }

        var isRecapDecided = false;
        foreach (var decision in decisions)
        {
            isRecapDecided |= Apply(decision);
        }

        var isRegular = index.IsReviewDay || scheduled is not null || MustChangeWeighting();
        if (index.IsReviewDay || index.Figures.ChangedOn(today))
        {
            Portfolio.Holdings.ForEach(TakeFigures);
        }

        if (isRegular)
        {
            Portfolio.Holdings.ForEach(AdoptWeighting);
        }

        if (isRegular || isRecapDecided || calculated.LatestRebalance is null)
        {
            Rebalance(scheduled, isRecapDecided, onlyRecaps: isRecapDecided && !isRegular);
        }
        else if (index.Constituents.RenewedToday)
        {
            TakePublishedFactors();
        }

        TakeDecidedCappingFactors(decisions);
    }

    private static bool HasListChanged(IndexRun index, CalculatedIndex calculated) => index.ChangedToday || calculated.Unpriced.Count > 0;

    /// <summary>
    /// A new edition's way of weighting waits for the next rebalance. It starts sooner if there is to be none,
    /// or if a joiner or a new figure would mix the two ways.
    /// </summary>
    private bool MustChangeWeighting()
    {
        var isOnOtherScale = Portfolio.Holdings.Exists(holding =>
            holding.Kind != figures.Kind && !(IsCount(holding.Kind) && IsCount(figures.Kind))
        );
        var wouldMix = index.Figures.ChangedOn(today) || Portfolio.Holdings.Exists(holding => holding.IsEntering);
        return (isOnOtherScale && wouldMix) || LosesItsRebalances(index, today);

        static bool IsCount(ShareKind kind) => kind is ShareKind.InForce or ShareKind.Fixed;
    }

    /// <summary>Whether today's new edition makes it a plain index by market value, which has no rebalances.</summary>
    private static bool LosesItsRebalances(IndexRun index, TradingDay today) =>
        index.Eras is [.., var former, var current]
        && today.Covers(current.FirstDay)
        && !index.HasLists
        && WeightingSteps.HasOwnWeights(former.Plan)
        && !WeightingSteps.HasOwnWeights(current.Plan);

    /// <summary>Puts a holding from an earlier edition on the way of weighting that is now in force.</summary>
    private void AdoptWeighting(Holding holding)
    {
        if (holding.Kind != figures.Kind)
        {
            holding.Kind = figures.Kind;
            Portfolio.Set(holding, "shares", shares: HasTargetWeights ? null : figures.SharesOf(holding.Security));
        }

        if (index.Figures.Factor is null)
        {
            Portfolio.Set(holding, "factor", factor: figures.FactorOf(holding.Security));
        }
    }

    /// <returns>Whether the decision calls for the caps to be worked out again.</returns>
    private bool Apply(Decision decision)
    {
        var holding = Portfolio.Find(decision.Security);
        switch (decision.Kind)
        {
            case DecisionKind.Recap:
                return true;
            case DecisionKind.Cap when decision.Security < 0:
                calculated.Overrides.IndexLimit = decision.Value;
                return true;
            case DecisionKind.Cap when holding is not null:
                calculated.Overrides.MemberLimits[holding.Security] = decision.Value!.Value;
                return true;
            case DecisionKind.Factor when holding is not null:
                Portfolio.Set(holding, "decision", factor: decision.Value);
                return false;
            case DecisionKind.Lock when holding is not null:
                holding.IsLocked = true;
                holding.LockedAt = decision.Value is { } value
                    ? holding.InOwnUnits(value, today.View.Calendar.OnOrAfter(decision.Date))
                    : null;
                return false;
            case DecisionKind.Unlock when holding is { IsLocked: true }:
                (holding.IsLocked, holding.LockedAt) = (false, null);
                double? shares =
                    holding.Kind == figures.Kind && !HasTargetWeights ? figures.SharesOf(holding.Security, afresh: true) : null;
                Portfolio.Set(holding, "unlock", shares: shares, price: terms.EntryPrices.Of(holding.Security, today));
                return false;
            default:
                return false;
        }
    }

    private void TakeFigures(Holding holding)
    {
        // With no figure for shares, a count that does not move by itself is taken again at each review.
        var areSharesDue = index.Figures.Shares is { } fixedShares
            ? fixedShares.ChangedOn == today.Number
            : index.IsReviewDay && holding.Kind != ShareKind.InForce;
        if (areSharesDue && !HasTargetWeights && !holding.IsLocked)
        {
            holding.Kind = figures.Kind;
            Portfolio.Set(holding, "shares", shares: figures.SharesOf(holding.Security));
        }

        if (index.Figures.Factor is not null || index.IsReviewDay)
        {
            Portfolio.Set(holding, "factor", factor: figures.FactorOf(holding.Security));
        }
    }

    /// <param name="isRecapDecided">A recapping that the committee asks for replaces any published capping factors.</param>
    /// <param name="onlyRecaps">Between rebalances, that leaves target weights alone, and uses the previous close.</param>
    private void Rebalance(ScheduledDate? scheduled, bool isRecapDecided, bool onlyRecaps)
    {
        var pricing = onlyRecaps ? today.PreviousClose : PricingDay(scheduled);
        var cutoff = Plan.Rebalance is null && index.IsReviewDay ? index.Cutoff.MomentFor(today.View, index.LatestReview!) : pricing;
        var published = isRecapDecided ? [] : index.Constituents.PublishedCapping;
        var weigher = new Weigher(index, calculated, figures, today, context);
        if (weigher.Weigh(Portfolio.Holdings, pricing, cutoff, setsTargets: HasTargetWeights && !onlyRecaps, published) is not { } weights)
        {
            return;
        }

        Trade(weights.Targets, weights.Uncapped, weights.Final);
        Record(weights.Final, weights.Record);
        if (Plan.Caps.Count > 0)
        {
            LateIssues.Warn(weights.Final, weights.Inputs, Portfolio.Holdings, pricing, today, log.Warnings);
        }

        DroppedMembers.Remove(weights.Final.Dropped, index, calculated);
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

    private void Trade(Target[]? targets, Weights uncapped, Weights final)
    {
        var holdings = Portfolio.Holdings;
        for (var i = 0; i < targets?.Length; i++)
        {
            holdings[i].TargetFigure = targets[i].Figure;
            Portfolio.Set(holdings[i], "weights", shares: targets[i].Shares);
        }

        for (var i = 0; i < holdings.Count; i++)
        {
            holdings[i].UncappedFactor = uncapped.CappingFactors[i];
            Portfolio.Set(holdings[i], "capping", capping: final.CappingFactors[i]);
        }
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

        calculated.LatestRebalance = rebalance;
    }

    private void TakePublishedFactors()
    {
        foreach (var holding in Portfolio.Holdings)
        {
            Portfolio.Set(
                holding,
                "capping",
                capping: index.Constituents.PublishedCapping.GetValueOrDefault(holding.Security, holding.Capping)
            );
        }
    }

    private void TakeDecidedCappingFactors(IReadOnlyList<Decision> decisions)
    {
        foreach (var decision in decisions.Where(decision => decision.Kind == DecisionKind.Capping))
        {
            if (Portfolio.Find(decision.Security) is { } holding)
            {
                Portfolio.Set(holding, "decision", capping: decision.Value);
            }
        }
    }
}
