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

    /// <summary>Each member's value times its capping factor.</summary>
    public double[] CappedValues() => [.. Members.Select((member, i) => member.Value * CappingFactors[i])];

    /// <summary>Each member's share of the whole.</summary>
    public double[] Fractions()
    {
        var values = CappedValues();
        var total = values.Sum();
        return Array.ConvertAll(values, value => value / total);
    }
}

/// <summary>The weights that a rebalance set, by security, on the prices that it used.</summary>
internal sealed record Rebalance(int Day, DateOnly PricedOn, Dictionary<int, double> Weights, IReadOnlyList<RuleLabel> BindingRules);
