namespace Engine.Tests.Data;

public sealed class TimeStampTests : IDisposable
{
    private readonly DataFolder data = new();

    public void Dispose() => data.Dispose();

    [Theory]
    [InlineData("2019-03-04 23:00:00+00:00", "Europe/Paris", "2019-03-05")]
    [InlineData("2019-03-03T15:00:00Z", "Asia/Tokyo", "2019-03-04")]
    [InlineData("2019-03-04 23:00:00-05:00", "-05:00", "2019-03-04")]
    [InlineData("2019-03-04 00:00:00+00:00", "America/New_York", "2019-03-04")]
    [InlineData("2019-03-04T17:00:00Z", "SE Asia Standard Time", "2019-03-05")]
    [InlineData("2019-03-04T17:00:00Z", "asia/bangkok", "2019-03-05")]
    [InlineData("2013-01-14T20:00:00Z", "Europe/Moscow", "2013-01-15")]
    [InlineData("2015-01-14T20:00:00Z", "Europe/Moscow", "2015-01-14")]
    [InlineData("2562-03-04 16:30:00+07:00", "Asia/Bangkok", "2019-03-04")]
    public void A_stamp_with_an_offset_has_its_date_in_the_given_zone(string stamp, string zone, string date)
    {
        var market = Prices(stamp).With("dataset.yaml", $"time_zone: '{zone}'").Read();

        Assert.Equal(($"AAA {date}=10", 0), (market.Show(), market.Warnings.Count));
    }

    [Theory]
    [InlineData("2019-03-04 23:00:00-05:00", true)]
    [InlineData("2019-03-03T15:00:00Z", true)]
    [InlineData("2019-03-04T21:00:00Z", false)]
    [InlineData("2019-03-03 14:30:00+03:00", false)]
    public void Without_one_a_stamp_that_looks_like_a_moved_midnight_is_warned_of(string stamp, bool isWarnedOf) =>
        Assert.Equal(isWarnedOf, Prices(stamp).Problems().Contains("prices: { time_zone: ZONE }", StringComparison.Ordinal));

    private DataFolder Prices(string stamp) => data.With("prices.csv", $"date,symbol,close\n{stamp},AAA,10\n");
}
