using AngleSharp.Dom;
using AngleSharp.Html.Parser;
using MethodologyEngine;
using Newtonsoft.Json.Linq;

namespace Engine.Tests.Pages;

public sealed class FactsheetProfileTests : IDisposable
{
    private const string Dot = "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 2 2\">{0}<circle r=\"1\"/></svg>";

    private readonly SmallIndex small = new();

    public void Dispose() => small.Dispose();

    [Fact]
    public void Without_a_description_the_rules_give_one_with_the_parameters_of_the_run()
    {
        var page = Report("--set", "seats=3");

        Assert.Equal(
            "The index selects 3 securities, ranked by market value. They are weighted by full market value. It is reviewed every month.",
            Description(page)
        );
        Assert.Equal(
            [
                "Base date | 2 Jan 2020",
                "Base value | 100",
                "Currency | THB",
                "Reviews | First trading day of each month",
                "Latest review | In effect from 1 Mar 2024",
                "Next review | In effect from 1 Apr 2024",
            ],
            page.Rows("Base and reviews")
        );
        Assert.Equal(["Method | By full market value", "Caps | None"], page.Rows("Weighting and caps"));
    }

    [Theory]
    [InlineData("description: Of the file.\n", "", "Of the file.")]
    [InlineData("description: Of the file.\n", "    description: <b>Its</b> own.\n", "<b>Its</b> own.")]
    [InlineData("description: Of the file.\n", "  ALL: { members: TOP, base: 100 }\n", "The index selects 2 securities")]
    public void The_authors_description_comes_first(string before, string after, string expected)
    {
        small.Folder.Write("top.yaml", before + SmallIndex.Yaml + after);

        Assert.StartsWith(expected, Description(Report()));
    }

    [Fact]
    public void Steps_and_caps_are_stated_with_the_values_of_the_run()
    {
        const string Weighting = """
                weighting:
                  weight: 1
                  steps: [{ name: Giants, if_any: weight > most, limit: most }]
                  caps: [most]
            """;
        small.Folder.Write("top.yaml", SmallIndex.Yaml.Replace("seats: 2", "seats: 2, most: 90%", StringComparison.Ordinal) + Weighting);

        Assert.Equal(
            [
                "Method | Equally",
                "Step 1: Giants | It acts only if this is true of at least one: its weight is more than 70%. "
                    + "Each that it acts on is held to at most 70%.",
                "Cap | No member weighs more than 70%.",
            ],
            Report("--set", "most=70%").Rows("Weighting and caps")
        );
    }

    [Fact]
    public void A_factor_that_is_a_formula_is_spelt_out_only_in_the_table_and_in_brackets()
    {
        small.Folder.Write("top.yaml", SmallIndex.Yaml + "    weighting: { factor: 0.5 + 1 / close }");

        var page = Report();

        Assert.Contains("They are weighted by market value × a factor.", Description(page));
        Assert.Equal("Method | By market value × (0.5 + 1 ÷ closing price)", page.Rows("Weighting and caps")[0]);
    }

    [Fact]
    public void Published_lists_and_their_capping_factors_are_called_so()
    {
        small.Folder.Write("data/members.csv", "date,index,symbol,factor\n2024-02-01,TOP,A,0.5\n2024-02-01,TOP,C,1\n");

        var page = Report("--given-members");

        Assert.StartsWith("The index holds the securities of a published list.", Description(page));
        Assert.StartsWith("Caps | Capping factors that were published", page.Rows("Weighting and caps")[^1]);
    }

    [Fact]
    public void The_rules_are_those_of_the_edition_in_force_at_the_last_close()
    {
        small.Folder.Write("editions/1.yaml", "in_force: 2020-01-01\n" + SmallIndex.Yaml);
        small.Folder.Write("editions/2.yaml", "extends: 1.yaml\nedition: second\nin_force: 2024-03-01\nparameters: { seats: 3 }\n");

        Assert.StartsWith("The index selects 2", Until("2024-02-29"));
        Assert.StartsWith("The index selects 3", Until("2024-03-01"));

        string Until(string last)
        {
            Cli.Run("run", small.Folder.PathTo("editions"), "--data", small.Data, "--out", small.Out, "--to", last).Exits(0);
            return Description(new HtmlParser().ParseDocument(small.Read("report.html")));
        }
    }

    [Fact]
    public void Optimised_weights_are_stated_with_their_constraints()
    {
        small.Folder.Write(
            "top.yaml",
            SmallIndex.Yaml + "    weighting: { optimise: { nearest_to: 0.5, subject_to: [{ at_most: 60% }] } }"
        );

        var rows = Report().Rows("Weighting and caps");

        Assert.StartsWith("Method | By optimisation", rows[0]);
        Assert.Equal("Constraint | Each member's weight is at most 60%.", rows[^1]);
    }

    [Fact]
    public void A_clients_version_has_no_warnings_and_names_no_file()
    {
        small.Folder.Write("top.yaml", SmallIndex.Yaml + SmallIndex.GreenIndex);
        Assert.Contains("greenness", Report().Text("#warnings"));

        var page = Report("--client");

        Assert.DoesNotMatch(@"(?i)warning|greenness|\.(csv|json|yaml)", page.Body.TextContent);
        Assert.Equal("+21.0%", page.Sheets()[0].Tile("Return"));
        Assert.StartsWith("This is a back-test.", page.Text(".back-test"));
    }

