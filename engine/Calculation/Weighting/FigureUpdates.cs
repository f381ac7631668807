using MethodologyEngine.Calculation.Levels;
using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Calculation.Weighting.Steps;

namespace MethodologyEngine.Calculation.Weighting;

/// <summary>Gives the members the share counts and factors that fall due today, and a new edition's way of weighting.</summary>
internal sealed class FigureUpdates(IndexRun index, CalculatedIndex calculated, MemberFigures figures, TradingDay today)
{
    private IndexPortfolio Portfolio => calculated.Portfolio;

    private bool HasTargetWeights => index.Plan.Weighting.Weight is not null;

    public void TakeNew()
    {
        if (!index.IsReviewDay && !index.Figures.ChangedOn(today))
        {
            return;
        }

        var members = calculated.HoldingsOnList();
        if (index.Figures.Factor is { } factor && calculated.Overrides.Factors.Count == 0)
        {
            figures.TakeInBulk(factor, Holding.SecuritiesOf(members));
        }

        members.ForEach(TakeFigures);
    }

    /// <summary>
    /// A new edition's way of weighting waits for the next rebalance. It starts sooner if there is to be none,
    /// or if a joiner or a new figure would mix the two ways.
    /// </summary>
    public bool MustChangeWeighting()
    {
        var isOnOtherScale = Portfolio.Holdings.Exists(holding =>
            holding.Kind != figures.Kind && !(IsCount(holding.Kind) && IsCount(figures.Kind))
        );
        var wouldMix = index.Figures.ChangedOn(today) || Portfolio.Holdings.Exists(holding => holding.IsEntering);
        return (isOnOtherScale && wouldMix) || LosesItsRebalances(index, today);

        static bool IsCount(ShareKind kind) => kind is ShareKind.InForce or ShareKind.Fixed;
    }

    /// <summary>Whether today's new edition makes it a plain index by market value, which has no rebalances.</summary>
    public static bool LosesItsRebalances(IndexRun index, TradingDay today) =>
        index.Eras is [.., var former, var current]
        && today.Covers(current.FirstDay)
        && !index.HasLists
        && WeightingSteps.HasOwnWeights(former.Plan)
        && !WeightingSteps.HasOwnWeights(current.Plan);

    /// <summary>Puts a holding from an earlier edition on the way of weighting that is now in force.</summary>
    public void AdoptWeighting(Holding holding)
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
}
