using ParquetSharp;
using ParquetSharp.IO;

namespace Engine.Tests.Data;

public sealed class ParquetTypeTests : IDisposable
{
    private static readonly DateTime[] Days = [new(2019, 3, 4), new(2019, 3, 5), new(2019, 3, 5)];
    private static readonly decimal?[] Closes = [10, 5, null];
    private readonly DataFolder data = new();

    public void Dispose() => data.Dispose();

    [Theory]
    [InlineData("date", "decimal in bytes")]
    [InlineData("milliseconds", "decimal in an int")]
    [InlineData("microseconds", "decimal in a long")]
    [InlineData("nanoseconds", "unsigned")]
    public void Dates_and_closes_are_read_however_they_are_stored(string dateType, string closeType) =>
        Assert.Equal("AAA 2019-03-04=10; BBB 2019-03-05=5", data.With("prices.parquet", Prices(dateType, closeType)).Read().Show());

    [Fact]
    public void A_file_of_lists_alone_is_refused() =>
        Assert.StartsWith(
            "prices.parquet: error: this Parquet file has no column of plain values",
            data.With("prices.parquet", FileOf(Lists())).Problems()
        );

    /// <summary>The dates are stored as differences, and a column of lists stands among the others.</summary>
    internal static byte[] Prices(string dateType, string closeType) =>
        FileOf(DateColumn(dateType), Of<string>("symbol", ["AAA", "BBB", "AAA"]), Lists(), CloseColumn(closeType));

    private static (Column, Action<RowGroupWriter>) Lists() =>
        Of<int[]>(
            "lots",
            [
                [1, 2],
                [],
                null,
            ]
        );

    private static byte[] FileOf(params (Column Schema, Action<RowGroupWriter> Write)[] columns)
    {
        using var builder = new WriterPropertiesBuilder();
        using var properties = builder.DisableDictionary("date").Encoding("date", Encoding.DeltaBinaryPacked).Build();
        using var bytes = new MemoryStream();
        using var output = new ManagedOutputStream(bytes);
        using var writer = new ParquetFileWriter(output, [.. columns.Select(column => column.Schema)], properties);
        using (var group = writer.AppendRowGroup())
        {
            Array.ForEach(columns, column => column.Write(group));
        }

        writer.Close();
        return bytes.ToArray();
    }

    private static (Column, Action<RowGroupWriter>) DateColumn(string type) =>
        type switch
        {
            "date" => Of("date", Days.Select(DateOnly.FromDateTime)),
            "milliseconds" => Of("date", Days, LogicalType.Timestamp(false, TimeUnit.Millis)),
            "microseconds" => Of("date", Days, LogicalType.Timestamp(true, TimeUnit.Micros)),
            _ => Of("date", Days.Select(day => new DateTimeNanos(day))),
        };

    private static (Column, Action<RowGroupWriter>) CloseColumn(string type) =>
        type switch
        {
            "decimal in an int" => Of("close", Closes, LogicalType.Decimal(9, 3)),
            "decimal in a long" => Of("close", Closes, LogicalType.Decimal(18, 6)),
            "decimal in bytes" => Of("close", Closes, LogicalType.Decimal(29, 18)),
            _ => Of("close", Closes.Select(close => (uint?)close)),
        };

    private static (Column, Action<RowGroupWriter>) Of<T>(string name, IEnumerable<T> values, LogicalType meaning = null)
    {
        return (new Column<T>(name, meaning), Write);

        void Write(RowGroupWriter group)
        {
            using var writer = group.NextColumn().LogicalWriter<T>();
            writer.WriteBatch(values.ToArray());
        }
    }
}
