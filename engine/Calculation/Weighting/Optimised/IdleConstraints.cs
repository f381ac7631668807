using MethodologyEngine.Calculation.Weighting.Steps;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Calculation.Weighting.Optimised;

/// <summary>Finds constraints that limit nothing at a rebalance, in a way that suggests a slip of the author's.</summary>
internal static class IdleConstraints
{
    public static IEnumerable<Problem> Warnings(AppliedConstraint constraint, StepInputs inputs)
    {
        var (plan, groups) = (constraint.Plan, constraint.Groups);
        var subject = $"rule '{plan.Rule}' of {inputs.Index}";

        // A group that only the parent has is still held to its limits.
        if (plan.Conditions.Count > 0 && groups.All(group => group is { Members: [], InParent: null or 0 }))
        {
            var conditions = string.Join(" and ", plan.Conditions.Select(condition => condition.Text));
            yield return Problem.Warning(
                plan.Rule.At,
                $"{subject} limits nothing, as no member meets {conditions}",
                "check the condition, and how the data spells its values"
            );
        }
        else if (IsAboveAnyShare(constraint))
        {
            yield return Problem.Warning(
                plan.Rule.At,
                $"{subject} has a limit that is above 100% wherever it applies, and so cannot bind",
                "write a share from 0 to 100%, such as 20% or 0.2"
            );
        }
    }

    // The checker refuses such a number, but cannot know what an expression will give.
    private static bool IsAboveAnyShare(AppliedConstraint constraint) =>
        constraint switch
        {
            { Turnover: { } turnover } => turnover.Most > 1,
            { Groups: [] } or { Plan.Kind: ConstraintKind.Mean } => false,
            { Plan.Parent: null } => constraint.Groups.All(group => group.AtMost > 1),
            _ => constraint.Groups.All(group => group.Within > 1),
        };
}
