using System.Text;
using AngleSharp.Html.Parser;
using AngleSharp.Html.Parser.Tokens;
using AngleSharp.Text;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import.Formats;

/// <summary>The rows of a web page saved as .xls: all that stands above its longest table, as titles, and then that table.</summary>
internal sealed class HtmlTables
{
    private const int WidestSpan = 1000;
    private const int DeepestNesting = 100;
    private readonly List<(RawRow Row, Table? Table)> rows = [];
    private readonly Stack<Table> open = new();
    private readonly StringBuilder text = new();
    private long cellsLeft;
    private int line;

    public static List<RawRow> Read(TextReader reader, string path, DataLimits limits)
    {
        var (page, buffer) = (new StringBuilder(), new char[1 << 14]);
        while (reader.Read(buffer) is > 0 and var count)
        {
            if (page.Append(buffer, 0, count).Length > limits.HtmlBytes)
            {
                throw new ProblemException(
                    new Location(path),
                    $"this web page is larger than the limit of {DataLimits.Size(limits.HtmlBytes)}",
                    "save its table as CSV"
                );
            }
        }

        var tables = new HtmlTables { cellsLeft = limits.HtmlBytes };
        using var source = new TextSource(page.ToString());
        var (isHidden, isRaised) = (false, false);
        foreach (var token in source.Tokenize(options: null))
        {
            if (token is HtmlTagToken tag)
            {
                isHidden = tag.Name is "script" or "style" or "title" ? tag.Type == HtmlTokenType.StartTag : isHidden;

                // A raised figure marks a footnote, and would otherwise join the number before it.
                isRaised =
                    tag.Name == "sup" ? tag.Type == HtmlTokenType.StartTag : isRaised && tag.Name is not ("td" or "th" or "tr" or "table");
                tables.Take(tag);
            }
            else if (token.Type == HtmlTokenType.Character && !isHidden && !(isRaised && !token.Data.Contains('%')))
            {
                tables.text.Append(token.Data);
            }

            if (tables.cellsLeft < 0 || tables.open.Count > DeepestNesting)
            {
                throw new ProblemException(
                    new Location(path, token.Position.Line),
                    "this web page has more cells or nested tables than can be read",
                    "save its table as CSV"
                );
            }
        }

        return tables.UpToLongest(path);
    }

    private List<RawRow> UpToLongest(string path)
    {
        if (open.Count > 0)
        {
            throw new ProblemException(
                new Location(path, line),
                "this web page ends in the middle of a table",
                "save or download it again"
            );
        }

        var longest = rows.Select(row => row.Table).OfType<Table>().MaxBy(table => table.Cells)
            ?? throw new ProblemException(new Location(path), "this is a web page without a table", "save the table as CSV or .xlsx");

        // A report in pages has a table for each, all with the same first row.
        var last = rows.FindLastIndex(row =>
            row.Table is { } table && (table == longest || table.FirstRow!.SequenceEqual(longest.FirstRow!))
        );
        return rows.GetRange(0, last + 1).ConvertAll(row => row.Row);
    }

    private void Take(HtmlTagToken tag)
    {
        var (starts, table) = (tag.Type == HtmlTokenType.StartTag, open.Count > 0 ? open.Peek() : null);
        if (table is null && TakeText() is { Length: > 0 } title)
        {
            rows.Add((new RawRow(tag.Position.Line, [title]), null));
        }

        switch (tag.Name)
        {
            case "table" when starts:
                EndCell(table);
                open.Push(new Table());
                break;
            case "table" when table is not null:
                EndRow(open.Pop());
                break;
            case "tr" when table is not null:
                EndRow(table);
                line = tag.Position.Line;
                break;
            case "td" or "th" when table is not null:
                EndCell(table);
                table.Span = starts ? (Span(tag, "colspan"), Span(tag, "rowspan")) : null;
                break;
            case "br" or "p" or "div":
                text.Append(' ');
                break;
        }
    }

    private static int Span(HtmlTagToken tag, string name) =>
        int.TryParse(tag.GetAttribute(name), out var span) ? Math.Clamp(span, 1, WidestSpan) : 1;

    private string TakeText()
    {
        var words = string.Join(' ', text.ToString().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        text.Clear();
        return words;
    }

    private void EndCell(Table? table)
    {
        var content = TakeText();
        if (table?.Span is not var (columns, down))
        {
            return;
        }

        table.AddCarried();
        for (var i = 0; i < columns; i++)
        {
            if (down > 1)
            {
                table.Carried[table.Row.Count] = (i == 0 ? content : "", down - 1);
            }

            table.Row.Add(i == 0 ? content : "");
        }

        (table.Span, cellsLeft) = (null, cellsLeft - columns);
    }

    private void EndRow(Table table)
    {
        EndCell(table);
        if (table.Row.Count > 0)
        {
            table.AddCarried();
            rows.Add((new RawRow(line, table.Row), table));
            table.FirstRow ??= table.Row;
            table.Cells += table.Row.Count;
            cellsLeft -= table.Row.Count;
            table.Row = [];
        }
    }

    private sealed class Table
    {
        public List<string> Row { get; set; } = [];

        public List<string>? FirstRow { get; set; }

        public int Cells { get; set; }

        /// <summary>How far the cell that is being read reaches.</summary>
        public (int Columns, int Rows)? Span { get; set; }

        /// <summary>By column, the cells that reach down from rows above.</summary>
        public Dictionary<int, (string Text, int Rows)> Carried { get; } = [];

        public void AddCarried()
        {
            while (Carried.Remove(Row.Count, out var cell))
            {
                if (cell.Rows > 1)
                {
                    Carried[Row.Count] = (cell.Text, cell.Rows - 1);
                }

                Row.Add(cell.Text);
            }
        }
    }
}
