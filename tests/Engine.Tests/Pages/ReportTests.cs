using AngleSharp.Dom;
using AngleSharp.Html.Parser;

namespace Engine.Tests.Pages;

public sealed class ReportTests : IDisposable
{
    private const string AllThree = """
          ALL:
            base: 100
            review: { schedule: monthly }

        """;

    private readonly SmallIndex small = new();

    public void Dispose() => small.Dispose();

    [Fact]
    public void A_factsheet_has_the_levels_members_contributions_and_reasons()
    {
        var page = Report();

        Assert.Equal(["121.00", "+21.0%", "–"], page.QuerySelectorAll(".tiles dd").Take(3).Select(tile => tile.FirstChild.TextContent));

        // 36.3 and 27.5 of 63.8.
        Assert.Equal(["A | 56.90%", "C | 43.10%"], Rows(page, "Largest members"));

        // February: A gains 3 and B 2 of 50. March: A gains 3.3 and C 2.5 of 58, on a level of 110.
        Assert.Equal(["A | +12.26 pp", "C | +4.74 pp", "B | +4.00 pp"], Rows(page, "Who contributed"));
        Assert.Collection(
            Rows(page, "Joiners and leavers"),
            row => Assert.StartsWith("C | joins | Rank 2", row, StringComparison.Ordinal),
            row => Assert.StartsWith("B | leaves | Rank 3, now a reserve", row, StringComparison.Ordinal)
        );
        Assert.Contains("Size is taken at the cut-off.", page.GetElementById("assumptions").TextContent, StringComparison.Ordinal);
        Assert.Null(page.QuerySelector(".made-up"));
    }

