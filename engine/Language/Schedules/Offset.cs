using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Language.Schedules;

/// <summary>One date of a schedule.</summary>
/// <param name="Scheduled">The date as the schedule names it, before any holiday moves it.</param>
internal sealed record ScheduledDate(int Day, DateOnly Scheduled);

/// <summary>Leads from the day on which something takes effect back to the day whose data it uses.</summary>
internal sealed class Offset(params Offset.Move[] moves)
{
    public delegate int Move(TradingCalendar calendar, int day, DateOnly scheduled);

    public static Offset PreviousClose { get; } = new((_, day, _) => day - 1);

    public static Offset? Parse(Scalar? phrase, ProblemList problems)
    {
        if (phrase is null)
        {
            return null;
        }

        var words = Phrases.Words(phrase);
        if (words is ["effective", "date" or "day"])
        {
            return new Offset();
        }

        var moves = string.Join(' ', words).Split(" then ").Select(part => MoveOf(part.Split(' '))).ToArray();
        return moves.Length <= 5 && !moves.Contains(null)
            ? new Offset(moves!)
            : Phrases.Refuse<Offset>(
                phrase,
                "an earlier day",
                "write it like `3 trading days before`, `14 days before`, `28 days before the scheduled day`, "
                    + "`last trading day 2 months before` or `effective date`",
                problems
            );
    }

    /// <summary>Negative when it lies before the prices. A close is never later than the day before.</summary>
    public int DayFor(TradingCalendar calendar, ScheduledDate date) =>
        moves.Length == 0
            ? date.Day
            : Math.Min(moves.Aggregate(date.Day, (day, move) => move(calendar, day, date.Scheduled)), date.Day - 1);

    /// <summary>The data's first day stands in for an earlier one.</summary>
    public SecurityAsOf MomentFor(MarketView view, ScheduledDate date) =>
        moves.Length == 0 ? view.AtOpening(Math.Max(date.Day, 0)) : view.AtClose(Math.Max(DayFor(view.Calendar, date), 0));

    private static Move? MoveOf(string[] words) =>
        words switch
        {
            ["last" or "first", "trading", "day", .. var length, "before"] when Duration.Of(length) is { Unit: TimeUnit.Month } months => (
                calendar,
                day,
                _
            ) =>
            {
                var month = calendar[day].MonthNumber() - months.Count;
                return words[0] == "first"
                    ? calendar.OnOrAfter(Dates.FirstOfMonth(month))
                    : calendar.OnOrAfter(Dates.FirstOfMonth(month + 1)) - 1;
            },
            [.. var length, "before"] when Duration.Of(length) is { } duration => (calendar, day, _) =>
                duration.Before(calendar, calendar[day]),
            [.. var length, "before", "scheduled", "day"] when Duration.Of(length) is { } duration => (calendar, _, scheduled) =>
                duration.Before(calendar, scheduled),
            _ => null,
        };
}
