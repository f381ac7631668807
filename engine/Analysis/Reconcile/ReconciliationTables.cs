using MethodologyEngine.Analysis.Diff;
using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;
using MethodologyEngine.Model.Tables;

namespace MethodologyEngine.Analysis.Reconcile;

/// <summary>The tables of `reconcile`.</summary>
internal static class ReconciliationTables
{
    public static ResultTable Series(Reconciliation found) =>
        ResultTable
            .Of("series", found.Series)
            .OfSeries(check => check.Series)
            .Integer("days", check => check.Days.Count)
            .Integer("days_off", check => check.DaysOff)
            .Number("largest_gap", check => check.LargestGap)
            .Date("first_departure", check => check.Breaks.Count == 0 ? null : check.Breaks[0].Day.Date);

    public static ResultTable Lists(Reconciliation found) =>
        ResultTable
            .Of("lists", found.Lists)
            .Date("date", list => list.Date)
            .Text("index", list => list.Index)
            .Integer("published", list => list.Published)
            .Integer("matched", list => list.Matched)
            .Integer("wrong", list => list.Wrong.Count);

    public static ResultTable Gaps(Reconciliation found) =>
        ResultTable
            .Of(
                "gaps",
                found.Series.SelectMany(check => check.Days.Select(day => (check.Series, Day: day))).OrderBy(row => row.Day.Date).ToList()
            )
            .Date("date", row => row.Day.Date)
            .OfSeries(row => row.Series)
            .Number("calculated", row => row.Day.Exact, row => row.Series.Places)
            .Number("published", row => row.Day.Published)
            .Number("gap", row => row.Day.Gap)
            .Flag("off", row => row.Day.IsOff);

    /// <summary>A row for each suspect, or one with no symbol for a day that has none.</summary>
    public static ResultTable Departures(Reconciliation found) =>
        ResultTable
            .Of(
                "departures",
                found
                    .Series.SelectMany(check =>
                        check.Breaks.SelectMany(day =>
                            day.Suspects.DefaultIfEmpty().Select(suspect => (check.Series, Break: day, Suspect: suspect))
                        )
                    )
                    .OrderBy(row => row.Break.Day.Date)
                    .ToList()
            )
            .Date("date", row => row.Break.Day.Date)
            .OfSeries(row => row.Series)
            .Number("gap", row => row.Break.Day.Gap)
            .Number("move", row => row.Break.Move, row => row.Series.Places + 1)
            .Text("symbol", row => row.Suspect?.Symbol)
            .Number("points", row => row.Suspect?.Points, row => row.Series.Places + 1)
            .Text("reason", row => row.Suspect?.Reason ?? Unexplained(row.Series, row.Break));

    public static ResultTable Names(Reconciliation found) =>
        ResultTable
            .Of("names", found.Lists.SelectMany(list => list.Wrong.Select(name => (List: list, Name: name))).ToList())
            .Date("date", row => row.List.Date)
            .Text("index", row => row.List.Index)
            .Text("symbol", row => row.Name.Symbol)
            .Text("calculated", row => row.Name.Calculated.Word())
            .Text("published", row => row.Name.Published.Word())
            .Text("rule", row => DifferenceTables.Clause(row.Name.Grounds))
            .Text("reason", row => row.Name.Grounds?.Reason);

    public static string Unexplained(LevelSeries series, LevelBreak day) =>
        day.Since is null ? "no earlier close is published, so the cause may lie on any day before"
        : series.Variant == Variant.Derived
            ? $"a series has no members; `explain --index {series.Index} --date {day.Day.Date.Iso()}` shows the figures of that day"
        : day.IsBlip ? "no member's figures match, and the gap lasts one day: check the published close"
        : "no member's figures match: check the list, the share counts and the published closes";

    private static ResultTable<T> OfSeries<T>(this ResultTable<T> table, Func<T, LevelSeries> series) =>
        table
            .Text("index", row => series(row).Index)
            .Text("variant", row => RunTables.Word(series(row).Variant))
            .Text("currency", row => series(row).Currency);
}
