namespace Engine.Tests.Publishing;

public sealed class CloseTests : IDisposable
{
    private readonly Desk desk = new();

    [Fact]
    public void The_first_close_publishes_the_history_and_each_later_one_the_days_since()
    {
        desk.Close("2024-02-28").Exits(0);
        Assert.Equal(["2024-02-01 100.00 firm", "2024-02-28 100.00 firm"], desk.Out("levels", "date", "level", "status"));

        var evening = desk.Close("2024-03-01").Exits(0);

        Assert.Contains("Published 2 days, from 2024-02-29 to 2024-03-01.", evening.Out);
        Assert.Equal(["2024-02-29 100.00", "2024-03-01 130.00"], desk.Out("levels", "date", "level"));
        Assert.Equal(["2024-03-01 A 66", "2024-03-01 B 40", "2024-03-01 C 20"], desk.Out("constituents", "date", "symbol", "close"));
        Assert.Empty(desk.Out("corrections", "date"));
        Assert.Equal(["100.00", "100.00", "100.00", "130.00"], desk.History("levels", "level"));
        Assert.Equal(["2024-02-28", "2024-03-01"], desk.History("constituents", "date").Distinct());
    }

    [Theory]
    [InlineData("2024-03-01", "")]
    [InlineData("2024-02-29", "")]
    [InlineData("2024-03-05", "--to 2024-02-28")]
    public void Without_a_new_day_neither_the_record_nor_the_folder_changes(string lastPrices, string options)
    {
        desk.Close("2024-03-01").Exits(0);
        var before = Files();

        var again = desk.Close(lastPrices, options.Split(' ', StringSplitOptions.RemoveEmptyEntries));

        Assert.NotEqual(0, again.Status);
        Assert.Contains("othing was published: the record already ends on 2024-03-01", again.Error + again.Out);
        Assert.Equal(before, Files());
    }

    [Theory]
    [InlineData("--from 2024-02-28", "--from is 2024-02-28, but this record starts on 2024-02-01")]
    [InlineData("--index CAP", "--index differs from this record, which was started without --index")]
    [InlineData("--assume free_float=50%", "which was started with --assume free_float=1")]
    [InlineData("--given-members", "--given-members differs")]
    [InlineData("--warm-up", "--warm-up differs")]
    public void The_first_close_fixes_the_options(string options, string error)
    {
        desk.Close("2024-02-28", "--assume", "free_float=1").Exits(0);

        Assert.Contains(error, desk.Close("2024-02-29", options.Split(' ')).Exits(2).Error);
        desk.Close("2024-02-29", "--assume", "free_float=1", "--from", "2024-02-01").Exits(0);
        desk.Close("2024-03-01").Exits(0);
    }

    [Fact]
    public void A_parameter_holds_until_it_is_set_anew()
    {
        desk.Close("2024-02-29", "--set", "cap=40%").Exits(0);

        // 40% gains a tenth, 30% doubles, and 30% stands still.
        desk.Close("2024-03-01").Exits(0);
        Assert.Equal(["134.00"], desk.Out("levels", "level"));

        desk.Close("2024-03-04", "--set", "cap=50%").Exits(1);
        Assert.Equal(["rules 40% 50%"], desk.Out("corrections", "table", "used", "now"));
        Assert.Equal(["138.00"], desk.Out("levels", "level"));
    }

    [Fact]
    public void Another_methodology_and_the_made_up_market_are_refused()
    {
        desk.Close("2024-02-29").Exits(0);

        Assert.Contains("give --data", Cli.Run("close", desk.PathTo("rules.yaml"), "--record", desk.Record).Exits(2).Error);
        desk.Write("rules.yaml", Desk.Yaml.Replace("CAP:", "OTHER:"));
        Assert.Contains("has none of its indices, such as CAP", desk.Close("2024-03-01").Exits(2).Error);
    }

    [Fact]
    public void A_thin_day_is_refused_or_indicative_and_a_series_on_it_too()
    {
        desk.Write("rules.yaml", Desk.Yaml + "series:\n  TWICE: { base: 100, level: previous * (1 + 2 * Return(CAP)) }\n");
        desk.Close("2024-02-29").Exits(0);
        desk.Closes["2024-03-04"] = "- 40 20";

        var refusal = desk.Close("2024-03-05").Exits(2).Error;
        Assert.Contains("has no price on 2024-03-04", refusal);
        Assert.Contains("--to 2024-03-03", refusal);
        Assert.Equal("2024-02-29", desk.History("levels", "date")[^1]);

        desk.Close("2024-03-04", "--indicative").Exits(0);
        Assert.Equal(
            ["CAP 130.00 firm", "TWICE 160.00 firm", "CAP 130.00 indicative", "TWICE 160.00 indicative"],
            desk.Out("levels", "index", "level", "status")
        );
        Assert.DoesNotContain("has no price", desk.Close("2024-03-05").Exits(0).Error);
    }

    [Fact]
    public void A_day_on_which_a_published_index_would_stop_is_refused()
    {
        desk.Write("rules.yaml", Desk.Yaml.Replace("weighting: {", "weighting: { factor: free_float,").Replace("select: 3", "select: 2"));
        desk.Write("data/facts.csv", "date,symbol,free_float\n2024-01-31,A,1\n2024-01-31,B,1\n");
        desk.Closes["2024-02-29"] = "60 20 21";
        desk.Close("2024-02-29").Exits(0);

        Assert.Contains("CAP would stop on 2024-03-01", desk.Close("2024-03-01").Exits(2).Error);
    }

