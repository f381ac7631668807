using System.Globalization;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Language.Schedules;

internal enum TimeUnit
{
    TradingDay,
    Day,
    Month,
}

/// <summary>A length of time, such as `3 trading days` or `12 months`.</summary>
internal sealed record Duration(int Count, TimeUnit Unit)
{
    public static Duration? Parse(Scalar? phrase, ProblemList problems) =>
        phrase is null
            ? null
            : Of(Phrases.Words(phrase))
                ?? Phrases.Refuse<Duration>(
                    phrase,
                    "a length of time",
                    "write it like `3 trading days`, `14 days`, `4 weeks` or `12 months`",
                    problems
                );

    public static Duration? Of(string[] words) =>
        words is [var first, .. var unit]
        && int.TryParse(first, NumberStyles.None, CultureInfo.InvariantCulture, out var count)
        && count is > 0 and <= 1000
            ? string.Join(' ', unit).TrimEnd('s') switch
            {
                "trading day" => new Duration(count, TimeUnit.TradingDay),
                "day" or "calendar day" => new Duration(count, TimeUnit.Day),
                "week" => new Duration(count * 7, TimeUnit.Day),
                "month" => new Duration(count, TimeUnit.Month),
                "year" when count <= 50 => new Duration(count * 12, TimeUnit.Month),
                _ => null,
            }
            : null;

    /// <summary>The first trading day that is at least this long after a day. A holiday counts as the trading day after it.</summary>
    public int After(SessionCalendar calendar, int day)
    {
        var from = calendar.OnOrAfter(day);
        return Unit == TimeUnit.TradingDay
            ? calendar.After(from, Count)
            : calendar.OnOrAfter(Unit == TimeUnit.Day ? calendar[from].AddDays(Count) : calendar[from].AddMonths(Count));
    }

    /// <summary>The last trading day that is at least this long before a date.</summary>
    public int Before(SessionCalendar calendar, DateOnly date) =>
        Unit == TimeUnit.TradingDay
            ? calendar.Before(calendar.OnOrAfter(date), Count)
            : calendar.OnOrBefore(Unit == TimeUnit.Day ? date.AddDays(-Count) : date.AddMonths(-Count));
}

internal static class Phrases
{
    /// <summary>In small letters, without commas or "the". A session is a trading day, and `second-last` is two words.</summary>
    public static string[] Words(Scalar phrase) =>
        [
            .. phrase
                .Text.ToLowerInvariant()
                .Replace("-to-last", " last", StringComparison.Ordinal)
                .Replace("-last", " last", StringComparison.Ordinal)
                .Replace(" session", " trading day", StringComparison.Ordinal)
                .Split([' ', ',', '\n'], StringSplitOptions.RemoveEmptyEntries)
                .Where(word => word != "the"),
        ];

    public static T? Refuse<T>(Scalar phrase, string what, string hint, ProblemList problems)
        where T : class
    {
        // The reader has already reported an empty one.
        if (phrase.Text.Length > 0 || !problems.HasErrors)
        {
            problems.Error(phrase.At, $"'{phrase}' is not {what} that we read", hint);
        }

        return null;
    }
}
