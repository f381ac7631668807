namespace MethodologyEngine.Model.Tables;

/// <summary>A table of results in typed columns. It copies nothing: each cell is read from its row on demand, on any thread.</summary>
internal class ResultTable(string name, int rowCount, IReadOnlyList<ResultColumn> columns)
{
    /// <summary>Its file's name, without the extension.</summary>
    public string Name { get; } = name;

    public int RowCount { get; } = rowCount;

    public IReadOnlyList<ResultColumn> Columns { get; } = columns;

    /// <summary>Starts a table: <c>ResultTable.Of("changes", rows).Date("date", r => r.Date).Text("index", r => r.Index)</c>.</summary>
    public static ResultTable<T> Of<T>(string name, IReadOnlyList<T> rows) => new(name, rows, []);

    /// <summary>The table with a last column that labels each row, when it comes from the made-up market.</summary>
    public ResultTable Labelled(bool madeUp) => madeUp ? new(Name, RowCount, [.. Columns, new FlagColumn("made_up", _ => true)]) : this;
}

/// <summary>Each method gives the table with one more column.</summary>
internal sealed class ResultTable<T>(string name, IReadOnlyList<T> rows, IReadOnlyList<ResultColumn> columns)
    : ResultTable(name, rows.Count, columns)
{
    public ResultTable<T> Text(string header, Func<T, string?> cell) => With(new TextColumn(header, row => cell(rows[row])));

    public ResultTable<T> Text(string header, Func<T, IndexId?> cell) => With(new TextColumn(header, row => cell(rows[row])?.ToString()));

    public ResultTable<T> Date(string header, Func<T, DateOnly?> cell) => With(new DateColumn(header, row => cell(rows[row])));

    public ResultTable<T> Integer(string header, Func<T, int?> cell) => With(new IntegerColumn(header, row => cell(rows[row])));

    public ResultTable<T> Flag(string header, Func<T, bool> cell) => With(new FlagColumn(header, row => cell(rows[row])));

    public ResultTable<T> Number(string header, Func<T, double> cell) => With(new NumberColumn(header, row => cell(rows[row])));

    public ResultTable<T> Number(string header, Func<T, double?> cell, Func<T, int>? places = null) =>
        With(new NumberColumn(header, row => cell(rows[row]) ?? double.NaN, places is null ? null : row => places(rows[row])));

    private ResultTable<T> With(ResultColumn column) => new(Name, rows, [.. Columns, column]);
}
