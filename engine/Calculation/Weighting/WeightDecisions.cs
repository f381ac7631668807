using MethodologyEngine.Calculation.Levels;
using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;

namespace MethodologyEngine.Calculation.Weighting;

/// <summary>Applies the committee's decisions of a day on one index's weights and prices.</summary>
internal sealed class WeightDecisions(
    IReadOnlyList<Decision> decisions,
    CalculatedIndex calculated,
    MemberFigures figures,
    EntryPrices entryPrices,
    TradingDay today
)
{
    private IndexPortfolio Portfolio => calculated.Portfolio;

    public bool MayRecap => decisions.Any(decision => decision.Kind is DecisionKind.Recap or DecisionKind.Cap);

    /// <summary>All but those of <see cref="ApplyAfterRebalance"/>.</summary>
    /// <returns>Whether any calls for the caps to be worked out again.</returns>
    public bool Apply()
    {
        var isRecapDecided = false;
        foreach (var decision in decisions)
        {
            isRecapDecided |= Apply(decision);
        }

        return isRecapDecided;
    }

    /// <summary>Capping factors, and the factors of leavers that are sold in steps. A rebalance would undo them.</summary>
    public void ApplyAfterRebalance()
    {
        foreach (var decision in decisions.Where(IsFactorOfLeaver))
        {
            Portfolio.Set(Portfolio.Find(decision.Security)!, "decision", factor: decision.Value);
        }

        SetCappingFactors();
    }

    private bool IsFactorOfLeaver(Decision decision) =>
        decision.Kind == DecisionKind.Factor
        && calculated.OffList.StayOf(decision.Security) is { IsLeaving: true }
        && Portfolio.Find(decision.Security) is not null;

    private void SetCappingFactors()
    {
        var decided = new Dictionary<int, double>();
        foreach (var decision in decisions.Where(decision => decision.Kind == DecisionKind.Capping))
        {
            if (Portfolio.Find(decision.Security) is { } holding && decision.Value is { } factor)
            {
                decided[holding.Security] = factor;
                Portfolio.Set(holding, "decision", capping: calculated.Spread?.ReplaceCapping(holding.Security, factor) ?? factor);
            }
        }

        // Other indices read today's new weights from the rebalance, and not from the holdings.
        if (decided.Count > 0 && calculated.LatestRebalance is { } rebalance && rebalance.Day == today.Number)
        {
            calculated.LatestRebalance = rebalance.AnnouncedWith(decided);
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
            case DecisionKind.Factor when holding is not null && !IsFactorOfLeaver(decision):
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
                    holding.Kind == figures.Kind && figures.Kind != ShareKind.Target
                        ? figures.SharesOf(holding.Security, afresh: true)
                        : null;
                Portfolio.Set(holding, "unlock", shares: shares, price: entryPrices.Of(holding.Security, today));
                return false;
            default:
                return false;
        }
    }
}
