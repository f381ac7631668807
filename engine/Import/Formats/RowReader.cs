namespace MethodologyEngine.Import.Formats;

/// <summary>The rows of a file, one after another, as text. It knows nothing of headers or tables.</summary>
internal abstract class RowReader : IDisposable
{
    /// <summary>The line on which the current row starts.</summary>
    public int Line { get; protected set; }

    public abstract int Count { get; }

    /// <summary>A cell without the space around it; empty beyond the row's end.</summary>
    public abstract ReadOnlySpan<char> this[int column] { get; }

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

    public override int Count => cells?.Count ?? rest!.Count;

    public override ReadOnlySpan<char> this[int column] =>
        cells is null ? rest![column]
        : column < cells.Count ? cells[column].AsSpan().Trim()
        : default;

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
        return true;
    }

    public override void Dispose()
    {
        listed.Dispose();
        rest?.Dispose();
        base.Dispose();
    }
}
