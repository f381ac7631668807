namespace MethodologyEngine.Publication.Inputs.Layout;

/// <summary>A row of <see cref="InputTable.Columns"/>: a column that is read, and whether the data has it.</summary>
internal sealed record ListedColumn(string Table, string Name, string Type, bool IsPresent)
{
    public (string Table, string Name, string Type) Key => (Table, Name, Type);

    public static ListedColumn Of(Row row)
    {
        var columns = InputTable.Columns;
        return new(row[columns, "table"].Text!, row[columns, "column"].Text!, row[columns, "type"].Text!, row[columns, "present"].IsTrue);
    }

    /// <summary>The key of the column to which a row of facts or financials belongs.</summary>
    public static (string Table, string Name, string Type) KeyOf(InputTable table, Row row) =>
        (table.Kind, row[table, "column"].Text!, row[table, "type"].Text!);

    public Row ToRow() => new(Row.Undated, Row.NoSecurity, Table, Name, Type, IsPresent);
}
