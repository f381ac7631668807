using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Calculation;
using MethodologyEngine.Expressions;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Analysis.Explain;

/// <summary>The figures that decided for many securities at one review, a line for each.</summary>
internal static class DecidingFigures
{
    private const int LongestName = 30;

    /// <summary>Runs again up to the review, since a plain run records no figures.</summary>
    /// <returns>By symbol. A security for which no figure decided is left out.</returns>
    public static Dictionary<string, string> Of(
        CompletedRun run,
        IndexId index,
        DateOnly date,
        IReadOnlySet<string> symbols,
        CancellationToken cancellation
    )
    {
        var detailed = run.Settings with
        {
            From = run.From,
            To = date < run.From ? run.From : date,
            Indices = [index],
            Detail = (day, symbol) => day == date && symbols.Contains(symbol),
            Cancellation = cancellation,
        };
        var traces = Calculator.Run(run.Methodology.Plan, run.Market, detailed).Traces;
        var review = traces.FirstOrDefault(trace => trace.Index == index && trace.Date == date);
        var figures = new Dictionary<string, string>();
        foreach (var verdict in review?.Verdicts ?? [])
        {
            var symbol = run.Market.Securities[verdict.Security].SymbolOn(date);
            if (symbols.Contains(symbol) && FigureOf(verdict, review!) is { Length: > 0 } figure)
            {
                figures[symbol] = figure;
            }
        }

        return figures;
    }

    private static string? FigureOf(Verdict verdict, ReviewTrace review)
    {
        if (verdict.Rank > 0)
        {
            return double.IsNaN(verdict.Score) ? null : $"Ranked on {Literals.Show(verdict.Score, FieldType.Number)}";
        }

        var check = review.Checks.GetValueOrDefault(verdict.Security)?.FirstOrDefault(one => one.Rule == verdict.Rule);
        if (check is null)
        {
            return null;
        }

        var failed = check.Workings.Comparisons.Where(comparison => comparison is { IsOwn: true, Holds: false }).ToList();
        return failed.Count > 0 ? string.Join("; ", failed.Select(InBrief)) : MembershipBlocks.Figures(check, margin: null).Text;
    }

    // A whole expression in each row of a list would hide the numbers.
    private static string InBrief(Comparison comparison) =>
        comparison.Left.Name.Length > LongestName
            ? $"Has {comparison.Left.Shown}, needs {comparison.Relation} {comparison.Right.Shown}"
            : comparison.ToString();
}
