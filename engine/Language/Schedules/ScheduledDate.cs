using MethodologyEngine.Markets;

namespace MethodologyEngine.Language.Schedules;

/// <summary>One date of a schedule.</summary>
/// <param name="Day">The effective date: the index's day from whose opening the change holds.</param>
/// <param name="Scheduled">The date as the schedule names it, before any holiday moves it.</param>
/// <param name="Sessions">The days that the schedule counts.</param>
internal sealed record ScheduledDate(int Day, DateOnly Scheduled, SessionCalendar Sessions)
{
    /// <summary>The session that the schedule names, once a holiday has moved it. A cut-off counts from it.</summary>
    public int Named { get; init; } = Day;

    /// <summary>Whether the change is made at the close of the named day, and not before its opening.</summary>
    public bool IsAfterClose { get; init; }

    /// <summary>The index's last day before the effective date, at whose close it trades.</summary>
    public int PreviousClose { get; init; } = Sessions.Before(Day);
}

/// <summary>A schedule's days in one market.</summary>
internal sealed class Timetable(ScheduledDate[] dates)
{
    private readonly int[] days = Array.ConvertAll(dates, date => date.Day);

    public IReadOnlyList<ScheduledDate> All => dates;

    public ScheduledDate? On(int day) => Latest(day) is { } latest && latest.Day == day ? latest : null;

    public ScheduledDate? Latest(int day) => CountThrough(day) is > 0 and var count ? dates[count - 1] : null;

    public ScheduledDate? After(int day) => CountThrough(day) is var count && count < dates.Length ? dates[count] : null;

    private int CountThrough(int day) => Array.BinarySearch(days, day) is var position && position >= 0 ? position + 1 : ~position;
}
