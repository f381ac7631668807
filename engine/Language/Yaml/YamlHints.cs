using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Language.Yaml;

/// <summary>Words and small tests that several of the reader's messages share.</summary>
internal static class YamlHints
{
    public const string Quote = "put the whole value in single quotes";

    private const int LongestShown = 60;

    public static string Short(string text) => (text.Length > LongestShown ? text[..LongestShown] + "..." : text).ReplaceLineEndings(" ");

    public static string Quoted(string text) =>
        text.Length > LongestShown ? Quote : $"put it in quotes: '{text.Replace("'", "''", StringComparison.Ordinal)}'";

    public static int OpenBrackets(string text) => text.AsSpan().Count('(') - text.AsSpan().Count(')');

    public static bool LooksLikeExpression(string text) => text.Any("?(=<>\"&|".Contains);

    public static bool IsCurlyQuote(char c) => c is '“' or '”' or '‘' or '’' or '„' or '«' or '»';

    public static Problem CurlyQuotes(Location at) => Problem.Error(at, "these are curly quotes", "type straight ones: ' or \"");

    public static bool IsNumberWithComma(string text)
    {
        var parts = text.TrimStart('-').TrimEnd('%').TrimEnd().Split(',');
        return parts.Length > 1
            && parts.All(part => part.Length > 0 && char.IsAsciiDigit(part[0]) && part.All(c => char.IsAsciiDigit(c) || c == '.'));
    }

    public static Problem CommaInNumber(string text, Location at)
    {
        var parts = text.TrimEnd('%').Split(',');
        var (point, whole) = (text.Replace(',', '.'), text.Replace(",", "", StringComparison.Ordinal));
        var hint =
            parts.Length > 2 || text.Contains('.') ? $"write {whole}"
            : parts[1].Length == 3 && parts[0] != "0" ? $"write {whole}, or {point} if the comma is a decimal mark"
            : $"write {point}";
        return Problem.Error(at, $"a number cannot hold a comma: '{Short(text)}'", Short(hint));
    }
}
