using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Weighting;

/// <summary>One member in a rebalance.</summary>
/// <param name="Value">Its market value on the pricing day, with its weighting factor and before its capping factor.</param>
internal readonly record struct MemberValue(int Security, double Value);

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

    /// <summary>True of holdings. It is not while members that were delisted after the cut-off stand behind them.</summary>
    public bool AreInMarketOrder => Members.Zip(Members.Skip(1)).All(pair => pair.First.Security < pair.Second.Security);

    /// <summary>Each member's value times its capping factor.</summary>
    public double[] CappedValues()
    {
        var values = new double[Members.Length];
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = Members[i].Value * CappingFactors[i];
        }

        return values;
    }

    /// <summary>The sum of the <see cref="CappedValues"/>.</summary>
    public double Total()
    {
        var total = 0.0;
        for (var i = 0; i < Members.Length; i++)
        {
            total += Members[i].Value * CappingFactors[i];
        }

        return total;
    }

    /// <summary>Each member's share of the whole.</summary>
    public double[] Fractions() => SharesOf(CappedValues());

    /// <summary>LINQ's sum of doubles is not precompiled, and a short run would spend all its life in the slow version.</summary>
    public static double SumOf(double[] values)
    {
        var sum = 0.0;
        foreach (var value in values)
        {
            sum += value;
        }

        return sum;
    }

    /// <summary>Each value over their sum.</summary>
    public static double[] SharesOf(double[] values)
    {
        var (shares, total) = (new double[values.Length], SumOf(values));
        for (var i = 0; i < shares.Length; i++)
        {
            shares[i] = values[i] / total;
        }

        return shares;
    }

    /// <summary>Negative for a security that is no member. Only for weights that <see cref="AreInMarketOrder"/>.</summary>
    public int PositionOf(int security)
    {
        var (low, high) = (0, Members.Length);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = Members[middle].Security < security ? (middle + 1, high) : (low, middle);
        }

        return low < Members.Length && Members[low].Security == security ? low : -1;
    }

    public Dictionary<int, double> BySecurity()
    {
        var (weights, total) = (new Dictionary<int, double>(Members.Length), Total());
        for (var i = 0; i < Members.Length; i++)
        {
            weights.Add(Members[i].Security, Members[i].Value * CappingFactors[i] / total);
        }

        return weights;
    }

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
        var total = Total();
        return Members.ToDictionary(member => member.Security, member => member.Value / total);
    }

    /// <summary>Adds a step to the trace, with the weights as they now are.</summary>
    /// <param name="notes">By security, what there is to say of that member alone.</param>
    public Weights Traced(RuleLabel rule, string summary, IReadOnlyDictionary<int, string>? notes = null) =>
        this with
        {
            Trace = [.. Trace, new StepTrace(rule, summary, BySecurity(), notes ?? new Dictionary<int, string>())],
        };
}
