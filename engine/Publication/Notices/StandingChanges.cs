using MethodologyEngine.Model;

namespace MethodologyEngine.Publication.Notices;

/// <summary>A change that a notice has to tell.</summary>
/// <param name="Told">What stood for that index and day before.</param>
internal sealed record NewsItem(ListChange Change, IReadOnlyList<NoticeRow> Told);

/// <summary>What an index's users have been told of its changes after some day.</summary>
internal sealed class StandingChanges
{
    private readonly Dictionary<(DateOnly Effective, IndexId Index), (DateOnly? Announced, List<NoticeRow> Rows)> told = [];
    private readonly DateOnly after;

    /// <param name="notices">Oldest first.</param>
    /// <param name="made">Those of published days. They stand without a notice too, as in the history that a record starts with.</param>
    public StandingChanges(IEnumerable<NoticeRow> notices, DateOnly after, IEnumerable<ListChange>? made = null)
    {
        this.after = after;
        foreach (var change in made ?? [])
        {
            told[(change.Effective, change.Index)] = (null, NoticeRow.Of(change, change.Effective));
        }

        foreach (var same in notices.Where(row => row.Effective > after).GroupBy(row => (row.Effective, row.Index)))
        {
            var latest = same.GroupBy(row => (row.Entry, row.Announced)).Last();
            if (latest.Where(row => !row.IsWithdrawn).ToList() is [_, ..] rows)
            {
                told[same.Key] = (latest.Key.Announced, rows);
            }
        }
    }

    /// <summary>The changes that are due by an evening and differ from these, and the withdrawal of those that are gone.</summary>
    public List<NewsItem> News(ListChanges lists, DateOnly evening)
    {
        var due = lists.Due(after, evening);
        var gone = told
            .Keys.Except(due.Select(change => (change.Effective, change.Index)))
            .Select(key => lists.Empty(key.Effective, key.Index) with { IsWithdrawn = true });
        return [.. due.Concat(gone).Select(change => NewsOf(change, evening)).OfType<NewsItem>()];
    }

    private static (string, string, string) Gist(NoticeRow row) => (row.Change, row.Symbol, row.Status);

    private NewsItem? NewsOf(ListChange change, DateOnly evening)
    {
        if (!told.TryGetValue((change.Effective, change.Index), out var earlier))
        {
            return new(change, []);
        }

        var now = NoticeRow.Of(change, evening);
        var cancelled = earlier.Rows.FindAll(row =>
            row.IsMove && !now.Exists(line => line.Symbol == row.Symbol && line.Change == row.Change)
        );
        return now.Select(Gist).ToHashSet().SetEquals(earlier.Rows.Select(Gist))
            ? null
            : new(change with { Replaces = earlier.Announced, Cancelled = cancelled }, earlier.Rows);
    }
}
