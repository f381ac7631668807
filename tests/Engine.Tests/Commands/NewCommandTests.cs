namespace Engine.Tests.Commands;

public sealed class NewCommandTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("--template", "blank")]
    [InlineData("--template", "thematic")]
    [InlineData("--template", "equal")]
    [InlineData("--extends", "rts")]
    public void A_starter_runs_at_once_without_a_warning_about_itself(string option, string value)
    {
        Cli.Run("new", folder.PathTo("mine"), option, value).Exits(0);

        var run = Cli.Run(
                "run",
                folder.PathTo("mine.yaml"),
                "--out",
                folder.PathTo("out"),
                "--from",
                "2025-07-01",
                "--warm-up",
                "--no-report",
                "--json"
            )
            .Exits(0);

        Assert.Empty(run.Json["warnings"]);
        Assert.NotEmpty(run.Json["levels"]);
    }

    [Theory]
    [InlineData("--template", "blank")]
    [InlineData("--template", "thematic")]
    [InlineData("--template", "equal")]
    [InlineData("--extends", "set")]
    [InlineData("--extends", "set/2018-11")]
    [InlineData("--extends", "ftse-set")]
    [InlineData("--extends", "rts")]
    public void A_starter_has_a_scenario_that_passes(string option, string value)
    {
        Cli.Run("new", folder.PathTo("new place/my #1.yaml"), option, value).Exits(0);

        Assert.Contains(
            "1 passed",
            Cli.Run("test", folder.PathTo("new place/my #1.scenarios.yaml")).Exits(0).Out,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_revision_of_a_file_finds_its_parent_and_lists_its_parameters()
    {
        Cli.Run("new", folder.PathTo("drafts/next"), "--extends", folder.Write("top.yaml", SmallIndex.Yaml)).Exits(0);

        Assert.Contains("  seats: 2", File.ReadAllLines(folder.PathTo("drafts/next.yaml")));
        Cli.Run("check", folder.PathTo("drafts/next.yaml")).Exits(0);
    }

    [Fact]
    public void Nothing_is_written_when_one_of_the_files_exists()
    {
        var mine = folder.Write("mine.scenarios.yaml", "my work");

        Assert.Contains("exists already", Cli.Run("new", folder.PathTo("mine")).Exits(2).Error, StringComparison.Ordinal);

        Assert.Equal([mine], Directory.GetFiles(folder.Root));
        Assert.Equal("my work", File.ReadAllText(mine));
    }

    [Fact]
    public void A_data_folder_has_the_headers_that_the_rules_read()
    {
        var methodology = folder.Write("top.yaml", SmallIndex.Yaml + SmallIndex.GreenIndex);

        Cli.Run("new", folder.PathTo("data"), "--data-for", methodology).Exits(0);

        Assert.Equal(
            ["actions.csv", "facts.csv", "prices.csv", "securities.csv", "statuses.csv"],
            Directory.GetFiles(folder.PathTo("data")).Select(Path.GetFileName).Order()
        );
        Assert.Equal("date,symbol,greenness\n", File.ReadAllText(folder.PathTo("data/facts.csv")));
        Assert.Equal("date,symbol,close,shares\n", File.ReadAllText(folder.PathTo("data/prices.csv")));
    }

    [Fact]
    public void A_data_folder_for_several_exchanges_has_their_columns_rates_and_levels()
    {
        var methodology = folder.Write(
            "m.yaml",
            """
            extends: examples/global-theme
            name: With a beta
            indices:
              THEME: { review: { filters: [{ name: Rises with the market, keep: IndexReturn(BROAD) * price_return >= 0 }] } }
            """
        );

        Cli.Run("new", folder.PathTo("data"), "--data-for", methodology).Exits(0);

        Assert.Equal("symbol,name,listed,delisted,exchange,currency\n", File.ReadAllText(folder.PathTo("data/securities.csv")));
        Assert.True(File.Exists(folder.PathTo("data/fx.csv")) && File.Exists(folder.PathTo("data/levels.csv")));
    }

    [Fact]
    public void A_folder_with_data_in_another_format_is_left_alone()
    {
        var prices = folder.Write("prices.xlsx", "mine");

        Cli.Run("new", folder.Root, "--data-for", "rts").Exits(2);

        Assert.Equal([prices], Directory.GetFiles(folder.Root));
    }
}
