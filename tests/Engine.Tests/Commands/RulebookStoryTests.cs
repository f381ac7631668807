using System.Text.RegularExpressions;
using AngleSharp.Html.Parser;
using MethodologyEngine.Language.Reading;
using MethodologyEngine.Model.Diagnostics;

namespace Engine.Tests.Commands;

public sealed partial class RulebookStoryTests : IDisposable
{
    private const string Yaml = """
        name: Two
        currency: THB
        parameters:
          min_float: { value: 20%, means: Least free float, from: { 2026-07-01: 25% } }
          notice_days: 3
        fields: { free_float: fraction }
        schedules:
          review: { day: third Friday, months: [Mar, Sep], cutoff: 5 trading days before }
        measures:
          size: { name: Size, assumption: Closes are used., value: close * shares }
          idle_figure: { rule: "9", value: close + 1 }
        universes:
          floating:
            filters: [{ rule: "1", name: Float, keep: free_float >= min_float }]
          large:
            from: floating
            filters: [{ rule: "2", name: Large, keep: size > 5e9 }]
        defaults: { base: 100 }
        indices:
          FIRST:
            review: { from: large, ranking: size, select: 10 }
          SECOND:
            review: { from: large }
        events:
          - { name: Gone, when: delisting, in: [FIRST, SECOND], then: remove, assumption: After notice_days days. }
          - { name: Newcomer, when: listing, in: FIRST, then: { do: displace, by: size } }

        """;

    private readonly TempFolder folder = new();

    public static TheoryData<string> Shipped => [.. BuiltIns.Names.Concat(["set", "ftse-set", "rts"]).Distinct()];

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Shipped))]
    public void A_shipped_rulebook_shows_no_code_and_has_every_assumption(string name)
    {
        var markdown = Cli.Run("doc", name, "--allow-scripts").Exits(0).Out.Replace("\\", "", StringComparison.Ordinal);
        var html = new HtmlParser().ParseDocument(Cli.Run("doc", name, "--allow-scripts", "--format", "html").Exits(0).Out);

        Assert.Empty(Code().Matches(markdown).Select(match => match.Value));
        Assert.Empty(Code().Matches(html.QuerySelector("main").TextContent).Select(match => match.Value));
        var stated = StatedAssumptions.Of(MethodologyReader.Load(name, new ProblemList()).Editions[^1]);
        Assert.All(stated.Where(one => !one.Text.Contains('_')), one => Assert.Contains(one.Text.ReplaceLineEndings(" "), markdown));
    }

    [Fact]
    public void An_index_tells_its_story_in_order_and_defines_a_term_where_it_is_first_needed()
    {
        string[] story =
        [
            "It is reviewed on the third Friday of March and September. Its cut-off, the day whose data it uses, is the day 5 trading",
            "**Float** (clause 1). A security stays if its free float is at least 20% (25% from 1 July 2026).",
            "**Large** (clause 2). A security stays if its “Size” is more than 5 billion.",
            "**Definition of “Size”**. This is its closing price × its shares.",
            "*Assumption: Closes are used.*",
            "The 10 highest-ranked securities become members.",
            "A member is weighted by its market value",
            "*Assumption: After 3 days.*",
            "the member with the smallest “Size” becomes a reserve",
            "The level is 100 on the first day that is calculated.",
        ];

        var first = Doc().Split("\n### ")[1];

        var places = story.Select(sentence => first.IndexOf(sentence, StringComparison.Ordinal)).ToList();
        Assert.DoesNotContain(-1, places);
        Assert.Equal(places.Order(), places);
    }

    [Fact]
    public void A_later_index_repeats_the_tests_and_names_only_its_own_events()
    {
        var second = Doc().Split("\n### ")[2].Split("\n## ")[0];

        Assert.Contains("*Float (clause 1).* A security stays if its free float is at least 20%", second);
        Assert.Contains("This is set out under FIRST:\n  - Gone", second);
        Assert.DoesNotContain("Newcomer", second);
        Assert.DoesNotContain("Definition of", second);
    }

    [Fact]
    public void Parameters_have_their_meaning_and_dates_and_an_unused_term_is_still_printed()
    {
        var text = Doc();

        Assert.Contains("| Least free float | 20%; 25% from 1 July 2026 |", text);
        Assert.Contains("**Definition of “idle figure”** (clause 9).", text.Split("## Other rules and terms")[1]);
    }

    [Fact]
    public void Code_is_shown_when_it_is_asked_for()
    {
        var text = Doc("--code");

        Assert.Contains("    free_float >= min_float\n", text);
        Assert.Contains("| `min_float` |", text);
        Assert.Contains("return ", Cli.Run("doc", "examples/csharp-function", "--allow-scripts", "--code").Exits(0).Out);
    }

    [Fact]
    public void An_author_s_text_is_never_markup()
    {
        var file = folder.Write("m.yaml", Yaml.Replace("name: Size", "name: <b>Size</b>", StringComparison.Ordinal));

        Assert.DoesNotContain("<b>Size", Cli.Run("doc", file, "--format", "html", "--code").Exits(0).Out);
        Assert.DoesNotContain("<b>Size", Cli.Run("doc", file).Exits(0).Out);
    }

    [GeneratedRegex(@"=>|&&|\|\||\?\?|[<>=!]=|`|\w\(|[a-z]\.[A-Z]\w|\b[a-z0-9]+_[a-z0-9_]+\b")]
    private static partial Regex Code();

    private string Doc(params string[] options) => Cli.Run(["doc", folder.Write("m.yaml", Yaml), .. options]).Exits(0).Out;
}
