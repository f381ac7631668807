using MethodologyEngine.Language.Schedules;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Running;

/// <summary>
/// Finds the dates that bear on a run, and that a holiday after the prices would move. It tries a closure on the first days that
/// the calendar table does not speak for, and compares.
/// </summary>
internal static class UnconfirmedDates
{
    /// <summary>In trading days. A longer closure is rare, and trying one would warn through much of each month.</summary>
    private const int ClosureTried = 3;

    /// <summary>Of the schedules that a finished run has used under its last edition.</summary>
    /// <param name="end">The last day that its results tell of.</param>
    public static IEnumerable<UnconfirmedDate> In(Simulation simulation, int end)
    {
        var market = simulation.Today.View.Market;
        return from used in simulation.Dates.Used
            from named in simulation.Edition.Schedules
            where named.Value.For(used.IndexCalendar) == used
            let doubt = OfIndices(named.Key, used, market, end, simulation.Dates.HasReadCutoffOf(used))
            where doubt is not null
            orderby doubt.Date, doubt.Schedule
            select doubt;
    }

    /// <param name="counted">The market whose days the schedule counts.</param>
    /// <param name="last">The series' last date.</param>
    /// <param name="readsNext">Whether its formula reads the schedule's next date, and not only the last before each day.</param>
    public static UnconfirmedDate? OfSeries(string name, Schedule schedule, Market counted, Market data, DateOnly last, bool readsNext)
    {
        var (calendar, end) = (counted.Calendar, counted.Calendar.OnOrBefore(last));
        if (KnownThrough(schedule, counted, data) is not { } known)
        {
            return null;
        }

        var (usual, shifted) = (schedule.Near(counted, end, known, closedFor: 0), schedule.Near(counted, end, known, ClosureTried));
        var (next, movedNext) = (NextNamed(usual), NextNamed(shifted));
        var isMoved = LastNamed(usual) != LastNamed(shifted) || (readsNext && (next != movedNext || next > known));
        return isMoved && next is { } day ? new(name, schedule.At, calendar[day], calendar[known], ChangesLevels: true) : null;

        int? LastNamed(Timetable dates) => dates.All.LastOrDefault(date => date.Named < end)?.Named;
        int? NextNamed(Timetable dates) => dates.All.FirstOrDefault(date => date.Named >= end)?.Named;
    }

    private static UnconfirmedDate? OfIndices(string name, Schedule schedule, Market market, int end, bool readsCutoff)
    {
        var calendar = market.Calendar;
        if (KnownThrough(schedule, market, market) is not { } known)
        {
            return null;
        }

        var (usual, shifted) = (schedule.Near(market, end, known, closedFor: 0), schedule.Near(market, end, known, ClosureTried));
        var lastPriced = Math.Min(end, calendar.LastDay);
        var changesLevels = DaysUsedBy(usual, lastPriced) != DaysUsedBy(shifted, lastPriced);

        // What falls on every trading day has no date to move.
        var latest = usual.Latest(end);
        var isDaily = latest is not null && usual.On(latest.PreviousClose) is not null;
        var changesComing = !isDaily && (latest?.Day > known || DaysUsedBy(usual, end) != DaysUsedBy(shifted, end));
        var moved = latest?.Day > lastPriced ? latest : usual.After(lastPriced) ?? latest;
        return (changesLevels || changesComing) && moved is not null
            ? new(name, schedule.At, calendar[moved.Day], calendar[known], changesLevels)
            : null;

        // A rule can read a date's cut-off as soon as it has passed, before the date itself.
        (int? Effective, int? Cutoff, int? NextCutoff) DaysUsedBy(Timetable dates, int day)
        {
            var (inForce, next) = (dates.Latest(day), readsCutoff ? dates.After(day) : null);
            int? nextCutoff = next is null ? null : schedule.Cutoff.DayFor(next);
            return (inForce?.Day, inForce is null ? null : schedule.Cutoff.DayFor(inForce), nextCutoff <= day ? nextCutoff : null);
        }
    }

    /// <summary>The last day that the prices or the table speak for. Null for a made-up market, which knows its own holidays.</summary>
    private static int? KnownThrough(Schedule schedule, Market counted, Market data)
    {
        var confirmed = new[] { schedule.IndexCalendar, schedule.OwnCalendar ?? schedule.IndexCalendar }.Min(calendar =>
            calendar.ConfirmedThrough(data)
        );
        return data.IsMadeUp ? null : Math.Max(counted.Calendar.OnOrBefore(confirmed), counted.Calendar.LastDay);
    }
}
