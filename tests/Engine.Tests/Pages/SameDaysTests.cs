using AngleSharp.Dom;
using AngleSharp.Html.Parser;

namespace Engine.Tests.Pages;

/// <summary>Indices that lack some days of the run. Every figure beside another covers the same days, or says which it covers.</summary>
public sealed class SameDaysTests : IDisposable
{
    private static readonly string[] Days = ["2024-03-04", "2024-03-05", "2024-03-06", "2024-03-07", "2024-03-08", "2024-03-11"];

    private readonly TempFolder folder = new();

    // With one share each, the two are worth 200, 200, 220, 250, 275 and 330.
    public SameDaysTests()
    {
        int[] a = [100, 120, 132, 150, 180, 198],
            b = [100, 80, 88, 100, 95, 132];
        folder.Write("data/securities.csv", "symbol,sector\nA,X\nB,Y\n");
        folder.Write(
            "data/prices.csv",
            "date,symbol,close,shares\n" + string.Concat(Days.Select((day, i) => $"{day},A,{a[i]},1\n{day},B,{b[i]},1\n"))
        );
    }

    public void Dispose() => folder.Dispose();

    [Fact]
    public void An_index_that_starts_late_leaves_its_first_day_out_of_every_figure()
    {
        Edition(0, "ALL: { base: 100, members: [all] }");
        Edition(2, "ALL: { base: 100, members: [all] }", Weighted("LATE", "all", "caps: [{ limit: 90% }]"));

        var sheet = Report().Sheet("LATE");

        // From 220 to 330: A adds 66, and B 44.
        Assert.Equal("+50.0%", sheet.Tile("Return"));
        Assert.Equal(["A | +30.00 pp", "B | +20.00 pp"], sheet.Rows("Who contributed"));
        Assert.Subset(
            sheet.Rows("Key figures").ToHashSet(),
            new HashSet<string> { "Its return | +50.0%", "Return without caps | +50.0%", "Effect of the caps | 0.00 pp" }
        );
    }

    [Theory]
    [InlineData]
    [InlineData("--index", "NEW")]
    [InlineData("--index", "OLD")]
    public void A_renamed_index_has_one_sheet(params string[] options)
    {
        Edition(0, "OLD: { base: 100, members: [all], variants: { total: {} } }");
        Edition(2, "MID: { continues: OLD, base: 100, members: [all], variants: { total: {} } }");
        Edition(4, "NEW: { continues: MID, base: 100, members: [all], variants: { total: {} } }");

        var sheet = Assert.Single(Report(options).Sheets());

        Assert.Equal(("NEW", "165.00", "+65.0%"), (sheet.Text("h2"), sheet.Tile("Level"), sheet.Tile("Return")));
        Assert.Contains("4 Mar 2024 to 11 Mar 2024.", sheet.Text("p"));
        Assert.EndsWith("as OLD until 5 Mar 2024. The files have it as MID until 7 Mar 2024.", sheet.Text("p"));
        Assert.Equal(["A | +49.00 pp", "B | +16.00 pp"], sheet.Rows("Who contributed"));
        Assert.Equal(["2024 (part) | +65.0% | +65.0% | 0.0%"], sheet.Rows("Returns by year"));
    }

    [Theory]
    [InlineData(2, "OLD", "+50.0%", "A | +30.00 pp")]
    [InlineData(3, "NEW", "+32.0%", "A | +19.20 pp")]
    public void After_a_warm_up_a_published_level_scales_both_ids_of_a_renamed_index(int from, string id, string gain, string ofA)
    {
        // On either day, the published level is five times the market value.
        folder.Write("data/levels.csv", $"date,index,level\n{Days[from]},{id},{(from == 2 ? 1100 : 1250)}\n");
        Edition(0, "OLD: { base: 100, members: [all] }");
        Edition(3, "NEW: { continues: OLD, base: 100, members: [all] }");

        var sheet = Report("--from", Days[from], "--warm-up").Sheet("NEW");

        Assert.Equal(("1,650.00", gain, ofA), (sheet.Tile("Level"), sheet.Tile("Return"), sheet.Rows("Who contributed")[0]));
    }

