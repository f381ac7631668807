using System.Globalization;
using MethodologyEngine.Markets;

namespace MethodologyEngine.Language.Schedules;

/// <summary>The dates that a phrase names for a month, before any holiday moves them. One may fall outside that month.</summary>
internal delegate IEnumerable<DateOnly> DatesInMonth(SessionCalendar sessions, DateOnly first);

/// <summary>Reads the phrases that name a day of the month, such as `third Friday`.</summary>
internal static class DayPhrases
{
    private const int MostWords = 16;

    private static readonly string[] Ordinals =
    [
        "first",
        "second",
        "third",
        "fourth",
        "fifth",
        "sixth",
        "seventh",
        "eighth",
        "ninth",
        "tenth",
    ];

    /// <summary>Null when the words are no such phrase.</summary>
    public static DatesInMonth? Of(string[] words) =>
        words.Length > MostWords ? null
        : words is [.. var day, "of" or "in", var name] && MonthCalled(name) is { } month ? InOneMonth(Of(day), month)
        : WithinMonth(words) ?? FromAnotherDay(words);

    /// <summary>Whether the phrase ends with its own month, as `last trading day of December` does.</summary>
    public static bool NamesMonth(string[] words) => words is [.., "of" or "in", var name] && MonthCalled(name) is not null;

    private static DatesInMonth? InOneMonth(DatesInMonth? inner, int month) =>
        inner is null ? null : (sessions, first) => first.Month == month ? inner(sessions, first) : [];

    private static DatesInMonth? WithinMonth(string[] words) =>
        words switch
        {
            ["every", .. var kind] => DaysOfKind(kind)?.All,
            ["last", .. var kind] => FromEnd(1, kind),
            ["penultimate", .. var kind] => FromEnd(2, kind),
            [var nth, "last", .. var kind] => FromEnd(Ordinal(nth), kind),
            [var nth, "to", "last", .. var kind] => FromEnd(Ordinal(nth), kind),
            [var nth] when char.IsAsciiDigit(nth[0]) && Ordinal(nth) is { } n => (_, first) =>
                [first.AddDays(Math.Min(n, DateTime.DaysInMonth(first.Year, first.Month)) - 1)],
            [var nth, .. var kind] when DaysOfKind(kind) is { } days && Ordinal(nth) is { } n && n <= days.Fewest => (sessions, first) =>
                days.All(sessions, first).Skip(n - 1).Take(1),
            _ => null,
        };

    private static DatesInMonth? FromEnd(int? position, string[] kind) =>
        DaysOfKind(kind) is { } days && position is { } n && n <= days.Fewest
            ? (sessions, first) => days.All(sessions, first).Reverse().Skip(n - 1).Take(1)
            : null;

    /// <summary>Reads `Monday after ...` or `2 trading days before ...`.</summary>
    private static DatesInMonth? FromAnotherDay(string[] words)
    {
        var at = Array.FindIndex(words, word => word is "after" or "before");
        return at > 0 && Step(words[..at], isForward: words[at] == "after") is { } step && Of(words[(at + 1)..]) is { } inner
            ? (sessions, first) => inner(sessions, first).Select(date => step(sessions, date))
            : null;
    }

    private static Func<SessionCalendar, DateOnly, DateOnly>? Step(string[] words, bool isForward)
    {
        if (words is [var name] && Weekday(name) is { } weekday)
        {
            return (_, date) =>
                isForward
                    ? date.AddDays(((weekday - date.DayOfWeek + 6) % 7) + 1)
                    : date.AddDays(-((date.DayOfWeek - weekday + 6) % 7) - 1);
        }

        var length = words switch
        {
            ["trading", "day"] => new Duration(1, TimeUnit.TradingDay),
            ["last", "trading", "day"] when !isForward => new Duration(1, TimeUnit.TradingDay),
            [var nth, "trading", "day"] when Ordinal(nth) is { } n => new Duration(n, TimeUnit.TradingDay),
            _ => Duration.Of(words),
        };
        return length switch
        {
            { Unit: TimeUnit.TradingDay, Count: <= 250 } => (sessions, date) =>
                sessions[isForward ? sessions.After(sessions.OnOrBefore(date), length.Count) : length.Before(sessions, date)],
            { Unit: TimeUnit.Day, Count: <= 366 } => (_, date) => date.AddDays(isForward ? length.Count : -length.Count),
            _ => null,
        };
    }

    private static DayKind? DaysOfKind(string[] words) =>
        words switch
        {
            ["trading", "day"] => new DayKind(TradingDays, Fewest: 15),
            [var name] when Weekday(name) is { } weekday => new DayKind((_, first) => Days(first, weekday), Fewest: 4),
            _ => null,
        };

    private static IEnumerable<DateOnly> TradingDays(SessionCalendar sessions, DateOnly first)
    {
        for (int day = sessions.OnOrAfter(first), end = sessions.OnOrAfter(first.AddMonths(1)); day < end; day = sessions.After(day))
        {
            yield return sessions[day];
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

    /// <summary>Reads `december` or `dec`.</summary>
    private static int? MonthCalled(string word)
    {
        var position = Array.FindIndex(CultureInfo.InvariantCulture.DateTimeFormat.MonthNames, name =>
            word.Length >= 3 && name.StartsWith(word, StringComparison.OrdinalIgnoreCase)
        );
        return position < 0 ? null : position + 1;
    }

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

    /// <summary>Trading days, or one day of the week.</summary>
    /// <param name="Fewest">How many of them every month has.</param>
    private sealed record DayKind(DatesInMonth All, int Fewest);
}
