namespace Engine.Tests.Data.Adjusted;

/// <summary>Closes as traded whose column of splits is absent or empty. In a file's text, | ends a line.</summary>
public sealed class MissingSplitTests : IDisposable
{
    private const string Absent = "PERMNO,date,TICKER,PRC|1,20190304,AAA,90|1,20190305,AAA,60|2,20190304,BBB,10|2,20190305,BBB,10|";
    private readonly DataFolder data = new();

    public void Dispose() => data.Dispose();

    [Theory]
    [InlineData("", "", "", "prices.csv:2: warning: the column 'CFACPR' has no split factor for AAA on 2019-03-04")]
    [InlineData("0", "0", "0", "prices.csv:2: warning: the column 'CFACPR' has no split factor for AAA on 2019-03-04")]
    [InlineData("", "1", "1", "prices.csv:2: warning: the column 'CFACPR' has no split factor for AAA on 2019-03-04")]
    [InlineData("1.5", "", "", "prices.csv:3: warning: the column 'CFACPR' has no split factor for AAA on 2019-03-05")]
    public void Closes_beyond_the_factors_are_warned_of(string first, string second, string third, string words) =>
        Assert.Contains(words, Problems("like: crsp", Factors(first, second, third)));

    [Fact]
    public void Factors_at_both_ends_cover_the_days_between() => Assert.Equal("", Problems("like: crsp", Factors("1.5", "1", "1")));

    [Fact]
    public void A_file_without_the_column_is_warned_of_once()
    {
        var problems = Problems("like: crsp", Absent);

        Assert.Contains("prices.csv:1: warning: this file has no column 'CFACPR' or 'DlyCumFacPr', and nothing else gives", problems);
        Assert.DoesNotContain("more like it", problems);
    }

    [Fact]
    public void Any_layout_that_names_a_column_of_splits_has_the_warning()
    {
        data.WithFiles("broker.yaml", "prices:|  - splits: Ratio|");

        Assert.Contains("no column 'Ratio'", Problems("like: broker.yaml", "date,symbol,close|2019-03-04,AAA,90|2019-03-05,AAA,60|"));
        Assert.Equal("", Problems("like: broker.yaml", "date,symbol,close,Ratio|2019-03-04,AAA,90,|2019-03-05,AAA,89,|"));
    }

    [Theory]
    [InlineData("like: crsp", "actions.csv", "date,symbol,action,ratio|2019-03-05,AAA,split,1.5|")]
    [InlineData("prices: [{ like: crsp, file: prices.csv }, { file: s.csv, splits: r }]", "s.csv", "date,symbol,r|2019-03-05,AAA,1.5|")]
    public void Splits_from_elsewhere_need_no_warning(string dataset, string file, string text)
    {
        data.WithFiles(file, text);

        Assert.Equal("", Problems(dataset, Absent));
        Assert.Equal("05 split of 1.5", AdjustedCloseTests.Actions(data.Read()));
    }

    [Theory]
    [InlineData("", "90")]
    [InlineData(", adjusted: splits", "60")]
    public void A_file_of_factors_may_list_only_the_securities_that_split(string adjusted, string firstClose)
    {
        data.WithFiles(
            "dataset.yaml",
            $"prices: {{ cumulative_splits: f{adjusted} }}",
            "prices/closes.csv",
            $"date,symbol,close|2019-03-04,AAA,{firstClose}|2019-03-05,AAA,60|2019-03-04,BBB,10|2019-03-05,BBB,10|",
            "prices/factors.csv",
            "date,symbol,f|2019-03-04,AAA,1.5|2019-03-05,AAA,1|"
        );

        Assert.Equal("", data.Problems());
        Assert.Equal("05 split of 1.5", AdjustedCloseTests.Actions(data.Read()));
    }

    [Fact]
    public void The_setting_of_the_hint_stops_the_warning()
    {
        Assert.Contains("write `prices: { adjusted: none }`", Problems("like: crsp", Absent));
        Assert.Equal("", Problems("like: crsp|prices: { adjusted: none }", Absent));
    }

    [Fact]
    public void Adjusted_closes_with_an_empty_factor_take_their_splits_from_actions()
    {
        const string Dataset = "prices: { adjusted: splits, cumulative_splits: f }";
        Assert.Contains("nothing gives the splits", Problems(Dataset, "date,symbol,close,f|2019-03-04,AAA,60,|2019-03-05,AAA,60,|"));

        data.WithFiles("actions.csv", "date,symbol,action,ratio|2019-03-05,AAA,split,1.5|");
        Assert.Equal("AAA 2019-03-04=90 2019-03-05=60", data.Read().Show());
    }

    private static string Factors(string first, string second, string third) =>
        $"PERMNO,date,TICKER,PRC,CFACPR|1,20190304,AAA,90,{first}|1,20190305,AAA,60,{second}|1,20190306,AAA,60,{third}|"
        + "2,20190304,BBB,10,1|2,20190305,BBB,10,|2,20190306,BBB,10,1|";

    private string Problems(string dataset, string prices) => data.WithFiles("dataset.yaml", dataset, "prices.csv", prices).Problems();
}
