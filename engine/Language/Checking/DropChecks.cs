using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Language.Checking;

/// <summary>A `drop` step changes a list after all of the day's lists are made, so no list of that day can depend on it.</summary>
internal static class DropChecks
{
    public static void Check(IReadOnlyList<IndexPlan> indices, ProblemList problems)
    {
        foreach (var index in indices)
        {
            if (index.Weighting.FirstDrop is not { } drop)
            {
                continue;
            }

            if (index.Source is not null)
            {
                problems.Error(
                    drop.Rule.At,
                    $"index {index.Id} takes its members afresh each day, so those that it drops would come back",
                    "choose them with `review: { from: ... }` in place of `members`"
                );
            }

            if (index.Weighting.Rebalancing.ListsOnlyChangeMembers)
            {
                problems.Error(
                    drop.Rule.At,
                    $"the published lists of {index.Id} do not set its weights, so the next list would buy back those that it drops",
                    "leave them off the lists and remove this step, or write `between_rebalances: { published_list: rebalances }`"
                );
            }

            foreach (var reader in indices.Where(other => other != index && other.ListNeeds.Named(NeedKind.Index).Contains(index.Id)))
            {
                problems.Error(
                    reader.Definition.At,
                    $"index {reader.Id} reads the new list of {index.Id}, which then drops members as it sets its weights",
                    $"use WasIn({index.Id}) at a later review, or weight by Weight({index.Id}) and drop those with none"
                );
            }
        }
    }
}
