using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Analysis.Statistics;
using MethodologyEngine.Model.Pages;

namespace MethodologyEngine.Reporting.Factsheets;

/// <summary>Assembles report.html of a run: an overview, a factsheet for each index, and what the run assumed.</summary>
internal static class RunReport
{
    /// <summary>With the limits on each factsheet's tables, this keeps the page to a few megabytes.</summary>
    private const int MostFactsheets = 16;

    private const string AdjustedCloses =
        "Caution: these returns may be wrong. The closing prices may have been adjusted for dividends or splits in a way that "
        + "the calculation did not allow for. The price return, for one, may include dividends.";

    public static Page Of(CompletedRun run, CancellationToken cancellation = default)
    {
        var (result, editions) = (run.Result, run.EditionsInForce);
        var figures = new RunFigures(run, cancellation);
        var indices = figures.Indices;
        var featured = indices
            .Where(index => !index.Id.IsOfFamily || run.Settings.Indices.Any(index.HasHad) || indices.Count == 1)
            .Take(MostFactsheets)
            .ToList();

        List<Block> blocks =
            indices.Count == 1 ? [] : [Qualified(Overview(indices, featured, editions[^1].Description), run.HindsightNotes, run)];
        blocks.AddRange(featured.Select(index => Qualified(new Factsheet(figures.Of(index)).Section(), Hindsight.In(run, index.Id), run)));
        blocks.AddRange(run.Presentation.IsForClient ? RunNotes.ForClient(run) : RunNotes.Sections(run, editions));
        var labels = editions.Select(edition => edition.Edition).OfType<string>().ToList();
        return new Page(run.Presentation.Title ?? run.Methodology.Name, blocks)
        {
            Kind = run.Presentation.IsForClient ? "Factsheet" : "Index report",
            Subtitle =
                $"{Shown.Date(indices.Min(index => (DateOnly?)index.From) ?? result.From)} to {Shown.Date(result.To)}"
                + (labels.Count == 0 ? "" : $" · {(labels.Count == 1 ? "edition" : "editions")} {string.Join(", ", labels)}"),
            IsMadeUp = run.IsMadeUp,
            IsBackTest = true,
            Logo = run.Presentation.Logo,
        };
    }

    // The notes stand above the figures that they qualify, on the same printed sheet. A client cannot mend the data, so is told only why.
    private static PageSection Qualified(PageSection section, IReadOnlyList<HindsightNote> notes, CompletedRun run)
    {
        var paragraphs = notes.Select(note => new Paragraph(
            $"{Hindsight.Heading}. {(run.Presentation.IsForClient ? note.Message : note.Text)}"
        ));
        var isInDoubt = run.Presentation.IsForClient && run.Warnings.Any(warning => warning.DoubtsAdjustment);
        Block[] caution = isInDoubt ? [new Paragraph(AdjustedCloses)] : [];
        return section with { Children = [.. caution, .. paragraphs, .. section.Children] };
    }

    private static PageSection Overview(List<IndexPerformance> indices, List<IndexPerformance> featured, string? description)
    {
        List<Block> blocks = [.. Factsheet.Paragraphs(description)];
        if (featured.Count > 0)
        {
            blocks.Add(Comparison(featured, linked: true));
        }

        blocks.Add(
            new Paragraph(
                indices.Count == 0 ? "No index has a level in this period."
                    : indices.TrueForAll(index => index.IsSeries) ? "Each series in its own currency."
                    : indices.Exists(index => index.IsSeries)
                        ? "Each in its own currency: the price return of an index, and the level of a series."
                    : "Price return, each index in its own currency.",
                IsAside: true
            )
        );
        foreach (var group in indices.Except(featured).GroupBy(index => index.Id.IsOfFamily ? index.Id.Declaration : "Other indices"))
        {
            blocks.Add(
                new Fold(
                    $"{group.Key}: {Shown.Count(group.Count(), "index", "indices")}",
                    [Comparison(group, linked: false)],
                    IsOpen: featured.Count == 0
                )
            );
        }

        return new PageSection("Overview", blocks) { Id = "overview" };
    }

    private static string OwnName(IndexPerformance index) => index.Summary.Name == index.Id.ToString() ? "" : index.Summary.Name;

    private static PageTable Comparison(IEnumerable<IndexPerformance> indices, bool linked) =>
        PageTable
            .Of(indices)
            .Key("Index", index => new Cell(index.Id.ToString()) { Link = linked ? index.Anchor : null })
            .Column(indices.Any(index => OwnName(index).Length > 0) ? "Name" : "Period", index => new Cell(
                linked || !index.Id.IsOfFamily ? OwnName(index) : ""
            )
            {
                Note = PeriodWording.Brief(index),
            })
            .Number("Members", index => index.IsSeries ? "" : Shown.Number(index.Members.Count))
            .Number("Level", index => index.LastLevel)
            .Bars("Return", index => index.Return, Shown.Change)
            .Number("A year", index => Shown.Change(index.YearlyReturn))
            .Number("Volatility", index => Shown.Percent(index.Volatility))
            .Number("Worst fall", index => Shown.Percent(index.Drawdown.Depth))
            .Number("Turnover", index => index.IsSeries ? "" : Shown.Percent(index.Turnover))
            .Build();
}
