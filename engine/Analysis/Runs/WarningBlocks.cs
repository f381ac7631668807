using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Pages;

namespace MethodologyEngine.Analysis.Runs;

/// <summary>A run's warnings on a page, which may be read far from the terminal that showed them.</summary>
internal static class WarningBlocks
{
    private const int MostRows = 50;

    public static PageTableBuilder<Problem> Columns(PageTableBuilder<Problem> table) =>
        table
            .Column("Warning", problem => new Cell(problem.Message) { Note = problem.Hint })
            .Column("Where", problem => problem.At is { } at ? (at with { Column = 0 }).ToString() : "");

    /// <summary>The page with a line about the warnings at its top, and their table at its end.</summary>
    public static Page AddTo(Page page, IReadOnlyList<Problem> warnings)
    {
        if (warnings.Count == 0)
        {
            return page;
        }

        List<Block> listed = [Columns(PageTable.Of(warnings.Take(MostRows))).Build()];
        if (warnings.Count > MostRows)
        {
            listed.Add(new Paragraph($"And {Shown.Number(warnings.Count - MostRows)} more, in {Manifest.FileName}.", IsAside: true));
        }

        var notice = new Paragraph($"The calculation gave {Shown.Count(warnings.Count, "warning")}: see the end.", IsAside: true);
        return page with { Blocks = [notice, .. page.Blocks, new PageSection("Warnings", listed) { Id = "warnings" }] };
    }
}
