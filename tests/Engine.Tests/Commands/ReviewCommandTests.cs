using Newtonsoft.Json.Linq;

namespace Engine.Tests.Commands;

public sealed class ReviewCommandTests : IDisposable
{
    private readonly SmallIndex small = new();

    public void Dispose() => small.Dispose();

    [Theory]
    [InlineData("2024-03")]
    [InlineData("2024-03-01")]
    public void A_review_is_named_by_its_month_or_its_day(string date)
    {
        var result = Review(date).Exits(0);

        Assert.Equal(["2024-03-01,TOP,A", "2024-03-01,TOP,C"], Members());
        Assert.Contains("uses the data of 2024-02-29", result.Out);
        Assert.DoesNotContain("pro forma", result.Out);
        Assert.False(File.Exists(Path.Combine(small.Out, "levels.csv")));
    }

    [Fact]
    public void A_pro_forma_says_which_day_it_used()
    {
        var result = Review("2024-04").Exits(0);

        // B is back above C at the last close: 29 against 27.5.
        Assert.Equal(["2024-04-01,TOP,A", "2024-04-01,TOP,B"], Members());
        Assert.Contains("pro forma: it uses the data of 2024-03-01", result.Out);
        Assert.True((bool)JObject.Parse(small.Read("manifest.json"))["review"][0]["pro_forma"]);
    }

    [Theory]
    [InlineData("2024-02-29")]
    [InlineData("2024-13")]
    [InlineData("March")]
    [InlineData("0001-01")]
    [InlineData("9999-12")]
    public void A_date_with_no_review_is_refused(string date)
    {
        Review(date).Exits(2);

        Assert.False(Path.Exists(small.Out));
    }

    private CliResult Review(string date) => Cli.Run("review", small.Methodology, "--data", small.Data, "--out", small.Out, "--date", date);

    private IEnumerable<string> Members() =>
        small.Read("reviews.csv").Split('\n').Where(line => line.Contains(",member,")).Select(line => line.Split(",member,")[0]);
}
