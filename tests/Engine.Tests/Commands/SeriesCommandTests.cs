namespace Engine.Tests.Commands;

/// <summary>`check`, `doc`, `new`, `review`, `live` and `test` on series. <see cref="SmallSeries"/> has the figures.</summary>
public sealed class SeriesCommandTests : IDisposable
{
    private const string Scenarios = """
        methodology: series.yaml
        market:
          levels: |
            date,PARENT
            2024-01-04,100
            2024-01-05,110
            2024-01-08,99
          rates: [{ date: 2024-01-02, name: CASH, value: 3.6% }]
        scenarios:
          - name: A weekend costs three days
            expect:
              levels: [{ index: FEE, level: 985.80 }]
              figures:
                includes: [{ index: GEARED, date: 2024-01-08, figure: interest, value: 0.0003 }]
        """;

    private readonly SmallSeries small = new();

    [Fact]
    public void A_run_s_summary_has_a_row_for_each_series()
    {
        var text = small.Command("run", "--out", small.Folder.PathTo("out")).Exits(0).Out;

        Assert.Matches(@"FEE +1,?083\.40 +8\.34", text);
        Assert.DoesNotContain("price return", text);
    }

    [Fact]
    public void Check_lists_the_series_and_how_the_data_was_read()
    {
        var text = small.Command("check").Exits(0).Out;

        Assert.Contains("On a parent, with FEE, GEARED", text);
        Assert.Contains("rates.csv: rates, 1 row", text);
        Assert.Contains("No securities; levels on 4 trading days", text);
        Assert.EndsWith("No mistakes found.\n", text);
    }

    [Theory]
    [InlineData("Rate(CASH)", "Rate(CASHH)", "the rates table has no CASHH")]
    [InlineData("gearing * Return(PARENT)", "gearing * Return(PARENT.total)", "has no PARENT.total")]
    [InlineData("- interest", "- interest * Spot(\"GBP\")", "no exchange rates", 0)]
    [InlineData("- interest", "- interest * Forward(\"GBP\")", "no forward rates", 0)]
    public void Check_names_what_a_series_reads_and_the_data_lacks(string old, string text, string message, int ifNamed = 2)
    {
        File.WriteAllText(small.Methodology, SmallSeries.Yaml.Replace(old, text));

        Assert.Contains(message, small.Command("check").Exits(0).Error);
        Assert.Contains(message, small.Command("check", "--index", "GEARED").Exits(ifNamed).Error);
        Assert.Empty(small.Command("check", "--index", "FEE").Exits(0).Error);
    }

    [Fact]
    public void Rates_of_another_shape_stop_only_the_series_that_read_them()
    {
        small.Folder.Write("data/rates.csv", "date,CASH\n2024-01-02,3.6%\n");

        Assert.Empty(small.Command("run", "--index", "FEE", "--strict", "--out", small.Folder.PathTo("out")).Exits(0).Error);
        Assert.Contains("rates: { wide: value }", small.Command("run", "--out", small.Folder.PathTo("out")).Exits(2).Error);
        Assert.Contains("rates.csv:1: error", small.Command("check").Exits(2).Error);
    }

    [Theory]
    [InlineData("xlsx")]
    [InlineData("parquet")]
    public void Rates_come_from_a_workbook_or_from_parquet(string format)
    {
        // A run's figures have a date, a name and a value, and serve as such a file.
        var maker = small.Folder.Write("maker.yaml", SmallSeries.Yaml.Replace("    measures:\n", "    measures:\n      CASH: 7.2%\n"));
        Cli.Run("run", maker, "--data", small.Data, "--format", format, "--out", small.Folder.PathTo("data/made")).Exits(0);
        var file = Directory.GetFiles(small.Folder.PathTo("data/made"), $"*.{format}").OrderBy(path => !path.Contains("figures")).First();
        var sheet = format == "xlsx" ? "sheet: figures, " : "";
        small.Folder.Write("data/dataset.yaml", $"rates: {{ file: made/{Path.GetFileName(file)}, {sheet}columns: {{ name: figure }} }}");

        var json = small.Command("explain", "GEARED", "--date", "2024-01-05", "--json").Exits(0).Json;

        Assert.Equal(1199.8, (double)json["indices"][0]["series"]["level"]);
    }

    [Theory]
    [InlineData("check")]
    [InlineData("explain")]
    [InlineData("reconcile")]
    [InlineData("review", "--date", "2024-02")]
    public void An_index_is_refused_on_data_with_no_securities(string command, params string[] more)
    {
        File.WriteAllText(small.Methodology, SmallIndex.Yaml);

        Assert.Contains("needs securities and prices", small.Command(command, more).Exits(2).Error);
    }

    [Fact]
    public void Review_and_live_say_that_they_are_not_for_series()
    {
        var ticks = small.Folder.Write("ticks.csv", "time,symbol,trade\n2024-01-10 10:00:00,PARENT,1\n");

        Assert.Contains("a series has no reviews", small.Command("review", "--date", "2024-01").Exits(2).Error);
        Assert.Contains("a series has a level only at the close", small.Command("live", "--ticks", ticks).Exits(2).Error);
    }

    [Fact]
    public void The_printed_rulebook_has_each_formula_and_nothing_about_members()
    {
        var text = Cli.Run("doc", small.Methodology).Exits(0).Out;

        Assert.Contains("Each day's level is the previous day's level × (1 + the day's return of PARENT − (36% of the calendar", text);
        Assert.Contains("Definition of “interest”", text);
        Assert.DoesNotContain("divisor", text);
    }

    [Fact]
    public void A_new_data_folder_has_only_the_tables_that_the_series_read()
    {
        File.WriteAllText(small.Methodology, SmallSeries.Yaml.Replace("- interest", "- interest * Forward(\"GBP\")"));
        var folder = small.Folder.PathTo("fresh");

        Cli.Run("new", folder, "--data-for", small.Methodology).Exits(0);

        Assert.Equal(
            ["fx.csv", "levels.csv", "rates.csv"],
            Directory.GetFiles(folder).Select(Path.GetFileName).Order(StringComparer.Ordinal)
        );
        Assert.Equal("date,base,quote,rate,forward\n", File.ReadAllText(Path.Combine(folder, "fx.csv")));
    }

    [Theory]
    [InlineData("", "", 0, "1 passed")]
    [InlineData("985.80", "985.81", 1, "the level of FEE on 2024-01-08")]
    [InlineData("0.0003", "0.0001", 1, "2024-01-08 GEARED interest 0.0003")]
    public void A_scenario_needs_only_levels_and_rates(string old, string text, int status, string says)
    {
        var file = small.Folder.Write("series.scenarios.yaml", old.Length == 0 ? Scenarios : Scenarios.Replace(old, text));

        Assert.Contains(says, Cli.Run("test", file).Exits(status).Out);
    }

    public void Dispose() => small.Dispose();
}
