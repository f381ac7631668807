using MethodologyEngine.Expressions.Sentences;
using MethodologyEngine.Model.Pages;

namespace MethodologyEngine.Analysis.Diff;

/// <summary>Lists of names, as they stand in a sentence.</summary>
internal static class Prose
{
    /// <summary>Such as "X, Y and Z", or "X, Y and 3 more".</summary>
    public static string Listed(IEnumerable<string> names, int most = int.MaxValue, string last = "and")
    {
        var all = names.ToList();
        all = all.Count - 1 > most ? [.. all[..most], $"{Shown.Number(all.Count - most)} more"] : all;
        return English.List(all, last);
    }
}
