using MethodologyEngine.Calculation.Levels;
using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Language.Plans;

namespace MethodologyEngine.Calculation.Weighting;

/// <summary>A rebalance that moves the weights to their targets in equal steps, one at each of several closes.</summary>
internal sealed class SpreadRebalance
{
    private readonly int[] closes;

    /// <summary>If not, the target is what the new counts and factors are worth at each step's close.</summary>
    private readonly bool hasTargetWeights;

    private readonly Dictionary<int, Path> paths = [];

    /// <param name="closes">The day of each step's close.</param>
    /// <param name="before">By security, the weights at the first close before any change.</param>
    /// <param name="members">The holdings that the new weights are for, in their order.</param>
    public SpreadRebalance(
        SpreadPlan plan,
        int[] closes,
        Dictionary<int, double> before,
        List<Holding> members,
        NewWeights weights,
        IndexPortfolio portfolio
    )
    {
        (Plan, this.closes, hasTargetWeights) = (plan, closes, weights.Targets is not null);
        foreach (var (security, weight) in before)
        {
            paths[security] = new Path(weight, Target: 0, Capping: 0, Uncapped: 0, FirstFactorOf(portfolio.Find(security)!))
            {
                IsLeaver = true,
            };
        }

        // As they were announced: a member that is delisted is dropped from each step, whether it goes before the first or after.
        var targets = weights.Record.Announced;
        foreach (var (i, member) in members.Index())
        {
            var (capping, uncapped) = (weights.Final.CappingFactors[i], weights.Uncapped.CappingFactors[i]);
            var (target, perCapping) = (targets[member.Security], weights.Record.WeightPerFactor[member.Security]);
            if (member.Factor == 0 && weights.Targets is { } unfactored)
            {
                perCapping = unfactored[i].Value / weights.Record.AnnouncedTotal;
                target = perCapping * capping;
            }

            paths[member.Security] = new Path(before.GetValueOrDefault(member.Security), target, capping, uncapped, FirstFactorOf(member))
            {
                IsLeaver = weights.Final.Dropped.ContainsKey(member.Security),
                TargetPerCapping = perCapping,
            };
        }
    }

    public SpreadPlan Plan { get; }

    public int Steps => closes.Length;

    public int StepsTaken { get; private set; }

    /// <summary>The number of the latest step whose close has passed.</summary>
    public int StepDueOn(TradingDay today) => closes.Count(close => close <= today.PreviousClose.Last);

    /// <summary>The capping factor that a member will have after the last step.</summary>
    public double? FinalCappingOf(int security) => paths.GetValueOrDefault(security)?.FinalCapping;

    /// <summary>
    /// Takes a decided or published capping factor in place of the rebalance's own. The steps are worked out as before,
    /// and each then scales that holding by the new factor over the old.
    /// </summary>
    /// <returns>The holding's capping factor until the next step.</returns>
    public double ReplaceCapping(int security, double factor)
    {
        if (!paths.TryGetValue(security, out var path))
        {
            return factor;
        }

        if (path is { IsLeaver: false, Capping: 0 })
        {
            // No scale turns 0 into the new factor, so the remaining steps head for a new target.
            paths[security] = path with { Capping = factor, Target = path.TargetPerCapping * factor };
            return path.StepCapping;
        }

        var replaced = path.IsLeaver ? path.StepCapping : path.Capping;
        paths[security] = path = path with { Decided = factor, Scale = replaced > 0 ? factor / replaced : 1 };
        return path.Scaled(path.StepCapping);
    }

    /// <summary>Leaves a security as it is from now on. If it joins again, it does so as any joiner between rebalances.</summary>
    public void Forget(int security) => paths.Remove(security);

    /// <summary>Leaves a leaver as it is from now on, since it is back on the list.</summary>
    public void ForgetIfLeaver(int security)
    {
        if (paths.GetValueOrDefault(security) is { IsLeaver: true })
        {
            Forget(security);
        }
    }

    /// <summary>What the holdings that its steps move are worth.</summary>
    public double ValueIn(IndexPortfolio portfolio) =>
        portfolio.Holdings.Where(holding => paths.ContainsKey(holding.Security)).Sum(holding => holding.Value);

