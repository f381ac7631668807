using MethodologyEngine.Analysis.Diff;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Publication.Closing;

/// <summary>Names the indices that have had levels, and have none on a new day since they have no members.</summary>
internal static class EmptyIndices
{
    private const int MostNamed = 5;
    private const string Hint = "`explain` shows how many each rule removed";

    /// <param name="published">The record's last day. Null on the first call.</param>
    public static List<Problem> WarningsOf(RunResult result, DateOnly? published)
    {
        var lastLevels = result.Levels.GroupBy(series => series.Index).ToDictionary(all => all.Key, all => all.Max(one => one.Dates[^1]));
        var stopped = result.Stopped.Select(stop => stop.Index).ToHashSet();
        var inForce = result
            .Indices.Where(index => !index.IsSeries && index.RunDays?.To <= index.InForce.To && lastLevels.ContainsKey(index.Id))
            .Where(index => !stopped.Contains(index.Id.Declaration))
            .ToList();
        var withLevel = inForce.Where(HasLastLevel).Select(index => index.Id.Declaration).ToHashSet();

        // A family's index may well stay empty for good, so it is named only once while the family lives.
        var stillEmpty =
            from index in inForce
            let isNew = lastLevels[index.Id] >= published
            where !HasLastLevel(index) && (isNew || !withLevel.Contains(index.Id.Declaration))
            group index.Id by (Since: lastLevels[index.Id], IsNew: isNew) into ids
            select Warning(ids, $"after {ids.Key.Since.Iso()}") with
            {
                IsAboutRules = !ids.Key.IsNew,
            };
        var emptyMeanwhile =
            from index in inForce
            from period in index.EmptyPeriods
            where period.From > published
            group index.Id by period into ids
            select Warning(ids, $"from {ids.Key.From.Iso()} to {ids.Key.To.Iso()}");
        return [.. stillEmpty, .. emptyMeanwhile];

        bool HasLastLevel(IndexSummary index) => lastLevels[index.Id] >= index.RunDays!.To;
    }

    private static Problem Warning(IEnumerable<IndexId> ids, string when)
    {
        List<string> names = [.. ids.Select(id => id.ToString())];
        var verb = names.Count == 1 ? "has" : "have";
        return Problem.Warning(null, $"{Prose.Listed(names, MostNamed)} {verb} no members, and so no level, {when}", Hint);
    }
}
