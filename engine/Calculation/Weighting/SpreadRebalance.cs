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
    public SpreadRebalance(SpreadPlan plan, int[] closes, Dictionary<int, double> before, List<Holding> members, NewWeights weights)
    {
        (Plan, this.closes, hasTargetWeights) = (plan, closes, weights.Targets is not null);
        foreach (var (security, weight) in before)
        {
            paths[security] = new Path(weight, Target: 0, Capping: 0, Uncapped: 0) { IsLeaver = true };
        }

        // As they were announced: a member that is delisted is dropped from each step, whether it goes before the first or after.
        var targets = weights.Record.Announced;
        foreach (var (i, member) in members.Index())
        {
            var (capping, uncapped) = (weights.Final.CappingFactors[i], weights.Uncapped.CappingFactors[i]);
            paths[member.Security] = new Path(before.GetValueOrDefault(member.Security), targets[member.Security], capping, uncapped)
            {
                IsLeaver = weights.Final.Dropped.ContainsKey(member.Security),
                TargetPerFactor = weights.Record.WeightPerFactor[member.Security],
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
            paths[security] = path with { Capping = factor, Target = path.TargetPerFactor * factor };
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
            ? value / holdings.Select((holding, i) => weights[i] * paths[holding.Security].Scale).Sum()
            : valueAtEnd / weights.Sum();
        for (var i = 0; i < holdings.Count && double.IsFinite(valuePerWeight); i++)
        {
            var held = weights[i] * valuePerWeight / (holdings[i].Price * holdings[i].Rate);
            SetCount(holdings[i], held, portfolio, isLast: step == Steps);
        }
    }

    private string Cause => Steps > 1 ? "step" : "weights";

    private double ValueAtEnd(Holding holding) =>
        holding.Price * holding.Rate * holding.Shares * holding.Factor * paths[holding.Security].Capping;

    /// <summary>A target weight moves by its shares. Other holdings count the company's shares, so their capping factor moves.</summary>
    private void SetCount(Holding holding, double held, IndexPortfolio portfolio, bool isLast)
    {
        var path = paths[holding.Security];
        if (holding.Kind == ShareKind.Target && holding.Factor > 0)
        {
            var capping = path.Capping > 0 ? path.Capping : 1;
            holding.UncappedFactor = path.Capping > 0 ? path.Uncapped : 1;
            portfolio.Set(holding, Cause, shares: held / (holding.Factor * capping), capping: path.Scaled(capping));
            paths[holding.Security] = path with { StepCapping = capping };
        }
        else if (holding.Shares * holding.Factor > 0)
        {
            var capping = isLast ? path.Capping : held / (holding.Shares * holding.Factor);
            holding.UncappedFactor = path.Capping > 0 ? path.Uncapped * (capping / path.Capping) : capping;
            portfolio.Set(holding, Cause, capping: path.Scaled(capping));
            paths[holding.Security] = path with { StepCapping = capping };
        }
    }

    /// <summary>One security's weight before the first step and after the last, and its capping factors after the last.</summary>
    private sealed record Path(double From, double Target, double Capping, double Uncapped)
    {
        public bool IsLeaver { get; init; }

        public double TargetPerFactor { get; init; }

        /// <summary>The capping factor that the latest step worked out, before <see cref="Scale"/>.</summary>
        public double StepCapping { get; init; } = Capping;

        /// <summary>A factor that was decided or published since the steps began.</summary>
        public double? Decided { get; init; }

        /// <summary>That factor over the one that it replaces.</summary>
        public double Scale { get; init; } = 1;

        public double FinalCapping => IsLeaver ? Capping : Decided ?? Capping;

        /// <summary>It ends on the decided factor itself, with no noise from the division.</summary>
        public double Scaled(double capping) => capping == Capping ? FinalCapping : capping * Scale;
    }
}
