using System.Text;
using MethodologyEngine.Model.Pages;

namespace MethodologyEngine.Reporting.Pages;

/// <summary>A page as Markdown that fits a comment on a pull request.</summary>
internal static class MarkdownComment
{
    /// <summary>GitHub takes 65,536 characters. The rest is room for what a job adds.</summary>
    public const int MostBytes = 60_000;

    private const int MostRows = 20;

    public static string Render(Page page)
    {
        Block[] label = page.IsMadeUp ? [new Paragraph("Calculated on the built-in market, which is made up.")] : [];

        // A word joiner keeps a user's @name from calling anyone, and #1 from linking to an issue.
        var text = MarkdownPage
            .Render(page with { Blocks = [.. label, .. page.Blocks.SelectMany(Shortened)] })
            .Replace("@", "@\u2060", StringComparison.Ordinal)
            .Replace("\\#", "\\#\u2060", StringComparison.Ordinal);
        if (Encoding.UTF8.GetByteCount(text) <= MostBytes)
        {
            return text;
        }

        var ending = $"\n\nThe rest is left out for length. --out gives it all.\n\n{PageFile.Mark}\n";
        var room = MostBytes - ending.Length;
        return string.Join('\n', text.Split('\n').TakeWhile(line => (room -= Encoding.UTF8.GetByteCount(line) + 1) >= 0)) + ending;
    }

    private static IEnumerable<Block> Shortened(Block block) =>
        block switch
        {
            PageSection section => [section with { Children = [.. section.Children.SelectMany(Shortened)] }],
            PageTable { Rows.Count: > MostRows } table =>
            [
                table with
                {
                    Rows = [.. table.Rows.Take(MostRows)],
                },
                new Paragraph($"--out gives {Shown.Count(table.Rows.Count - MostRows, "more row")}."),
            ],
            _ => [block],
        };
}