    [Fact]
    public void An_index_that_a_missing_figure_stops_ends_at_its_last_close()
    {
        // C joins on the last day, after its first close, and has no score.
        folder.Write("data/securities.csv", $"symbol,listed\nA,\nB,\nC,{Days[4]}\n");
        File.AppendAllText(folder.PathTo("data/prices.csv"), $"{Days[4]},C,10,1\n{Days[5]},C,10,1\n");
        Scores((0, "A", 1), (0, "B", 1));
        Edition(0, Weighted("STOPS", "all", "factor: { value: score, schedule: june }, caps: [{ limit: 90% }]"));

        var sheet = Report().Sheet("STOPS");

        // From 200 to 275.
        Assert.Equal("+37.5%", sheet.Tile("Return"));
        Assert.Equal(["A | +40.00 pp", "B | −2.50 pp"], sheet.Rows("Who contributed"));
        Assert.Equal(["A | 65.45%", "B | 34.55%"], sheet.Rows("Largest members, 8 Mar 2024"));
        Assert.Contains("Effect of the caps | 0.00 pp", sheet.Rows("Key figures"));
    }

    [Fact]
    public void One_index_of_a_renamed_family_has_one_sheet_when_it_is_named()
    {
        Edition(0, "OLD: { base: 100, members: [all], family: sector }");
        Edition(3, "NEW: { continues: OLD, base: 100, members: [all], family: sector }");

        var sheet = Assert.Single(Report("--index", "NEW:X").Sheets());

        Assert.Equal("+98.0%", sheet.Tile("Return"));
        Assert.Equal(["A | +98.00 pp"], sheet.Rows("Who contributed"));
    }

    [Fact]
    public void A_renamed_benchmark_covers_the_days_of_both_ids()
    {
        Edition(0, "OLD: { base: 100, members: [all] }", "ONE: { base: 100, members: [first] }");
        Edition(3, "NEW: { continues: OLD, base: 100, members: [all] }", "ONE: { base: 100, members: [first] }");

        Assert.Contains("Return above it | +33.00 pp", Report().Sheet("ONE").Rows("Key figures"));
        Assert.Contains("Return above it | +33.00 pp", Report("--index", "ONE", "--benchmark", "OLD").Sheet("ONE").Rows("Key figures"));
    }

    [Fact]
    public void An_index_that_is_dropped_shows_its_last_close_and_a_later_one_of_its_id_is_another()
    {
        Edition(0, "ALL: { base: 100, members: [all] }", "TWICE: { base: 100, members: [all] }");
        Edition(3, "ALL: { base: 100, members: [all] }");
        Edition(4, "ALL: { base: 100, members: [all] }", "TWICE: { base: 100, members: [all] }");

        var sheets = Report().Sheets().FindAll(sheet => sheet.Text("h2") == "TWICE");

        // From 200 to 220, and from 275 to 330.
        Assert.Equal(["+10.0%", "+20.0%"], sheets.Select(sheet => sheet.Tile("Return")));
        Assert.Equal(["A | +16.00 pp", "B | −6.00 pp"], sheets[0].Rows("Who contributed"));
        Assert.Equal(["B | +13.45 pp", "A | +6.55 pp"], sheets[1].Rows("Who contributed"));
        Assert.Equal(["A | 60.00%", "B | 40.00%"], sheets[0].Rows("Largest members, 6 Mar 2024"));
        Assert.Contains("2024-03-06,TWICE,A,132,1,1,1,0.6", File.ReadAllLines(folder.PathTo("out/weights.csv")));
    }

    [Fact]
    public void An_index_that_ends_empty_shows_the_members_of_its_last_close()
    {
        Scores((0, "A", 1), (0, "B", 1), (3, "A", 0), (3, "B", 0));
        Edition(0, "SOME: { base: 100, members: [scored] }");

        var sheet = Report().Sheet("SOME");

        Assert.EndsWith("Its levels end before the run, which goes on to 11 Mar 2024.", sheet.Text("p"));
        Assert.Equal(["A | 60.00%", "B | 40.00%"], sheet.Rows("Largest members, 6 Mar 2024"));
    }

    [Fact]
    public void The_days_on_which_an_index_is_empty_are_named_and_are_no_tracking_error()
    {
        Scores((0, "A", 1), (0, "B", 1), (3, "A", 0), (3, "B", 0), (4, "A", 1), (4, "B", 1));
        Edition(0, "ALL: { base: 100, members: [all] }", "SOME: { base: 100, members: [scored] }");

        var page = Report();

        // It misses the rise from 220 to 250: 1.1 × 330 ÷ 250.
        var sheet = page.Sheet("SOME");
        Assert.Equal("+45.2%", sheet.Tile("Return"));
        Assert.EndsWith("its level stands still, on 7 Mar 2024.", sheet.Text("p"));
        Assert.Equal(["A | +37.12 pp", "B | +8.08 pp"], sheet.Rows("Who contributed"));
        Assert.Contains("Its return | +65.0% (also while SOME is empty)", sheet.Rows("Key figures"));
        Assert.Contains("Tracking error | 0.0%", sheet.Rows("Key figures"));
        Assert.Contains("Benchmark | none", page.Sheet("ALL").Rows("Key figures"));
    }

