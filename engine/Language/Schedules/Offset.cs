using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Language.Schedules;

/// <summary>Leads from the day that a schedule names back to the day whose data it uses.</summary>
internal sealed class Offset(params Offset.Move[] moves)
{
    // A day such as `last trading day of December` comes once a year, and `10 trading days before the 1st` belongs to a later month.
    private const int MonthsSearched = 13;

    /// <param name="day">Where the moves before this one have led.</param>
    public delegate int Move(ScheduledDate date, int day);

    public static Offset PreviousClose { get; } = new((date, _) => date.PreviousClose);

    public static Offset? Parse(Scalar? phrase, ProblemList problems) =>
        phrase is null
            ? null
            : Of(Phrases.Words(phrase))
                ?? Phrases.Refuse<Offset>(
                    phrase,
                    "an earlier day",
                    "write it like `3 trading days before`, `14 days before`, `28 days before the scheduled day`, `second Friday`, "
                        + "`last trading day of December`, `last trading day 2 months before` or `effective date`",
                    problems
                );

    /// <summary>Reads the day of an announcement, which may also count from the cut-off.</summary>
    /// <param name="cutoff">Null for an event, which has none.</param>
    public static Offset? ParseAnnouncement(Scalar phrase, Offset? cutoff, ProblemList problems)
    {
        var words = Phrases.Words(phrase)[(Schedule.IsAfterClose(phrase) ? 3 : 0)..];
        var announcement = words switch
        {
            ["cutoff" or "cut-off"] => cutoff,
            [.. var length, "after", "cutoff" or "cut-off"] when cutoff is not null && Duration.Of(length) is { } wait => new Offset(
                (date, _) => wait.After(date.Sessions, cutoff.DayFor(date))
            ),
            _ => Of(words),
        };
        return announcement
            ?? Phrases.Refuse<Offset>(
                phrase,
                "a day of announcement",
                cutoff is null
                    ? "write it like `2 trading days before` or `14 days before`"
                    : "write it like `14 days before`, `5 trading days before`, `second Friday`, `third Friday 1 month before` "
                        + "or `2 trading days after the cut-off`",
                problems
            );
    }

    private static Offset? Of(string[] words)
    {
        switch (words)
        {
            case ["effective", "date" or "day"]:
                return new Offset();
            case ["previous", "close"]:
                return PreviousClose;
        }

        var parts = string.Join(' ', words).Split(" then ").Select(part => part.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        var moves = parts.Select((part, i) => MoveOf(part, isFirst: i == 0)).ToArray();
        return moves.Length <= 5 && !moves.Contains(null) ? new Offset(moves!) : null;
    }

    /// <summary>Negative when it lies before the prices. A close is never later than the one at which the index trades.</summary>
    public int DayFor(ScheduledDate date) =>
        moves.Length == 0 ? date.Day : Math.Min(moves.Aggregate(date.Named, (day, move) => move(date, day)), date.PreviousClose);

    /// <summary>The data's first day stands in for an earlier one.</summary>
    public SecurityAsOf MomentFor(MarketView view, ScheduledDate date)
    {
        var firstSession = date.Sessions.OnOrAfter(0);
        var first =
            date.Day < 0 ? firstSession
            : date.PreviousClose < 0 ? Math.Min(firstSession, date.Day)
            : Math.Min(firstSession, date.PreviousClose);
        return moves.Length == 0
            ? view.AtOpening(Math.Max(date.Day, first), Math.Max(date.PreviousClose, first))
            : view.AtClose(DayFor(date) is >= 0 and var day ? day : first);
    }

    private static Move? MoveOf(string[] words, bool isFirst) =>
        words switch
        {
            ["last" or "first", "trading", "day", .. var length, "before"] when Duration.Of(length) is { Unit: TimeUnit.Month } months =>
                EdgeOfEarlierMonth(isStart: words[0] == "first", months.Count),
            [.. var length, "before"] when Duration.Of(length) is { } duration => (date, day) =>
                duration.Before(date.Sessions, date.Sessions[day]),
            [.. var length, "before", "scheduled", "day"] when Duration.Of(length) is { } duration => (date, _) =>
                duration.Before(date.Sessions, date.Scheduled),
            [.. var length, "after"] when !isFirst && Duration.Of(length) is { } duration => (date, day) =>
                duration.After(date.Sessions, day),
            [.. var own, var count, "month" or "months", "before"] when Duration.Of([count, "months"]) is { } months => InEarlierMonth(
                own,
                months.Count
            ),
            [.. var own, "of" or "in", "previous", "month"] => InEarlierMonth(own, 1),
            [.. var own, "of" or "in", "month", "before"] => InEarlierMonth(own, 1),
            _ when DayPhrases.Of(words) is { } datesIn => (date, day) =>
                Latest(datesIn, date, isFirst && date.IsAfterClose ? day : day - 1),
            _ => null,
        };

    private static Move EdgeOfEarlierMonth(bool isStart, int months) =>
        (date, day) =>
        {
            var (sessions, month) = (date.Sessions, date.Sessions[day].MonthNumber() - months);
            return isStart
                ? sessions.OnOrAfter(Dates.FirstOfMonth(month))
                : sessions.Before(sessions.OnOrAfter(Dates.FirstOfMonth(month + 1)));
        };

    private static Move? InEarlierMonth(string[] words, int months)
    {
        if (DayPhrases.NamesMonth(words) || DayPhrases.Of(words) is not { } datesIn)
        {
            return null;
        }

        return (date, day) =>
        {
            // A month with too few trading days has no such day, and its last stands in.
            var first = Dates.FirstOfMonth(date.Sessions[day].MonthNumber() - months);
            return date.Sessions.OnOrBefore(datesIn(date.Sessions, first).DefaultIfEmpty(first.AddMonths(1).AddDays(-1)).Last());
        };
    }

    /// <summary>The latest of a phrase's days up to a limit. One that is a holiday gives way to the session before.</summary>
    private static int Latest(DatesInMonth datesIn, ScheduledDate date, int limit)
    {
        var (sessions, month) = (date.Sessions, date.Sessions[limit].MonthNumber());
        return Enumerable
            .Range(month - (2 * MonthsSearched), (3 * MonthsSearched) + 1)
            .SelectMany(each => datesIn(sessions, Dates.FirstOfMonth(each)))
            .Select(sessions.OnOrBefore)
            .Where(day => day <= limit)
            .DefaultIfEmpty(-1)
            .Max();
    }
}
