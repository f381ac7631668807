using MethodologyEngine.Calculation.Levels;
using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Calculation.Weighting;

/// <summary>The shares that buy a member's target weight, and the figure that this weight is in proportion to.</summary>
/// <param name="Value">What the shares are worth on the pricing day, before any factor.</param>
internal readonly record struct Target(double Figure, double Shares, double Value);

/// <summary>Values an index's holdings on the day whose prices a rebalance uses. It changes no holding.</summary>
internal sealed class StartingWeights(
    List<Holding> holdings,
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

    /// <summary>What <see cref="PriceOf"/> has given for each holding so far, or 0.</summary>
    private readonly double[] prices = new double[holdings.Count];

    public int[] Securities { get; } = Holding.SecuritiesOf(holdings);

    /// <summary>For an index with target weights, one for each holding.</summary>
    public Target[] Targets()
    {
        // A member that is locked at 0 can be given no weight.
        var priced = holdings.TrueForAll(IsPriced) ? Securities : Holding.SecuritiesOf(holdings.FindAll(IsPriced));
        figures.TakeInBulk(figures.Fixed.Weight, priced);
        var (targets, total) = (new Target[holdings.Count], 0.0);
        for (var i = 0; i < targets.Length; i++)
        {
            targets[i] = new Target(IsPriced(holdings[i]) ? figures.TargetFigureOf(Securities[i]) : 0, Shares: 0, Value: 0);
            total += targets[i].Figure;
        }

        for (var i = 0; i < targets.Length; i++)
        {
            var figure = targets[i].Figure;
            targets[i] = TargetOf(i, figure, figure > 0 ? figure / total : 0);
        }

        return targets;

        static bool IsPriced(Holding holding) => holding.Price > 0;
    }

    /// <summary>The same, for weights that were found in another way than in proportion to the figures.</summary>
    public Target[] TargetsOf(double[] weights)
    {
        var total = weights.Sum();
        return [.. Targets().Select((target, i) => TargetOf(i, target.Figure, weights[i] > 0 ? weights[i] / total : 0))];
    }

    /// <summary>The weights before any step.</summary>
    /// <param name="targets">Null when the holdings keep their shares.</param>
    public Weights Of(Target[]? targets)
    {
        var (members, startingFactors) = (new MemberValue[holdings.Count], new double[holdings.Count]);
        figures.TakeInBulk(figures.Fixed.StartFrom, Securities);
        for (var i = 0; i < members.Length; i++)
        {
            startingFactors[i] = figures.StartingFactorOf(Securities[i]);
        }

        for (var i = 0; i < members.Length; i++)
        {
            members[i] = new MemberValue(Securities[i], ValueOf(i, targets?[i].Shares ?? holdings[i].Shares));
        }

        return new Weights(members, startingFactors);
    }

    private Target TargetOf(int member, double figure, double weight)
    {
        var value = weight * Notional;
        return new Target(figure, Shares: value > 0 ? value / PriceOf(member) : 0, value);
    }

    private double ValueOf(int member, double shares)
    {
        var holding = holdings[member];
        if (holding.Price == 0)
        {
            return 0;
        }

        var asOf = today.FirstKnown(pricing, holding.Security);
        var usesEarlierCount = holding.Kind == ShareKind.InForce && asOf.Last < today.PreviousClose.Last;
        var value = usesEarlierCount
            ? CloseAt(holding, asOf) * figures.SharesInForce(asOf) * holding.Factor
            : PriceOf(member) * shares * holding.Factor;
        return holding.Kind == ShareKind.Target ? value : value * PartNotSpunOff(holding, asOf);
    }

    /// <summary>
    /// A member that was spun off after the pricing day has a value of its own, which must not count in its parent's too.
    /// </summary>
    private double PartNotSpunOff(Holding parent, SecurityAsOf asOf)
    {
        var part = 1.0;
        foreach (var move in parent.MovesBetween(asOf.Last, today.PreviousClose.Last))
        {
            var inMembers = move.SpunOff.Where(child => Securities.Contains(child.Security)).Sum(child => child.Value);
            part *= inMembers > 0 ? 1 - (inMembers * move.SplitRatio / move.PriceBefore) : 1;
        }

        return part;
    }

    /// <summary>The price on the pricing day, in the index's currency, for one of today's shares.</summary>
    private double PriceOf(int member) => prices[member] > 0 ? prices[member] : prices[member] = FindPrice(holdings[member]);

    private double FindPrice(Holding holding)
    {
        var asOf = today.FirstKnown(pricing, holding.Security);
        if (asOf.Last >= today.PreviousClose.Last)
        {
            return holding.Price * holding.Rate;
        }

        var price = CloseAt(holding, asOf);
        foreach (var move in holding.MovesBetween(asOf.Last, today.PreviousClose.Last))
        {
            // The count behind a target weight moves as it will between rebalances. Any other moves only with splits.
            price /= holding.Kind == ShareKind.Target ? CorporateActions.GrowthOfTarget(move, treatments, between) : move.SplitRatio;
        }

        return price;
    }

    private double CloseAt(Holding holding, SecurityAsOf asOf) => holding.CloseOn(asOf.Last) * context.RateOf(asOf);
}
