using MethodologyEngine.Import.Cells;
using MethodologyEngine.Import.Layout;
using MethodologyEngine.Import.Tables;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Import.Prices;

/// <summary>One column of prices in the order of the rows, gathered from all the table's sheets.</summary>
/// <param name="faults">Where the faults of its cells go.</param>
internal sealed class PriceValues(PriceField field, bool isNumeric, Faults faults)
{
    private readonly ChunkedList<double> values = new();
    private readonly List<(SourceColumn Column, ChunkedList<AmbiguousCell> Cells)> ambiguous = [];
    private readonly TextPool? texts = isNumeric ? null : new();
    private readonly OrderedDictionary<string, int> positions = [];

    public PriceField Field { get; } = field;

    public Faults Faults => faults;

    /// <summary>Once a column of texts is settled, its values are positions in this list.</summary>
    public IReadOnlyList<string> DistinctTexts => [.. positions.Keys];

    /// <summary>Whether a column of unknown type turned out not to hold numbers, and must be read again as text.</summary>
    public bool HoldsText { get; private set; }

    public double this[int row] => row < values.Count ? values[row] : double.NaN;

    public void Add(int row, SheetRows rows, SourceColumn column, int line)
    {
        if (texts is not null)
        {
            FillTo(row);
            var cell = rows[column];
            var isEmpty = Field.IsCurrency ? Words.IsNoFigure(cell) : Words.IsBlank(cell);
            values.Add(isEmpty ? double.NaN : texts.Add(cell, column, line));
            return;
        }

        var readings = column.Observe(rows.ReadNumber(column), line);
        AddNumber(row, readings, column, line);
        if (readings.IsNone && Field.Type is null)
        {
            HoldsText |= !Words.IsNoFigure(rows[column]);
        }
        else if (readings.IsNone)
        {
            column.RefuseNumber(rows[column], line, faults);
        }
    }

    /// <summary>Adds a figure that has been read already, and so raises no fault.</summary>
    public void AddNumber(int row, Readings readings, SourceColumn column, int line)
    {
        FillTo(row);
        values.Add(readings.Either);
        if (ambiguous.Count == 0 || ambiguous[^1].Column != column)
        {
            ambiguous.Add((column, new()));
        }

        if (readings.IsAmbiguous)
        {
            ambiguous[^1].Cells.Add(new AmbiguousCell(row, line, readings.Second));
        }
    }

    /// <summary>A cell of a settled column of texts; null when it is empty.</summary>
    public string? Text(int row) => double.IsNaN(this[row]) ? null : positions.GetAt((int)this[row]).Key;

    public void Set(int row, string text) => Set(row, PositionOf(text));

    public void Scale(int row, double factor) => Set(row, this[row] * factor);

    public void Set(int row, double value)
    {
        if (row < values.Count)
        {
            values[row] = value;
        }
    }

    /// <summary>Gives the cells that depend on their whole column their values.</summary>
    public void Settle()
    {
        foreach (var (column, cells) in ambiguous)
        {
            column.CheckMarks(faults);
            for (var i = 0; i < cells.Count; i++)
            {
                var (row, line, second) = cells[i];
                values[row] = column.Choose(new Readings(values[row], second), line, faults);
            }
        }

        if (texts is null)
        {
            return;
        }

        var type = Field.Type
            ?? (
                texts.All(text => !double.IsNaN(Words.Boolean(text.Text))) ? FieldType.Boolean
                : texts.All(text => Dates.TryParseIso(text.Text, out _)) ? FieldType.Date
                : FieldType.Text
            );
        if (type == FieldType.Date)
        {
            texts.ObserveDates();
        }

        var meanings = texts.ConvertAll(text =>
            type switch
            {
                FieldType.Boolean => TableColumn.Boolean(text.Sheet, text.At, Field.Name, text.Text, faults),
                FieldType.Date => text.Column.Dates.Read(text.Text, text.Line, faults)?.DayNumber ?? double.NaN,
                _ => PositionOf(CodeList.Standard(Field.Name, text.Text)),
            }
        );
        for (var row = 0; row < values.Count; row++)
        {
            values[row] = double.IsNaN(values[row]) ? double.NaN : meanings[(int)values[row]];
        }
    }

    private void FillTo(int row)
    {
        while (values.Count < row)
        {
            values.Add(double.NaN);
        }
    }

    private int PositionOf(string text)
    {
        positions.TryAdd(text, positions.Count);
        return positions[text];
    }

    private readonly record struct AmbiguousCell(int Row, int Line, double Second);
}
