using Engine.Tests.Pages;

namespace Engine.Tests.Derived;

public sealed class PublishedLevelTests : IDisposable
{
    private const string Series = """
        name: Test
        currency: USD
        series:
          SAME: { level: previous * (1 + Return(PUB)), base: { date: 2024-03-04, value: 100 } }
          SHORT: { level: previous * (1 - 5 * Return(PUB)), base: { date: 2024-03-04, value: 100 } }
        """;

    private readonly FactsheetMarket market = new();

    public PublishedLevelTests()
    {
        market.Rules(Series);
        market.Closes("2024-03-04,10", "2024-03-05,11", "2024-03-06,12", "2024-03-07,13");
    }

    public void Dispose() => market.Dispose();

    [Theory]
    [InlineData("1.01")]
    [InlineData("50")]
    [InlineData("150")]
    public void A_jump_in_a_level_that_series_read_is_named_once_and_fails_a_strict_run(string bad)
    {
        Levels($"PUB,100,{bad},102,103");

        var warnings = market.Report().Rows("Warnings").Where(row => row.Contains("jumps", StringComparison.Ordinal));

        Assert.StartsWith(
            $"the published level of PUB in USD jumps to {bad} on 2024-03-05, from 100 on 2024-03-04",
            Assert.Single(warnings)
        );
        market.Run("--no-write", "--strict").Exits(2);
        market.Run("--no-write", "--strict", "--index", "SAME", "--from", "2024-03-06").Exits(2);
    }

    [Fact]
    public void A_smaller_move_a_later_jump_and_a_level_that_no_series_reads_pass()
    {
        Levels("PUB,100,149,102,1", "OTHER,100,1,100,1");

        market.Run("--no-write", "--strict", "--index", "SAME", "--to", "2024-03-06").Exits(0);
    }

    [Fact]
    public void A_series_that_ends_at_zero_reconciles_with_its_levels()
    {
        Levels("PUB,100,110,143,143", "SHORT,100,50,0");
        Assert.Equal(3, (int)Reconcile().Exits(0).Json["series"][0]["days"]);
        Assert.Equal(0, (double)market.Statistics("SHORT", "--from", "2024-03-06")["level"]);
        Assert.DoesNotContain("NaN", market.Report("--benchmark", "SHORT").Source.Text);

        Levels("PUB,100,110,110,110", "SHORT,100,50,0");
        Assert.Equal(50, (double)Reconcile().Exits(1).Json["departures"][0]["gap"]);
    }

    [Fact]
    public void A_zero_before_the_last_row_is_refused()
    {
        Levels("PUB,100,0,102,103");

        Assert.Contains("the level is 0, but PUB has later levels", market.Run("--no-write").Exits(2).Error);
    }

    [Fact]
    public void No_return_is_measured_from_a_last_level_of_zero()
    {
        market.Rules(
            """
            name: Test
            currency: USD
            series:
              S: { level: previous * (1 + 10% * Return(PUB) + 0 * Return(OTHER)), base: 100 }
            """
        );
        Levels("PUB,100,0", "OTHER,1,1,1,1");

        var figures = market.Statistics("S");

        Assert.Equal(("2024-03-05", 90), ((string)figures["to"], Math.Round((double)figures["level"], 6)));
    }

    [Fact]
    public void An_index_does_not_start_from_a_level_of_zero()
    {
        market.Rules(FactsheetMarket.Head + "indices:\n  ONE: { members: first, base: 100 }\n");
        Levels("ONE,0");

        Assert.Equal(130, (double)market.Statistics("ONE")["level"], 6);
        Assert.DoesNotContain("NaN", market.Report("--benchmark", "ONE").Source.Text);
    }

    [Fact]
    public void A_run_after_the_base_date_does_not_deny_that_there_is_one()
    {
        Levels("PUB,100,101,102,103");

        var said = market.Run("--no-write", "--from", "2024-03-05").Exits(0).Out;

        Assert.Contains("Rebased to the base value, as the run has no level on the base date", said);
    }

    private CliResult Reconcile() =>
        Cli.Run("reconcile", market.Folder.PathTo("m.yaml"), "--data", market.Folder.PathTo("data"), "--index", "SHORT", "--json");

    /// <summary>Each is an id and its levels from Monday 4 March.</summary>
    private void Levels(params string[] series) =>
        market.Data(
            "levels",
            [
                "date,index,level",
                .. series
                    .Select(one => one.Split(','))
                    .SelectMany(cells =>
                        cells.Skip(1).Select((level, i) => FormattableString.Invariant($"2024-03-0{4 + i},{cells[0]},{level}"))
                    ),
            ]
        );
}