    [Fact]
    public void A_benchmark_with_other_days_is_set_beside_the_return_of_those_days()
    {
        folder.Write("data/levels.csv", "date,index,level\n2024-03-06,OTHER,50\n2024-03-07,OTHER,51\n2024-03-08,OTHER,55\n");
        Edition(0, "ALL: { base: 100, members: [all] }");

        Assert.Equal(
            [
                "Return on the days that both have | +25.0% (6 Mar 2024 to 8 Mar 2024)",
                "Its return | +10.0% (6 Mar 2024 to 8 Mar 2024)",
                "Return above it | +15.00 pp (6 Mar 2024 to 8 Mar 2024)",
            ],
            Report("--benchmark", "OTHER").Sheet("ALL").Rows("Key figures")[1..4]
        );
    }

    [Fact]
    public void A_variant_that_an_edition_drops_says_which_days_it_has()
    {
        Edition(0, "ALL: { base: 100, members: [all], variants: { total: {} } }");
        Edition(3, "ALL: { base: 100, members: [all] }");

        var (result, page) = Page(0, "run", folder.PathTo("m"));

        Assert.StartsWith("Total return, THB (4 Mar 2024 to 6 Mar 2024) | 110.00 | +10.0%", page.Sheet("ALL").Rows("Variants")[1]);
        Assert.Contains("total return 2024-03-04 to 2024-03-06", result.Out);
    }

    [Fact]
    public void Starting_factors_and_their_rounding_are_no_effect_of_the_caps()
    {
        // A starts from 0.36, which rounds to 0.4. B joins between rebalances, also below 1.
        Scores((0, "A", 0.26), (0, "B", 0), (2, "B", 0.5));
        Edition(0, Weighted("SOME", "scored", "start_from: { value: score + 0.1, schedule: june }, round: 1, caps: [{ limit: 100% }]"));

        Assert.Contains("Effect of the caps | 0.00 pp", Report().Sheet("SOME").Rows("Key figures"));
    }

    [Fact]
    public void Caps_that_only_an_earlier_edition_has_still_show_their_effect()
    {
        Edition(0, Weighted("ALL", "all", "caps: [{ limit: 20%, where: 'symbol == \"A\"' }]"));
        Edition(3, "ALL: { base: 100, members: [all] }");

        // With no rebalance since, it holds a quarter of A and all of B: from 125 to 181.5.
        Assert.Equal(["Return without caps | +65.0%", "Effect of the caps | −19.80 pp"], Report().Sheet("ALL").Rows("Key figures")[^2..]);
    }

    [Theory]
    [InlineData(1, 2, "2024-03-06 to 2024-03-11", "give --from 2024-03-06;")]
    [InlineData(2, 1, "2024-03-04 to 2024-03-05", "give --to 2024-03-05;")]
    public void A_sweep_names_no_winner_across_different_periods(int before, int after, string period, string hint)
    {
        Scores((0, "A", before), (0, "B", 0), (2, "A", after));
        Edition(0, "SOME: { base: 100, members: [scored] }");

        var (result, page) = Page(0, "sweep", folder.PathTo("m"), "--vary", "least=0,1");

        Assert.Empty(page.QuerySelectorAll(".tiles, .bar"));
        Assert.StartsWith($"1 | {period} |", page.Rows("Each variant")[1]);
        Assert.Contains(period, result.Out);
        Assert.Contains(hint, result.Error);
    }

