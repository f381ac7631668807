namespace Engine.Tests.Starts;

public sealed class StrictTests : IDisposable
{
    private const string Yaml = """
        name: T
        currency: USD
        fields: { figure: number }
        parameters: { seats: 2 }
        schedules: { review: { day: first trading day } }
        indices:
          X: { review: { ranking: close * shares, select: { count: seats } }, base: 100 }

        """;

    private readonly TempFolder folder = new();

    public StrictTests()
    {
        folder.Write("m.yaml", Yaml);
        folder.Write("data/prices.csv", Weekdays.LivelyPrices("A 10, 02-15 12", "B 11", "C 5, 04-15 6"));
        folder.Write("data/securities.csv", "symbol,figure\nA,1\nB,1\nC,\n");
        folder.Write("data/levels.csv", "date,index,level\n2024-02-01,X,210\n2024-02-15,X,230\n");
        folder.Write("ticks.csv", "time,symbol,trade\n2024-06-28T10:00:00,A,13\n");
    }

    public static TheoryData<string> Commands =>
        ["run", "review --date 2024-06", "explain A", "diff --set-b seats=2", "sweep --vary seats=2,3", "reconcile", "live --ticks TICKS"];

    [Theory]
    [MemberData(nameof(Commands))]
    public void Clean_data_passes_and_a_warning_from_reading_it_is_an_error(string command)
    {
        Call(command + " --strict").Exits(0);
        Directory.Delete(folder.PathTo("out"), recursive: true);
        folder.Write("data/prices.csv", Weekdays.LivelyPrices("A 10, 02-15 12", "B 11", "C 5, 04-15 0.05"));

        AssertRefused(command, "C");
    }

    [Theory]
    [MemberData(nameof(Commands))]
    public void So_is_one_that_only_the_calculation_finds(string command)
    {
        folder.Write("m.yaml", Yaml.Replace("ranking:", "filters: [figure > 0], ranking:"));

        AssertRefused(command, "has no data for figure, and so leaves out");
    }

    [Theory]
    [InlineData("  Y: { review: { filters: [dividend_yield > 0] }, base: 100 }", "error: Y is skipped")]
    [InlineData("  Y: { review: { filters: [close > 5.5] }, base: 100, weighting: { factor: figure } }", "error: Y stops on 2024-05-01")]
    [InlineData("  Y: { members: X, base: 100, currencies: [EUR] }", "error: levels in EUR are skipped")]
    public void So_is_an_index_that_is_skipped_or_stops(string index, string message)
    {
        folder.Write("m.yaml", Yaml + index);

        AssertRefused("run", message);
    }

    [Fact]
    public void What_the_rules_come_to_is_only_a_warning()
    {
        folder.Write(
            "m.yaml",
            Yaml.Replace("{ seats: 2 }", "{ seats: 4, unused: 1 }").Replace("base: 100", "base: 100, weighting: { caps: [10%] }")
        );

        var run = Call("run --strict --assume figure=1 --json").Exits(0);

        Assert.Equal(4, run.Json["warnings"].Count());
        Assert.True((bool)run.Json["options"]["strict"]);
    }

    [Fact]
    public void A_tick_that_is_skipped_ends_a_live_day()
    {
        folder.Write("ticks.csv", "time,symbol,trade\n2024-06-28T10:00:00,A,13\n2024-06-28T10:00:01,Z,13\n");

        AssertRefused("live --ticks TICKS", "error: this tick is skipped");
    }

    [Fact]
    public void Check_fails_on_a_warning_about_the_data()
    {
        string[] check = ["check", folder.PathTo("m.yaml"), "--data", folder.PathTo("data")];
        Cli.Run([.. check, "--strict"]).Exits(0);
        folder.Write("data/prices.csv", Weekdays.LivelyPrices("A 10", "B 11", "C 5, 04-15 0.05"));

        Cli.Run(check).Exits(0);
        Cli.Run([.. check, "--strict"]).Exits(2);
    }

    public void Dispose() => folder.Dispose();

    private void AssertRefused(string command, string message)
    {
        var refused = Call(command + " --strict").Exits(2);

        Assert.Contains(message, refused.Error);
        Assert.Contains("error: --strict refuses", refused.Error);
        Assert.False(Directory.Exists(folder.PathTo("out")));
        Call(command).Exits(0);
    }

    private CliResult Call(string command)
    {
        var words = command.Split(' ').Select(word => word == "TICKS" ? folder.PathTo("ticks.csv") : word).ToArray();
        return Cli.Run([words[0], folder.PathTo("m.yaml"), .. words[1..], "--data", folder.PathTo("data"), "--out", folder.PathTo("out")]);
    }
}
