namespace MethodologyEngine.Import.Formats;

/// <summary>The rows of a file, one after another, as text. It knows nothing of headers or tables.</summary>
internal abstract class RowReader : IDisposable
{
    /// <summary>The line on which the current row starts.</summary>
    public int Line { get; protected set; }

    public abstract int Count { get; }

    /// <summary>A cell without the space around it; empty beyond the row's end.</summary>
    public abstract ReadOnlySpan<char> this[int column] { get; }

    /// <summary>A cell that the file stores as a number, which need not be spelt to be read. NaN when only its text can tell.</summary>
    public virtual double StoredNumber(int column) => double.NaN;

    public abstract bool Next();

    public string[] ToArray()
    {
        var cells = new string[Count];
        for (var i = 0; i < cells.Length; i++)
        {
            cells[i] = this[i].ToString();
        }

        return cells;
    }

    public virtual void Dispose() { }
}

internal sealed record RawRow(int Line, IReadOnlyList<string?> Cells);

/// <summary>Rows that are strings already, followed by those that <paramref name="rest"/> has left.</summary>
internal sealed class ListedRows(IEnumerable<RawRow> rows, RowReader? rest = null) : RowReader
{
    private readonly IEnumerator<RawRow> listed = rows.GetEnumerator();
    private IReadOnlyList<string?>? cells = [];

    // Each look at a file's head wraps its rows once more. Past all the heads, cells come straight from the file.
    private RowReader? innermost;

    public override int Count => cells?.Count ?? innermost!.Count;

    public override ReadOnlySpan<char> this[int column] =>
        cells is null ? innermost![column]
        : column < cells.Count ? cells[column].AsSpan().Trim()
        : default;

    public override double StoredNumber(int column) => cells is null ? innermost!.StoredNumber(column) : double.NaN;

    public override bool Next()
    {
        if (cells is not null && listed.MoveNext())
        {
            (Line, cells) = listed.Current;
            return true;
        }

        if (rest is null || !rest.Next())
        {
            return false;
        }

        (Line, cells) = (rest.Line, null);
        innermost = rest is ListedRows { cells: null } inner ? inner.innermost : rest;
        return true;
    }

    public override void Dispose()
    {
        listed.Dispose();
        rest?.Dispose();
        base.Dispose();
    }
}
