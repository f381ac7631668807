namespace Engine.Tests.Commands;

public sealed class CheckCommandTests : IDisposable
{
    private readonly SmallIndex small = new();

    public void Dispose() => small.Dispose();

    [Fact]
    public void A_sound_methodology_passes()
    {
        var result = Cli.Run("check", small.Methodology).Exits(0);

        Assert.EndsWith("No mistakes found.\n", result.Out);
        Assert.Empty(result.Error);
    }

    [Fact]
    public void One_pass_finds_the_mistakes_of_keys_expressions_several_files_and_the_data()
    {
        var first = small.Folder.Write("first.yaml", SmallIndex.Yaml.Replace("reserves:", "reserfes:").Replace("close *", "clsoe *"));
        var second = small.Folder.Write("second.yaml", SmallIndex.Yaml.Replace("count: seats", "count: seets"));
        small.Folder.Write("data/prices.csv", SmallIndex.Prices.Replace("36.3", "oops"));

        var result = Cli.Run("check", first, small.Methodology, second, "--data", small.Data, "--json").Exits(2);

        Assert.Equal(
            [("first.yaml", 13), ("first.yaml", 15), ("second.yaml", 14), ("prices.csv", 11)],
            result.Json["errors"].Select(error => (Path.GetFileName((string)error["file"]), (int)error["line"]))
        );
        Assert.Contains("^^^^^ did you mean 'close'?", result.Error);
    }

    [Theory]
    [InlineData("--index", "TPO", "did you mean 'TOP'?")]
    [InlineData("--set", "saets=3", "did you mean 'seats'?")]
    [InlineData("--assume", "shraes=3", "did you mean 'shares'?")]
    public void The_options_are_checked_against_the_rules(string option, string value, string expected) =>
        Assert.Contains(expected, Cli.Run("check", small.Methodology, option, value).Exits(2).Error);

    [Fact]
    public void Data_alone_is_described()
    {
        var report = Cli.Run("check", "--data", small.Data).Exits(0).Out;

        Assert.Contains("prices.csv: prices, 12 rows, 2024-01-31 to 2024-03-01", report);
        Assert.Contains("columns: date, symbol, close, shares", report);
        Assert.Contains("3 securities and 4 trading days", report);
    }

    [Fact]
    public void A_column_that_the_rules_need_is_named()
    {
        small.Folder.Write("top.yaml", SmallIndex.Yaml + SmallIndex.GreenIndex);

        Assert.Contains("greenness", Cli.Run("check", small.Methodology, "--data", small.Data).Error);
        Assert.DoesNotContain(
            "greenness",
            Cli.Run("check", small.Methodology, "--data", small.Data, "--assume", "greenness=7").Exits(0).Error
        );
    }
}
