using System.Text;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Pages;

namespace MethodologyEngine.Reporting.Pages;

/// <summary>Writes a page as plain, aligned text for a terminal or a minute. It leaves out charts and closed folds.</summary>
internal static class TextPage
{
    private const int LineWidth = 120,
        NarrowestColumn = 22;

    public static string Render(Page page)
    {
        var text = new StringBuilder();
        foreach (
            var line in new[]
            {
                page.Title,
                page.Subtitle,
                page.IsMadeUp ? "The data is the built-in market, which is made up." : null,
            }.OfType<string>()
        )
        {
            AppendLines(text, Wrap(line, LineWidth));
        }

        Append(text, page.Blocks, 0);
        return text.ToString();
    }

    private static void Append(StringBuilder text, IEnumerable<Block> blocks, int depth)
    {
        foreach (var block in blocks.Where(block => block is not (Chart or Fold { IsOpen: false })))
        {
            var lines = block switch
            {
                PageSection section => Heading(
                    section.Label is null || section.Label == section.Title ? section.Title : $"{section.Title} ({section.Label})",
                    depth
                ),
                Fold fold => Wrap(fold.Title, LineWidth),
                Paragraph paragraph => Wrap(paragraph.Text, LineWidth),
                Tiles tiles => Table(
                    PageTable.OfPairs(
                        tiles.Items.Select(tile => (tile.Label, (Cell)(tile.Note is null ? tile.Value : $"{tile.Value} ({tile.Note})")))
                    )
                ),
                PageTable table => Table(table),
                _ => [],
            };
            AppendLines(text, lines.Count == 0 ? [] : ["", .. lines]);
            Append(text, (block as Container)?.Children ?? [], block is PageSection ? depth + 1 : depth);
        }
    }

    private static void AppendLines(StringBuilder text, List<string> lines) =>
        lines.ForEach(line => text.Append(line.TrimEnd()).Append('\n'));

    private static List<string> Heading(string title, int depth)
    {
        var line = TerminalText.OneLine(title);
        return [line, new string(depth == 0 ? '=' : '-', Math.Min(TerminalText.Width(line), LineWidth))];
    }

    private static List<string> Table(PageTable table)
    {
        var rows = (table.Headers.Count == 0 ? table.Rows : table.Rows.Prepend(table.Headers)).ToList();
        if (table.Rows.Count == 0 || rows[0].Count == 0)
        {
            return [];
        }

        // The widest column gives way first, down to the width of its longest word.
        var columns = Enumerable.Range(0, rows[0].Count).ToList();
        var widths = columns.ConvertAll(column =>
            rows.SelectMany(row => Lines(row[column], int.MaxValue)).Select(TerminalText.Width).DefaultIfEmpty().Max()
        );
        var least = columns.ConvertAll(column =>
            rows.SelectMany(row => Lines(row[column], NarrowestColumn)).Select(TerminalText.Width).DefaultIfEmpty().Max()
        );
        while (
            widths.Sum() + (2 * widths.Count) > LineWidth
            && columns.Where(column => widths[column] > least[column]).OrderByDescending(column => widths[column]).ToList()
                is [var widest, ..]
        )
        {
            widths[widest]--;
        }

        var lines = new List<string>();
        foreach (var row in rows)
        {
            var cells = columns.ConvertAll(column => Lines(row[column], widths[column]));
            for (var line = 0; line < Math.Max(cells.Max(cell => cell.Count), 1); line++)
            {
                lines.Add(
                    "  "
                        + string.Join(
                            "  ",
                            columns.Select(column =>
                                Pad(cells[column].ElementAtOrDefault(line) ?? "", widths[column], row[column].Style == CellStyle.Number)
                            )
                        )
                );
            }
        }

        return lines;
    }

    private static List<string> Lines(Cell cell, int width) => [.. Wrap(cell.Text, width), .. Wrap(cell.Note ?? "", width)];

    private static string Pad(string text, int width, bool toTheRight)
    {
        var padding = new string(' ', Math.Max(width - TerminalText.Width(text), 0));
        return toTheRight ? padding + text : text + padding;
    }

    private static List<string> Wrap(string text, int width)
    {
        var (lines, used) = (new List<string>(), 0L);
        foreach (var word in TerminalText.OneLine(text).Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            var size = TerminalText.Width(word);
            if (lines.Count > 0 && used + 1 + size <= width)
            {
                (lines[^1], used) = ($"{lines[^1]} {word}", used + 1 + size);
            }
            else
            {
                lines.Add(word);
                used = size;
            }
        }

        return lines;
    }
}
