using System.Text.RegularExpressions;

namespace Engine.Tests.Answers;

/// <summary>`diff --against`, in a temporary repository whose folder rules/ extends a file outside it.</summary>
public sealed partial class GitRevisionTests : IDisposable
{
    private readonly SmallIndex small = new();

    public GitRevisionTests()
    {
        small.Folder.Write("rules/first é.yaml", "extends: ../top.yaml\nin_force: 2020-01-01\n");
        Git.Run(small.Folder, "init", "--initial-branch=main");
        Commit();
    }

    private string Rules => small.Folder.PathTo("rules");

    public void Dispose()
    {
        // Git's objects are read-only, which stops Windows from deleting them.
        Array.ForEach(Directory.GetFiles(small.Folder.Root, "*", SearchOption.AllDirectories), file =>
            File.SetAttributes(file, FileAttributes.Normal)
        );
        small.Dispose();
    }

    [Theory]
    [InlineData("rules")]
    [InlineData("rules/")]
    [InlineData("rules/first é.yaml")]
    [InlineData("top.yaml")]
    [InlineData(".")]
    public void A_change_in_a_parent_is_caught_and_the_repository_is_left_alone(string path)
    {
        Against(small.Folder.PathTo(path), "main").Exits(0);
        GiveThreeSeats();
        var before = Files();

        var json = Against(small.Folder.PathTo(path), "main", "--json").Exits(1).Json;

        Assert.Equal("parameters.seats 2 3", string.Join(' ', json["rules"].Select(rule => $"{rule["place"]} {rule["a"]} {rule["b"]}")));
        Assert.EndsWith($", at main ({Git.Run(small.Folder, "rev-parse", "main")[..7]})", (string)json["a"]["name"]);
        Assert.EndsWith(", working copy", (string)json["b"]["name"]);
        Assert.Equal(before, Files());
    }

    [Fact]
    public void An_edition_that_is_new_since_then_is_compared_pro_forma()
    {
        small.Folder.Write("rules/second.yaml", "extends: ../top.yaml\nin_force: 2024-07-01\nparameters: { seats: 3 }");

        var role = Against(Rules, "HEAD", "--json").Exits(1).Json["differences"].Single();

        Assert.Equal("2024-07-01 C", $"{role["date"]} {role["symbol"]}");
    }

    [Fact]
    public void A_parent_that_has_since_gone_is_still_read()
    {
        File.Move(small.Methodology, small.Folder.PathTo("rules/first é.yaml"), overwrite: true);

        Assert.Contains("The rules are the same", Against(Rules, "HEAD").Exits(0).Out);
    }

    [Fact]
    public void A_mistake_in_the_revision_says_whose_it_is()
    {
        File.AppendAllText(small.Methodology, "nonsense: 1\n");
        Commit();
        GiveThreeSeats();

        Assert.Contains("error: at HEAD (", Against(Rules, "HEAD").Exits(2).Error);
    }

    [Fact]
    public void What_is_missing_is_named()
    {
        using var elsewhere = new SmallIndex();
        var added = small.Folder.Write("added.yaml", SmallIndex.Yaml);

        Assert.Contains("git has no revision 'mian'", Against(Rules, "mian").Exits(2).Error);
        Assert.Contains("'--all' is no git revision", Cli.Run("diff", Rules, "--against=--all").Exits(2).Error);
        Assert.Contains("git does not hold this at main", Against(added, "main").Exits(2).Error);
        Assert.Contains("in no git repository", Against(elsewhere.Methodology, "main").Exits(2).Error);
        Assert.Contains("is built in", Against("set", "main").Exits(2).Error);
        Assert.Contains("takes one methodology", Against(Rules, "main", Rules).Exits(2).Error);
    }

    [Fact]
    public void A_shallow_clone_is_told_to_fetch()
    {
        GiveThreeSeats();
        Commit();
        Git.Run(small.Folder, "clone", "--depth=1", new Uri(small.Folder.Root).AbsoluteUri, "shallow");

        Assert.Contains("fetch-depth: 0", Against(small.Folder.PathTo("shallow/rules"), "HEAD~1").Exits(2).Error);
    }

    [Fact]
    public void The_documented_job_catches_a_change_on_a_branch_and_passes_once_it_is_approved()
    {
        var commands = Commands()
            .Matches(File.ReadAllText(Repository.PathTo("docs/pull-requests.md")))
            .Select(line => line.Groups[1].Value)
            .ToList();
        Assert.Equal(4, commands.Count);
        var (save, describe, guard, approve) = (commands[0], commands[1], commands[2], commands[3]);
        Run(save).Exits(0);
        Commit();
        Git.Run(small.Folder, "update-ref", "refs/remotes/origin/main", "main");
        Run(describe).Exits(0);
        Run(guard).Exits(0);

        Git.Run(small.Folder, "switch", "--create", "three-seats");
        GiveThreeSeats();
        Commit();
        Run(describe).Exits(1);
        Run(guard).Exits(1);
        Assert.Contains("<failure", File.ReadAllText(small.Folder.PathTo("diff.xml")));

        Run(approve).Exits(0);
        Commit();
        Run(guard).Exits(0);
        Run(describe).Exits(1);
        Assert.Contains("TOP would gain 1 member", File.ReadAllText(small.Folder.PathTo("diff.md")));
        Assert.DoesNotContain("<failure", File.ReadAllText(small.Folder.PathTo("diff.xml")));

        CliResult Run(string command) =>
            Cli.Run([
                .. command
                    .Replace("\"origin/$GITHUB_BASE_REF\"", "origin/main")
                    .Split(' ')
                    .Select(word => word is "rules" or "data" or "approved" or "diff.md" or "diff.xml" ? small.Folder.PathTo(word) : word),
            ]);
    }

    [GeneratedRegex(@"^ *(?:run: )?methodology (.*?)(?: \|\| .*)?$", RegexOptions.Multiline)]
    private static partial Regex Commands();

    private CliResult Against(string path, string revision, params string[] more) =>
        Cli.Run(["diff", path, "--against", revision, "--data", small.Data, .. more]);

    private void GiveThreeSeats() => small.Folder.Write("top.yaml", SmallIndex.Yaml.Replace("seats: 2", "seats: 3"));

    private List<(string, DateTime)> Files() =>
        [
            .. Directory
                .GetFiles(small.Folder.Root, "*", SearchOption.AllDirectories)
                .Order(StringComparer.Ordinal)
                .Select(file => (file, File.GetLastWriteTimeUtc(file))),
        ];

    private void Commit()
    {
        Git.Run(small.Folder, "add", "--all");
        Git.Run(small.Folder, "commit", "--message=Change");
    }
}
