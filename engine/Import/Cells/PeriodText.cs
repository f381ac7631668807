using System.Globalization;
using MethodologyEngine.Markets;

namespace MethodologyEngine.Import.Cells;

/// <summary>Reads reporting periods: 2018, FY2018, 2023Q1, Q1 2023, 1Q23, 2023-H1, 9M2023, 2023-03, in common or Buddhist years.</summary>
internal static class PeriodText
{
    public static ReportPeriod? Read(string text)
    {
        // The shape has a letter for each word and # for each number: "Q1/2566" is "q##".
        var (shape, numbers) = Shape(text.EndsWith(".0", StringComparison.Ordinal) ? text[..^2] : text);
        if (shape is "#" or "y#" or "#y")
        {
            return Period(text, numbers[0], 12, 12, shortYear: shape != "#");
        }

        shape = shape.Replace("y", "", StringComparison.Ordinal);
        if (numbers.Count != 2 || shape.Length > 3)
        {
            return null;
        }

        var yearFirst = numbers[0].Length == 4 || (numbers[0].Length == 2 && numbers[1].Length == 1);
        var (year, part) = yearFirst ? (numbers[0], numbers[1]) : (numbers[1], numbers[0]);
        var n = int.Parse(part, CultureInfo.InvariantCulture);
        return shape.Replace("#", "", StringComparison.Ordinal) switch
        {
            "q" => Period(text, year, n * 3, 3),
            "h" => Period(text, year, n * 6, 6),
            "m" when shape == "#m#" && yearFirst => Period(text, year, n, 1),
            "m" => Period(text, year, n, n),
            "" when year.Length == 4 && part.Length == 2 && n <= 12 => Period(text, year, n, 0),
            ""
                when yearFirst
                    && year.Length == 4
                    && (int.Parse(year, CultureInfo.InvariantCulture) + 1) % (part.Length == 2 ? 100 : 10000) == n => Period(
                text,
                (int.Parse(year, CultureInfo.InvariantCulture) + 1).ToString(CultureInfo.InvariantCulture),
                12,
                12
            ),
            _ => null,
        };
    }

    // A length of 0 months stands for "not said".
    private static ReportPeriod? Period(string label, string yearText, int endMonth, int months, bool shortYear = true)
    {
        var written = int.Parse(yearText, CultureInfo.InvariantCulture);
        var year = DateText.CommonYear(
            yearText.Length == 2 && shortYear
                ? written
                    + (
                        written < 50 ? 2000
                        : written < 80 ? 2500
                        : 1900
                    )
                : written
        );
        return year > 0 && endMonth is >= 1 and <= 12
            ? new ReportPeriod(label, new DateOnly(year, endMonth, DateTime.DaysInMonth(year, endMonth)), months)
            : null;
    }

    private static (string Shape, List<string> Numbers) Shape(string text)
    {
        var (shape, numbers) = ("", new List<string>());
        for (var at = 0; at < text.Length && shape.Length < 8; )
        {
            var (start, isNumber) = (at, char.IsAsciiDigit(text[at]));
            while (at < text.Length && Words.IsWordChar(text[at]) && char.IsAsciiDigit(text[at]) == isNumber)
            {
                at++;
            }

            if (at == start)
            {
                at++;
            }
            else if (isNumber && at - start <= 4)
            {
                numbers.Add(text[start..at]);
                shape += "#";
            }
            else
            {
                shape += Words.Key(text.AsSpan(start, at - start)) switch
                {
                    "fy" or "cy" or "y" or "ye" or "year" or "a" or "ปี" or "г" or "год" => "y",
                    "q" or "quarter" or "ไตรมาส" or "кв" or "квартал" => "q",
                    "h" or "s" or "half" or "пг" or "полугодие" => "h",
                    "m" or "мес" => "m",
                    _ => "????",
                };
            }
        }

        return (shape, numbers);
    }
}
