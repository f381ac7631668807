using MethodologyEngine;

namespace Engine.Tests.Answers;

/// <summary>`explain`, `diff`, `sweep` and `reconcile` on series. <see cref="SmallSeries"/> has the figures.</summary>
public sealed class SeriesAnswerTests : IDisposable
{
    private const string OnTop = """
        series:
          HALF:
            base: 100
            level: previous * (1 + Return(TOP) / 2)

        """;

    private readonly SmallSeries small = new();

    [Fact]
    public void Explain_gives_the_formula_with_each_figure_and_measure()
    {
        var text = small.Command("explain", "--index", "GEARED", "--date", "2024-01-08").Exits(0).Out;

        Assert.Contains("The level on 2024-01-08 is 959.56, against 1,199.90 on 2024-01-05", text);
        Assert.Contains("previous * (1 + gearing * Return(PARENT) - interest)", text);
        Assert.Matches(@"previous +1199\.9\n", text);
        Assert.Matches(@"Return\(PARENT\) +-0\.1\n", text);
        Assert.Matches(@"Rate\(CASH\) +0\.036\n", text);
        Assert.Matches(@"Result +959\.56003\n", text);
    }

    [Fact]
    public void Without_a_date_or_an_index_each_series_is_explained_on_the_last_day()
    {
        var indices = small.Command("explain", "--json").Exits(0).Json["indices"];

        Assert.Equal(["FEE 1083.4", "GEARED 1151.38"], indices.Select(one => $"{one["index"]} {one["series"]["level"]}"));
        Assert.Equal("5.1", (string)indices[0]["series"]["rule"]);
        Assert.Equal(0.0001, (double)indices[1]["series"]["measures"][0]["value"], 12);
    }

    [Fact]
    public void A_series_can_be_named_in_the_place_of_a_symbol_and_its_base_date_has_no_formula()
    {
        var text = small.Command("explain", "FEE", "--date", "2024-01-04").Exits(0).Out;

        Assert.Contains("is 1,000.00. This is its first day in the run, and it starts from its base value.", text);
        Assert.DoesNotContain("level =", text);
    }

    [Fact]
    public void A_series_that_has_ended_is_explained_on_its_last_day()
    {
        var text = small.Command("explain", "GEARED", "--set", "gearing=11", "--date", "2024-01-09").Exits(0).Out;

        Assert.Contains("Its last before then is that of 2024-01-08", text);
        Assert.Contains("It has reached zero", text);
        Assert.Matches(@"gearing +11\n", text);
    }

    [Fact]
    public void A_series_that_starts_after_the_day_is_left_out_without_a_warning()
    {
        File.AppendAllText(small.Methodology, "  LATER: { base: { date: 2024-01-08, value: 1 }, level: previous * (1 + Return(FEE)) }\n");

        var result = small.Command("explain", "--date", "2024-01-05", "--json").Exits(0);

        Assert.Equal(["FEE", "GEARED"], result.Json["indices"].Select(one => (string)one["index"]));
        Assert.Empty(result.Error);
    }

    [Fact]
    public void A_sum_over_currencies_shows_the_figures_of_each()
    {
        using var top = new SmallIndex();
        top.Folder.Write("data/securities.csv", "symbol,currency\nA,THB\nB,USD\nC,THB\n");
        top.Folder.Write("data/fx.csv", "date,base,quote,rate,forward\n2024-01-31,USD,THB,1,1.01\n2024-02-28,USD,THB,1,1.02\n");
        File.AppendAllText(
            top.Methodology,
            """
            series:
              CARRY:
                base: 100
                measures: { gain: weight * (forward - spot) }
                level: previous * (1 + Currencies(TOP).Sum(c => c.gain))
            """
        );

        var text = Cli.Run("explain", top.Methodology, "CARRY", "--data", top.Data, "--date", "2024-02-29").Exits(0).Out;

        // B is 22 of 55.
        Assert.Matches(@"Figure +USD\n +weight +0\.4\n +forward +1\.02\n +spot +1\n +c\.gain +0\.008\n", text);
    }

    [Theory]
    [InlineData("a series has no members, so AAA cannot be explained", "AAA")]
    [InlineData("did you mean 'FEE'", "--index", "FEES")]
    [InlineData("2024-01-04 to 2024-01-09", "--date", "2024-02-01")]
    public void What_cannot_be_explained_says_why(string message, params string[] more) =>
        Assert.Contains(message, small.Command("explain", more).Exits(2).Error);

    [Fact]
    public void Beside_an_index_a_series_is_explained_unless_a_security_is_asked_about()
    {
        using var top = new SmallIndex();
        var methodology = Methodology.Load(top.Folder.Write("both.yaml", SmallIndex.Yaml + OnTop));
        var (market, options) = (MarketData.FromFolder(top.Data), new RunOptions { From = new DateOnly(2024, 2, 1) });

        var all = methodology.Explain(market, options: options).Indices;

        Assert.Equal(["TOP", "HALF"], methodology.Indices);
        Assert.Equal(["TOP", "HALF"], all.Select(index => index.Index));
        Assert.Null(all[0].Series);
        Assert.Equal((new DateOnly(2024, 3, 1), 110.25), (all[1].Series.Date, all[1].Series.Level));
        Assert.Equal(0.1, all[1].Series.Figures.Single(figure => figure.Name == "Return(TOP)").Value.Value, 12);
        Assert.Empty(all[1].Events);
        Assert.Equal("TOP", Assert.Single(methodology.Explain(market, "A", options: options).Indices).Index);
    }