    [Fact]
    public void The_broadest_other_index_is_the_benchmark_and_one_that_is_not_run_can_be_named()
    {
        small.Folder.Write("top.yaml", SmallIndex.Yaml + AllThree);

        // All three go from 60 to 92.8, of which A and C are 63.8.
        string[] expected = ["Benchmark | ALL", "Its return | +54.7%", "Return above it | −33.67 pp", "Overlap in weight | 68.8%"];
        Assert.Subset(Rows(Report(), "Key figures").ToHashSet(), expected.ToHashSet());
        Assert.Subset(Rows(Report("--index", "TOP", "--benchmark", "ALL"), "Key figures").ToHashSet(), expected.ToHashSet());
        Assert.DoesNotContain("ALL", small.Read("levels.csv"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("OTHER")]
    [InlineData("TOP")]
    public void Published_levels_can_be_the_benchmark(string id)
    {
        small.Folder.Write("data/levels.csv", $"date,index,level\n2024-02-01,{id},200\n2024-02-29,{id},190\n2024-03-01,{id},210\n");

        Assert.Contains("Return above it | +16.00 pp", Rows(Report("--benchmark", id), "Key figures"));
    }

    [Fact]
    public void A_benchmark_with_no_level_in_the_period_is_refused()
    {
        small.Folder.Write("data/levels.csv", "date,index,level\n2024-01-31,OTHER,200\n");

        Assert.Contains("no published level", small.Run("--benchmark", "OTHER").Exits(2).Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_fault_in_traded_values_that_no_rule_reads_does_not_stop_the_run()
    {
        small.Folder.Write(
            "data/prices.csv",
            SmallIndex.Prices.ReplaceLineEndings(",much\n").Replace("shares,much", "shares,value", StringComparison.Ordinal)
        );

        Assert.Empty(Rows(Report(), "Capacity"));
    }

    [Fact]
    public void Capacity_reads_the_traded_value_though_no_rule_does()
    {
        small.Folder.Write(
            "data/prices.csv",
            SmallIndex.Prices.ReplaceLineEndings(",500\n").Replace("shares,500", "shares,value", StringComparison.Ordinal)
        );

        // A fund of 638 holds 363 of A and 275 of C, and trades 100 of each a day.
        var rows = Rows(Report("--fund-size", "638"), "Capacity");
        Assert.Equal("A | 3.6", rows[0]);
        Assert.Contains("Share of the fund traded in one day | 31.3%", rows);
    }

    [Theory]
    [InlineData("--benchmark", "TOPP", "did you mean 'TOP'")]
    [InlineData("--fund-size", "lots", "'lots'")]
    [InlineData("--fund-size", "0", "'0'")]
    public void A_bad_option_is_refused_and_nothing_is_written(string option, string value, string words)
    {
        Assert.Contains(words, small.Run(option, value).Exits(2).Error, StringComparison.Ordinal);
        Assert.False(Directory.Exists(small.Out));
    }

    [Fact]
    public void With_no_report_a_wrong_benchmark_costs_only_the_statistics()
    {
        var result = small.Run("--no-report", "--json", "--benchmark", "TOPP").Exits(0);

        Assert.Contains("warning: no statistics", result.Error, StringComparison.Ordinal);
        Assert.Contains("\"levels\"", result.Out, StringComparison.Ordinal);
        Assert.DoesNotContain("\"statistics\"", result.Out, StringComparison.Ordinal);
    }

    [Fact]
    public void Markup_in_a_name_stays_text_and_a_single_day_has_a_page()
    {
        small.Folder.Write("data/securities.csv", "symbol,name,sector\nA,<script>f()</script> ไทย,<b>\nB,Б,x\nC,C,x\n");

        var page = Report("--to", "2024-02-01");

        Assert.Equal("A | <script>f()</script> ไทย | 60.00%", Rows(page, "Largest members")[0]);
        Assert.Equal("<b> | 1 | 60.00%", Rows(page, "Weights by sector")[0]);
        Assert.Empty(page.QuerySelectorAll("script, b"));
    }

    [Fact]
    public void The_page_is_the_same_each_time_and_can_be_left_out()
    {
        Assert.Equal(Report().Source.Text, Report().Source.Text);

        small.Run("--no-report").Exits(0);
        Assert.False(File.Exists(Path.Combine(small.Out, "report.html")));
    }

    [Fact]
    public void A_whole_series_on_the_made_up_market_is_labelled_small_and_self_contained()
    {
        Cli.Run("run", "set", "--out", small.Out).Exits(0);

        var page = new HtmlParser().ParseDocument(small.Read("report.html"));
        Assert.StartsWith("Made-up data.", page.QuerySelector(".made-up").TextContent, StringComparison.Ordinal);
        Assert.InRange(new FileInfo(Path.Combine(small.Out, "report.html")).Length, 100_000, 2_000_000);
        Assert.Empty(page.QuerySelectorAll("[src], link, script"));
        Assert.All(page.QuerySelectorAll("a"), link => Assert.NotNull(page.GetElementById(link.GetAttribute("href")[1..])));
        Assert.DoesNotContain("NaN", page.Source.Text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("SETTHSI")]
    [InlineData("SETESG")]
    public void The_effect_of_the_caps_on_a_renamed_index_compares_the_same_days(string id)
    {
        // A cap that never binds has no effect.
        Cli.Run("run", "set", "--index", id, "--set", "broad_cap=100%", "--from", "2024-11-01", "--to", "2025-02-28", "--out", small.Out)
            .Exits(0);

        Assert.Contains("Effect of the caps | 0.00 pp", Rows(new HtmlParser().ParseDocument(small.Read("report.html")), "Key figures"));
    }

    private static List<string> Rows(IDocument page, string heading) =>
        [
            .. page.QuerySelectorAll("h3, h4")
                .First(title => title.TextContent.StartsWith(heading, StringComparison.Ordinal))
                .ParentElement.QuerySelectorAll("tbody tr")
                .Select(row => string.Join(" | ", row.Children.Select(cell => cell.TextContent))),
        ];

    private AngleSharp.Html.Dom.IHtmlDocument Report(params string[] options)
    {
        small.Run(options).Exits(0);
        return new HtmlParser().ParseDocument(small.Read("report.html"));
    }
}
