using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Model.Tables;
using MethodologyEngine.Publication.Storage;

namespace MethodologyEngine.Publication.Closing;

/// <summary>The tables of levels, corrections and restatements. Their names and columns are fixed: add to them, and rename none.</summary>
internal static class PublishedTables
{
    /// <summary>By date and index, and then in the order of the series.</summary>
    public static List<(SeriesKey Series, KeptLevel Level)> InOrder(IEnumerable<KeptSeries> all) =>
        [
            .. all.OrderBy(series => series.Key.Index, StringComparer.Ordinal)
                .SelectMany(series => series.Levels, (series, level) => (series.Key, level))
                .OrderBy(row => row.level.Date.DayNumber),
        ];

    public static ResultTable Levels(IEnumerable<KeptSeries> all) =>
        ResultTable
            .Of("levels", InOrder(all))
            .Date("date", r => r.Level.Date)
            .Series(r => r.Series)
            .Number("level", r => r.Level.Exact, r => r.Level.Places)
            .Number("exact", r => r.Level.Exact)
            .Number("divisor", r => r.Level.Divisor)
            .Text("status", r => Word(r.Level.Status));

    public static ResultTable Corrections(IReadOnlyList<ListedCorrection> rows) =>
        ResultTable
            .Of("corrections", rows)
            .Date("date", r => r.Correction.Date)
            .Text("table", r => r.Correction.Table)
            .Text("symbol", r => r.Correction.Subject)
            .Text("column", r => r.Correction.Column)
            .Text("used", r => r.Correction.Used)
            .Text("now", r => r.Correction.Now)
            .Text("status", r => r.Status)
            .Date("counts_from", r => r.Correction.CountsFrom)
            .Integer("levels_moved", r => r.Effect?.Levels)
            .Date("first_moved", r => r.Effect?.First)
            .Date("last_moved", r => r.Effect?.Last)
            .Text("indices", r => r.Effect is null ? null : string.Join(' ', r.Effect.Indices))
            .Number("largest_move", r => r.Effect?.Largest.Points)
            .Text("note", r => r.Stands ?? r.Cause);

    public static ResultTable WouldMove(IReadOnlyList<LevelChange> rows) =>
        ResultTable.Of("would_move", rows).BeforeAndAfter(r => r, "published", "corrected").Number("move", r => r.Points);

    public static ResultTable Restatements(IReadOnlyList<RestatedRow> rows) =>
        ResultTable
            .Of("restatements", rows)
            .BeforeAndAfter(r => r.Change, "before", "after")
            .Text("reason", r => r.Reason)
            .Number("exact_before", r => r.Change.Before?.Exact)
            .Number("exact_after", r => r.Change.After?.Exact)
            .Text("status_before", r => r.Change.Before is { } before ? Word(before.Status) : null)
            .Integer("entry", r => r.Entry);

    public static string Word(LevelStatus status) =>
        status switch
        {
            LevelStatus.Indicative => "indicative",
            LevelStatus.Restated => "restated",
            _ => "firm",
        };

    private static ResultTable<T> Series<T>(this ResultTable<T> table, Func<T, SeriesKey> series) =>
        table
            .Text("index", r => series(r).Index)
            .Text("variant", r => RunTables.Word(series(r).Variant))
            .Text("currency", r => series(r).Currency);

    private static ResultTable<T> BeforeAndAfter<T>(this ResultTable<T> table, Func<T, LevelChange> change, string before, string after) =>
        table
            .Date("date", r => change(r).Date)
            .Series(r => change(r).Series)
            .Number(before, r => change(r).Before?.Exact, r => change(r).Before?.Places ?? 0)
            .Number(after, r => change(r).After?.Exact, r => change(r).After?.Places ?? 0);
}
