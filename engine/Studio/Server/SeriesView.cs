using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Analysis.Statistics;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Pages;

namespace MethodologyEngine.Studio.Server;

/// <summary>What the page shows of a series, in place of a funnel and securities.</summary>
/// <param name="Formulas">The level's, then each measure's, as they stand on its last day.</param>
internal sealed record SeriesView(DateOnly From, DateOnly To, IReadOnlyList<FormulaRow> Formulas)
{
    public static SeriesView Of(CompletedRun run, IndexPerformance series)
    {
        var versions = run
            .Methodology.Source.Editions.SelectMany(edition => edition.Series, (edition, one) => (edition.InForce, Series: one))
            .Where(version => version.Series.Id == series.Id.Declaration)
            .ToList();
        var definition = versions.LastOrDefault(version => !(version.InForce > series.To), versions[0]).Series.Value;
        var figures = run.Result.Figures.Where(row => row.Index == series.Id && row.Date == series.To).ToList();
        return new(
            series.From,
            series.To,
            [
                Row("level", definition.Rule, definition.Level, series.LastLevel),
                .. definition.Measures.Select(measure =>
                    Row(
                        measure.Id,
                        measure.Value.Rule,
                        measure.Value.Expression,
                        figures.Find(row => row.Figure == measure.Id) is { } figure ? Shown.Number(figure.Value, 4) : ""
                    )
                ),
            ]
        );

        static FormulaRow Row(string name, string? clause, Formula formula, string last) =>
            new(new Rule(clause ?? "", name, Place.Of(formula.At)), formula.Text.Trim(), last);
    }
}

/// <param name="Last">Its value on the series' last day.</param>
internal sealed record FormulaRow(Rule Rule, string Formula, string Last);
