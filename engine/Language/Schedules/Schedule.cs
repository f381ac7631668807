using System.Globalization;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Language.Schedules;

/// <summary>A recurring date, read from its phrase.</summary>
internal sealed class Schedule
{
    private static readonly string[] Ordinals = ["first", "second", "third", "fourth"];
    private readonly DatesInMonth? datesIn;
    private readonly ScheduleDefinition definition;

    private Schedule(ScheduleDefinition definition, DatesInMonth? datesIn, Offset cutoff) =>
        (this.definition, this.datesIn, Cutoff) = (definition, datesIn, cutoff);

    private delegate IEnumerable<DateOnly> DatesInMonth(TradingCalendar calendar, DateOnly first);

    public Offset Cutoff { get; }

    public Location At => definition.At;

    public static Schedule? Parse(ScheduleDefinition definition, ProblemList problems)
    {
        var words = Phrases.Words(definition.Day);
        var cutoff = definition.Cutoff is null ? Offset.PreviousClose : Offset.Parse(definition.Cutoff, problems);
        var datesIn = DatesOf(words);
        return datesIn is null && words is not ["each", "published", "list"]
                ? Phrases.Refuse<Schedule>(
                    definition.Day,
                    "a day",
                    "write it like `first trading day`, `last trading day`, `third Friday`, `Monday after the third Friday`, `15th`, "
                        + "`first trading day after the 15th`, `every Monday` or `each published list`",
                    problems
                )
            : cutoff is null ? null
            : new Schedule(definition, datesIn, cutoff);
    }

    /// <param name="listDates">The dates of the published lists that concern the methodology.</param>
    public Timetable On(TradingCalendar calendar, IEnumerable<DateOnly> listDates)
    {
        int first = calendar[0].MonthNumber() - 36,
            last = calendar[calendar.Horizon].MonthNumber() - 2;
        var dates = datesIn is null
            ? listDates.Where(date => IsInSeason(date.Month))
            : Enumerable
                .Range(first, last - first)
                .Select(Dates.FirstOfMonth)
                .Where(month => IsInSeason(month.Month))
                .SelectMany(month => datesIn(calendar, month));
        return new Timetable([
            .. dates
                .Select(date => new ScheduledDate(
                    definition.Roll == Roll.Next ? calendar.OnOrAfter(date) : calendar.OnOrBefore(date),
                    date
                ))
                .DistinctBy(o => o.Day),
        ]);
    }

    private bool IsInSeason(int month) => definition.Months.Count == 0 || definition.Months.Any(named => (int)named == month);

    private static DatesInMonth? DatesOf(string[] words) =>
        words switch
        {
            ["every", "trading", "day"] => TradingDays,
            ["every", var name] when Weekday(name) is { } weekday => (_, first) => Days(first, weekday),
            ["last", "trading", "day"] => (calendar, first) => TradingDays(calendar, first).TakeLast(1),
            [var nth, "trading", "day"] when Ordinal(nth) is <= 15 and { } n => (calendar, first) =>
                TradingDays(calendar, first).Skip(n - 1).Take(1),
            ["last", var name] when Weekday(name) is { } weekday => (_, first) => Days(first, weekday).TakeLast(1),
            [var nth, var name] when Ordinal(nth) is <= 4 and { } n && Weekday(name) is { } weekday => (_, first) =>
                Days(first, weekday).Skip(n - 1).Take(1),
            [var nth] when char.IsAsciiDigit(nth[0]) && Ordinal(nth) is { } n => (_, first) =>
                [first.AddDays(Math.Min(n, DateTime.DaysInMonth(first.Year, first.Month)) - 1)],
            ["first", "trading", "day", "after", .. var rest] when rest.Length <= 5 && DatesOf(rest) is { } inner => (calendar, first) =>
                inner(calendar, first).Select(date => calendar[calendar.OnOrAfter(date.AddDays(1))]),
            [var name, "after", .. var rest] when Weekday(name) is { } weekday && rest.Length <= 3 && DatesOf(rest) is { } inner => (
                calendar,
                first
            ) => inner(calendar, first).Select(date => date.AddDays(((weekday - date.DayOfWeek + 6) % 7) + 1)),
            _ => null,
        };

    private static IEnumerable<DateOnly> TradingDays(TradingCalendar calendar, DateOnly first)
    {
        for (int day = calendar.OnOrAfter(first), end = calendar.OnOrAfter(first.AddMonths(1)); day < end; day++)
        {
            yield return calendar[day];
        }
    }

    private static IEnumerable<DateOnly> Days(DateOnly first, DayOfWeek weekday)
    {
        for (var date = first.AddDays((weekday - first.DayOfWeek + 7) % 7); date.Month == first.Month; date = date.AddDays(7))
        {
            yield return date;
        }
    }

    private static DayOfWeek? Weekday(string word) =>
        word.All(char.IsAsciiLetter) && Enum.TryParse<DayOfWeek>(word, ignoreCase: true, out var weekday) ? weekday : null;

    /// <summary>Reads `third`, `3rd` or `3`, up to 31.</summary>
    private static int? Ordinal(string word)
    {
        if (Ordinals.Contains(word))
        {
            return Array.IndexOf(Ordinals, word) + 1;
        }

        var digits = word.Length > 2 && word[^2..] is "st" or "nd" or "rd" or "th" ? word[..^2] : word;
        return int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var n) && n is >= 1 and <= 31 ? n : null;
    }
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
