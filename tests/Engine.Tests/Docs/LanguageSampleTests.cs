using System.Text.RegularExpressions;
using Engine.Tests.Calculation;
using MethodologyEngine.Calculation;
using MethodologyEngine.Demo;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;
using static Engine.Tests.Calculation.Runs;

namespace Engine.Tests.Docs;

public partial class LanguageSampleTests
{
    private static readonly string[] Samples =
    [
        .. YamlBlock().Matches(File.ReadAllText(Repository.PathTo("docs/language.md"))).Select(block => block.Groups[1].Value),
    ];

    [Fact]
    public void Each_sample_of_the_language_runs_on_top_of_the_first_without_a_warning()
    {
        var market = DemoMarket.Create();

        Assert.InRange(Samples.Length, 9, 99);
        Assert.All(Samples.Skip(1), sample =>
        {
            var result = Calculator.Run(Extend(sample), market, new RunSettings());
            Assert.Empty(result.Warnings);
            Assert.NotEmpty(result.Series("TOP30").Exact);
        });
    }

    [Fact]
    public void The_index_in_the_readme_runs()
    {
        var result = Calculator.Run(
            Runs.Yaml(YamlBlock().Match(File.ReadAllText(Repository.PathTo("README.md"))).Groups[1].Value),
            DemoMarket.Create(),
            new RunSettings()
        );

        Assert.Equal(30, result.Members("LIQUID30", result.From.Iso()).Length);
    }

    [Fact]
    public void Each_sample_expression_is_sound()
    {
        var page = File.ReadAllText(Repository.PathTo("docs/expressions.md"));
        var expressions = LastCell()
            .Matches(page[page.IndexOf("## Windows", StringComparison.Ordinal)..])
            .Select((cell, i) => $"  sample{i}: '{cell.Groups[1].Value}'\n")
            .ToList();

        var plan = Extend("fields: { net_profit: { table: financials, type: number } }\nmeasures:\n" + string.Concat(expressions));

        Assert.InRange(plan.Editions[0].Definition.Measures.Count, 15, 99);
    }

    [Fact]
    public void Every_link_between_pages_leads_to_a_file()
    {
        var links =
            from page in Directory.GetFiles(Repository.PathTo("docs"), "*.md").Append(Repository.PathTo("README.md"))
            from link in Link().Matches(File.ReadAllText(page))
            select Path.GetFullPath(link.Groups[1].Value, Path.GetDirectoryName(page));

        Assert.All(links, path => Assert.True(Path.Exists(path), path));
    }

    private static Plan Extend(string sample)
    {
        using var folder = new TempFolder();
        folder.Write("first.yaml", Samples[0]);
        return Load(folder.Write("sample.yaml", "extends: first.yaml\n" + sample));
    }

    [GeneratedRegex("```yaml\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex YamlBlock();

    [GeneratedRegex(@"\| `([^`]+)` \|$", RegexOptions.Multiline)]
    private static partial Regex LastCell();

    [GeneratedRegex(@"\]\(([^)#:]+)[)#]")]
    private static partial Regex Link();
}
