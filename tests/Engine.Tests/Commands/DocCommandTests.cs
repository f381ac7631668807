using System.Text.RegularExpressions;
using AngleSharp.Html.Parser;
using MethodologyEngine.Language.Reading;
using MethodologyEngine.Reporting.Pages;
using MethodologyEngine.Reporting.Rulebook;

namespace Engine.Tests.Commands;

public sealed partial class DocCommandTests : IDisposable
{
    private readonly SmallIndex small = new();

    public void Dispose() => small.Dispose();

    [Fact]
    public void Rules_are_put_into_sentences_with_their_clauses_and_parameters()
    {
        var lines = Cli.Run("doc", small.Methodology).Exits(0).Out.Split('\n');

        Assert.Equal("# Top two", lines[0]);
        Assert.Contains(
            "- **Reviews**. It is reviewed on the first trading day of each month. It uses the data of the trading day before.",
            lines
        );
        Assert.Contains("- **Candidates** (clause 3.10). It starts from every listed security.", lines);
        Assert.Contains("- **Selection**. The 2 highest-ranked securities become members.", lines);
        var ranking = Array.IndexOf(lines, "- **Ranking**. They are ranked by closing price × shares, the largest first.");
        Assert.Equal("  *Assumption: Size is taken at the cut-off.*", lines[ranking + 2]);
    }

    [Theory]
    [InlineData("set/2018-11")]
    [InlineData("set/2025-01")]
    [InlineData("ftse-set/4.4")]
    [InlineData("rts/standard")]
    public void Every_clause_that_a_shipped_edition_cites_is_in_its_rulebook(string edition)
    {
        var page = new HtmlParser().ParseDocument(Cli.Run("doc", edition, "--format", "html").Exits(0).Out);

        var printed = page.QuerySelectorAll("td:first-child").SelectMany(cell => cell.TextContent.Split(", ")).ToHashSet();
        var cited = Citation()
            .Matches(File.ReadAllText(Repository.PathTo($"methodologies/{edition}.yaml")))
            .Select(match => match.Groups[1].Value)
            .ToHashSet();
        Assert.NotEmpty(cited);
        Assert.Superset(cited, printed);
    }

    [Theory]
    [InlineData("nifty-equal", "A spun-off company is held until the next rebalance. It enters at the action's price")]
    [InlineData("nifty-equal", "Its members are the published lists in the members table.")]
    [InlineData("sector-capped", "its weight is more than 24%. Each that it acts on is held to at most 23%.")]
    [InlineData("global-theme", "Every security that is eligible on the cut-off becomes a member.")]
    [InlineData("dividend-growers", "The member's count grows, and so it keeps its weight.")]
    public void An_example_s_rules_are_put_into_sentences(string example, string sentence) =>
        Assert.Contains(sentence, Cli.Run("doc", $"examples/{example}").Exits(0).Out, StringComparison.Ordinal);

    [Fact]
    public void Every_built_in_methodology_can_be_printed() =>
        Assert.All(BuiltIns.Names.Where(name => name.StartsWith("examples/", StringComparison.Ordinal)), name =>
            Assert.Matches("## (Indices|Series)", MarkdownPage.Render(RulebookPage.Of(MethodologyReader.Load(name, new()).Editions)))
        );

    [Theory]
    [InlineData("rules.html", "<!doctype html>")]
    [InlineData("rules.md", "# Top two")]
    public void A_file_gets_the_format_of_its_name_and_may_be_written_again(string name, string start)
    {
        Cli.Run("doc", small.Methodology, "--out", small.Folder.PathTo(name)).Exits(0);
        Cli.Run("doc", small.Methodology, "--out", small.Folder.PathTo(name)).Exits(0);

        Assert.StartsWith(start, File.ReadAllText(small.Folder.PathTo(name)), StringComparison.Ordinal);
    }

    [Fact]
    public void A_file_of_the_users_is_never_replaced()
    {
        Cli.Run("doc", small.Methodology, "--out", small.Methodology).Exits(2);

        Assert.Equal(SmallIndex.Yaml, File.ReadAllText(small.Methodology));
    }

    [GeneratedRegex(@"\brule: ""?(\d+(\.\d+)*)(?=[""\s,])")]
    private static partial Regex Citation();
}
