namespace MethodologyEngine.Publication.Storage;

/// <summary>Lays each entry's levels over those before, and notes what they replace.</summary>
internal sealed class LevelLedger
{
    private static readonly Comparer<KeptLevel> ByDate = Comparer<KeptLevel>.Create((a, b) => a.Date.CompareTo(b.Date));

    private readonly OrderedDictionary<SeriesKey, List<KeptLevel>> standing = [];
    private readonly List<RestatedLevel> restatements = [];

    /// <param name="entries">Oldest first.</param>
    public LevelLedger(IEnumerable<(Entry Entry, KeptSeries[] Levels)> entries)
    {
        foreach (var (entry, all) in entries)
        {
            foreach (var series in all)
            {
                Add(entry, series);
            }
        }

        Series = [.. standing.Where(series => series.Value.Count > 0).Select(series => new KeptSeries(series.Key, series.Value))];
    }

    public IReadOnlyList<KeptSeries> Series { get; }

    public IReadOnlyList<RestatedLevel> Restatements => restatements;

    private void Add(Entry entry, KeptSeries series)
    {
        if (!standing.TryGetValue(series.Key, out var levels))
        {
            standing[series.Key] = levels = [];
        }

        var onlyAddsDays =
            entry.Kind == EntryKind.Close && (levels.Count == 0 || series.Levels is [var first, ..] && first.Date > levels[^1].Date);
        if (onlyAddsDays)
        {
            levels.AddRange(series.Levels);
            return;
        }

        foreach (var level in series.Levels)
        {
            var found = levels.BinarySearch(level, ByDate);
            KeptLevel? before = found >= 0 ? levels[found] : null;
            KeptLevel? after = level.Status == LevelStatus.Withdrawn ? null : level;
            if (before is not null)
            {
                levels.RemoveAt(found);
            }

            if (after is not null)
            {
                levels.Insert(found >= 0 ? found : ~found, level);
            }

            if (before is not null || entry.Kind == EntryKind.Restate)
            {
                restatements.Add(new RestatedLevel(entry, series.Key, level.Date, before, after));
            }
        }
    }
}
