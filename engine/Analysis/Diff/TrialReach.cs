using MethodologyEngine.Language.Plans;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Analysis.Diff;

/// <summary>Tells which indices a trial can give other results for, so that the rest need no run.</summary>
internal static class TrialReach
{
    /// <summary>Those that apply other rules, and all that read one of them or share an event with it.</summary>
    /// <param name="altered">Null for all.</param>
    /// <returns>Their keys, or null for all.</returns>
    public static HashSet<string>? Of(Plan plan, IReadOnlyList<string>? altered, IndexKeys keys)
    {
        if (altered is null || plan.Editions.Any(edition => edition.Series.Count > 0))
        {
            return null;
        }

        var readers = plan.Editions.SelectMany(Readings).ToLookup(pair => keys.KeyOf(pair.Read), pair => keys.KeyOf(pair.Reader));
        List<string> reached = [.. altered.Select(keys.KeyOf).Distinct()];
        for (var i = 0; i < reached.Count; i++)
        {
            reached.AddRange([.. readers[reached[i]].Except(reached)]);
        }

        return [.. reached];
    }

    /// <summary>What must run with some indices, though they could run without: an event sees only the indices of the run.</summary>
    public static HashSet<string> WithCompanions(Plan plan, IReadOnlySet<string> indices, IndexKeys keys)
    {
        var seen = plan.Editions.SelectMany(Readings).ToLookup(pair => keys.KeyOf(pair.Reader), pair => keys.KeyOf(pair.Read));
        List<string> all = [.. indices];
        for (var i = 0; i < all.Count; i++)
        {
            all.AddRange([.. seen[all[i]].Except(all)]);
        }

        // The run itself adds those that rules read.
        var inEvents = plan.Editions.SelectMany(SharedEvents).Select(pair => keys.KeyOf(pair.Read));
        return [.. indices, .. all.Intersect(inEvents)];
    }

    private static IEnumerable<(string Reader, string Read)> Readings(EditionPlan edition) =>
        SharedEvents(edition)
            .Concat(
                from index in edition.Indices
                from read in edition
                    .IndicesNeededBy(index, givenMembers: false)
                    .Concat(edition.IndicesConsultedBy(index.Id, givenMembers: false))
                select (index.Id, read)
            );

    private static IEnumerable<(string Reader, string Read)> SharedEvents(EditionPlan edition)
    {
        var reviewed = edition.Indices.Where(index => index.Source is null).Select(index => index.Id).ToList();
        return from change in edition.Events
            where !change.IsBuiltIn
            let parties = change.Targets.Union(change.Watches)
            from reader in parties
            from read in parties.Concat(change.Definition.When.Contains(Trigger.OutsidersMerged) ? reviewed : [])
            select (reader, read);
    }
}
