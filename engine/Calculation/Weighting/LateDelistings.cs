using MethodologyEngine.Calculation.Levels;
using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Weighting;

/// <summary>The members that a rebalance still weights under `late_delisting: scale_up`, though they have gone since its cut-off.</summary>
internal static class LateDelistings
{
    /// <summary>Holdings that are only valued, and never enter the portfolio.</summary>
    public static List<Holding> Since(
        SecurityAsOf cutoff,
        IndexRun index,
        CalculatedIndex calculated,
        MemberFigures figures,
        TradingDay today,
        EvaluationContext context
    )
    {
        if (index.Plan.Definition.Weighting.LateDelisting != LateDelisting.ScaleUp)
        {
            return [];
        }

        var view = today.View;
        var gone = MembersBefore(index, calculated, cutoff)
            .Where(security => today.IsDelisted(security) && view.IsPresent(cutoff.For(security)))
            .Where(security => calculated.Portfolio.Find(security) is null);
        return [.. gone.Order().Select(AsHeld)];

        Holding AsHeld(int security) =>
            new(view, security, today.PreviousClose.Last)
            {
                Kind = figures.Kind,
                Shares = SharesOf(security),
                Factor = figures.FactorOf(security),
                Price = view.Closes.Carried(security, today.PreviousClose.Last),
                Rate = context.RateOf(today.PreviousClose.For(security)),
            };

        double SharesOf(int security) =>
            figures.Kind == ShareKind.Target ? 0
            : index.Figures.Shares is null ? figures.SharesInForce(cutoff.For(security))
            : figures.SharesOf(security);
    }

    /// <summary>Those that today's review chose; or when it chose none itself, those that left after the cut-off.</summary>
    private static IEnumerable<int> MembersBefore(IndexRun index, CalculatedIndex calculated, SecurityAsOf cutoff) =>
        index is { Membership: null, TodaysReview: { IsGiven: false } review }
            ? review.Verdicts.Roles.PositionsOf(Role.Member)
            : calculated.Leavers.Where(leaver => leaver.Value.Day > cutoff.Day).Select(leaver => leaver.Key);
}
