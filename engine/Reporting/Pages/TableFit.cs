using System.Globalization;
using MethodologyEngine.Model.Pages;

namespace MethodologyEngine.Reporting.Pages;

/// <summary>Tells the style sheet which tables cannot keep their columns on a phone or on paper.</summary>
internal static class TableFit
{
    /// <summary>As many as page.css has labels for.</summary>
    private const int MostLabels = 20;

    // In pixels on a phone, for a wide font. Paper has smaller type, and so holds more.
    private const double Letter = 7.8,
        Gap = 9,
        Phone = 358,
        Paper = 880;

    /// <summary>`wide` is too wide for a phone, and `wider` for paper too. Null for a table that fits both.</summary>
    public static string? ClassOf(PageTable table) =>
        LeastWidth(table) switch
        {
            <= Phone => null,
            <= Paper => "wide",
            _ => "wide wider",
        };

    /// <summary>The headers as CSS strings, to label the cells of a stacked row. All but letters and digits is escaped.</summary>
    public static string? Labels(PageTable table) =>
        table.Headers.Count is 0 or > MostLabels || table.EndsInProse
            ? null
            : string.Join(
                ';',
                table.Headers.Select((header, i) => string.Create(CultureInfo.InvariantCulture, $"--c{i + 1}:'{Escaped(header.Text)}'"))
            );

    private static string Escaped(string text) =>
        string.Concat(
            text.EnumerateRunes()
                .Select(letter =>
                    letter.IsAscii && char.IsAsciiLetterOrDigit((char)letter.Value)
                        ? letter.ToString()
                        : string.Create(CultureInfo.InvariantCulture, $"\\{letter.Value:x6}")
                )
        );

    private static double LeastWidth(PageTable table)
    {
        var letters = table.Headers.Select(header => LongestWord(header.Text)).ToList();
        foreach (var row in table.Rows)
        {
            for (var i = 0; i < row.Count; i++)
            {
                var least = Math.Max(
                    row[i].Style == CellStyle.Words ? LongestWord(row[i].Text) : row[i].Text.Length,
                    LongestWord(row[i].Note)
                );
                if (i == letters.Count)
                {
                    letters.Add(0);
                }

                letters[i] = Math.Max(letters[i], least);
            }
        }

        return (letters.Sum() * Letter) + ((letters.Count - 1) * Gap);
    }

    private static int LongestWord(string? text) => text is null ? 0 : text.Split(' ').Max(word => word.Length);
}
