using MethodologyEngine.Calculation.Levels;
using MethodologyEngine.Calculation.Weighting;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Model;

namespace MethodologyEngine.Calculation.Running;

/// <summary>A holding as it was when it left, and the first day without it.</summary>
internal sealed record Leaver(Holding Holding, int Day);

/// <summary>One index that has holdings and levels: a declaration's only one, or one of its family.</summary>
internal sealed class CalculatedIndex
{
    public CalculatedIndex(IndexEra era, string? familyValue, TradingDay today)
    {
        Portfolio = new IndexPortfolio(new IndexId(era.Plan.Id, familyValue), today.View.Count);
        Levels = new LevelHistory(today.Period.DayCount, today.View.Count);
        Adopt(era);
    }

    /// <summary>Holds a portfolio apart from the run, and has no levels.</summary>
    public CalculatedIndex(IndexPortfolio portfolio) => (Portfolio, Levels) = (portfolio, new LevelHistory(days: 0, securities: 0));

    /// <summary>Under the edition in force.</summary>
    public IndexId Id => Portfolio.Id;

    public IndexPortfolio Portfolio { get; }

    public LevelHistory Levels { get; }

    public CommitteeOverrides Overrides { get; } = new();

    /// <summary>Members that are left out of the portfolio until they have a price.</summary>
    public HashSet<int> Unpriced { get; } = [];

    /// <summary>On a day beyond the prices, estimates for those of them whose first day it is. Only a preview holds them.</summary>
    public List<Holding> Expected { get; } = [];

    /// <summary>Former members as they left, for a successor to take a capping factor from.</summary>
    public Dictionary<int, Leaver> Leavers { get; } = [];

    /// <summary>The unscaled price level at the last close.</summary>
    public double LastClose { get; set; } = 1;

    public Rebalance? LatestRebalance { get; set; }

    public OffListHoldings OffList { get; } = new();

    /// <summary>Null unless a breach has set off a rebalance that is still to come.</summary>
    public Breach? WaitingBreach { get; set; }

    /// <summary>Null unless a rebalance has steps still to take.</summary>
    public SpreadRebalance? Spread { get; set; }

    /// <summary>The last day on which a rebalance, or a step of one, set the weights.</summary>
    public int? WeightsSetOn { get; set; }

    /// <summary>A new list, without what is held off the list.</summary>
    public List<Holding> HoldingsOnList() =>
        OffList.IsEmpty ? [.. Portfolio.Holdings] : Portfolio.Holdings.FindAll(holding => !OffList.Has(holding.Security));

    public IndexId IdUnder(IndexPlan plan) => new(plan.Id, Id.FamilyValue);

    public void Adopt(IndexEra era) => Portfolio.ChangeRules(IdUnder(era.Plan), era.Edition.Definition.Rounding.Adjustment);
}
