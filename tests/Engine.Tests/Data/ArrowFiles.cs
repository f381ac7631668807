using Apache.Arrow;
using ParquetSharp.Arrow;

namespace Engine.Tests.Data;

/// <summary>Parquet files as pandas and polars write them, through Arrow.</summary>
internal static class ArrowFiles
{
    /// <summary>The writer takes the arrays over, so none can be used twice.</summary>
    public static byte[] Parquet(params (string Name, IArrowArray Values)[] columns)
    {
        var fields = columns.Select(column => new Field(column.Name, column.Values.Data.DataType, nullable: true));
        var schema = new Schema(fields, null);
        using var bytes = new MemoryStream();
        using var builder = new ArrowWriterPropertiesBuilder();
        using var properties = builder.StoreSchema().Build();
        using (var writer = new FileWriter(bytes, schema, arrowProperties: properties, leaveOpen: true))
        {
            writer.WriteRecordBatch(new RecordBatch(schema, columns.Select(column => column.Values), columns[0].Values.Length));
            writer.Close();
        }

        return bytes.ToArray();
    }

    public static IArrowArray Texts(params string[] texts) => new StringArray.Builder().AppendRange(texts).Build();

    public static IArrowArray Numbers(params double[] numbers) => new DoubleArray.Builder().AppendRange(numbers).Build();

    public static IArrowArray Moments(string zone, params DateTimeOffset[] moments) =>
        new TimestampArray.Builder(Apache.Arrow.Types.TimeUnit.Millisecond, zone).AppendRange(moments).Build();
}
