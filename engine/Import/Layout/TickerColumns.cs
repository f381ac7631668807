using System.Text.RegularExpressions;
using MethodologyEngine.Import.Cells;
using MethodologyEngine.Import.Formats;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import.Layout;

/// <summary>
/// Gives a row for each date and ticker of a pandas frame whose columns have two levels, a field and a ticker. The levels stand
/// on two header rows, or in one header: ('Close', 'ABC'), Close_ABC or ABC_Close.
/// </summary>
internal static partial class TickerColumns
{
    private const int RowsSearched = 10;

    /// <summary>The grid with its rows made long, or with the same rows if it is no such frame.</summary>
    public static Grid Stacked(Grid grid)
    {
        var head = new List<(int Line, string[] Cells)>();
        while (head.Count < RowsSearched && grid.Rows.Next())
        {
            head.Add((grid.Rows.Line, grid.Rows.ToArray()));
        }

        for (var row = 0; row < head.Count && !head[row].Cells.Skip(1).Any(IsPrice); row++)
        {
            var twoRows = row + 1 < head.Count ? OnTwoRows(head[row].Cells, head[row + 1].Cells) : null;
            if ((twoRows ?? InOneRow(head[row].Cells)) is { } labels)
            {
                var data = From(row + (twoRows is null ? 1 : 2));
                return grid with
                {
                    Rows = new ListedRows(Stack(labels, head[row].Line, data, grid)),
                    StartsWithHeader = true,
                    IsStacked = true,
                };
            }
        }

        return grid with
        {
            Rows = From(0),
        };

        ListedRows From(int first) =>
            new(head.Skip(first).Select(row => new RawRow(row.Line, row.Cells)), head.Count < RowsSearched ? null : grid.Rows);

        // A ticker may be all digits, but has no decimals.
        static bool IsPrice(string cell) => cell.Contains('.') && !FigureText.Read(cell).IsNone;
    }

    [GeneratedRegex(@"^\('([^']*)', *'([^']*)'\)$")]
    private static partial Regex Pair();

    [GeneratedRegex(@"^(?:[Cc]lose[_ ](?<ticker>[^a-z]+)|(?<ticker>[^a-z]+)[_ ][Cc]lose)$")]
    private static partial Regex CloseOfTicker();

    private static bool Is(string column, string header) => ColumnNames.Standard(DataTables.Prices, header) == column;

    private static Label?[]? OnTwoRows(string[] upper, string[] lower)
    {
        // The first column holds the dates. A spreadsheet merges equal cells of the upper row.
        var (above, levels) = ("", new List<(string, string)?> { null });
        for (var i = 1; i < Math.Max(upper.Length, lower.Length); i++)
        {
            var below = SheetHead.Cell(lower, i);
            above = SheetHead.Cell(upper, i) is { Length: > 0 } cell ? cell : above;
            levels.Add(below.Length == 0 ? null : (above, below));
        }

        var isData =
            lower.Length == 0 || SheetHead.IsFigureOrDate(lower[0]) || Array.Exists(upper, cell => Is("date", cell) && cell != upper[0]);
        return isData ? null : Labelled(levels);
    }

    private static Label?[]? InOneRow(string[] header)
    {
        if (Array.Exists(header, cell => Is("symbol", cell)))
        {
            return null;
        }

        var tickers = header.Select(cell => CloseOfTicker().Match(cell).Groups["ticker"].Value).Where(ticker => ticker.Length > 0);
        var known = tickers.ToHashSet();
        var levels = header.Select(Levels).ToList();

        // A lone "Close USD" names no ticker.
        return levels.Count(level => level is not null) > 1 && levels.Count(level => level is null) == 1 ? Labelled(levels) : null;

        (string, string)? Levels(string cell)
        {
            if (Pair().Match(cell) is { Success: true, Groups: var parts })
            {
                return parts[2].Length == 0 ? null : (parts[1].Value, parts[2].Value);
            }

            for (var at = 1; at < cell.Length - 1; at++)
            {
                if (cell[at] is '_' or ' ' && (known.Contains(cell[..at]) || known.Contains(cell[(at + 1)..])))
                {
                    return (cell[..at], cell[(at + 1)..]);
                }
            }

            return null;
        }
    }

    /// <summary>Tells the fields from the tickers: every ticker has a close. Null when neither level is such.</summary>
    private static Label?[]? Labelled(List<(string Upper, string Lower)?> levels)
    {
        Label?[] fieldFirst = [.. levels.Select(level => level is var (upper, lower) ? new Label(upper, lower) : null)];
        Label?[] tickerFirst = [.. levels.Select(level => level is var (upper, lower) ? new Label(lower, upper) : null)];
        return Checked(fieldFirst) ?? Checked(tickerFirst);
    }

    /// <summary>The labels without any column of the user's own, such as remarks; null when they are not those of tickers.</summary>
    private static Label?[]? Checked(Label?[] labels)
    {
        var all = labels.OfType<Label>().ToList();
        var tickers = all.Where(label => Words.Key(label.Field) == "close").Select(label => label.Ticker).ToHashSet();
        var own = all.FindAll(label => tickers.Contains(label.Ticker));
        var isFrame =
            own.Count > 0
            && !tickers.Contains("")
            && own.Distinct().Count() == own.Count
            && (own.Count == all.Count || own.Exists(label => Is("volume", label.Field)))
            && !all.Except(own).Any(other => own.Exists(label => label.Field == other.Field));
        return isFrame ? Array.ConvertAll(labels, label => label is null || tickers.Contains(label.Ticker) ? label : Label.Unread) : null;
    }

    private static IEnumerable<RawRow> Stack(Label?[] labels, int headerLine, RowReader rows, Grid grid)
    {
        var dateColumn = Array.IndexOf(labels, null);
        var fields = labels.OfType<Label>().Where(label => label != Label.Unread).Select(label => label.Field).Distinct().ToList();
        var positions = Enumerable
            .Range(0, labels.Length)
            .Where(i => labels[i] is { } label && label != Label.Unread)
            .ToLookup(i => labels[i]!.Ticker);
        var slots = Array.ConvertAll(labels, label => label is null ? -1 : 2 + fields.IndexOf(label.Field));
        var least = positions.Max(own => own.Max()) + 1;
        yield return new RawRow(headerLine, ["Date", "Ticker", .. fields]);
        while (rows.Next())
        {
            var isRow = rows[dateColumn] is [>= '0' and <= '9', ..];
            if (isRow && grid.Separator is not null && (rows.Count < least || !rows[labels.Length].IsEmpty))
            {
                throw new ProblemException(
                    grid.At(rows.Line),
                    $"this row has {rows.Count} cells, but the header has {labels.Length}",
                    "give every column one cell; if the file was cut short, save it again"
                );
            }

            foreach (var own in positions)
            {
                var cells = new string?[2 + fields.Count];
                foreach (var position in own)
                {
                    cells[slots[position]] = rows[position].ToString();
                }

                // A ticker has empty cells before its listing and on its own holidays, and pandas names the dates on an empty row.
                if (Array.Exists(cells, cell => cell is not null && !Words.IsBlank(cell)))
                {
                    (cells[0], cells[1]) = (rows[dateColumn].ToString(), own.Key);
                    yield return new RawRow(rows.Line, cells);
                }
            }
        }
    }

    private sealed record Label(string Field, string Ticker)
    {
        public static Label Unread { get; } = new("", "");
    }
}
