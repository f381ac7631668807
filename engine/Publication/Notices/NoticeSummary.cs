using MethodologyEngine.Model;
using MethodologyEngine.Model.Pages;

namespace MethodologyEngine.Publication.Notices;

/// <summary>A notice in short, from the rows that a record keeps of it.</summary>
internal static class NoticeSummary
{
    private const int MostNamed = 6;

    /// <summary>For the terminal.</summary>
    public static IEnumerable<Block> Lines(IReadOnlyList<NoticeRow> rows) =>
        from day in rows.GroupBy(row => row.Effective)
        from same in day.GroupBy(row => row.IsWithdrawn).OrderBy(same => same.Key)
        select new Paragraph(
            same.Key
                ? $"Withdrawn for {day.Key.Iso()}: {SomeOf([.. same.Select(Cancellation)])}."
                : $"Announced for {day.Key.Iso()}: {string.Join(", ", same.Select(row => row.Index.Declaration).Distinct())}."
        );

    /// <summary>A row for each index and day.</summary>
    public static PageTable Table(IReadOnlyList<NoticeRow> rows) =>
        PageTable
            .Of(rows.GroupBy(row => (row.Effective, row.Index)))
            .Key("Index", same => same.Key.Index.ToString())
            .Key("Effective", same => Shown.Date(same.Key.Effective))
            .Column("Additions", same => Symbols(same, LineKind.Add, LineKind.Member))
            .Column("Deletions", same => Symbols(same, LineKind.Remove))
            .Column("Cancelled", same => Cancelled(same.Where(row => row.IsWithdrawn && row.IsMove)))
            .Column("Reserves", same => Symbols(same, LineKind.Reserve))
            .Build();

    public static string Cancelled(IEnumerable<NoticeRow> moves) =>
        string.Join(", ", moves.Select(row => row.InWords)) is [var first, .. var rest] ? char.ToUpperInvariant(first) + rest : "";

    private static string Cancellation(NoticeRow row) => row.IsMove ? $"{row.InWords} in {row.Index}" : $"the notice for {row.Index}";

    private static string SomeOf(List<string> items) =>
        string.Join(", ", items.Take(MostNamed)) + (items.Count > MostNamed ? $" and {Shown.Number(items.Count - MostNamed)} more" : "");

    private static string Symbols(IEnumerable<NoticeRow> rows, params LineKind[] kinds)
    {
        var standing = rows.Where(row => !row.IsWithdrawn && kinds.Select(NoticeRow.WordFor).Contains(row.Change));
        return string.Join(", ", standing.Select(row => row.Symbol).DefaultIfEmpty("None"));
    }
}
