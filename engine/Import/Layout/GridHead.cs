using MethodologyEngine.Import.Formats;

namespace MethodologyEngine.Import.Layout;

/// <summary>A look at the first rows of a grid, before it is known how the grid is to be read.</summary>
internal sealed class GridHead
{
    private const int RowsSearched = 60;
    private readonly List<(int Line, string[] Cells)> rows = [];
    private readonly Grid grid;
    private readonly bool ended;

    public GridHead(Grid grid, TableSource source)
    {
        this.grid = grid;
        var given = int.TryParse(source.HeaderLine?.Text, System.Globalization.CultureInfo.InvariantCulture, out var line) ? line : 0;
        while (!ended && (rows.Count < RowsSearched || rows[^1].Line < given))
        {
            ended = !grid.Rows.Next();
            if (!ended)
            {
                rows.Add((grid.Rows.Line, grid.Rows.ToArray()));
            }
        }

        Headers =
            source.Header.Count > 0
                ? [(given, [.. source.Header.Select(name => name.Text)])]
                : rows.FindAll(row => (given == 0 || row.Line == given) && Array.Exists(row.Cells, cell => cell.Length > 0));
    }

    /// <summary>The rows that may be the header.</summary>
    public List<(int Line, string[] Cells)> Headers { get; }

    /// <summary>The grid with all its rows still to come.</summary>
    public Grid Whole => grid with { Rows = After(int.MinValue) };

    public RowReader After(int line) =>
        new ListedRows(rows.Where(row => row.Line > line).Select(row => new RawRow(row.Line, row.Cells)), ended ? null : grid.Rows);
}
