using MethodologyEngine;

namespace Engine.Tests.Publishing;

/// <summary>
/// B turns out to have closed at 40 on 29 February, whose prices set the caps. That day's level is then 125, and no cap binds:
/// A weighs 50%, B a third and C a sixth. So 1 March is 125 x 1.05, 4 March 125 x 1.1, and 5 March 125 x (1.1 + 1/6).
/// </summary>
public sealed class RestateTests : IDisposable
{
    private readonly Desk desk = new();

    public RestateTests() => desk.Close("2024-03-01").Exits(0);

    [Fact]
    public void A_corrected_close_on_a_capping_day_changes_no_published_level_and_is_reported()
    {
        var evening = CloseWithCorrection().Exits(1);

        Assert.Equal(["100.00", "100.00", "100.00", "130.00", "135.00"], desk.History("levels", "level"));
        Assert.Equal(
            ["2024-02-29 prices B close 20 40 open 3 2024-02-29 2024-03-04 CAP"],
            desk.Out(
                "corrections",
                "date",
                "table",
                "symbol",
                "column",
                "used",
                "now",
                "status",
                "levels_moved",
                "first_moved",
                "last_moved",
                "indices"
            )
        );
        Assert.Equal(["100.00 125.00", "130.00 131.25", "135.00 137.50"], desk.Out("would_move", "published", "corrected"));
        Assert.Contains("restate --from 2024-02-29", evening.Out);
        desk.Close("2024-03-05").Exits(1);
        Assert.Equal(["160.00"], desk.Out("levels", "level"));
    }

    [Fact]
    public void After_a_restatement_the_record_equals_a_run_on_the_corrected_data_and_keeps_both_figures()
    {
        CloseWithCorrection();

        desk.Restate("2024-02-29").Exits(0);

        var notice = File.ReadAllText(desk.PathTo("out/restatement.html"));
        Assert.All(["B closed at 40", "130.00", "131.25"], text => Assert.Contains(text, notice));
        desk.Close("2024-03-05").Exits(0);
        Assert.Equal(
            [
                "2024-02-29 100.00 125.00 B closed at 40",
                "2024-03-01 130.00 131.25 B closed at 40",
                "2024-03-04 135.00 137.50 B closed at 40",
            ],
            desk.History("restatements", "date", "before", "after", "reason")
        );
        Assert.Equal(notice, File.ReadAllText(desk.PathTo("history/restatement-3.html")));
        Assert.Equal(["firm", "firm", "restated", "restated", "restated", "firm"], desk.History("levels", "status"));
        desk.Command("run", "--no-report").Exits(0);
        Assert.Equal("158.33", desk.Out("levels", "level")[^1]);
        Assert.Equal(desk.Out("levels", "date", "exact", "divisor"), desk.History("levels", "date", "exact", "divisor"));
    }

    [Fact]
    public void A_restatement_from_after_a_correction_leaves_it_open()
    {
        desk.Closes["2024-02-28"] = "66 20 20";
        CloseWithCorrection();

        desk.Restate("2024-02-29").Exits(1);

        Assert.Equal(["2024-02-28 A open 1"], desk.Out("corrections", "date", "symbol", "status", "levels_moved"));
        Assert.Equal(["100.00", "100.00", "125.00", "131.25", "137.50"], desk.History("levels", "level"));
        Assert.Contains("give --from 2024-02-28", desk.Restate("2024-02-29").Exits(2).Error);
    }

    [Fact]
    public void A_correction_that_is_let_stand_is_still_listed_and_hides_no_later_one()
    {
        CloseWithCorrection();

        desk.Close("2024-03-04", "--let-stand", "Too late to restate").Exits(0);
        desk.Close("2024-03-05").Exits(0);
        Assert.Equal(["stands Too late to restate"], desk.Out("corrections", "status", "note"));

        desk.Closes["2024-03-05"] = "72 40 30";
        desk.Closes["2024-03-06"] = "72 40 40";
        desk.Close("2024-03-06").Exits(1);
        Assert.Equal(["B stands", "C open"], desk.Out("corrections", "symbol", "status"));
        Assert.Equal(["2024-03-05 160.00 147.50"], desk.Out("would_move", "date", "published", "corrected"));
    }

    [Fact]
    public void A_missed_day_is_added_and_a_day_without_trading_is_withdrawn()
    {
        desk.Closes.Remove("2024-02-28");
        desk.Closes["2024-02-27"] = "66 20 20";
        desk.WritePrices("2024-03-01");

        desk.Restate("2024-02-02").Exits(0);

        Assert.Equal(["2024-02-27  105.00", "2024-02-28 100.00 "], desk.History("restatements", "date", "before", "after"));
        Assert.Equal(["2024-02-01", "2024-02-27", "2024-02-29", "2024-03-01"], desk.History("levels", "date"));
        desk.Close("2024-03-04").Exits(0);
    }

    [Fact]
    public void An_indicative_level_is_restated_when_its_prices_come_even_if_it_does_not_move()
    {
        desk.Closes["2024-03-04"] = "- 40 20";
        desk.Close("2024-03-04", "--indicative").Exits(0);
        desk.Closes["2024-03-04"] = "66 40 20";
        desk.WritePrices("2024-03-04");

        desk.Restate("2024-03-04").Exits(0);

        Assert.Equal("130.00 restated", desk.History("levels", "level", "status")[^1]);
    }