    [Fact]
    public void A_clients_version_of_made_up_data_keeps_both_labels_and_says_what_was_assumed()
    {
        Cli.Run("run", "set", "--from", "2025-01-02", "--out", small.Out, "--client", "--title", "Ours").Exits(0);
        var page = new HtmlParser().ParseDocument(small.Read("report.html"));
        Assert.Equal("Ours (made-up data)", page.Title);
        Assert.Equal(2, page.QuerySelectorAll(".made-up, .back-test").Length);
        Assert.DoesNotMatch(@"(?i)warning|\.(csv|json|yaml)", page.Body.TextContent);

        small.Folder.Write("top.yaml", SmallIndex.Yaml + SmallIndex.GreenIndex);
        Assert.Equal(
            ["greenness | Assumed to be 9, as the data lacks it."],
            Report("--client", "--assume", "greenness=9").Rows("Assumptions")
        );
    }

    [Fact]
    public void A_title_stays_text_and_a_logo_is_inside_the_page()
    {
        var logo = small.Folder.Write("secret-name.png", Dot.Replace("{0}", "", StringComparison.Ordinal));

        var page = Report("--title", "</title><script>f()</script> & Co", "--logo", logo);

        Assert.Equal("</title><script>f()</script> & Co", page.Text("h1"));
        Assert.Empty(page.QuerySelectorAll("script"));
        Assert.Equal(
            "data:image/svg+xml;base64," + Convert.ToBase64String(File.ReadAllBytes(logo)),
            page.QuerySelector("img").GetAttribute("src")
        );
        Assert.DoesNotContain("secret-name", page.Source.Text);
    }

    [Theory]
    [InlineData("image/png", new byte[] { 0x89, 0x50, 0x4E, 0x47, 0x0D, 0x0A, 0x1A, 0x0A, 0 })]
    [InlineData("image/jpeg", new byte[] { 0xFF, 0xD8, 0xFF, 0xE0 })]
    public void The_library_takes_a_logo_by_its_content(string type, byte[] bytes)
    {
        File.WriteAllBytes(small.Folder.PathTo("logo"), bytes);
        var (methodology, data) = (Methodology.Load(small.Methodology), MarketData.FromFolder(small.Data));
        var options = new RunOptions
        {
            ForClient = true,
            Title = "Ours",
            Logo = small.Folder.PathTo("logo"),
        };

        var page = new HtmlParser().ParseDocument(methodology.Run(data, options with { Report = true }).ToHtml());

        Assert.StartsWith($"data:{type};base64,", page.QuerySelector("img").GetAttribute("src"));
        Assert.Equal(("Ours", null), (page.Title, page.GetElementById("warnings")));
        Assert.Throws<MethodologyException>(() => methodology.Run(data, options));
    }

    [Theory]
    [InlineData("<script>f()</script>", "the element <script>")]
    [InlineData("<g onload=\"f()\"/>", "a script in 'onload'")]
    [InlineData("<a href=\"javascript:f()\"/>", "a link to something outside it")]
    [InlineData("<image href=\"other.png\"/>", "a link to something outside it")]
    [InlineData("<foreignObject/>", "the element <foreignObject>")]
    [InlineData("<unclosed>", "not an image")]
    public void A_logo_that_is_no_plain_drawing_is_refused(string part, string words)
    {
        var logo = small.Folder.Write("logo.svg", Dot.Replace("{0}", part, StringComparison.Ordinal));

        Assert.Contains(words, small.Run("--logo", logo).Exits(2).Error);
        Assert.False(Directory.Exists(small.Out));
    }

    [Fact]
    public void A_logo_that_is_too_large_is_refused() =>
        Assert.Contains(
            "larger than 1 MB",
            small.Run("--logo", small.Folder.Write("big.gif", "GIF89a" + new string(' ', 1 << 20))).Exits(2).Error
        );

    [Theory]
    [InlineData("there is no file 'absent.png'", "--logo", "absent.png")]
    [InlineData("title is empty", "--title", " ")]
    [InlineData("--client has no effect with --no-report", "--client", "--no-report")]
    [InlineData("--risk-free has no effect with --no-report", "--risk-free", "CASH", "--no-report")]
    [InlineData("--out has no effect with --no-write", "--no-write")]
    public void An_option_that_cannot_act_is_refused(string words, params string[] options) =>
        Assert.Contains(words, small.Run(options).Exits(2).Error);

    [Fact]
    public void The_json_is_the_same_whether_or_not_the_folder_is_written()
    {
        using var program = BuiltProgram.Start(
            small.Folder.Root,
            "run",
            "top.yaml",
            "--data",
            "data",
            "--from",
            "2024-02-01",
            "--json",
            "--no-write"
        );
        var unwritten = new CliResult(0, program.StandardOutput.ReadToEnd(), "").Json;
        Assert.False(Directory.Exists(small.Out));
        Assert.Empty(unwritten["files"]);

        var written = small.Run("--json").Exits(0).Json;
        Assert.Equal(written["statistics"].ToString(), unwritten["statistics"].ToString());
        Assert.Equal(written["levels"].ToString(), unwritten["levels"].ToString());
        var top = Assert.Single(written["statistics"]);
        Assert.Equal((121, 2, "2024-04-01"), ((double)top["level"], (int)top["members"], (string)top["next_review"]));
        Assert.Equal(0.21, (double)top["return"], 12);
        Assert.Equal("B", (string)top["contributions"][2]["symbol"]);
        Assert.Equal(0.04, (double)top["contributions"][2]["return"], 12);

        var ofLibrary = Methodology
            .Load(small.Methodology)
            .Run(MarketData.FromFolder(small.Data), new() { From = new(2024, 2, 1), Report = true });
        Assert.Equal(written["statistics"].ToString(), JArray.Parse(ofLibrary.StatisticsAsJson()).ToString());
    }

    private static string Description(IDocument page) => page.Sheets()[0].QuerySelectorAll("p")[1].TextContent;

    private IDocument Report(params string[] options)
    {
        small.Run(options).Exits(0);
        return new HtmlParser().ParseDocument(small.Read("report.html"));
    }
}
