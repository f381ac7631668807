using System.CommandLine.Parsing;
using System.Text.RegularExpressions;

namespace Engine.Tests.Docs;

public partial class PublishingPageTests
{
    [Fact]
    public void The_week_runs_as_it_is_written()
    {
        using var folder = new TempFolder();
        var (statuses, printed) = (new List<int>(), "");
        foreach (Match block in Block().Matches(File.ReadAllText(Repository.PathTo("docs/publishing.md"))))
        {
            var (language, file, text) = (block.Groups[1].Value, block.Groups[2].Value, block.Groups[3].Value);
            if (language == "sh")
            {
                var results = DocBlocks.Lines(text).Select(line => Cli.Run([.. InFolder(line, folder)])).ToList();
                statuses.AddRange(results.Select(result => result.Status));
                printed = string.Concat(results.Select(result => result.Out + result.Error));
                Assert.DoesNotContain("warning:", printed);
            }
            else if (language == "text")
            {
                Assert.All(DocBlocks.Lines(text), line => Assert.Contains(line, printed));
            }
            else
            {
                folder.Write(file, text);
            }
        }

        Assert.Equal([0, 0, 2, 0, 1, 0, 0], statuses);
        Assert.Equal(["A", "B", "D"], Publishing.Desk.Rows(folder.PathTo("thursday/opening.csv"), "symbol"));
        Assert.True(File.Exists(folder.PathTo("thursday/notice.html")) && File.Exists(folder.PathTo("restated/restatement.html")));

        // On Thursday a quarter of the index gains 20%, and a quarter loses 10%. Then half of it gains 10%, and 20%.
        Assert.Equal(
            ["97.50 102.50 B closed at 24", "107.25 107.63 B closed at 24", "112.13 112.75 B closed at 24"],
            Publishing.Desk.Rows(folder.PathTo("published/restatements.csv"), "before", "after", "reason")
        );
    }

    private static IEnumerable<string> InFolder(string line, TempFolder folder)
    {
        var words = CommandLineParser.SplitCommandLine(line).ToList();
        return words.Zip(words.Skip(1), (before, word) =>
            before is "close" or "restate" or "--data" or "--record" or "--out" ? folder.PathTo(word) : word
        );
    }

    [GeneratedRegex("```(\\w+) ?(.*?)\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Block();
}