    [Theory]
    [InlineData("2024-03-01", "2024-02-01", "there is nothing to restate")]
    [InlineData("2024-03-04", "2024-03-04", "the record ends on 2024-03-01")]
    [InlineData("2024-02-29", "2024-02-01", "the data ends on 2024-02-29, and the record on 2024-03-01")]
    public void A_restatement_that_makes_no_sense_changes_nothing(string lastPrices, string from, string error)
    {
        var before = File.ReadAllBytes(desk.Record);
        desk.WritePrices(lastPrices);

        Assert.Contains(error, desk.Restate(from).Exits(2).Error);
        Assert.Equal(before, File.ReadAllBytes(desk.Record));
    }

    [Fact]
    public void A_restatement_needs_a_reason_and_keeps_to_the_limit()
    {
        desk.Write("rules.yaml", Desk.Yaml + "publication: { restatements: { back: 1 trading day } }\n");
        var evening = CloseWithCorrection();

        Assert.Contains(
            "--reason is empty",
            desk.Command("restate", "--record", desk.Record, "--from", "2024-03-01", "--reason", " ").Exits(2).Error
        );
        Assert.Contains("may go back at most 1 trading day", desk.Restate("2024-02-29").Exits(2).Error);
        Assert.All([evening.Out, desk.Restate("2024-02-29").Error, desk.Restate("2024-03-01").Exits(2).Error], advice =>
        {
            Assert.Contains("--let-stand", advice);
            Assert.DoesNotContain("--from 2024-02-29", advice);
        });
    }

    [Fact]
    public void A_change_of_rounding_is_restated_and_stays_open_while_earlier_days_lack_it()
    {
        desk.Write("rules.yaml", Desk.Yaml + "rounding: { level: 4 }\n");

        desk.Restate("2024-03-01").Exits(1);
        desk.Restate("2024-02-01").Exits(0);

        Assert.Equal(["100.0000", "100.0000", "100.0000", "130.0000"], desk.History("levels", "level"));
    }

    [Fact]
    public void One_indicative_index_does_not_let_another_turn_indicative()
    {
        using var two = new Desk();
        two.Write(
            "rules.yaml",
            Desk.Yaml + "  LOW: { base: { date: 2024-02-01, value: 10 }, review: { schedule: monthly, ranking: -close, select: 2 } }\n"
        );
        two.Closes["2024-03-04"] = "- 40 20";
        two.Close("2024-03-04", "--indicative").Exits(0);
        two.Closes["2024-03-04"] = "- - 20";
        two.WritePrices("2024-03-04");

        Assert.Contains("of the weight of LOW has no price", two.Restate("2024-03-04").Exits(2).Error);
    }

    [Fact]
    public void A_day_is_reproduced_from_the_record_alone()
    {
        CloseWithCorrection();
        var opening = desk.Out("opening", "date", "symbol", "shares", "capping", "weight", "divisor");
        Directory.Delete(desk.PathTo("data"), recursive: true);
        File.Delete(desk.PathTo("rules.yaml"));

        var again = Cli.Run("history", "--record", desk.Record, "--date", "2024-03-04", "--out", desk.PathTo("out"), "--json").Exits(0);

        Assert.True((bool)again.Json["reproduced"]);
        Assert.Equal(["135.00"], desk.Out("levels", "level"));
        Assert.Equal(opening, desk.Out("opening", "date", "symbol", "shares", "capping", "weight", "divisor"));
        Assert.Contains(
            "nothing was published for 2024-02-10",
            Cli.Run("history", "--record", desk.Record, "--date", "2024-02-10").Exits(2).Error
        );
    }

    [Fact]
    public void A_correction_that_moves_no_level_is_taken_in()
    {
        desk.Write("rules.yaml", Desk.Yaml.Replace("select: 3", "select: 4"));
        Assert.Contains("No level would move", desk.Close("2024-03-04").Exits(1).Out);

        Assert.Contains("no level from 2024-02-01 to 2024-03-04 has changed", desk.Restate("2024-01-02").Exits(0).Out);

        desk.Close("2024-03-05").Exits(0);
        Assert.Empty(desk.History("restatements", "date"));
    }

    [Fact]
    public void A_folder_with_only_recent_prices_is_closed_and_restated_on_the_records_earlier_ones()
    {
        Array.ForEach(["2024-01-31", "2024-02-01", "2024-02-28"], day => desk.Closes.Remove(day));
        CloseWithCorrection().Exits(1);
        Assert.Equal(["2024-02-29 B"], desk.Out("corrections", "date", "symbol"));

        desk.Restate("2024-02-29").Exits(0);

        Assert.Equal(["100.00", "100.00", "125.00", "131.25", "137.50"], desk.History("levels", "level"));
    }

    [Fact]
    public void The_library_closes_restates_and_reads_the_record()
    {
        desk.Closes["2024-02-29"] = "60 40 20";
        desk.WritePrices("2024-03-04");
        var (methodology, market) = (Methodology.Load(desk.PathTo("rules.yaml")), MarketData.FromFolder(desk.PathTo("data")));

        var evening = methodology.Close(market, desk.Record);
        var restated = methodology.Restate(market, desk.Record, new DateOnly(2024, 2, 29), "Late trade");

        Assert.Equal((135, ClosingStatus.Firm), evening.Levels.Select(level => (level.Level, level.Status)).Single());
        Assert.Equal(("B", "20", "40", true), evening.Corrections.Select(one => (one.Subject, one.Used, one.Now, one.IsOpen)).Single());
        Assert.Equal([125, 131.25, 137.5], evening.WouldMove.Select(move => move.After.Level));
        Assert.False(restated.HasOpenCorrections);
        Assert.Equal([100, 130, 135], Methodology.History(desk.Record).Restatements.Select(row => row.Before.Level));
    }

    public void Dispose() => desk.Dispose();

    private CliResult CloseWithCorrection()
    {
        desk.Closes["2024-02-29"] = "60 40 20";
        return desk.Close("2024-03-04");
    }
}
