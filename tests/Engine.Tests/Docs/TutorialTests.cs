using System.Text.RegularExpressions;
using static Engine.Tests.Calculation.Runs;

namespace Engine.Tests.Docs;

public partial class TutorialTests
{
    [Fact]
    public void The_tutorial_runs_as_it_is_written()
    {
        using var folder = new TempFolder();
        var (commands, text) = (new List<string>(), "");
        foreach (Match block in Block().Matches(File.ReadAllText(Repository.PathTo("docs/tutorial.md"))))
        {
            if (block.Groups[1].Value == "yaml")
            {
                // A single line is a parameter, and any other block goes at the end.
                var added = block.Groups[2].Value;
                text = added.Count(c => c == '\n') == 1 ? text.Replace("parameters:\n", $"parameters:\n{added}") : text + added;
                File.WriteAllText(folder.PathTo("green.yaml"), text);
                continue;
            }

            foreach (var line in block.Groups[2].Value.Split('\n', StringSplitOptions.RemoveEmptyEntries))
            {
                string[] words = [.. line.Split(' ').Skip(1).Select(word => word is "green.yaml" or "market" ? folder.PathTo(word) : word)];
                Cli.Run(words[0] is "run" or "sweep" ? [.. words, "--out", folder.PathTo(words[0])] : words).Exits(0);
                commands.Add(words[0]);
            }
        }

        Assert.Equal(["check", "run", "run", "explain", "sweep", "new", "run", "explain", "sweep"], commands);
        AssertEachPointOfDecrementCostsOnePercentAYear(folder);
        Assert.All(File.ReadLines(folder.PathTo("run/reviews.csv")).Skip(1).Select(row => row.Split(',')).GroupBy(row => row[0]), review =>
        {
            Assert.Equal(20, review.Count());
            Assert.InRange(review.Max(row => Number(row[5])), 0.05, 0.1 + 1e-9);
        });
    }

    private static void AssertEachPointOfDecrementCostsOnePercentAYear(TempFolder folder)
    {
        var rows = File.ReadLines(folder.PathTo("sweep/sweep.csv")).Select(row => row.Split(',')).ToList();
        var yearly = rows.Skip(1).Select(row => 1 + Number(row[Array.IndexOf(rows[0], "yearly_return")])).ToList();
        Assert.Equal(["3%", "4%", "5%", "6%"], rows.Skip(1).Select(row => row[0]));
        Assert.All(yearly.Zip(yearly.Skip(1)), pair => Assert.Equal(Math.Exp(-0.01), pair.Second / pair.First, 4));
        Assert.Contains(File.ReadLines(folder.PathTo("run/levels.csv")), row => row.Contains("GREEN20_DECREMENT,derived"));
    }

    [GeneratedRegex("```(yaml|sh)\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Block();
}