    [Fact]
    public void A_warning_is_given_on_one_evening_only_and_an_old_one_hides_no_new_one()
    {
        const string old = "B moves from 20 to 40 on 2024-03-01";
        Assert.Contains(old, desk.Close("2024-03-01").Exits(0).Error);

        Assert.Equal("", desk.Close("2024-03-04", "--strict").Exits(0).Error);
        Assert.Contains("C moves from 20 to 40 on 2024-03-05", desk.Close("2024-03-05", "--strict").Exits(2).Error);
        Assert.StartsWith($"2024-03-01 {old}", Assert.Single(desk.History("past_warnings", "date", "message")));
    }

    [Fact]
    public void A_base_date_that_comes_later_leaves_the_levels_chained_until_they_are_restated()
    {
        desk.Write("rules.yaml", Desk.Yaml.Replace("2024-02-01, value: 100", "2024-03-01, value: 1300"));
        Assert.Contains("the base date of CAP, 2024-03-01, has not come", desk.Close("2024-02-29").Exits(0).Error);

        desk.Close("2024-03-01").Exits(1);
        Assert.Equal(["1690.00"], desk.Out("levels", "level"));
        Assert.Contains("base date", Assert.Single(desk.Out("corrections", "table", "note")));

        desk.Close("2024-03-04", "--let-stand", "The scale is kept").Exits(0);
        desk.Close("2024-03-05").Exits(0);
        Assert.Equal(["2080.00"], desk.Out("levels", "level"));
        Cli.Run("history", "--record", desk.Record, "--date", "2024-03-04").Exits(0);

        desk.Restate("2024-02-01").Exits(0);
        Assert.Equal(["1000.00", "1000.00", "1000.00", "1300.00", "1350.00", "1600.00"], desk.History("levels", "level"));
    }

    [Fact]
    public void An_evenings_files_can_be_written_again_with_its_notice()
    {
        desk.Close("2024-02-28").Exits(0);
        desk.Close("2024-02-29").Exits(0);
        var files = Directory.GetFiles(desk.PathTo("out")).ToDictionary(Path.GetFileName, File.ReadAllText);
        desk.Close("2024-03-04").Exits(0);

        Cli.Run("history", "--record", desk.Record, "--date", "2024-02-29", "--out", desk.PathTo("again")).Exits(0);

        Assert.Contains("notice.html", files.Keys);
        Assert.All(files.Where(file => file.Key != "manifest.json"), file =>
            Assert.Equal(file.Value, File.ReadAllText(desk.PathTo($"again/{file.Key}")))
        );
    }

    [Fact]
    public void An_index_that_a_later_edition_adds_brings_its_levels_since_its_base_date()
    {
        desk.Write("editions/1.yaml", "in_force: 2024-01-01\n" + Desk.Yaml);
        desk.WritePrices("2024-02-29");
        string[] close = ["close", desk.PathTo("editions"), "--data", desk.PathTo("data"), "--record", desk.Record];
        Cli.Run(close).Exits(0);
        desk.Write(
            "editions/2.yaml",
            "extends: 1.yaml\nin_force: 2024-03-01\nindices:\n"
                + "  TOP: { base: { date: 2024-02-28, value: 10 }, review: { schedule: monthly, ranking: close, select: 1 } }\n"
        );
        desk.WritePrices("2024-03-01");

        Cli.Run([.. close, "--out", desk.PathTo("out")]).Exits(0);

        Assert.Equal(
            ["2024-02-28 TOP 10.00", "2024-02-29 TOP 10.00", "2024-03-01 CAP 130.00", "2024-03-01 TOP 11.00"],
            desk.Out("levels", "date", "index", "level")
        );
        Cli.Run("history", "--record", desk.Record, "--date", "2024-02-28", "--out", desk.PathTo("out")).Exits(0);
        Assert.Equal(["CAP 100.00", "TOP 10.00"], desk.Out("levels", "index", "level"));
    }

    [Fact]
    public void A_folder_that_is_refused_publishes_nothing()
    {
        desk.Write("out/mine.txt", "");
        desk.Close("2024-02-29").Exits(2);
        Assert.False(File.Exists(desk.Record));

        var inside = Cli.Run("close", "set", "--out", desk.PathTo("new"), "--record", desk.PathTo("new/record")).Exits(2);
        Assert.Contains("the record lies in the output folder", inside.Error);
    }

    [Fact]
    public void A_file_with_only_series_is_published_day_by_day()
    {
        using var series = new SmallSeries();
        var (rows, levels) = (SmallSeries.Levels.Split('\n'), new List<string>());
        for (var count = 2; count <= 5; count++)
        {
            series.Folder.Write("data/levels.csv", string.Join('\n', rows.Take(count)));
            var evening = series.Command("close", "--record", series.Folder.PathTo("record"), "--json").Exits(0);
            levels.Add(Assert.Single(evening.Json["levels"], row => (string)row["index"] == "FEE")["level"].ToString());
        }

        Assert.Equal(["1000", "1099", "985.8", "1083.4"], levels);
    }

    public void Dispose() => desk.Dispose();

    private List<byte[]> Files() => [.. Directory.GetFiles(desk.PathTo("out")).Order().Append(desk.Record).Select(File.ReadAllBytes)];
}
