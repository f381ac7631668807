using System.Globalization;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Pages;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Analysis.Explain;

/// <summary>A series' level on a day, with its formula, measures and figures, as blocks of a page.</summary>
internal static class SeriesBlocks
{
    private const int MostAcross = 6;

    public static PageTable Overview(IEnumerable<IndexExplanation> series) =>
        PageTable
            .Of(series)
            .Key("Series", one => one.Index.ToString())
            .Key("Date", one => one.Series!.Date.Iso())
            .Number("Level", one => Shown.Number(one.Series!.Exact, one.Series.Levels.Places))
            .Number("On the day", one => one.Series!.Previous is null ? "" : Shown.Percent(one.Series.Return, 2))
            .Build();

    /// <param name="asked">The day that is explained, which may be later than the series' own.</param>
    public static IEnumerable<Block> Of(SeriesDay day, DateOnly asked)
    {
        if (day.Date != asked)
        {
            yield return new Paragraph(
                $"It has no level on {asked.Iso()}. Its last before then is that of {day.Date.Iso()}.",
                IsAside: true
            );
        }

        yield return new Paragraph(Sentence(day));
        if (day.Exact <= 0)
        {
            yield return new Paragraph("It has reached zero, which ends the series. A formula that gives less counts as zero.");
        }

        if (day.Trace is not { } trace)
        {
            yield break;
        }

        if (trace.Scale != 1)
        {
            yield return new Paragraph($"The run is rebased: its levels are {Exactly(trace.Scale)} times those below.", IsAside: true);
        }

        if (trace.Workings is { } workings)
        {
            yield return new PageSection(
                Title("level", trace.Rule.Clause),
                [new Paragraph(day.Sentence ?? ""), .. Steps("level", trace.Formula, workings, Exactly(day.Exact / trace.Scale))]
            );
        }

        foreach (var measure in trace.Measures)
        {
            yield return new PageSection(
                measure.Name,
                [
                    new Paragraph(day.Measures.GetValueOrDefault(measure.Name, "")),
                    .. Steps(measure.Name, measure.Formula, measure.Workings, Exactly(measure.Figure)),
                ]
            );
        }
    }

    private static string Title(string name, string clause) => clause.Length == 0 ? name : $"{name} (clause {clause})";

    private static string Sentence(SeriesDay day)
    {
        var level = $"The level on {day.Date.Iso()} is {Shown.Number(day.Exact, day.Levels.Places)}";
        if (day.Previous is not { } previous)
        {
            return $"{level}. This is its first day in the run{(day.Formula is null ? Start(day.Levels.Start) : "")}.";
        }

        return $"{level}, against {Shown.Number(previous.Exact, day.Levels.Places)} on {previous.Date.Iso()}: "
            + $"a return of {Shown.Percent(day.Return, 4)}.";
    }

    private static string Start(SeriesStart start) =>
        $", and it starts from its {(start == SeriesStart.Published ? "published level" : "base value")}";

    private static IEnumerable<Block> Steps(string name, string formula, Workings workings, string result)
    {
        var oneLine = string.Join(' ', formula.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        yield return new Paragraph($"{name} = {oneLine}", IsAside: true);
        yield return PageTable.OfPairs([
            .. workings
                .Figures.Where(figure => figure.Name != oneLine)
                .Select(figure => (figure.Name, Cell.Number(Exactly(figure))))
                .Distinct(),
            ("Result", Cell.Number(result)),
        ]);
        foreach (var table in workings.Tables.Where(table => table.Rows.Count > 0))
        {
            yield return table.Rows.Count <= MostAcross ? Across(table) : Down(table);
        }

        foreach (var block in PartBlocks.Of(workings))
        {
            yield return block;
        }
    }

    // A few currencies, each with many figures.
    private static PageTable Across(WorkingsTable table)
    {
        var columns = PageTable.Of<string?>([.. FigureNames(table), null]).Column("Figure", name => name ?? "Result");
        foreach (var item in table.Rows)
        {
            columns.Number(item.Label, name => name is null ? item.Result : FigureOf(item, name));
        }

        return columns.Build();
    }

    // Many groups, each with a few figures.
    private static PageTable Down(WorkingsTable table)
    {
        var columns = PageTable.Of(table.Rows).Key("Group", item => item.Label);
        foreach (var name in FigureNames(table))
        {
            columns.Number(name, item => FigureOf(item, name));
        }

        return columns.Number("Result", item => item.Result).Build();
    }

    private static IEnumerable<string> FigureNames(WorkingsTable table) =>
        table.Rows.SelectMany(item => item.Workings.Figures).Select(figure => figure.Name).Distinct();

    private static string FigureOf(WorkingsRow item, string name) =>
        item.Workings.Figures.FirstOrDefault(figure => figure.Name == name) is { } found ? Exactly(found) : "";

    private static string Exactly(Figure figure) => double.IsFinite(figure.Value) ? Exactly(figure.Value) : figure.Shown;

    // Enough digits to work the level out again by hand.
    private static string Exactly(double value) =>
        Math.Abs(value) < 1e15
            ? decimal.Parse(value.ToString("G10", CultureInfo.InvariantCulture), NumberStyles.Float, CultureInfo.InvariantCulture)
                .ToString(CultureInfo.InvariantCulture)
            : Decimals.Text(value);
}
