using System.Text.RegularExpressions;
using MethodologyEngine;

namespace Engine.Tests.Docs;

/// <summary>
/// On each page of a topic, the first sample is a whole file, and the later ones add to the latest such file.
/// A sample of another kind of file starts with a comment that names it, such as `# dataset.yaml`.
/// </summary>
public partial class TopicSampleTests
{
    private static readonly MarketData Data = MarketData.MadeUp();

    [Theory]
    [InlineData("report.md")]
    [InlineData("announcements.md")]
    [InlineData("dates.md")]
    [InlineData("parameters.md")]
    [InlineData("selection.md")]
    [InlineData("weights.md")]
    [InlineData("optimised-weights.md")]
    [InlineData("rebalancing.md")]
    [InlineData("series.md")]
    [InlineData("expressions.md")]
    [InlineData("cases-and-conditions.md")]
    [InlineData("made-up-market.md")]
    [InlineData("adjusted-closes.md")]
    public void Each_sample_runs_without_a_warning(string page)
    {
        var samples = YamlBlock()
            .Matches(File.ReadAllText(Repository.PathTo($"docs/{page}")))
            .Select(block => block.Groups[1].Value)
            .ToList();
        using var folder = new TempFolder();

        Assert.NotEmpty(samples);
        Assert.All(samples.Where(sample => !OtherFile().IsMatch(sample)), sample =>
        {
            var file = WholeFile().IsMatch(sample)
                ? folder.Write("whole.yaml", sample)
                : folder.Write("more.yaml", "extends: whole.yaml\n" + sample);
            var results = Methodology.Load(file).Run(Data, new RunOptions { Report = false });
            Assert.Equal("", string.Join('\n', results.Warnings));
            Assert.NotEmpty(results.Run.Result.Levels);
        });
    }

    [GeneratedRegex("```yaml\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex YamlBlock();

    [GeneratedRegex(@"\A# \S+\.yaml")]
    private static partial Regex OtherFile();

    [GeneratedRegex("^(currency|extends):", RegexOptions.Multiline)]
    private static partial Regex WholeFile();
}
