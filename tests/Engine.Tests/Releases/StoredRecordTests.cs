namespace Engine.Tests.Releases;

/// <summary>
/// A record of format 1 still opens, reproduces its days and goes on. Never write it again: add a folder for a new format.
/// It is of the made-up index and data in 358f440. It was closed to 13 February with three reserves and a wrong exchange rate,
/// restated for the rate, and closed to 20 February with two reserves, letting that change stand.
/// </summary>
public sealed class StoredRecordTests : IDisposable
{
    private readonly TempFolder folder = new();

    public StoredRecordTests() => File.Copy(Stored("record-1/four.record"), Record);

    private string Record => folder.PathTo("four.record");

    private string Out => folder.PathTo("out");

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Its_history_is_the_stored_one()
    {
        Cli.Run("history", "--record", Record, "--no-report", "--out", Out).Exits(0);

        string[] tables = ["levels.csv", "restatements.csv"];
        Assert.All(tables, name => Assert.Equal(File.ReadAllText(Stored($"record-1/{name}")), File.ReadAllText(Path.Combine(Out, name))));
    }

    [Theory]
    [InlineData("2024-02-01")]
    [InlineData("2024-02-12")]
    [InlineData("2024-02-20")]
    public void A_day_is_reproduced_from_it_alone(string date)
    {
        Cli.Run("history", "--record", Record, "--date", date, "--no-report", "--out", Out).Exits(0);

        Assert.Equal(Levels(Stored("358f440/results/run")).Where(row => row.StartsWith(date, StringComparison.Ordinal)), Levels(Out));
    }

    [Fact]
    public void Closing_goes_on_from_it_with_no_correction_to_the_levels_of_the_stored_run()
    {
        Cli.Run("close", Stored("358f440/editions"), "--data", Stored("358f440/data"), "--record", Record).Exits(0);
        Cli.Run("history", "--record", Record, "--no-report", "--out", Out).Exits(0);

        Assert.Equal(Levels(Stored("358f440/results/run")), Levels(Out));
    }

    private static string Stored(string path) => Repository.PathTo($"tests/Engine.Tests/Releases/{path}");

    // Up to the exact level.
    private static IEnumerable<string> Levels(string results) =>
        File.ReadLines(Path.Combine(results, "levels.csv")).Skip(1).Select(row => string.Join(',', row.Split(',')[..6]));
}
