using System.Globalization;
using System.Text.RegularExpressions;
using MethodologyEngine.Expressions.Sentences;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Analysis.Wording;

/// <summary>A schedule's phrases, with the small words that make them part of a sentence.</summary>
internal static partial class ScheduleWords
{
    private const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;

    /// <summary>Such as "on the first trading day of January and July".</summary>
    public static string When(ScheduleDefinition schedule)
    {
        var written = schedule.Day.Text.Trim();
        var day = AfterClose().Replace(written, "");
        var start = day == written ? "on " : "after the close of ";
        var months = English.List(
            [.. schedule.Months.Select(month => CultureInfo.InvariantCulture.DateTimeFormat.GetMonthName((int)month))],
            "and"
        );
        var hasOwnRhythm = day.Split(' ').Any(word => word.ToLowerInvariant() is "every" or "each");
        var rhythm = (hasOwnRhythm, months) switch
        {
            (true, "") => "",
            (true, _) => $" in {months}",
            (false, "") => " of each month",
            _ => $" of {months}",
        };
        return start + Day(day).Replace("each published list", "the date of each published list", AnyCase) + rhythm;
    }

    /// <summary>The day whose data is used, such as "the day 3 trading days before". Null stands for the previous close.</summary>
    public static string DataDay(Scalar? phrase) =>
        phrase?.Text.Trim() switch
        {
            null => "the trading day before",
            "review" => "the last review's cut-off",
            "effective date" => "the day on which the change takes effect",
            var steps => string.Join(
                ", and counted from that, ",
                steps.Split(" then ").Select(step => InEarlierMonth(Day(step.Trim(' ', ','))))
            ),
        };

    /// <summary>The day after whose close a change is announced.</summary>
    public static string AnnouncementDay(Scalar phrase) =>
        DataDay(new Scalar(AfterClose().Replace(phrase.Text.Trim(), ""), phrase.At)).Replace("cutoff", "cut-off", AnyCase);

    [GeneratedRegex(@"^(after|at)\s+(the\s+)?close\s+(of|on)\s+", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex AfterClose();

    [GeneratedRegex(
        @"(?<=^the (first|second|third|fourth|last)\b.*day) (?=\d+ months? before)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex BeforeCountOfMonths();

    private static string InEarlierMonth(string day) => BeforeCountOfMonths().Replace(day, " of the month that is ");

    private static string Day(string phrase) =>
        phrase.Split(' ')[0].ToLowerInvariant() switch
        {
            "the" or "every" or "each" => phrase,
            var first when first.All(char.IsAsciiDigit) => $"the day {phrase}",
            _ => $"the {phrase}",
        };
}
