using System.Globalization;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Analysis.Scenarios;

/// <summary>
/// The short ways to write many symbols, days or figures in a scenario. Each throws <see cref="ProblemException"/> on a mistake.
/// </summary>
internal static class Ranges
{
    public const int MostSymbols = 5_000;
    public const int MostYears = 50;

    public static IReadOnlyList<string> Symbols(IEnumerable<Scalar> written) =>
        [.. written.SelectMany(each => Symbols(each.Text, each.At))];

    /// <summary>`A`, `S001..S120`, `A..E`, or several of these parted by commas.</summary>
    public static IReadOnlyList<string> Symbols(string text, Location at) =>
        [
            .. text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                .SelectMany(part => SymbolRange(part, at)),
        ];

    /// <summary>The symbols, with each run of neighbours written as a range.</summary>
    public static string Show(IEnumerable<string> symbols)
    {
        var sorted = symbols.Order(StringComparer.Ordinal).ToList();
        List<string> parts = [];
        for (var (start, i) = (0, 0); i < sorted.Count; i++)
        {
            if (i + 1 == sorted.Count || !Follows(sorted[i], sorted[i + 1]))
            {
                parts.AddRange(i - start >= 2 ? [$"{sorted[start]}..{sorted[i]}"] : sorted[start..(i + 1)]);
                start = i + 1;
            }
        }

        return parts.Count == 0 ? "none" : string.Join(", ", parts);
    }

    public static DateOnly Date(string text, Location at) =>
        Dates.TryParseIso(text.Trim(), out var date) && date.Year is > 1800 and < 2400
            ? date
            : throw new ProblemException(
                at,
                $"'{YamlHints.Short(text)}' is not a date",
                "write a day that exists as year-month-day, such as 2025-01-31"
            );

    /// <summary>The weekdays of `2024-01-02..2024-03-29`, or a single date, whatever its weekday.</summary>
    public static IEnumerable<DateOnly> Days(Scalar written)
    {
        if (written.Text.Split("..") is not [var start, var end])
        {
            return [Date(written.Text, written.At)];
        }

        var (first, last) = (Date(start, written.At), Date(end, written.At));
        return last < first || last > first.AddYears(MostYears)
            ? throw new ProblemException(
                written.At,
                last < first ? "this range ends before it starts" : $"this range is longer than {MostYears} years",
                "check its two dates"
            )
            : Enumerable
                .Range(0, last.DayNumber - first.DayNumber + 1)
                .Select(first.AddDays)
                .Where(day => day.DayOfWeek is not (DayOfWeek.Saturday or DayOfWeek.Sunday));
    }

    /// <summary>For `120e6 by -1e6`, the figure of the security at this position of a range. Any other text is itself.</summary>
    public static string Step(string text, int position, Location at)
    {
        if (text.Split(" by ") is not [var start, var step] || !Decimals.TryParse(start, out var first))
        {
            return text.Contains('_') && Decimals.TryParse(text, out var grouped) ? Number(grouped) : text;
        }

        return Decimals.TryParse(step, out var by)
            ? Number(Decimals.Add(first, Decimals.Clean(by * position)))
            : throw new ProblemException(at, $"the step '{YamlHints.Short(step)}' is not a number", "write it as in '120e6 by -1e6'");
    }

    public static string Number(double value) => Decimals.Clean(value).ToString("0.###############", CultureInfo.InvariantCulture);

    private static IEnumerable<string> SymbolRange(string text, Location at)
    {
        if (!text.Contains("..", StringComparison.Ordinal))
        {
            return [text];
        }

        if (text.Split("..", StringSplitOptions.TrimEntries) is [var start, var end])
        {
            if ((start, end) is ([var a], [var z]) && char.IsAsciiLetterUpper(a) && char.IsAsciiLetterUpper(z) && a <= z)
            {
                return Enumerable.Range(a, z - a + 1).Select(letter => ((char)letter).ToString());
            }

            if (
                (Split(start), Split(end)) is ({ } first, { } last)
                && first.Stem == last.Stem
                && first.Number <= last.Number
                && Join(first, last.Number) == end
            )
            {
                return last.Number - first.Number >= MostSymbols
                    ? throw new ProblemException(
                        at,
                        $"this range has more than {MostSymbols} symbols",
                        "use a data folder for a market of that size"
                    )
                    : Enumerable.Range(first.Number, last.Number - first.Number + 1).Select(number => Join(first, number));
            }
        }

        throw new ProblemException(
            at,
            $"'{YamlHints.Short(text)}' is not a range of symbols",
            "write the same letters at both ends and the lower number first, as in S001..S120, or A..E"
        );
    }

    private static (string Stem, int Number, int Digits)? Split(string symbol)
    {
        var stem = symbol.AsSpan().TrimEnd("0123456789").ToString();
        return int.TryParse(symbol.AsSpan(stem.Length), CultureInfo.InvariantCulture, out var number) && number < int.MaxValue
            ? (stem, number, symbol.Length - stem.Length)
            : null;
    }

    private static string Join((string Stem, int Number, int Digits) like, int number) =>
        like.Stem + number.ToString(CultureInfo.InvariantCulture).PadLeft(like.Digits, '0');

    private static bool Follows(string symbol, string next) => Split(symbol) is { } parts && Join(parts, parts.Number + 1) == next;
}
