using System.Collections.Concurrent;

namespace MethodologyEngine.Markets;

/// <summary>
/// Gives each distinct text a number, so that every value in a column or an expression is a double.
/// Codes depend on the order of arrival: compare them for equality only, and sort by the text.
/// </summary>
internal static class TextCodes
{
    private static readonly ConcurrentDictionary<string, int> Codes = new(StringComparer.Ordinal);
    private static readonly List<string> Texts = [];

    public static double Of(string? text) =>
        text is null ? double.NaN
        : Codes.TryGetValue(text, out var code) ? code
        : Add(text);

    public static string? Text(double code)
    {
        lock (Texts)
        {
            return double.IsNaN(code) ? null : Texts[(int)code];
        }
    }

    private static int Add(string text)
    {
        lock (Texts)
        {
            if (!Codes.TryGetValue(text, out var code))
            {
                Texts.Add(text);
                Codes[text] = code = Texts.Count - 1;
            }

            return code;
        }
    }
}