    /// <summary>Sets the weights of a step, at the previous close. What joined since the first step is left as it is.</summary>
    /// <param name="value">What the holdings with target weights are to be worth together.</param>
    public void Take(int step, IndexPortfolio portfolio, double value)
    {
        StepsTaken = step;
        var holdings = portfolio.Holdings.FindAll(holding => holding.Price > 0 && paths.ContainsKey(holding.Security));
        var valueAtEnd = holdings.Sum(ValueAtEnd);
        var progress = (double)step / Steps;
        var weights = holdings.ConvertAll(holding =>
        {
            var path = paths[holding.Security];
            var target = hasTargetWeights ? path.Target : ValueAtEnd(holding) / valueAtEnd;
            return ((1 - progress) * path.From) + (progress * target);
        });

        // The weights of those that have gone meanwhile are missing from the sum, so the others scale up.
        var valuePerWeight = hasTargetWeights
            ? value / holdings.Select((holding, i) => weights[i] * DecidedScaleOf(holding)).Sum()
            : valueAtEnd / weights.Sum();
        for (var i = 0; i < holdings.Count && double.IsFinite(valuePerWeight); i++)
        {
            var held = weights[i] * valuePerWeight / (holdings[i].Price * holdings[i].Rate);
            SetCount(holdings[i], held, portfolio, isLast: step == Steps);
        }
    }

    private string Cause => Steps > 1 ? "step" : "weights";

    /// <summary>A factor of 0 may be raised later, so such a holding's path is that of a factor of 1, scaled to nothing.</summary>
    private static double FirstFactorOf(Holding holding) => holding.Factor > 0 ? holding.Factor : 1;

    /// <summary>How far the factors that were decided since the first step move a holding from its target weights.</summary>
    private double DecidedScaleOf(Holding holding)
    {
        var path = paths[holding.Security];
        return path.Scale * (holding.Factor / path.Factor);
    }

    private double ValueAtEnd(Holding holding) =>
        holding.Price * holding.Rate * holding.Shares * holding.Factor * paths[holding.Security].Capping;

    /// <summary>A target weight moves by its shares. Other holdings count the company's shares, so their capping factor moves.</summary>
    private void SetCount(Holding holding, double held, IndexPortfolio portfolio, bool isLast)
    {
        var path = paths[holding.Security];

        // A count worked out on a factor that was decided since would undo that decision.
        var factor = hasTargetWeights || path.IsLeaver ? path.Factor : holding.Factor;
        if (holding.Kind == ShareKind.Target && factor > 0)
        {
            var capping = path.Capping > 0 ? path.Capping : 1;
            holding.UncappedFactor = path.Capping > 0 ? path.Uncapped : 1;
            portfolio.Set(holding, Cause, shares: held / (factor * capping), capping: path.Scaled(capping));
            paths[holding.Security] = path with { StepCapping = capping };
        }
        else if (holding.Shares * factor > 0)
        {
            var capping = isLast ? path.Capping : held / (holding.Shares * factor);
            holding.UncappedFactor = path.Capping > 0 ? path.Uncapped * (capping / path.Capping) : capping;
            portfolio.Set(holding, Cause, capping: path.Scaled(capping));
            paths[holding.Security] = path with { StepCapping = capping };
        }
    }

    /// <summary>One security's weight before the first step and after the last, and its capping factors after the last.</summary>
    /// <param name="Factor">The one that those weights are for.</param>
    private sealed record Path(double From, double Target, double Capping, double Uncapped, double Factor)
    {
        public bool IsLeaver { get; init; }

        public double TargetPerCapping { get; init; }

        /// <summary>The capping factor that the latest step worked out, before <see cref="Scale"/>.</summary>
        public double StepCapping { get; init; } = Capping;

        /// <summary>A capping factor that was decided or published since the steps began.</summary>
        public double? Decided { get; init; }

        /// <summary>That factor over the one that it replaces.</summary>
        public double Scale { get; init; } = 1;

        public double FinalCapping => IsLeaver ? Capping : Decided ?? Capping;

        /// <summary>It ends on the decided factor itself, with no noise from the division.</summary>
        public double Scaled(double capping) => capping == Capping ? FinalCapping : capping * Scale;
    }
}
