using MethodologyEngine.Import.Cells;
using MethodologyEngine.Import.Formats;
using MethodologyEngine.Import.Layout;

namespace MethodologyEngine.Import.Formulas;

/// <summary>
/// A sheet's data rows, with a look at those to come. An expression needs the value of 1,234 at once, and only a later
/// cell may show what its comma means. Rows are held in memory only that far.
/// </summary>
/// <param name="next">Moves <paramref name="rows"/> to the next data row.</param>
internal sealed class RowsAhead(Sheet sheet, RowReader rows, Func<bool> next) : RowReader
{
    private readonly Queue<(int Line, string[] Cells)> waiting = [];
    private string[]? held = [];
    private bool ended;

    public override int Count => held?.Length ?? rows.Count;

    public override ReadOnlySpan<char> this[int column] => held is null ? rows[column] : SheetHead.Cell(held, column);

    public override double StoredNumber(int column) => held is null ? rows.StoredNumber(column) : double.NaN;

    public override bool Next()
    {
        if (waiting.TryDequeue(out var row))
        {
            (Line, held) = row;
            return true;
        }

        var hasRow = Advance();
        (Line, held) = hasRow ? (rows.Line, null) : (Line, Array.Empty<string>());
        return hasRow;
    }

    /// <summary>Goes back to a row that was saved.</summary>
    public void Restore(int line, string[] cells) => (Line, held) = (line, cells);

    /// <summary>Cells that were taken from the current row are no longer valid afterwards.</summary>
    public void LookUntilShown(SourceColumn column, Func<SourceColumn, Convention> shown)
    {
        while (shown(column) == Convention.Unknown && Look() is not null) { }
    }

    /// <summary>The first cell to come in a column that is not empty.</summary>
    public string? FirstFilled(int position)
    {
        var cell = waiting.Select(row => SheetHead.Cell(row.Cells, position)).FirstOrDefault(text => !Words.IsNoFigure(text));
        while (cell is null && Look() is { } row)
        {
            cell = Words.IsNoFigure(SheetHead.Cell(row, position)) ? null : row[position];
        }

        return cell;
    }

    private string[]? Look()
    {
        held ??= rows.ToArray();
        if (!Advance())
        {
            return null;
        }

        var cells = rows.ToArray();
        waiting.Enqueue((rows.Line, cells));
        return cells;
    }

    private bool Advance()
    {
        ended = ended || !next();
        if (!ended)
        {
            sheet.Spelling.Observe(rows, sheet.Source.Dates);
        }

        return !ended;
    }
}
