using System.Globalization;
using System.Text;

namespace MethodologyEngine.Import.Cells;

/// <summary>The words that cells and headers hold, compared without regard to case, spaces or punctuation.</summary>
internal static class Words
{
    /// <summary>Compares column names by their <see cref="Key"/>, so that a field `esg_score` finds the header "ESG Score".</summary>
    public static IEqualityComparer<string> Comparer { get; } = new KeyComparer();

    public static bool IsWordChar(char c) =>
        char.IsLetterOrDigit(c) || (c > 127 && char.GetUnicodeCategory(c) == UnicodeCategory.NonSpacingMark);

    public static string Key(ReadOnlySpan<char> text)
    {
        var key = text.Length <= 256 ? stackalloc char[text.Length] : new char[text.Length];
        var length = 0;
        foreach (var c in text)
        {
            if (IsWordChar(c))
            {
                key[length++] = char.ToLowerInvariant(c);
            }
        }

        return new string(key[..length]);
    }

    /// <summary>A text as it looks: what is copied from a web page has spaces that do not break, or have no width.</summary>
    public static ReadOnlySpan<char> Visible(ReadOnlySpan<char> text) =>
        text.ContainsAny('\u00A0', '\u200B', '\uFEFF') ? text.ToString().Replace('\u00A0', ' ').AsSpan().Trim(" \u200B\uFEFF") : text;

    public static string SnakeCase(string text)
    {
        var name = new StringBuilder();
        foreach (var c in text)
        {
            if (IsWordChar(c))
            {
                name.Append(char.ToLowerInvariant(c));
            }
            else if (name.Length > 0 && name[^1] != '_')
            {
                name.Append('_');
            }
        }

        return name.ToString().TrimEnd('_');
    }

    /// <summary>Whether a cell of any type says that it is empty. NA and NULL do not: they are real symbols.</summary>
    public static bool IsBlank(ReadOnlySpan<char> text) =>
        text is "" or "-" or "--" or "–" or "—" or "N/A" or "n/a" or "н/д" or "Н/Д" || text.StartsWith("#N/A") || text is "#Н/Д";

    /// <summary>Whether an empty cell says that a terminal failed to fetch its value, and not that there is none.</summary>
    public static bool IsFailure(ReadOnlySpan<char> text) =>
        text.StartsWith("#N/A ") && text[5..] is not ("N/A" or "N.A." or "NA" or "Field Not Applicable");

    /// <summary>Whether a cell that should hold a figure or a date says that it is empty.</summary>
    public static bool IsNoFigure(ReadOnlySpan<char> text) =>
        IsBlank(text)
        || (
            text.Length <= 6
            && !char.IsAsciiDigit(text[0])
            && (text is "." or "\\N" || Key(text) is "na" or "nan" or "nat" or "null" or "none" or "nm" or "нд")
        );

    /// <summary>1, 0, or NaN when the text is neither a yes nor a no.</summary>
    public static double Boolean(string text) =>
        text is "1" or "1.0" ? 1
        : text is "0" or "0.0" ? 0
        : Key(text) switch
        {
            "true" or "t" or "yes" or "y" or "да" or "истина" or "ใช่" or "จริง" => 1,
            "false" or "f" or "no" or "n" or "нет" or "ложь" or "ไม่" or "ไม่ใช่" or "เท็จ" => 0,
            _ => double.NaN,
        };

    private sealed class KeyComparer : IEqualityComparer<string>
    {
        public bool Equals(string? x, string? y) => x == y || (GetHashCode(x ?? "") == GetHashCode(y ?? "") && Key(x) == Key(y));

        public int GetHashCode(string obj)
        {
            var hash = 0;
            foreach (var c in obj)
            {
                hash = IsWordChar(c) ? (hash * 31) + char.ToLowerInvariant(c) : hash;
            }

            return hash;
        }
    }
}
