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
    public static Weights Settle(Weights weights, StepInputs inputs, RuleLabel rule, string why)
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
        var members = before.Count(weight => weight > 0);
        var message = $"rule '{rule}' of {inputs.Index} cannot be met, so the weights are equal";
        var equal = weights.WithFractions(Array.ConvertAll(before, weight => weight > 0 ? 1.0 / members : 0)) with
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
}
