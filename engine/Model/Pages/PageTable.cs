namespace MethodologyEngine.Model.Pages;

/// <param name="Headers">Empty for a table of labels and values, whose first cells head the rows.</param>
internal sealed record PageTable(IReadOnlyList<Cell> Headers, IReadOnlyList<IReadOnlyList<Cell>> Rows) : Block
{
    /// <summary>Gives its columns one width, for texts that are read side by side.</summary>
    public bool IsEven { get; init; }

    /// <summary>Its last column has sentences. A phone shows them under the row's other cells, at full width.</summary>
    public bool EndsInProse { get; init; }

    /// <summary>
    /// Starts a table: <c>PageTable.Of(rows).Column("Symbol", r => r.Symbol).Number("Weight", r => Shown.Percent(r.Weight)).Build()</c>.
    /// </summary>
    public static PageTableBuilder<T> Of<T>(IEnumerable<T> rows) => new([.. rows]);

    public static PageTable OfPairs(IEnumerable<(string Label, Cell Value)> pairs) =>
        new([], [.. pairs.Select(pair => new Cell[] { pair.Label, pair.Value })]);
}

internal sealed record Cell(string Text)
{
    /// <summary>Smaller text below.</summary>
    public string? Note { get; init; }

    /// <summary>The id of a section of the page.</summary>
    public string? Link { get; init; }

    /// <summary>The length of a bar beside the text, from -1 to 1.</summary>
    public double? Bar { get; init; }

    /// <summary>The text in stretches, when some of it is code.</summary>
    public IReadOnlyList<TextPart>? Parts { get; private init; }

    public CellStyle Style { get; init; }

    /// <summary>The bar's length in whole percent, or null.</summary>
    public int? BarLength => Bar is { } share && double.IsFinite(share) ? (int)Math.Ceiling(Math.Min(Math.Abs(share), 1) * 100) : null;

    public string? Class =>
        Style switch
        {
            CellStyle.Number => Bar < 0 ? "n loss" : "n",
            CellStyle.Key => "key",
            _ => null,
        };

    public static implicit operator Cell(string? text) => new(text ?? "");

    public static Cell Of(IReadOnlyList<TextPart> parts) => new(string.Concat(parts.Select(part => part.Text))) { Parts = parts };

    public static Cell Number(string text, string? note = null) => new(text) { Note = note, Style = CellStyle.Number };
}

internal enum CellStyle
{
    Words,
    Number,

    /// <summary>A symbol, clause or date, which stays on one line.</summary>
    Key,
}

/// <summary>A stretch of a cell's text: words, or an expression.</summary>
internal sealed record TextPart(string Text, bool IsCode = false);

/// <summary>Each method adds a column. One whose cells are all empty is left out.</summary>
internal sealed class PageTableBuilder<T>(T[] rows)
{
    private readonly List<(Cell Header, Cell[] Cells)> columns = [];

    public PageTableBuilder<T> Column(string header, Func<T, Cell> cell, CellStyle style = CellStyle.Words)
    {
        var cells = Array.ConvertAll(rows, row => style == CellStyle.Words ? cell(row) : cell(row) with { Style = style });
        if (Array.Exists(cells, shown => shown.Text.Length > 0 || shown.Note is not null))
        {
            columns.Add((style == CellStyle.Number ? Cell.Number(header) : header, cells));
        }

        return this;
    }

    public PageTableBuilder<T> Key(string header, Func<T, Cell> cell) => Column(header, cell, CellStyle.Key);

    public PageTableBuilder<T> Number(string header, Func<T, Cell> cell) => Column(header, cell, CellStyle.Number);

    /// <summary>Numbers with bars, scaled to the largest.</summary>
    public PageTableBuilder<T> Bars(string header, Func<T, double> value, Func<double, string> show)
    {
        var largest = rows.Select(row => Math.Abs(value(row))).Where(double.IsFinite).DefaultIfEmpty().Max();
        return Number(header, row => new Cell(show(value(row))) { Bar = value(row) / largest });
    }

    public PageTable Build() =>
        new(columns.ConvertAll(column => column.Header), [.. rows.Select((_, row) => columns.ConvertAll(column => column.Cells[row]))]);
}
