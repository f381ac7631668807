using System.Globalization;
using Newtonsoft.Json.Linq;

namespace Engine.Tests.Reconciling;

public class ReconcileTests
{
    private const string Levels = "date,index,level\n2024-02-01,TOP,100\n2024-02-29,TOP,110\n2024-03-01,TOP,121\n";

    [Theory]
    [InlineData("121.02", null, 0)]
    [InlineData("121.03", null, 1)]
    [InlineData("120.9", null, 1)]
    [InlineData("120.9", "0.1", 0)]
    public void A_gap_beyond_the_tolerance_is_off(string last, string? tolerance, int status)
    {
        using var small = new SmallIndex();
        small.Folder.Write("data/levels.csv", Levels.Replace("121", last, StringComparison.Ordinal));

        var series = Reconcile(small, tolerance is null ? [] : ["--tolerance", tolerance]).Exits(status).Json["series"][0];

        Assert.Equal((3, status == 0 ? null : "2024-03-01"), ((int)series["days"], (string)series["first_departure"]));
    }

    [Fact]
    public void A_price_jump_with_no_action_is_the_suspect_and_the_day_that_undoes_it_is_reported()
    {
        using var small = new SmallIndex();
        small.Folder.Write("data/levels.csv", Levels);
        small.Folder.Write(
            "data/prices.csv",
            SmallIndex
                .Prices.Replace("2024-02-29,B,22,", "2024-02-29,B,26,", StringComparison.Ordinal)
                .Replace("29,C,25,", "29,C,21,", StringComparison.Ordinal)
        );

        var rows = Reconcile(small, "--out", small.Out).Exits(1).Json["departures"];

        // B is 4 too high, and one unit of price is 2 points.
        Assert.Equal(
            ("2024-02-29", "B", 8.0, 8.0),
            ((string)rows[0]["date"], (string)rows[0]["symbol"], (double)rows[0]["gap"], (double)rows[0]["points"])
        );
        Assert.Contains("from 20 to 26, with no action on record", small.Read("departures.csv"), StringComparison.Ordinal);
        Assert.Contains(rows, row => (string)row["date"] == "2024-03-01");
    }

    [Fact]
    public void A_split_that_shows_only_in_the_share_count_is_the_suspect()
    {
        using var small = new SmallIndex();
        small.Folder.Write("data/levels.csv", Levels);
        small.Folder.Write(
            "data/prices.csv",
            SmallIndex
                .Prices.Replace("A,33,100", "A,16.5,200", StringComparison.Ordinal)
                .Replace("A,36.3,100", "A,18.15,200", StringComparison.Ordinal)
        );

        var rows = Reconcile(small).Exits(1).Json["departures"];

        // The divisor goes from 50 to 80, so 5,500 gives 68.75 where 110 is published. The gap is then only carried along.
        Assert.Equal(("A", -41.25), ((string)rows[0]["symbol"], (double)rows[0]["points"]));
        Assert.StartsWith("its shares change by +100% and its price moves -45%", (string)rows[0]["reason"], StringComparison.Ordinal);
        Assert.All(rows, row => Assert.Equal("2024-02-29", (string)row["date"]));
    }

    [Fact]
    public void A_rebased_series_is_scaled_to_its_first_published_close()
    {
        using var small = new SmallIndex();
        small.Folder.Write("data/levels.csv", "date,index,level\n2024-02-29,TOP,500\n2024-03-01,TOP,550\n");

        Assert.Contains("scaled to that of 2024-02-29", Reconcile(small).Exits(0).Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Each_wrong_name_comes_with_the_rule_that_decided_it()
    {
        using var small = new SmallIndex();
        small.Folder.Write(
            "data/members.csv",
            "date,index,symbol,role\n2024-02-01,TOP,A,member\n2024-02-01,TOP,B,member\n2024-03-01,TOP,A,member\n2024-03-01,TOP,B,member\n"
        );

        var json = Reconcile(small).Exits(1).Json;

        Assert.Equal([2, 1], json["lists"].Select(list => (int)list["matched"]));
        Assert.Equal(
            ["B reserve member Top 2", "C member out Top 2"],
            json["names"].Select(name => $"{name["symbol"]} {name["calculated"]} {name["published"]} {name["rule"]}")
        );
        Assert.StartsWith("ranks 2", (string)json["names"][1]["reason"], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(null)]
    [InlineData("date,index,level\n2024-02-01,TOP,100\n")]
    [InlineData("date,index,level\n2024-02-01,OTHER,100\n2024-02-29,OTHER,100\n")]
    public void Nothing_to_compare_with_is_an_error(string? levels)
    {
        using var small = new SmallIndex();
        if (levels is not null)
        {
            small.Folder.Write("data/levels.csv", levels);
        }

        Assert.Contains("nothing published to compare with", Reconcile(small).Exits(2).Error, StringComparison.Ordinal);
    }

    [SkippableFact]
    public void SET100_departs_on_the_day_of_a_stock_dividend_that_the_data_lacks_and_SET50_does_not()
    {
        var json = Cli.Run(
                "reconcile",
                "set",
                "--data",
                Repository.Shared("real/set-2015-2019"),
                "--index",
                "SET50",
                "--index",
                "SET100",
                "--given-members",
                "--from",
                "2018-07-02",
                "--json"
            )
            .Exits(1)
            .Json;

        Assert.Equal(
            ("2018-10-16", "SET100", "ORI"),
            ((string)json["departures"][0]["date"], (string)json["departures"][0]["index"], (string)json["departures"][0]["symbol"])
        );
        Assert.DoesNotContain(json["departures"], row => (string)row["index"] == "SET50");
    }

    [SkippableFact]
    public void RTS_reconciles_until_a_published_close_is_moved_by_a_tenth()
    {
        using var folder = new TempFolder();
        foreach (var file in Directory.GetFiles(Repository.Shared("real/rtsstd-2015"), "*.csv"))
        {
            File.Copy(file, folder.PathTo(Path.GetFileName(file)));
        }

        Cli.Run("reconcile", "rts", "--data", folder.Root).Exits(0);

        var lines = File.ReadAllLines(folder.PathTo("levels.csv"));
        var cells = lines[10].Split(',');
        cells[2] = (decimal.Parse(cells[2], CultureInfo.InvariantCulture) + 0.1m).ToString(CultureInfo.InvariantCulture);
        folder.Write("levels.csv", string.Join('\n', [.. lines[..10], string.Join(',', cells), .. lines[11..]]));
        var first = Cli.Run("reconcile", "rts", "--data", folder.Root, "--json").Exits(1).Json["departures"][0];

        Assert.Equal((cells[0], JTokenType.Null), ((string)first["date"], first["symbol"].Type));
        Assert.Contains("check the published close", (string)first["reason"], StringComparison.Ordinal);
    }

    [Fact]
    public void The_report_names_an_index_that_was_skipped()
    {
        using var small = new SmallIndex();
        small.Folder.Write("top.yaml", SmallIndex.Yaml + SmallIndex.GreenIndex);
        small.Folder.Write("data/levels.csv", Levels + "2024-02-29,GREEN,110\n");

        Reconcile(small, "--out", small.Out).Exits(0);

        Assert.Contains("Could not be calculated: GREEN.", small.Read("report.html"), StringComparison.Ordinal);
    }

    private static CliResult Reconcile(SmallIndex small, params string[] more) =>
        Cli.Run(["reconcile", small.Methodology, "--data", small.Data, "--from", "2024-02-01", "--json", .. more]);
}
