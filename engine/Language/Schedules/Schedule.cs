using System.Collections.Concurrent;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Language.Schedules;

/// <summary>A recurring date, read from its phrase, for the indices of one calendar.</summary>
internal sealed class Schedule
{
    private readonly ScheduleDefinition definition;

    /// <summary>Null for the dates of the published lists.</summary>
    private readonly DatesInMonth? datesIn;

    private readonly bool isAfterClose;

    /// <summary>The same schedule for each calendar that has asked, so that the indices of one share its dates.</summary>
    private readonly ConcurrentDictionary<NamedCalendar, Schedule> byCalendar = [];

    private Schedule(ScheduleDefinition definition, DatesInMonth? datesIn, bool isAfterClose, Offset cutoff) =>
        (this.definition, this.datesIn, this.isAfterClose, Cutoff) = (definition, datesIn, isAfterClose, cutoff);

    public Offset Cutoff { get; }

    /// <summary>Null when the schedule states none.</summary>
    public Offset? Announcement { get; private init; }

    /// <summary>Its own, or else the methodology's.</summary>
    public NoticeRule? Notice { get; private init; }

    public Location At => definition.At;

    /// <summary>The days that its phrases count. Null for those of the index.</summary>
    public NamedCalendar? OwnCalendar { get; private init; }

    /// <summary>The days on which a change can take effect.</summary>
    public NamedCalendar IndexCalendar { get; private init; } = NamedCalendar.Any;

    public static bool IsAfterClose(Scalar day) => Phrases.Words(day) is ["after" or "at", "close", "of" or "on", _, ..];

    public static Schedule? Parse(ScheduleDefinition definition, ProblemList problems, NoticeRule? usualNotice = null)
    {
        var written = Phrases.Words(definition.Day);
        var isAfterClose = IsAfterClose(definition.Day);
        var words = isAfterClose ? written[3..] : written;
        var cutoff = definition.Cutoff is null ? Offset.PreviousClose : Offset.Parse(definition.Cutoff, problems);
        var (datesIn, calendar) = (DayPhrases.Of(words), NamedCalendar.Parse(definition.Calendar, problems));
        if (datesIn is null && written is not ["each", "published", "list"])
        {
            return Phrases.Refuse<Schedule>(
                definition.Day,
                "a day",
                "write it like `after the close of the third Friday`, `first trading day`, `second last trading day`, "
                    + "`Monday after the third Friday`, `15th`, `2 trading days after the 15th`, `every Monday` or `each published list`",
                problems
            );
        }

        if (DayPhrases.NamesMonth(words) && definition.Months.Count > 0)
        {
            problems.Error(definition.Day.At, "this day names its month, and the schedule has `months` too", "keep one of the two");
        }

        var announcement = definition.Announce is { } phrase
            ? Offset.ParseAnnouncement(phrase, cutoff ?? Offset.PreviousClose, problems)
            : null;
        var notice = NoticeRule.Parse(definition.Notice, problems) ?? usualNotice;
        return cutoff is null
            ? null
            : new Schedule(definition, datesIn, isAfterClose, cutoff)
            {
                OwnCalendar = calendar,
                Announcement = announcement,
                Notice = notice,
            };
    }

    /// <summary>
    /// The day after whose close a date's changes are announced: at the latest, the close at which the index trades.
    /// It may lie before the cut-off, and is negative when it lies before the prices.
    /// </summary>
    public int AnnouncementDay(ScheduledDate date) => Math.Min((Announcement ?? Cutoff).DayFor(date), date.PreviousClose);

    public Announcement AnnouncementOf(ScheduledDate date) =>
        new(date.Sessions[AnnouncementDay(date)], Notice?.TermFor(date.Sessions[date.Day], date.Sessions));

    public Schedule For(NamedCalendar indexCalendar) =>
        indexCalendar.Equals(IndexCalendar) ? this : byCalendar.GetOrAdd(indexCalendar, _ => new Schedule(
                definition,
                datesIn,
                isAfterClose,
                Cutoff
            )
            {
                OwnCalendar = OwnCalendar,
                Announcement = Announcement,
                Notice = Notice,
                IndexCalendar = indexCalendar,
            });

    /// <param name="listDates">The dates of the published lists that concern the methodology.</param>
    public Timetable On(Market market, IEnumerable<DateOnly> listDates)
    {
        var (calendar, indexDays) = (market.Calendar, IndexCalendar.In(market));
        var sessions = OwnCalendar?.In(market) ?? indexDays;
        int first = calendar[0].MonthNumber() - 36,
            last = calendar[calendar.Horizon].MonthNumber() - 2;
        var dates = datesIn is null ? listDates.Where(date => IsInSeason(date.Month)) : DatesOf(first, last, sessions);
        return Place(dates, sessions, indexDays);
    }

    /// <summary>
    /// Its dates within a year of a day, were the market closed for so many trading days after another. Published lists give none.
    /// </summary>
    public Timetable Near(Market market, int day, int closedAfter, int closedFor)
    {
        const int MonthsAround = 14;
        var calendar = market.Calendar;
        var (counted, month) = ((OwnCalendar ?? IndexCalendar).In(market), calendar[day].MonthNumber());
        var lastClosed = counted.After(closedAfter, closedFor);
        var sessions = WithClosure(counted);
        var dates = DatesOf(month - MonthsAround, Math.Min(month + MonthsAround, calendar[calendar.Horizon].MonthNumber() - 2), sessions);
        return Place(dates, sessions, OwnCalendar is null ? sessions : WithClosure(IndexCalendar.In(market)));

        SessionCalendar WithClosure(SessionCalendar usual) =>
            closedFor == 0 ? usual : new(calendar, each => (each <= closedAfter || each > lastClosed) && usual.Has(each));
    }

    private IEnumerable<DateOnly> DatesOf(int firstMonth, int endMonth, SessionCalendar sessions) =>
        Enumerable
            .Range(firstMonth, endMonth - firstMonth)
            .Select(Dates.FirstOfMonth)
            .Where(month => IsInSeason(month.Month))
            .SelectMany(month => datesIn?.Invoke(sessions, month) ?? []);

    private Timetable Place(IEnumerable<DateOnly> dates, SessionCalendar sessions, SessionCalendar indexDays) =>
        new([.. dates.Select(date => Place(date, sessions, indexDays)).DistinctBy(date => date.Day)]);

    private ScheduledDate Place(DateOnly date, SessionCalendar sessions, SessionCalendar indexDays)
    {
        var named = definition.Roll == Roll.Next ? sessions.OnOrAfter(date) : sessions.OnOrBefore(date);
        var day = isAfterClose ? indexDays.After(named) : indexDays.OnOrAfter(named);
        return new ScheduledDate(day, date, sessions)
        {
            Named = named,
            IsAfterClose = isAfterClose,
            PreviousClose = indexDays.Before(day),
        };
    }

    private bool IsInSeason(int month) => definition.Months.Count == 0 || definition.Months.Any(named => (int)named == month);
}
