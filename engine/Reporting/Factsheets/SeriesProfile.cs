using MethodologyEngine.Analysis.Statistics;
using MethodologyEngine.Expressions.Sentences;
using MethodologyEngine.Expressions.Series;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Pages;

namespace MethodologyEngine.Reporting.Factsheets;

/// <summary>A series' rules as they hold at its last close: what it is made from, its base, its formula and its measures.</summary>
internal sealed class SeriesProfile(IndexFigures figures, SeriesPlan plan)
{
    private readonly RuleWording rules = new(figures.Edition);

    private List<string> Sources => [.. plan.Reads.Where(source => source.Id != figures.Index.Id).Select(InWords).Distinct()];

    public string Sentence() =>
        $"The series is calculated by a formula{(Sources.Count == 0 ? "" : $" from {English.List(Sources)}")}. "
        + "It has no members of its own.";

    public PageSection Facts()
    {
        List<(string, Cell)> rows =
        [
            ("Base date", plan.Definition.Base.Date is { } date ? Shown.Date(date) : Names.UnstatedBaseDate(figures.Index, plan.BaseValue)),
            ("Base value", Names.BaseValue(plan.BaseValue)),
            ("Currency", plan.Currency),
        ];
        if (Sources.Count > 0)
        {
            rows.Add(("Made from", English.Capital(English.List(Sources))));
        }

        if (plan.Calendar is { } calendar)
        {
            rows.Add(("Calculated on", English.Capital(calendar.InWords)));
        }
        else if (plan.Definition.DaysOf.Count > 0)
        {
            rows.Add(("Calculated on", $"The days of {English.List(plan.Definition.DaysOf.Select(name => name.Text))}"));
        }

        return new("Base and sources", [PageTable.OfPairs(rows)]);
    }

    /// <param name="notes">What stands above it.</param>
    public PageSection Formula(IEnumerable<Block> notes)
    {
        var latest = figures.LatestMeasures;
        Line[] lines =
        [
            new("level", rules.Sentence(plan.Definition.Level), figures.Index.LastLevel),
            // Each before those that it reads, as one reads a formula from the top.
            .. plan
                .Measures.Reverse()
                .Select(measure => new Line(
                    measure.Name.Replace('_', ' '),
                    new Cell(rules.Sentence(measure.Formula)) { Note = measure.Rule.Name == measure.Name ? null : measure.Rule.Name },
                    latest.TryGetValue(measure.Name, out var value) ? Shown.Number(value, 4) : ""
                )),
        ];
        var table = PageTable
            .Of(lines)
            .Key("Name", line => line.Name)
            .Column("Formula", line => line.Formula)
            .Number(Shown.Date(figures.Index.To), line => line.Latest);
        return new("Formula", [.. notes, table.Build()]);
    }

    private string InWords(LevelSource source)
    {
        var name = source.Kind == SourceKind.Published ? $"the published levels of {source.Id}" : source.Id.ToString();
        var variant = source.Variant is Variant.Total or Variant.Net ? $"{Names.Of(source.Variant.Value).ToLowerInvariant()} of " : "";
        return (variant.Length == 0 ? name : $"the {(source.Kind == SourceKind.Published ? "published " : "")}{variant}{source.Id}")
            + (source.Currency == plan.Currency ? "" : $" in {source.Currency}");
    }

    private sealed record Line(string Name, Cell Formula, string Latest);
}
