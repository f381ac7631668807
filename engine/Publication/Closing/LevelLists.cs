using MethodologyEngine.Publication.Storage;

namespace MethodologyEngine.Publication.Closing;

/// <summary>Cuts, joins and pairs series of levels.</summary>
internal static class LevelLists
{
    public static Dictionary<SeriesKey, IReadOnlyList<KeptLevel>> ByKey(IEnumerable<KeptSeries> all) =>
        all.ToDictionary(series => series.Key, series => series.Levels);

    /// <summary>Leaves out a series that has no day left.</summary>
    public static List<KeptSeries> Where(IEnumerable<KeptSeries> all, Func<DateOnly, bool> isKept) =>
        [
            .. all.Select(series => series with { Levels = [.. series.Levels.Where(level => isKept(level.Date))] })
                .Where(series => series.Levels.Count > 0),
        ];

    public static List<KeptSeries> Joined(IEnumerable<KeptSeries> earlier, IEnumerable<KeptSeries> later) =>
        [
            .. earlier
                .Concat(later)
                .GroupBy(series => series.Key, (key, stretches) => new KeptSeries(key, [.. stretches.SelectMany(series => series.Levels)])),
        ];

    /// <summary>Each date that either has, oldest first.</summary>
    public static IEnumerable<(DateOnly Date, KeptLevel? A, KeptLevel? B)> Paired(IReadOnlyList<KeptLevel> a, IReadOnlyList<KeptLevel> b)
    {
        for (var (i, j) = (0, 0); i < a.Count || j < b.Count; )
        {
            var date = j == b.Count || (i < a.Count && a[i].Date < b[j].Date) ? a[i].Date : b[j].Date;
            yield return (date, i < a.Count && a[i].Date == date ? a[i++] : null, j < b.Count && b[j].Date == date ? b[j++] : null);
        }
    }
}