    [Fact]
    public void Diff_names_the_formula_that_changed_and_the_gap_that_it_makes()
    {
        var other = small.Folder.Write(
            "other.yaml",
            SmallSeries.Yaml.Replace("fee * days / 360", "fee / 360").Replace("(CASH) *", "(CASH)*")
        );

        var json = Cli.Run("diff", small.Methodology, other, "--data", small.Data, "--json").Exits(1).Json;

        Assert.Equal("series.FEE.level", (string)Assert.Single(json["rules"])["place"]);
        Assert.Equal(1, (double)Assert.Single(json["causes"])["level_share"], 9);
        var gap = json["level_differences"].Single(row => (bool)row["differs"]);
        Assert.Equal(("FEE", "derived"), ((string)gap["index"], (string)gap["variant"]));
        Assert.Equal(1099 * 0.002 * 1.099, (double)gap["largest_gap"], 6);
        Assert.Null((double?)gap["turnover_a"]);
    }

    [Fact]
    public void Another_base_date_is_a_difference_in_levels()
    {
        var later = small.Folder.Write("later.yaml", SmallSeries.Yaml.Replace("2024-01-04", "2024-01-05"));

        var json = Cli.Run("diff", small.Methodology, later, "--data", small.Data, "--index", "FEE", "--json").Exits(1).Json;

        Assert.Equal(1000 - 1099, (double)Assert.Single(json["level_differences"])["largest_gap"], 6);
    }

    [Fact]
    public void Reconcile_says_when_the_published_levels_name_another_variant()
    {
        small.Folder.Write("data/more.csv", "date,index,level,variant\n2024-01-05,FEE,1099,total\n");
        small.Folder.Write("data/dataset.yaml", "levels: [levels.csv, more.csv]");

        Assert.Contains("leave its `variant` empty", small.Command("reconcile").Exits(2).Error);
    }

    [Fact]
    public void Diff_holds_when_one_side_falls_to_zero()
    {
        var json = small.Command("diff", "--set-a", "gearing=11", "--json", "--out", small.Folder.PathTo("diff")).Exits(1).Json;

        Assert.Equal(1, (double)Assert.Single(json["causes"])["level_share"], 9);
        Assert.DoesNotMatch("NaN|Infinity|∞", File.ReadAllText(small.Folder.PathTo("diff/report.html")));
    }

    [Theory]
    [InlineData("csv")]
    [InlineData("json")]
    public void A_saved_run_is_compared_too(string format)
    {
        var saved = small.Folder.PathTo("saved");
        small.Command("run", "--out", saved, "--format", format).Exits(0);

        Cli.Run("diff", saved, small.Methodology, "--data", small.Data).Exits(0);
        small.Folder.Write("data/rates.csv", "date,name,value\n2024-01-02,CASH,7.2%\n");
        var text = Cli.Run("diff", saved, small.Methodology, "--data", small.Data).Exits(1).Out;

        Assert.Contains("changed: rates.csv", text);
        Assert.Contains("The same on both sides: FEE", text);
    }

    [Fact]
    public void A_sweep_has_a_series_level_and_no_members_whole_or_in_shards()
    {
        string[] vary = ["--index", "FEE", "--vary", "fee=0%,36%"];
        string PathTo(string name) => small.Folder.PathTo(name);
        small.Command("sweep", [.. vary, "--out", PathTo("whole")]).Exits(0);
        small.Command("sweep", [.. vary, "--shard", "0/2", "--out", PathTo("one")]).Exits(0);
        small.Command("sweep", [.. vary, "--shard", "1/2", "--out", PathTo("two")]).Exits(0);
        Cli.Run("sweep", "--merge", PathTo("one"), PathTo("two"), "--out", PathTo("merged")).Exits(0);

        var rows = File.ReadLines(PathTo("whole/sweep.csv")).Select(row => row.Split(',')).ToList();
        IEnumerable<string> Column(string name) => rows.Skip(1).Select(row => row[Array.IndexOf(rows[0], name)]);

        Assert.Equal(["1089.00", "1083.40"], Column("last_level"));
        Assert.All(Column("turnover").Concat(Column("members")).Concat(Column("concentration")), Assert.Empty);
        Assert.DoesNotContain("Lowest turnover", File.ReadAllText(PathTo("whole/report.html")));
        Assert.Equal(File.ReadAllText(PathTo("whole/sweep.csv")), File.ReadAllText(PathTo("merged/sweep.csv")));
        Assert.Equal(File.ReadAllText(PathTo("whole/report.html")), File.ReadAllText(PathTo("merged/report.html")));
    }

    [Theory]
    [InlineData("985.80", 0, "Every published close is within 0.02 points")]
    [InlineData("990.00", 1, "`explain --index FEE --date 2024-01-08`")]
    public void Reconcile_compares_a_series_with_published_levels_that_name_no_variant(string monday, int status, string says)
    {
        small.Folder.Write("data/levels.csv", $"{SmallSeries.Levels}2024-01-04,FEE,1000\n2024-01-05,FEE,1099\n2024-01-08,FEE,{monday}\n");

        var text = small.Command("reconcile").Exits(status).Out;

        Assert.Contains(says, string.Join(' ', text.Split((char[])null, StringSplitOptions.RemoveEmptyEntries)));
    }

    [Fact]
    public void The_levels_that_a_run_wrote_can_be_given_as_published_ones()
    {
        small.Command("run", "--out", small.Folder.PathTo("data/saved")).Exits(0);
        small.Folder.Write("data/dataset.yaml", "levels: [levels.csv, saved/levels.csv]");

        var json = small.Command("reconcile", "--json").Exits(0).Json;

        Assert.Equal(["FEE", "GEARED"], json["series"].Select(series => (string)series["index"]));
    }

    public void Dispose() => small.Dispose();
}
