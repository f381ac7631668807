using MethodologyEngine.Model;
using MethodologyEngine.Publication.Notices;

namespace MethodologyEngine.Publication.Outlooks;

/// <summary>The day of the first notice of each coming change. Null for one that no notice has told.</summary>
/// <param name="notices">Oldest first.</param>
internal sealed class AnnouncementDays(IEnumerable<NoticeRow> notices)
{
    private readonly ILookup<(DateOnly, IndexId), NoticeRow> told = notices
        .Where(row => !row.IsWithdrawn)
        .ToLookup(row => (row.Effective, row.Index));

    public DateOnly? Of(ComingRebalance rebalance) => Of(rebalance.Date, rebalance.Index, OutlookTables.Word(rebalance.Kind), null);

    public DateOnly? Of(UpcomingRow row) => Of(row.Date, row.Index, row.Event, row.Label?.Symbol);

    private DateOnly? Of(DateOnly effective, IndexId index, string change, string? symbol)
    {
        var isWholeList = change == OutlookTables.Word(RebalanceKind.Review) || change == OutlookTables.Word(RebalanceKind.PublishedList);
        return told[(effective, index)].FirstOrDefault(row => isWholeList || (row.Symbol == symbol && Tells(row, change)))?.Announced;
    }

    // A first list names its members, all of whom join.
    private static bool Tells(NoticeRow row, string change) =>
        change == (row.Change == NoticeRow.WordFor(LineKind.Member) ? NoticeRow.WordFor(LineKind.Add) : row.Change);
}
