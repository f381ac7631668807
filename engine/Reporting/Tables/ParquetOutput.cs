using MethodologyEngine.Model.Tables;
using Parquet;
using Parquet.Schema;

namespace MethodologyEngine.Reporting.Tables;

/// <summary>Writes a table as Parquet, with typed columns that may hold nulls.</summary>
internal static class ParquetOutput
{
    private const int RowsInGroup = 250_000;

    // On a pool thread, so that waiting cannot block a caller's synchronisation context.
    public static void Write(ResultTable table, Stream stream) => Task.Run(() => WriteAsync(table, stream)).GetAwaiter().GetResult();

    private static async Task WriteAsync(ResultTable table, Stream stream)
    {
        DataField[] fields = [.. table.Columns.Select(column => new DataField(column.Name, TypeOf(column), isNullable: true))];
        await using var writer = await ParquetWriter.CreateAsync(new ParquetSchema(fields), stream);
        for (var first = 0; first < table.RowCount; first += RowsInGroup)
        {
            var rows = Enumerable.Range(first, Math.Min(RowsInGroup, table.RowCount - first));
            using var group = writer.CreateRowGroup();
            foreach (var (column, field) in table.Columns.Zip(fields))
            {
                await (
                    column switch
                    {
                        NumberColumn numbers => group.WriteAsync<double>(field, rows.Select(row => numbers[row]).ToArray()),
                        IntegerColumn integers => group.WriteAsync<int>(field, rows.Select(row => integers[row]).ToArray()),
                        DateColumn dates => group.WriteAsync<DateOnly>(field, rows.Select(row => dates[row]).ToArray()),
                        FlagColumn flags => group.WriteAsync<bool>(field, rows.Select(row => (bool?)flags[row]).ToArray()),
                        _ => group.WriteAsync(
                            field,
                            rows.Select(row => ((TextColumn)column)[row] is { Length: > 0 } text ? text : null).ToArray()
                        ),
                    }
                );
            }
        }
    }

    private static Type TypeOf(ResultColumn column) =>
        column switch
        {
            NumberColumn => typeof(double),
            IntegerColumn => typeof(int),
            DateColumn => typeof(DateOnly),
            FlagColumn => typeof(bool),
            _ => typeof(string),
        };
}
