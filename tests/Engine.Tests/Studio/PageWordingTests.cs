using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Pages;
using MethodologyEngine.Studio.Server;

namespace Engine.Tests;

public sealed class PageWordingTests
{
    [Fact]
    public void Each_phrase_that_is_replaced_is_still_said_by_the_engine()
    {
        var engine = Directory
            .EnumerateFiles(Repository.PathTo("engine"), "*.cs", SearchOption.AllDirectories)
            .Where(path => !path.Split(Path.DirectorySeparatorChar).Intersect(["obj", "PageWording.cs"]).Any())
            .Select(File.ReadAllText)
            .ToList();
        string[] ofPatterns = ["$\"--from {", "$\"--to {", "since --to ", "with --assume {Name}=VALUE"];
        Assert.All(PageWording.Phrases.Select(phrase => phrase.AtTerminal).Concat(ofPatterns), phrase =>
            Assert.True(engine.Exists(code => code.Contains(phrase, StringComparison.Ordinal)), phrase)
        );
    }

    [Fact]
    public void A_paper_and_a_problem_name_the_controls_of_the_page()
    {
        var section = PageWording.Of(new PageSection("Rules", [new Paragraph("The report of --out has 3 more.")]));
        Assert.Equal([new Paragraph("The paper that you can download has 3 more.")], ((PageSection)section).Children);
        Assert.Equal("tick Warm up under Period", PageWording.Of(Problem.Warning(null, "", "add --warm-up")).Hint);
    }
}
