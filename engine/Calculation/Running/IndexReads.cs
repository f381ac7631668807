using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Language.Plans;

namespace MethodologyEngine.Calculation.Running;

/// <summary>Which indices' lists each index reads.</summary>
/// <param name="givenMembers">Whether the members table takes the place of every review.</param>
internal sealed class IndexReads(bool givenMembers)
{
    private readonly Dictionary<(EditionPlan Edition, string Index), string[]> read = [];

    /// <summary>Through its own rules, and its states and events. To start from another's level is not to read its list.</summary>
    public string[] By(EditionPlan edition, IndexPlan index)
    {
        if (!read.TryGetValue((edition, index.Id), out var ids))
        {
            var variants = index.Variants.Select(variant => variant with { Base = variant.Base with { LevelOf = null } });
            read[(edition, index.Id)] = ids = [.. edition.IndicesNeededBy(index with { Variants = [.. variants] }, givenMembers)];
        }

        return ids;
    }

    /// <summary>What the rules that choose and weight its members read.</summary>
    public Needs OfRules(IndexPlan index) =>
        Needs.Of([index.Family, .. index.Weighting.Terms]).With(givenMembers && index.Source is null ? null : index.ListNeeds);

    /// <summary>
    /// The indices that must have a list before it can have its own. Of indices that read each other, one has to go first,
    /// so there only `In` and its like count. No index is ever its own source, however indirectly.
    /// </summary>
    public IEnumerable<IndexPlan> SourcesOf(EditionPlan edition, IndexPlan index)
    {
        var needs = OfRules(index);
        var ids = needs.Named(NeedKind.Index).Union(needs.Named(NeedKind.FormerIndex)).Where(id => id != index.Id);
        return ids.Select(edition.Index)
            .OfType<IndexPlan>()
            .Where(other => index.ListNeeds.Named(NeedKind.Index).Contains(other.Id) || !Reaches(edition, other, index.Id));
    }

    /// <summary>Whether an index reads another, directly or through further ones.</summary>
    public bool Reaches(EditionPlan edition, IndexPlan reader, string other)
    {
        var (seen, pending) = (new HashSet<string>(), new Stack<IndexPlan>([reader]));
        while (pending.TryPop(out var index))
        {
            foreach (var next in By(edition, index).Where(seen.Add).Select(edition.Index).OfType<IndexPlan>())
            {
                pending.Push(next);
            }
        }

        return seen.Contains(other);
    }
}
