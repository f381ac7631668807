using MethodologyEngine.Model.Pages;

namespace MethodologyEngine.Analysis.Diff;

/// <summary>Names and lists, as they stand in a sentence.</summary>
internal static class Phrase
{
    public static string Plain(string name) => name.Replace('_', ' ');

    public static string Capital(string text) => text.Length == 0 ? text : char.ToUpperInvariant(text[0]) + text[1..];

    /// <summary>Such as "X, Y and Z", or "X, Y and 3 more".</summary>
    public static string Listed(IEnumerable<string> names, int most = int.MaxValue, string last = "and")
    {
        var all = names.ToList();
        all = all.Count - 1 > most ? [.. all[..most], $"{Shown.Number(all.Count - most)} more"] : all;
        return all.Count < 2 ? string.Concat(all) : $"{string.Join(", ", all[..^1])} {last} {all[^1]}";
    }
}
