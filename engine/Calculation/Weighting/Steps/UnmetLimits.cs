using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Weighting.Steps;

/// <summary>Does what a weighting's `if_unmet` says about a rule that cannot be met.</summary>
internal static class UnmetLimits
{
    /// <summary>Stops the run, or gives equal weights with a warning.</summary>
    /// <param name="why">Follows "cannot be met:".</param>
    /// <param name="groups">The members of each group that is to weigh the same. Without it, each member does.</param>
    public static Weights Settle(Weights weights, StepInputs inputs, RuleLabel rule, string why, IEnumerable<int[]>? groups = null)
    {
        if (inputs.Figures.HasGap)
        {
            return weights;
        }

        if (inputs.Plan.Definition.Weighting.IfUnmet != IfUnmet.EqualWeights)
        {
            throw Stop(inputs, rule, why);
        }

        var before = weights.Fractions();
        var members = groups ?? before.Select((_, member) => new[] { member });
        var message = $"rule '{rule}' of {inputs.Index} cannot be met, so the weights are equal";
        var equal = weights.WithFractions(EqualAmong(members, before)) with
        {
            BindingRules = [.. weights.BindingRules, rule],
            Warnings = [.. weights.Warnings, Problem.Warning(rule.At, message, "loosen it, or let more securities in")],
        };
        return equal.Traced(rule, $"cannot be met, so the weights are equal: {why}");
    }

    public static ProblemException Stop(StepInputs inputs, RuleLabel rule, string why) =>
        new(
            rule.At,
            $"rule '{rule}' of {inputs.Index} cannot be met on {inputs.Figures.Today.Date.Iso()}: {why}",
            "loosen it, let more securities in, add `relax`, or write `if_unmet: equal_weights` in the weighting"
        );

    private static double[] EqualAmong(IEnumerable<int[]> groups, double[] before)
    {
        var weighted = groups
            .Select(group => (Members: group, Weight: group.Sum(member => before[member])))
            .Where(group => group.Weight > 0)
            .ToList();
        var equal = new double[before.Length];
        foreach (var (members, weight) in weighted)
        {
            Array.ForEach(members, member => equal[member] = before[member] / weight / weighted.Count);
        }

        return equal;
    }
}
