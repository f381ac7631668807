using System.Globalization;
using Parquet;
using Parquet.Schema;
using static Engine.Tests.Data.ArrowFiles;

namespace Engine.Tests.Data;

public sealed class ParquetDateTests : IDisposable
{
    private readonly DataFolder data = new();

    public void Dispose() => data.Dispose();

    [Theory]
    [InlineData("Pacific/Auckland", "2019-03-05T00:00+13:00")]
    [InlineData("Singapore", "2019-03-05T00:00+08:00")]
    [InlineData("Australia/Sydney", "2019-03-05T10:00+11:00")]
    [InlineData("America/New_York", "2019-03-05T16:00-05:00")]
    [InlineData("US/Eastern", "2019-03-05T23:00-05:00")]
    [InlineData("Etc/GMT-14", "2019-03-05T00:00+14:00")]
    [InlineData("+07:00", "2019-03-05T00:00+07:00")]
    [InlineData("-05:00", "2019-03-05T21:00-05:00")]
    [InlineData("UTC", "2019-03-05T09:00Z")]
    public void A_moment_has_its_date_in_the_zone_that_the_file_names(string zone, string moment)
    {
        var market = data.With("prices.parquet", Prices(zone, moment)).Read();

        Assert.Equal(("AAA 2019-03-05=10; BBB 2019-03-05=5", 0), (market.Show(), market.Warnings.Count));
    }

    [Theory]
    [InlineData("UTC", "time_zone: +07:00", "2019-03-05")]
    [InlineData("UTC", "time_zone: Singapore", "2019-03-05")]
    [InlineData("Asia/Bangkok", "prices: { time_zone: UTC }", "2019-03-04")]
    public void The_setting_wins_over_the_file(string zone, string setting, string date)
    {
        var market = data.With("prices.parquet", Prices(zone, "2019-03-04T17:00Z")).With("dataset.yaml", setting).Read();

        Assert.Equal(($"AAA {date}=10; BBB {date}=5", 0), (market.Show(), market.Warnings.Count));
    }

    [Theory]
    [InlineData("UTC", "#", "a day early: in dataset.yaml, write `prices: { time_zone: +07:00 }`")]
    [InlineData("Siam", "#", "warning: this system does not know the time zone 'Siam' of column 'date'")]
    [InlineData("UTC", "time_zone: Siam", "error: there is no time zone called 'Siam'")]
    public void A_moment_late_in_the_UTC_day_is_otherwise_in_doubt(string zone, string setting, string expected) =>
        Assert.Contains(expected, data.With("prices.parquet", Prices(zone, "2019-03-04T17:00Z")).With("dataset.yaml", setting).Problems());

    [Fact]
    public void Each_column_has_its_own_zone()
    {
        var moment = new DateTimeOffset(2019, 3, 4, 16, 0, 0, TimeSpan.Zero);
        var file = ArrowFiles.Parquet(
            ("loaded", Moments("Asia/Singapore", moment)),
            ("date", Moments("Europe/London", moment)),
            ("symbol", Texts("AAA")),
            ("close", Numbers(10.0))
        );

        Assert.Equal("AAA 2019-03-04=10", data.With("prices.parquet", file).Read().Show());
    }

    [Fact]
    public async Task A_zone_that_only_pandas_noted_counts()
    {
        DataField[] fields =
        [
            new DateTimeDataField("date", DateTimeFormat.Timestamp, isAdjustedToUTC: true, DateTimeTimeUnit.Millis),
            new DataField<string>("symbol"),
            new DataField<double>("close"),
        ];
        using var bytes = new MemoryStream();
        await using (var writer = await ParquetWriter.CreateAsync(new ParquetSchema(fields), bytes))
        {
            writer.CustomMetadata = new Dictionary<string, string>
            {
                ["pandas"] = """{"columns": [{"field_name": "date", "metadata": {"timezone": "Pacific/Auckland"}}]}""",
            };
            using var group = writer.CreateRowGroup();
            await group.WriteAsync<DateTime>(fields[0], new[] { new DateTime(2019, 3, 4, 11, 0, 0, DateTimeKind.Utc) });
            await group.WriteAsync(fields[1], ["AAA"]);
            await group.WriteAsync<double>(fields[2], new double[] { 10 });
        }

        Assert.Equal("AAA 2019-03-05=10", data.With("prices.parquet", bytes.ToArray()).Read().Show());
    }

    private static byte[] Prices(string zone, string written)
    {
        var moment = DateTimeOffset.Parse(written, CultureInfo.InvariantCulture);
        return ArrowFiles.Parquet(("date", Moments(zone, moment, moment)), ("symbol", Texts("AAA", "BBB")), ("close", Numbers(10.0, 5.0)));
    }
}
