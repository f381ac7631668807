using MethodologyEngine.Calculation.Weighting.Steps;
using MethodologyEngine.Expressions;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Language.Plans;

namespace MethodologyEngine.Calculation.Weighting.Staged;

/// <summary>What a step weighs as one: a member, or with `per` all the members that share a value.</summary>
internal sealed class WeightGroup(string name, int[] members)
{
    /// <summary>The symbol, or that value.</summary>
    public string Name => name;

    /// <summary>Their positions among the weights.</summary>
    public int[] Members => members;

    /// <summary>A step's groups, in one set for each value of its `within`. A member with no weight can only be dropped.</summary>
    public static List<WeightGroup[]> SetsOf(WeightStepPlan step, double[] weights, StepInputs inputs)
    {
        var members = Enumerable.Range(0, weights.Length).Where(member => weights[member] > 0 || step.Effect is DropEffect);
        return [.. members.GroupBy(member => ValueOf(step.Choice.Within, member)).Select(GroupsOf)];

        WeightGroup[] GroupsOf(IEnumerable<int> set) =>
            step.Choice.Per is { } per
                ? [.. set.GroupBy(member => ValueOf(per, member)).Select(group => new WeightGroup(group.Key, [.. group]))]
                : [.. set.Select(member => new WeightGroup(inputs.Figures.Today.Symbol(inputs.Securities[member]), [member]))];

        string ValueOf(Node? key, int member) =>
            key is not null && inputs.Figures.AtCutoff(step.Rule, key, inputs.Securities[member]) is { IsUnknown: false } value
                ? Literals.Write(value, key.Type)
                : "";
    }

    public double WeightIn(double[] weights)
    {
        var sum = 0.0;
        foreach (var member in members)
        {
            sum += weights[member];
        }

        return sum;
    }
}