    [Fact]
    public void A_sweep_names_no_winner_when_a_variant_is_empty_for_a_while_also_in_shards()
    {
        Scores((0, "A", 2), (0, "B", 0), (2, "A", 1), (4, "A", 2));
        Edition(0, "SOME: { base: 100, members: [scored] }");
        string[] sweep = ["sweep", folder.PathTo("m"), "--vary", "least=0,1"];

        var page = Page(0, sweep).Page;

        Assert.Empty(page.QuerySelectorAll(".tiles"));
        Assert.Contains("(empty from 2024-03-06 to 2024-03-07)", page.Rows("Each variant")[1]);
        Cli.Run([.. sweep, "--data", folder.PathTo("data"), "--shard", "0/2", "--out", folder.PathTo("1")]).Exits(0);
        Cli.Run([.. sweep, "--data", folder.PathTo("data"), "--shard", "1/2", "--out", folder.PathTo("2")]).Exits(0);
        Cli.Run("sweep", "--merge", folder.PathTo("1"), folder.PathTo("2"), "--out", folder.PathTo("merged")).Exits(0);
        Assert.Equal(page.Source.Text, File.ReadAllText(folder.PathTo("merged/report.html")));
    }

    [Fact]
    public void A_sweep_over_one_period_names_its_winner()
    {
        Scores((0, "A", 2), (0, "B", 1));
        Edition(0, "SOME: { base: 100, members: [scored] }");

        Assert.Equal("+98.0%", Page(0, "sweep", folder.PathTo("m"), "--vary", "least=0,1").Page.Sheets()[0].Tile("Highest return"));
    }

    [Fact]
    public void A_diff_says_which_days_it_compares_and_takes_turnover_over_those()
    {
        // Under A the index takes B on the second day. Under B it starts on the third, with both.
        Scores((0, "A", 1), (0, "B", 0), (1, "B", 1), (2, "A", 2), (2, "B", 2));
        Edition(0, "SOME: { base: 100, members: [scored] }");
        var first = folder.PathTo("m/0.yaml");
        var second = folder.Write("second.yaml", File.ReadAllText(first).Replace("least: 0", "least: 1", StringComparison.Ordinal));

        var (result, page) = Page(1, "diff", first, second);

        const string note = "SOME: the current side has a level on 6 days and the proposed on 4. They are compared on the 4 days";
        Assert.Contains(note, page.Text("#results"));
        Assert.Contains(note, result.Out);
        Assert.EndsWith(",2,0,0", File.ReadAllLines(folder.PathTo("out/level_differences.csv"))[1]);
    }

    [Fact]
    public void A_diff_of_runs_over_different_periods_says_so()
    {
        Edition(0, "ALL: { base: 100, members: [all] }");
        Cli.Run("run", folder.PathTo("m"), "--data", folder.PathTo("data"), "--out", folder.PathTo("a")).Exits(0);
        Cli.Run("run", folder.PathTo("m"), "--data", folder.PathTo("data"), "--out", folder.PathTo("b"), "--from", Days[2]).Exits(0);

        Cli.Run("diff", folder.PathTo("a"), folder.PathTo("b"), "--out", folder.PathTo("out")).Exits(0);

        Assert.Contains(
            "Only 6 Mar 2024 to 11 Mar 2024 is compared, with the proposed levels scaled to start from the current.",
            ReadPage().Text("section")
        );
    }

    private static string Weighted(string id, string universe, string weighting) =>
        $"{id}: {{ base: 100, members: [{universe}], weighting: {{ rebalance: june, {weighting} }} }}";

    private void Edition(int firstDay, params string[] indices) =>
        folder.Write(
            $"m/{firstDay}.yaml",
            $$"""
            name: Days
            edition: from day {{firstDay}}
            in_force: {{Days[firstDay]}}
            currency: THB
            parameters: { least: 0 }
            fields: { score: number }
            schedules:
              june: { day: first trading day, months: [Jun] }
            universes:
              all: {}
              first: { symbols: [A] }
              scored: { filters: [{ keep: score > least }] }
            indices:
              {{string.Join("\n  ", indices)}}

            """
        );

    private void Scores(params (int Day, string Symbol, double Score)[] rows) =>
        folder.Write(
            "data/facts.csv",
            "date,symbol,score\n"
                + string.Concat(rows.Select(row => FormattableString.Invariant($"{Days[row.Day]},{row.Symbol},{row.Score}\n")))
        );

    private IDocument Report(params string[] options) => Page(0, ["run", folder.PathTo("m"), .. options]).Page;

    private (CliResult Result, IDocument Page) Page(int status, params string[] command) =>
        (Cli.Run([.. command, "--data", folder.PathTo("data"), "--out", folder.PathTo("out")]).Exits(status), ReadPage());

    private AngleSharp.Html.Dom.IHtmlDocument ReadPage() =>
        new HtmlParser().ParseDocument(File.ReadAllText(folder.PathTo("out/report.html")));
}
