using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Pages;

namespace MethodologyEngine.Publication.Notices;

/// <summary>Warns of changes that are announced later than they should be.</summary>
internal static class NoticeWarnings
{
    /// <summary>
    /// A move is announced when it first shows: on the first new day at the earliest, whatever day its rule or its row names.
    /// When a record starts, only that day is known.
    /// </summary>
    public static List<Problem> OfShortNotice(IEnumerable<NewsItem> news, DateOnly? firstNewDay)
    {
        var warnings = new WarningLog();
        foreach (var (change, told) in news.Where(one => !one.Change.IsDerived))
        {
            foreach (var move in change.Lines.Where(line => line.Kind is LineKind.Add or LineKind.Remove && !WasTold(line, told)))
            {
                var shown = move.Announcement with { Date = new[] { move.Announcement.Date, firstNewDay }.Max() };
                ShortNotice.Warn(warnings, change.Index, move.Symbol, change.Effective, shown);
            }
        }

        return [.. warnings.All];
    }

    /// <summary>A close of several days has one notice, dated its last, though a change may have been due on an earlier one.</summary>
    /// <param name="after">The last day that was published before.</param>
    public static List<Problem> OfDelay(IEnumerable<NewsItem> news, DateOnly after, DateOnly evening)
    {
        var late = (
            from one in news
            where one.Told.Count == 0 && !one.Change.IsDerived
            let due = one.Change.Review?.Announcement.Date ?? one.Change.Lines.Min(line => line.Announcement.Date)
            where due > after && due < evening
            orderby due
            select (one.Change, Due: due.Value)
        ).ToList();
        if (late is not [var (first, firstDue), ..])
        {
            return [];
        }

        var others = late.Count > 1 ? $"; {Shown.Count(late.Count - 1, "other is", "others are")} late too" : "";
        var message =
            $"the notice of {first.Index}'s change from {first.Effective.Iso()} was due on {firstDue.Iso()}, "
            + $"and is dated {evening.Iso()}{others}";
        return [Problem.Warning(null, message, "to give each notice its own day, close day by day with --to") with { IsAboutRules = true }];
    }

    private static bool WasTold(NoticeLine line, IReadOnlyList<NoticeRow> told) =>
        told.Any(row => row.Symbol == line.Symbol && row.Change == NoticeRow.WordFor(line.Kind));
}
