using System.Text.RegularExpressions;
using static Engine.Tests.Calculation.Runs;

namespace Engine.Tests.Answers;

/// <summary>Revisions of the shipped rulebooks.</summary>
public partial class RevisionTests
{
    [SkippableFact]
    public void Two_editions_differ_in_exactly_the_roles_in_which_their_expected_lists_do()
    {
        var (a, b) = (Expected("2018-11"), Expected("2025-01"));
        var listed = a.Keys.Select(key => key.Index).Intersect(b.Keys.Select(key => key.Index)).ToHashSet();

        var rows = Cli.Run(
                "diff",
                "set/2018-11",
                "set/2025-01",
                "--data",
                Repository.Shared("cases/made-thai/data"),
                "--no-causes",
                "--json"
            )
            .Exits(1)
            .Json["differences"]
            .ToList();

        Assert.Equal(
            a.Keys.Union(b.Keys)
                .Where(key => listed.Contains(key.Index) && a.GetValueOrDefault(key) != b.GetValueOrDefault(key))
                .Select(key => $"{key.Date},{key.Index},{key.Symbol},{a.GetValueOrDefault(key, "out")},{b.GetValueOrDefault(key, "out")}")
                .Order(StringComparer.Ordinal),
            rows.Select(row => $"{row["date"]},{row["index"]},{row["symbol"]},{row["role_a"]},{row["role_b"]}")
                .Order(StringComparer.Ordinal)
        );
        Assert.All(rows, row => Assert.NotEqual("not recorded", (string)row["rule"]));

        static Dictionary<(string Date, string Index, string Symbol), string> Expected(string edition) =>
            SharedRows($"cases/made-thai/expected/set-{edition}/reviews.csv")
                .ToDictionary(row => (row[0], row[1] == "SETTHSI" ? "SETESG" : row[1], row[2]), row => row[3]);
    }

    [SkippableFact]
    public void The_order_of_the_relaxation_is_the_one_cause_on_the_real_market()
    {
        var result = Cli.Run(
                "diff",
                "set/2018-11",
                "examples/set-turnover-first",
                "--data",
                Repository.Shared("real/set-2015-2019"),
                "--index",
                "SET50",
                "--index",
                "SET100"
            )
            .Exits(1);

        Assert.Contains("1 rule differs.", result.Out);
        Assert.Contains("The one cause is the change to Loosen liquidity.", result.Out.ReplaceLineEndings(" "));
    }

    [Fact]
    public void The_walk_through_runs_as_it_is_written()
    {
        using var folder = new TempFolder();
        var page = File.ReadAllText(Repository.PathTo("docs/revise-a-rule.md"));
        folder.Write("proposal.yaml", YamlSample().Match(page).Groups[1].Value);

        var printed = Commands()
            .Matches(page)
            .Select(command =>
                Cli.Run([
                        .. command
                            .Groups[1]
                            .Value.Split(' ')
                            .Select(word => word is "proposal.yaml" or "paper" or "approved" ? folder.PathTo(word) : word),
                    ])
                    .Exits(command.Groups[2].Success ? 1 : 0)
            )
            .Select(Board.Text)
            .ToList();

        Assert.Equal(6, printed.Count);
        Assert.Contains("Near misses", printed[0]);
        Assert.Contains("The one cause is the change to Free float (“Least free float” from 20% to 30%).", printed[1]);
        Assert.Equal(
            ["indices.SET50.review.select.buffer", "parameters.min_free_float"],
            File.ReadLines(folder.PathTo("paper/causes.csv")).Skip(1).Select(row => row.Split(',')[0]).Order(StringComparer.Ordinal)
        );
        Assert.Matches("is out. Fails .* Free float: .* needs at least 30%", printed[3]);
        Assert.Contains("The results are the same", printed[5]);
    }

    [GeneratedRegex(@"```yaml\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex YamlSample();

    [GeneratedRegex(@"^methodology (.*?)(  # exits 1)?$", RegexOptions.Multiline)]
    private static partial Regex Commands();
}
