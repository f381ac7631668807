using MethodologyEngine.Publication.Storage;

namespace MethodologyEngine.Publication.Closing;

/// <summary>Two figures for one day of a series. A side is null when it has no level that day.</summary>
internal sealed record LevelChange(SeriesKey Series, DateOnly Date, KeptLevel? Before, KeptLevel? After)
{
    /// <summary>The same sums in another order differ in the last digits, by far less than this share.</summary>
    private const double Noise = 1e-11;

    /// <summary>False when only the divisor or the status differs.</summary>
    public bool MovesLevel =>
        Before is not { } before
        || After is not { } after
        || !IsSame(before.Exact, after.Exact)
        || (before.Places != after.Places && before.Level != after.Level);

    /// <summary>In index points. Null when a side has no level.</summary>
    public double? Points => After?.Exact - Before?.Exact;

    public static bool IsSame(double a, double b) => a.Equals(b) || Math.Abs(a - b) <= Noise * Math.Max(Math.Abs(a), Math.Abs(b));

    /// <summary>The days on which the level, its decimals or the divisor differ, or only one side is indicative. By date and series.</summary>
    public static List<LevelChange> Between(IReadOnlyList<KeptSeries> before, IReadOnlyList<KeptSeries> after)
    {
        var (old, now) = (LevelLists.ByKey(before), LevelLists.ByKey(after));
        var changes =
            from series in after.Concat(before).Select(series => series.Key).Distinct()
            from day in LevelLists.Paired(old.GetValueOrDefault(series, []), now.GetValueOrDefault(series, []))
            where Differ(day.A, day.B)
            select new LevelChange(series, day.Date, day.A, day.B);
        return [.. changes.OrderBy(change => change.Date).ThenBy(change => change.Series.Index, StringComparer.Ordinal)];
    }

    private static bool Differ(KeptLevel? before, KeptLevel? after) =>
        before is not { } a
        || after is not { } b
        || !IsSame(a.Exact, b.Exact)
        || a.Places != b.Places
        || !IsSame(a.Divisor, b.Divisor)
        || (a.Status == LevelStatus.Indicative) != (b.Status == LevelStatus.Indicative);
}
