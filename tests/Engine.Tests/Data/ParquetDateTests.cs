using Parquet;
using Parquet.Schema;

namespace Engine.Tests.Data;

public sealed class ParquetDateTests : IDisposable
{
    private readonly DataFolder data = new();

    public void Dispose() => data.Dispose();

    [Theory]
    [InlineData("", "time_zone: +07:00", "2019-03-05")]
    [InlineData("", "prices: { time_zone: UTC }", "2019-03-04")]
    [InlineData("\0+07:00\0", "#", "2019-03-05")]
    public async Task A_moment_has_the_date_of_the_zone_that_the_file_or_the_setting_names(string schema, string setting, string date)
    {
        var market = data.With("prices.parquet", await Moments(schema)).With("dataset.yaml", setting).Read();

        Assert.Equal(($"AAA {date}=10; BBB {date}=5", 0), (market.Show(), market.Warnings.Count));
    }

    [Theory]
    [InlineData(
        "#",
        "their UTC date is used (and 1 more like it) (if they are midnights further east, that is a day early: in dataset.yaml, write `prices: { time_zone: +07:00 }`"
    )]
    [InlineData("time_zone: Siam", "error: there is no time zone called 'Siam'")]
    public async Task A_moment_late_in_the_UTC_day_is_otherwise_in_doubt(string setting, string expected) =>
        Assert.Contains(expected, data.With("prices.parquet", await Moments("")).With("dataset.yaml", setting).Problems());

    private static Task<byte[]> Moments(string arrowSchema)
    {
        DataField[] fields =
        [
            new DateTimeDataField("date", DateTimeFormat.Timestamp, isAdjustedToUTC: true, DateTimeTimeUnit.Millis),
            new DataField<string>("symbol"),
            new DataField<double>("close"),
        ];
        var moment = new DateTime(2019, 3, 4, 17, 0, 0, DateTimeKind.Utc);
        return Write(fields, group => group.WriteAsync<DateTime>(fields[0], new[] { moment, moment }), arrowSchema);
    }

    private static async Task<byte[]> Write(DataField[] fields, Func<ParquetRowGroupWriter, Task> writeDates, string arrowSchema)
    {
        using var bytes = new MemoryStream();
        await using (var writer = await ParquetWriter.CreateAsync(new ParquetSchema(fields), bytes))
        {
            writer.CustomMetadata = new Dictionary<string, string>
            {
                ["ARROW:schema"] = Convert.ToBase64String(System.Text.Encoding.ASCII.GetBytes(arrowSchema)),
            };
            using var group = writer.CreateRowGroup();
            await writeDates(group);
            await group.WriteAsync(fields[1], ["AAA", "BBB"]);
            await group.WriteAsync<double>(fields[2], new double[] { 10, 5 });
        }

        return bytes.ToArray();
    }
}
