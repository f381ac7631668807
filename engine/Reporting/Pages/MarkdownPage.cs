using System.Text;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Pages;

namespace MethodologyEngine.Reporting.Pages;

/// <summary>Writes a page's sections, paragraphs and tables as Markdown.</summary>
internal static class MarkdownPage
{
    public static string Render(Page page)
    {
        var text = new StringBuilder($"# {Escape(page.Title)}\n\n");
        Append(text, page.Subtitle is null ? page.Blocks : [new Paragraph(page.Subtitle), .. page.Blocks], 2);
        return text.Append(PageFile.Mark).Append('\n').ToString();
    }

    private static void Append(StringBuilder text, IEnumerable<Block> blocks, int level)
    {
        foreach (var block in blocks)
        {
            if (block is PageSection section)
            {
                text.Append('#', Math.Min(level, 6))
                    .Append(' ')
                    .Append(Escape(section.Label is null ? section.Title : $"{section.Title} ({section.Label})"))
                    .Append("\n\n");
                Append(text, section.Children, level + 1);
                continue;
            }

            text.Append(
                    block switch
                    {
                        Paragraph paragraph => EscapeLineStart(Escape(paragraph.Text.Trim())),
                        Provisions rules => string.Join('\n', rules.Items.SelectMany(Lines)).TrimEnd(),
                        PageTable { Headers.Count: 0 } pairs => string.Join(
                            '\n',
                            pairs.Rows.Select(row => $"- **{Escape(row[0].Text)}:** {Inline(row[1], inTable: false)}")
                        ),
                        PageTable table => string.Join(
                            '\n',
                            [Row(table.Headers), "|" + string.Concat(table.Headers.Select(_ => "---|")), .. table.Rows.Select(Row)]
                        ),
                        _ => throw new NotSupportedException($"Markdown has no {block.Kind}."),
                    }
                )
                .Append("\n\n");
        }
    }

    private static IEnumerable<string> Lines(Provision rule)
    {
        var title = $"**{Escape(rule.Title.Trim())}**{(rule.Clause is null ? "" : $" ({Escape(Provision.Cite(rule.Clause))})")}.";
        IEnumerable<string>[] paragraphs =
        [
            .. rule.Points.Select((point, i) => Lines(point, i == 0 ? $"{title} " : "", "")).DefaultIfEmpty([title]),
            .. rule.Notes.Select(note => new[] { $"*{Escape(note.Trim())}*" }),
            .. rule.Code.Select(code => code.Split('\n').Select(OneLine).Prepend(Backticks(code, 3)).Append(Backticks(code, 3))),
        ];
        var margin = new string(' ', 2 * rule.Depth);
        return paragraphs
            .SelectMany(lines => lines.Append(""))
            .Select((line, i) => line.Length == 0 ? "" : $"{margin}{(i == 0 ? "- " : "  ")}{line}");
    }

    /// <param name="start">What stands before its text.</param>
    /// <param name="margin">What stands before the bullets of its list.</param>
    private static IEnumerable<string> Lines(Point point, string start, string margin)
    {
        var label = point.Label is null ? "" : $"*{Escape(point.Label.Trim())}.* ";
        var note = point.Note is null ? "" : $" *{Escape(point.Note.Trim())}*";
        return point
            .Items.SelectMany(item => Lines(item, $"{margin}- ", $"{margin}  "))
            .Prepend(start + EscapeLineStart(label + Escape(point.Text)) + note);
    }

    private static string Row(IReadOnlyList<Cell> cells) => $"| {string.Join(" | ", cells.Select(cell => Inline(cell, inTable: true)))} |";

    private static string Inline(Cell cell, bool inTable)
    {
        var text = string.Concat(
                (cell.Parts ?? [new(cell.Text)]).Select(part => part.IsCode ? Code(OneLine(part.Text), inTable) : Escape(part.Text))
            )
            .Trim();
        return cell.Note is null ? text : $"{text} *{Escape(cell.Note.Trim())}*".TrimStart();
    }

    private static string Code(string code, bool inTable)
    {
        var (marks, pad) = (Backticks(code, 1), code.Contains('`', StringComparison.Ordinal) ? " " : "");
        return marks + pad + (inTable ? code.Replace("|", "\\|", StringComparison.Ordinal) : code) + pad + marks;
    }

    /// <summary>A run of backticks that the code does not hold.</summary>
    private static string Backticks(string code, int least)
    {
        var marks = new string('`', least);
        return code.Contains(marks, StringComparison.Ordinal) ? Backticks(code, least + 1) : marks;
    }

    private static string OneLine(string text) => TerminalText.OneLine(text.ReplaceLineEndings(" "));

    private static string Escape(string text)
    {
        var (line, escaped) = (OneLine(text), new StringBuilder());
        for (var i = 0; i < line.Length; i++)
        {
            // An underscore inside a word is no emphasis, and reads better bare.
            var isInsideWord = i > 0 && i + 1 < line.Length && char.IsLetterOrDigit(line[i - 1]) && char.IsLetterOrDigit(line[i + 1]);
            escaped
                .Append(
                    line[i] is '\\' or '`' or '*' or '[' or ']' or '<' or '>' or '|' or '#' or '&' or '~' or '$'
                    || (line[i] == '_' && !isInsideWord)
                        ? "\\"
                        : ""
                )
                .Append(line[i]);
        }

        return escaped.ToString();
    }

    /// <summary>Keeps a paragraph from being read as an item of a list.</summary>
    private static string EscapeLineStart(string line)
    {
        var digits = line.Length - line.AsSpan().TrimStart("0123456789").Length;
        return line is ['-' or '+', ..] || (digits > 0 && line[digits..] is ['.' or ')'] or ['.' or ')', ' ', ..])
            ? line.Insert(digits, "\\")
            : line;
    }
}
