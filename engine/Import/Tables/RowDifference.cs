using MethodologyEngine.Import.Cells;
using MethodologyEngine.Import.Formulas;
using MethodologyEngine.Import.Layout;

namespace MethodologyEngine.Import.Tables;

/// <summary>A column in which two rows about one thing differ, and so the likely reason why there are two.</summary>
internal sealed record RowDifference(Sheet Sheet, SourceColumn Column, string Here, string Earlier)
{
    /// <summary>Ends a message.</summary>
    public string Clause => $"; the rows differ in column '{Column.Header}': {Faults.Quote(Here)} and {Faults.Quote(Earlier)}";

    public string Hint =>
        IsLabel && Sheet.Grid.Places is null && !Earlier.AsSpan().ContainsAny("\"'\\")
            ? $"keep the row that is right; to read one kind of row only, {Sheet.Setting($"where: '{Test}'")}"
            : "keep the row that is right";

    private string Test =>
        (Sheet.Source.Where is { } where ? $"({where}) && " : "")
        + $"{(Sheet.Source.Column(Column.Name) is null ? RowBinder.AsName(Column.Header) : Column.Name)} == \"{Earlier}\"";

    // Two names or sectors for one symbol are a mistake, and not two kinds of row.
    private bool IsLabel =>
        Earlier.Length > 0
        && !SheetHead.IsFigureOrDate(Earlier)
        && (!Sheet.Table.Columns.Contains(Column.Name) || Column.Name is "market" or "type" or "listing");

    /// <summary>A text, such as a series or a board, says more than a figure. Null when the rows are alike.</summary>
    /// <param name="here">The cell of the later row in a column of its sheet.</param>
    /// <param name="earlier">The cell of the earlier row in the column of that name; null when it has no such column.</param>
    public static RowDifference? Find(Sheet sheet, Func<SourceColumn, string> here, Func<string, string?> earlier) =>
        sheet
            .Columns.Where(column => column.Position >= 0 && column.Name is not ("date" or "symbol"))
            .Select(column => earlier(column.Name) is { } cell ? new RowDifference(sheet, column, here(column), cell) : null)
            .OfType<RowDifference>()
            .Where(pair => pair.Here != pair.Earlier && FigureText.Read(pair.Here).Either != FigureText.Read(pair.Earlier).Either)
            .OrderBy(pair => pair.IsLabel ? 0 : 1)
            .FirstOrDefault();

    /// <summary>The same for prices, whose rows are too many to keep: their files are read again.</summary>
    public static RowDifference? OfLabel(Sheet sheet, int line, Sheet earlierSheet, int earlierLine) =>
        sheet.CellsOn(line) is { } here
        && earlierSheet.CellsOn(earlierLine) is { } earlier
        && Find(sheet, column => Cell(column, here), name => earlierSheet[name] is { Position: >= 0 } column ? Cell(column, earlier) : null)
            is { IsLabel: true } difference
            ? difference
            : null;

    private static string Cell(SourceColumn column, string[] row) => column.Clean(SheetHead.Cell(row, column.Position)).ToString();
}
