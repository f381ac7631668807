using MethodologyEngine.Model.Tables;
using ParquetSharp;
using ParquetSharp.IO;

namespace MethodologyEngine.Reporting.Tables;

/// <summary>Writes a table as Parquet, with typed columns that may hold nulls.</summary>
internal static class ParquetOutput
{
    private const int RowsInGroup = 250_000;

    public static void Write(ResultTable table, Stream stream)
    {
        var columns = table.Columns.Select(Describe).ToList();

        // Through memory, since the native writer would turn the stream's IOException, such as a full disk, into one of its own.
        using var bytes = new MemoryStream();
        using var output = new ManagedOutputStream(bytes, leaveOpen: true);
        using var writer = new ParquetFileWriter(output, [.. columns.Select(column => column.Schema)], Compression.Snappy);
        foreach (var rows in Enumerable.Range(0, table.RowCount).Chunk(RowsInGroup))
        {
            using var group = writer.AppendRowGroup();
            columns.ForEach(column => column.Write(group, rows));
        }

        writer.Close();
        bytes.WriteTo(stream);
    }

    private static OutputColumn Describe(ResultColumn column) =>
        column switch
        {
            NumberColumn numbers => Typed(column.Name, row => numbers[row]),
            IntegerColumn integers => Typed(column.Name, row => integers[row]),
            DateColumn dates => Typed(column.Name, row => dates[row]),
            FlagColumn flags => Typed(column.Name, row => (bool?)flags[row]),
            _ => Typed(column.Name, row => ((TextColumn)column)[row] is { Length: > 0 } text ? text : null),
        };

    private static OutputColumn Typed<T>(string name, Converter<int, T> cell) => new(new Column<T>(name), (group, rows) =>
        {
            using var writer = group.NextColumn().LogicalWriter<T>();
            writer.WriteBatch(Array.ConvertAll(rows, cell));
        });

    private sealed record OutputColumn(Column Schema, Action<RowGroupWriter, int[]> Write);
}
