using MethodologyEngine.Calculation.Levels;
using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Calculation.Weighting;

/// <summary>The shares that buy a member's target weight, and the figure that this weight is in proportion to.</summary>
internal readonly record struct Target(double Figure, double Shares);

/// <summary>Values an index's holdings on the day whose prices a rebalance uses. It changes no holding.</summary>
internal sealed class StartingWeights(
    IReadOnlyList<Holding> holdings,
    MemberFigures figures,
    ActionsDefinition treatments,
    BetweenRebalancesDefinition between,
    SecurityAsOf pricing,
    TradingDay today,
    EvaluationContext context
)
{
    // An index with target weights holds what this sum would buy.
    public const double Notional = 1e9;

    /// <summary>For an index with target weights, one for each holding.</summary>
    public Target[] Targets()
    {
        // A member that is locked at 0 can be given no weight.
        double[] targetFigures = [.. holdings.Select(holding => holding.Price > 0 ? figures.TargetFigureOf(holding.Security) : 0)];
        var total = targetFigures.Sum();
        return
        [
            .. targetFigures.Select((figure, i) => new Target(figure, figure > 0 ? figure / total * Notional / PriceOf(holdings[i]) : 0)),
        ];
    }

    /// <summary>The same, for weights that were found in another way than in proportion to the figures.</summary>
    public Target[] TargetsOf(double[] weights)
    {
        var total = weights.Sum();
        return
        [
            .. Targets()
                .Select((target, i) => target with { Shares = weights[i] > 0 ? weights[i] / total * Notional / PriceOf(holdings[i]) : 0 }),
        ];
    }

    /// <summary>The weights before any step.</summary>
    /// <param name="targets">Null when the holdings keep their shares.</param>
    public Weights Of(Target[]? targets)
    {
        double[] startingFactors = [.. holdings.Select(holding => figures.StartingFactorOf(holding.Security))];
        var members = holdings.Select(
            (holding, i) => new MemberValue(holding.Security, ValueOf(holding, targets?[i].Shares ?? holding.Shares))
        );
        return new Weights([.. members], startingFactors);
    }

    private double ValueOf(Holding holding, double shares)
    {
        if (holding.Price == 0)
        {
            return 0;
        }

        var asOf = today.FirstKnown(pricing, holding.Security);
        var usesEarlierCount = holding.Kind == ShareKind.InForce && asOf.Last < today.PreviousClose.Last;
        var value = usesEarlierCount
            ? CloseAt(asOf) * figures.SharesInForce(asOf) * holding.Factor
            : PriceOf(holding) * shares * holding.Factor;
        return holding.Kind == ShareKind.Target ? value : value * PartNotSpunOff(asOf);
    }

    /// <summary>
    /// A member that was spun off after the pricing day has a value of its own, which must not count in its parent's too.
    /// </summary>
    private double PartNotSpunOff(SecurityAsOf parent)
    {
        var part = 1.0;
        foreach (var move in today.View.Actions.Between(parent.Security, parent.Last, today.PreviousClose.Last))
        {
            var inMembers = move
                .SpunOff.Where(child => holdings.Any(holding => holding.Security == child.Security))
                .Sum(child => child.Value);
            part *= inMembers > 0 ? 1 - (inMembers * move.SplitRatio / move.PriceBefore) : 1;
        }

        return part;
    }

    /// <summary>The price on the pricing day, in the index's currency, for one of today's shares.</summary>
    private double PriceOf(Holding holding)
    {
        var (view, security) = (today.View, holding.Security);
        var asOf = today.FirstKnown(pricing, security);
        if (asOf.Last >= today.PreviousClose.Last)
        {
            return holding.Price * holding.Rate;
        }

        var price = CloseAt(asOf);
        foreach (var move in view.Actions.Between(security, asOf.Last, today.PreviousClose.Last))
        {
            // The count behind a target weight moves as it will between rebalances. Any other moves only with splits.
            price /= holding.Kind == ShareKind.Target ? CorporateActions.GrowthOfTarget(move, treatments, between) : move.SplitRatio;
        }

        return price;
    }

    private double CloseAt(SecurityAsOf asOf) => today.View.Closes.Carried(asOf.Security, asOf.Last) * context.RateOf(asOf);
}
