using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Publication.Outlooks;

/// <summary>Who joins and leaves each reserve list. A run's first list is all additions.</summary>
internal static class ReserveChanges
{
    public static List<ReserveChange> Of(RunResult result, DateOnly from, SecurityLabels labels)
    {
        var changes = new List<ReserveChange>();
        var reviews = result.Traces.Select(trace => (trace.Date, trace.Index)).ToHashSet();

        // An index keeps its list when an edition gives it another id.
        var lineages = result.Indices.Where(index => !index.IsSeries).ToLookup(index => index.Id, index => index.Lineage);
        foreach (var lists in result.Reserves.Where(list => list.Date <= result.To).GroupBy(list => lineages[list.Index].LastOrDefault(-1)))
        {
            foreach (var (before, after) in lists.Prepend(null).Zip(lists).Where(pair => pair.Second.Date >= from && lists.Key >= 0))
            {
                var (old, now) = (SecuritiesOf(before), SecuritiesOf(after));
                var otherwise =
                    reviews.Contains((after.Date, after.Index)) ? "review"
                    : before is null ? "first list"
                    : "";
                changes.AddRange(old.Except(now).Select(security => Change(after, security, isAddition: false, otherwise)));
                changes.AddRange(now.Except(old).Select(security => Change(after, security, isAddition: true, otherwise)));
            }
        }

        return [.. changes.OrderBy(row => row.Date).ThenBy(row => row.Index).ThenBy(row => row.Label.Symbol, StringComparer.Ordinal)];

        List<int> SecuritiesOf(ReserveList? list) => list is null ? [] : [.. list.Symbols.Select(symbol => labels.Find(symbol, list.Date))];

        ReserveChange Change(ReserveList list, int security, bool isAddition, string otherwise)
        {
            var label = labels.Of(security, list.Date);
            var (rule, reason) = list.Causes.GetValueOrDefault(label.Symbol, ("", otherwise));
            return new(list.Date, list.Index, label, isAddition, rule, reason);
        }
    }
}
