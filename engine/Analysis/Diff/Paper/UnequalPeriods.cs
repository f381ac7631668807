using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Pages;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Analysis.Diff.Paper;

/// <summary>Says where a comparison covers other days than one of its sides, or than the page's heading.</summary>
internal static class UnequalPeriods
{
    public static IEnumerable<string> OfRuns(ResultDifference results)
    {
        var (a, b) = results.Runs;
        if (a != b && results.Indices.Any(index => index.Series.Count > 0))
        {
            yield return $"The current side runs from {Text(a)}, and the proposed from {Text(b)}. "
                + $"Only {Text(new(results.From, results.To))} is compared"
                + (
                    a.From == b.From || !results.Indices.SelectMany(index => index.Series).Any(gap => gap.IsScaled)
                        ? "."
                        : ", with the proposed levels scaled to start from the current."
                );
        }
    }

    public static IEnumerable<Paragraph> OfIndices(IEnumerable<IndexDifference> indices, ResultDifference results) =>
        from index in indices
        let shown = index.Leading ?? index.Series.FirstOrDefault(series => series.Variant is Variant.Price or Variant.Derived)
        where shown is not null && (shown.DaysApart > 0 || !SpansPeriod(shown, results))
        select new Paragraph($"{index.Index}: {Describe(shown)}");

    private static bool SpansPeriod(SeriesGap gap, ResultDifference results) =>
        gap.Dates.Length > 0 && gap.Dates[0] == results.From && gap.Dates[^1] == results.To;

    private static string Describe(SeriesGap gap)
    {
        if (gap.Dates.Length == 0)
        {
            return "no day has a level on both sides, so levels and turnover are not compared.";
        }

        var period = Text(new(gap.Dates[0], gap.Dates[^1]));
        var level = gap.Variant is Variant.Price or Variant.Derived ? "a level" : $"a {RunTables.Word(gap.Variant)} return";
        return gap.DaysApart == 0
            ? $"both sides have {level} only from {period}."
            : $"the current side has {level} on {Shown.Count(gap.Days.A, "day")} and the proposed on {Shown.Number(gap.Days.B)}. "
                + $"They are compared on the {Shown.Count(gap.Dates.Length, "day")} that both have, from {period}. "
                + "A gap in level includes what either side did on its other days.";
    }

    private static string Text(DateRange period) => $"{Shown.Date(period.From)} to {Shown.Date(period.To)}";
}
