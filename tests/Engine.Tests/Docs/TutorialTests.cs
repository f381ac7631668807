using System.Text.RegularExpressions;
using static Engine.Tests.Calculation.Runs;

namespace Engine.Tests.Docs;

public partial class TutorialTests
{
    [Fact]
    public void The_tutorial_runs_as_it_is_written()
    {
        using var folder = new TempFolder();
        var commands = new List<string>();
        foreach (Match block in Block().Matches(File.ReadAllText(Repository.PathTo("docs/tutorial.md"))))
        {
            if (block.Groups[1].Value == "yaml")
            {
                File.AppendAllText(folder.PathTo("green.yaml"), block.Groups[2].Value);
                continue;
            }

            foreach (var line in block.Groups[2].Value.Split('\n', StringSplitOptions.RemoveEmptyEntries))
            {
                string[] words = [.. line.Split(' ').Skip(1).Select(word => word is "green.yaml" or "market" ? folder.PathTo(word) : word)];
                Cli.Run(words[0] is "run" or "sweep" ? [.. words, "--out", folder.PathTo(words[0])] : words).Exits(0);
                commands.Add(words[0]);
            }
        }

        Assert.Equal(["check", "run", "run", "explain", "sweep", "new"], commands);
        Assert.All(File.ReadLines(folder.PathTo("run/reviews.csv")).Skip(1).Select(row => row.Split(',')).GroupBy(row => row[0]), review =>
        {
            Assert.Equal(20, review.Count());
            Assert.InRange(review.Max(row => Number(row[5])), 0.05, 0.1 + 1e-9);
        });
    }

    [GeneratedRegex("```(yaml|sh)\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Block();
}
