using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Language.Plans;

namespace MethodologyEngine.Calculation.Running;

/// <summary>Finds the indices of which a run needs the members alone, such as a whole market that another index sums over.</summary>
internal static class UnreadPortfolios
{
    public static HashSet<string> In(Plan plan, IndexChoice choice)
    {
        var all = plan.Editions.SelectMany(edition => edition.Indices.Select(index => (Edition: edition, Index: index))).ToList();
        var needed = all.SelectMany(one => PortfoliosNeededBy(one.Edition, one.Index));
        return plan.Editions.Any(edition => edition.Series.Count > 0)
            ? []
            : [.. all.Select(one => one.Index.Id).Except(needed).Where(id => !choice.IsWanted(id))];
    }

    private static IEnumerable<string> PortfoliosNeededBy(EditionPlan edition, IndexPlan index)
    {
        var needs = edition.NeedsOf(index, givenMembers: false);

        // A review, or a weighting step that drops members, makes a list depend on its own portfolio.
        var needsOwn = index.Source is null || index.Definition.Weighting.Steps.Count > 0 || index.Definition.Continues is not null;
        return new[] { NeedKind.Levels, NeedKind.IndexWeight, NeedKind.ClosingWeight }
            .SelectMany(kind => needs.Named(kind))
            .Concat(index.Variants.Select(variant => variant.Base.LevelOf).Append(index.Definition.Continues?.Text).OfType<string>())
            .Concat(needsOwn ? [index.Id] : []);
    }
}
