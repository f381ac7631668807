using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Weighting;

/// <summary>One member in a rebalance.</summary>
/// <param name="Value">Its market value on the pricing day, with its weighting factor and before its capping factor.</param>
internal sealed record MemberValue(int Security, double Value);

/// <summary>The weights of a rebalance, as they pass from step to step. A member weighs its value times its capping factor.</summary>
/// <param name="CappingFactors">One for each member. A step gives a new array, and never changes this one.</param>
internal sealed record Weights(MemberValue[] Members, double[] CappingFactors)
{
    /// <summary>The rules that have held some weight down or up.</summary>
    public IReadOnlyList<RuleLabel> BindingRules { get; init; } = [];

    public IReadOnlyList<Problem> Warnings { get; init; } = [];

    /// <summary>What each step has done so far, for `explain`.</summary>
    public IReadOnlyList<StepTrace> Trace { get; init; } = [];

    /// <summary>By security, the members that are to leave the index, and the rule that says so.</summary>
    public IReadOnlyDictionary<int, RuleLabel> Dropped { get; init; } = new Dictionary<int, RuleLabel>();

    /// <summary>Each member's value times its capping factor.</summary>
    public double[] CappedValues() => [.. Members.Select((member, i) => member.Value * CappingFactors[i])];

    /// <summary>Each member's share of the whole.</summary>
    public double[] Fractions() => SharesOf(CappedValues());

    /// <summary>Each value over their sum.</summary>
    public static double[] SharesOf(double[] values)
    {
        var (shares, total) = (new double[values.Length], values.Sum());
        for (var i = 0; i < shares.Length; i++)
        {
            shares[i] = values[i] / total;
        }

        return shares;
    }

    public Dictionary<int, double> BySecurity() => Members.Select(member => member.Security).Zip(Fractions()).ToDictionary();

    /// <summary>
    /// The same members with other shares of the whole. The most members that moved alike keep their capping factors,
    /// since a security that joins between rebalances enters at a factor of 1. A member with no weight can get none.
    /// </summary>
    public Weights WithFractions(double[] fractions)
    {
        double[] growth = [.. Fractions().Select((before, i) => before > 0 ? fractions[i] / before : double.NaN)];
        var alike = growth.Where(one => one > 0).GroupBy(one => (float)one);
        var usual = alike.OrderByDescending(group => group.Count()).ThenByDescending(group => group.Key).First().First();
        var factors = CappingFactors.Select((factor, i) => Math.Abs((growth[i] / usual) - 1) > 1e-14 ? factor * growth[i] / usual : factor);
        return this with { CappingFactors = [.. factors] };
    }

    /// <summary>By security, the weight that each unit of its capping factor gives it.</summary>
    public Dictionary<int, double> PerCappingFactor()
    {
        var total = CappedValues().Sum();
        var uncapped = (this with { CappingFactors = [.. CappingFactors.Select(_ => 1.0)] }).CappedValues();
        return Members.Zip(uncapped).ToDictionary(pair => pair.First.Security, pair => pair.Second / total);
    }

    /// <summary>Adds a step to the trace, with the weights as they now are.</summary>
    /// <param name="notes">By security, what there is to say of that member alone.</param>
    public Weights Traced(RuleLabel rule, string summary, IReadOnlyDictionary<int, string>? notes = null) =>
        this with
        {
            Trace = [.. Trace, new StepTrace(rule, summary, BySecurity(), notes ?? new Dictionary<int, string>())],
        };
}

/// <summary>The weights that a rebalance set, by security, on the prices that it used.</summary>
internal sealed record Rebalance(int Day, DateOnly PricedOn, Dictionary<int, double> Weights, IReadOnlyList<RuleLabel> BindingRules)
{
    /// <summary>The weights with any member that was delisted after the cut-off and then dropped.</summary>
    public Dictionary<int, double> Announced { get; init; } = Weights;

    /// <summary>By security, the announced weight for each unit of its capping factor.</summary>
    public Dictionary<int, double> WeightPerFactor { get; init; } = [];

    /// <summary>The day whose scheduled steps it ran. A recapping has that of the rebalance before it.</summary>
    public int StepsDueOn { get; init; } = Day;

    public IReadOnlyList<StepTrace> Trace { get; init; } = [];

    /// <summary>With the announced weights that follow when some members are given other capping factors.</summary>
    public Rebalance AnnouncedWith(IReadOnlyDictionary<int, double> factors)
    {
        var values = Announced.ToDictionary(
            entry => entry.Key,
            entry => factors.TryGetValue(entry.Key, out var factor) ? factor * WeightPerFactor[entry.Key] : entry.Value
        );
        var total = values.Values.Sum();
        return this with { Announced = values.ToDictionary(entry => entry.Key, entry => total > 0 ? entry.Value / total : 0) };
    }
}
