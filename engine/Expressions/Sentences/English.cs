using System.Globalization;
using System.Text.RegularExpressions;
using MethodologyEngine.Model;

namespace MethodologyEngine.Expressions.Sentences;

/// <summary>Numbers, dates, names and lists as prose has them.</summary>
internal static partial class English
{
    private static readonly (decimal Size, string Name)[] Magnitudes = [(1e12m, "trillion"), (1e9m, "billion"), (1e6m, "million")];

    /// <summary>No digit is lost: 5e9 is "5 billion", but 5,000,000,001 stays so.</summary>
    public static string Number(double value)
    {
        if (value < 0)
        {
            return "−" + Number(-value);
        }

        if (value is not (0 or (> 1e-12 and < 1e18)))
        {
            return value.ToString(CultureInfo.InvariantCulture);
        }

        var exact = (decimal)value;
        var (size, name) = Magnitudes.FirstOrDefault(magnitude => exact >= magnitude.Size);
        return name is not null && exact % (size / 100) == 0 ? $"{Digits(exact / size)} {name}" : Digits(exact);
    }

    public static string Percentage(double fraction) => Number(Decimals.Clean(fraction * 100)) + "%";

    public static string Date(DateOnly date) => date.ToString("d MMMM yyyy", CultureInfo.InvariantCulture);

    /// <summary>An id in words: free_float is "free float", and PresentValue "present value".</summary>
    public static string Words(string id) =>
        CapitalOfWord()
            .Replace(id, capital => " " + capital.Value.ToLowerInvariant())
            .Replace('_', ' ')
            .Replace("  ", " ", StringComparison.Ordinal)
            .Trim();

    public static string Quoted(string text) => $"“{text}”";

    /// <summary>A text of the data. A code such as spin_off loses its underscore.</summary>
    public static string Text(string text) => Quoted(SnakeCase().IsMatch(text) ? text.Replace('_', ' ') : text);

    public static string Capital(string text) => text.Length == 0 ? text : char.ToUpperInvariant(text[0]) + text[1..];

    public static string List(IEnumerable<string> items, string last = "and") =>
        items.ToArray() is [_, .., var final] all ? $"{string.Join(", ", all[..^1])} {last} {final}" : string.Concat(items);

    // A year has no comma.
    private static string Digits(decimal value) =>
        value.ToString((value >= 10_000 ? "#,0." : "0.") + new string('#', 28), CultureInfo.InvariantCulture);

    [GeneratedRegex("(?<![A-Z])[A-Z](?=[a-z])")]
    private static partial Regex CapitalOfWord();

    [GeneratedRegex("^[a-z]+(_[a-z]+)+$")]
    private static partial Regex SnakeCase();
}
