using MethodologyEngine.Calculation.Levels;
using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Markets;

namespace MethodologyEngine.Calculation.Weighting;

/// <summary>Finds the member whose capping factor a joiner takes: the one whose seat it took, or that spun it off.</summary>
internal sealed class Successions(MarketView view)
{
    private readonly ILookup<int, CorporateAction> byNewCompany = view
        .Market.Actions.Where(action => action.Other >= 0)
        .ToLookup(action => action.Other);

    /// <summary>The actions that name a security as their other company.</summary>
    public IEnumerable<CorporateAction> Naming(int security) => byNewCompany[security];

    /// <summary>Null for a joiner that succeeds no member.</summary>
    public Holding? PredecessorOf(int joiner, IndexRun index, CalculatedIndex calculated, TradingDay today)
    {
        if (index.Constituents.Predecessors.TryGetValue(joiner, out var predecessor))
        {
            return HoldingOf(predecessor);
        }

        if (!byNewCompany.Contains(joiner))
        {
            return null;
        }

        var origins = byNewCompany[joiner].Where(action => IsOrigin(action, index, calculated, today));
        return origins.Select(action => HoldingOf(action.Security)).OfType<Holding>().MaxBy(holding => holding.Value);

        Holding? HoldingOf(int security) => calculated.Portfolio.Find(security) ?? calculated.Leavers.GetValueOrDefault(security)?.Holding;
    }

    private bool IsOrigin(CorporateAction action, IndexRun index, CalculatedIndex calculated, TradingDay today)
    {
        var (day, firstPriced) = (view.Calendar.OnOrAfter(action.Date), view.FirstPriced[action.Other]);

        // An old buyer that an index's own rules promote takes no seat of the company that it bought.
        var takesSeat = action.Kind == ActionKind.SpinOff || firstPriced >= day || index.Plan.Follows.Length > 0;
        var missedLastRebalance = Math.Max(day, firstPriced) >= calculated.LatestRebalance?.Day;
        var wasMember =
            calculated.Portfolio.Find(action.Security) is not null
            || (
                calculated.Leavers.TryGetValue(action.Security, out var left)
                && left.Day >= Math.Min(day, view.DelistedDay[action.Security])
            );
        return day <= today.Number && wasMember && takesSeat && missedLastRebalance;
    }
}
