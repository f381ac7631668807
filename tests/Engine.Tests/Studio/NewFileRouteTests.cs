using MethodologyEngine.Analysis.Scenarios;

namespace Engine.Tests;

/// <summary>What a copy or a revision takes with it, and where it may go.</summary>
public sealed class NewFileRouteTests : IDisposable
{
    private const string Refused = "is overridden in";

    private const string Scenarios = """
        methodology: top.yaml
        data: data
        from: 2024-02-01
        scenarios:
          - { name: Two seats, expect: { members: { exactly: [A, C] } } }

        """;

    private readonly SmallIndex small = new();

    [Fact]
    public async Task Comments_that_were_typed_go_to_the_top_of_a_revision()
    {
        small.Folder.Write("top.yaml", "# Old\n" + SmallIndex.Yaml);
        using var studio = new RunningStudio(small);
        var text =
            "# Old\n" + Changed(Changed(SmallIndex.Yaml, "seats: 2 }", "seats: 1 } # agreed"), "schedules:", "# ask Legal\nschedules:");
        await studio.AskAsync("revise", new { edits = new[] { new { file = small.Methodology, text } }, name = "mine" });
        Assert.Contains(
            "# Your comments in top.yaml:\n#   parameters: { seats: 1 } # agreed\n#   # ask Legal\n#   schedules:\nextends: top.yaml\n",
            File.ReadAllText(small.Folder.PathTo("mine.yaml")),
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("seats: 2", "seats: 1", Refused)]
    [InlineData("close > 1", "close > 2", "close > 2")]
    [InlineData("shares > 1", "shares > 2", Refused)]
    [InlineData("      reserves: 1\n", "", Refused)]
    [InlineData("value: 100", "value: 200", "base: 200")]
    [InlineData("        - { name: Dear, keep: close > 1 }\n", "", "remove: true")]
    public async Task An_edit_of_a_parent_is_in_the_revision_or_is_refused(string old, string replacement, string expected)
    {
        const string parent =
            SmallIndex.Yaml + "      filters:\n        - { name: Dear, keep: close > 1 }\n        - { name: Big, keep: shares > 1 }\n";
        small.Folder.Write("top.yaml", parent);
        var child = small.Folder.Write(
            "child.yaml",
            "extends: top.yaml\nparameters: { seats: 3 }\n"
                + "indices: { TOP: { review: { reserves: 2, filters: [{ name: Big, keep: shares > 5 }] } } }\n"
        );
        using var studio = new RunningStudio(small, child);
        var question = new { edits = new[] { new { file = small.Methodology, text = Changed(parent, old, replacement) } }, name = "mine" };
        var said =
            expected == Refused
                ? await studio.RefusedAsync("revise", question)
                : (string)(await studio.AskAsync("revise", question))["text"];
        Assert.Contains(expected, said, StringComparison.Ordinal);
        Assert.Equal(expected != Refused, File.Exists(small.Folder.PathTo("mine.yaml")));
    }

    [Fact]
    public async Task No_new_file_goes_among_editions_however_they_were_opened()
    {
        var first = small.Folder.Write("ours/a.yaml", SmallIndex.Yaml + "in_force: 2020-01-01\n");
        small.Folder.Write("ours/b.yaml", "extends: a.yaml\nname: Renamed\nin_force: 2021-01-01\n");
        var (folder, name) = (small.Folder.PathTo("ours"), "mine");
        using var studio = new RunningStudio(small, first);
        string[] refusals =
        [
            await studio.RefusedAsync("revise", new { folder, name }),
            await studio.RefusedAsync("create", new { folder, name }),
            await studio.RefusedAsync(
                "create",
                new
                {
                    folder,
                    name,
                    copyOf = "rts",
                }
            ),
            await studio.RefusedAsync("save", new { folder, methodology = "examples/dow" }),
        ];
        Assert.All(refusals, refusal => Assert.Contains("one more edition", refusal, StringComparison.Ordinal));
        Assert.Equal(2, Directory.GetFileSystemEntries(folder).Length);

        // Two rulebooks with a date each are no editions of one.
        small.Folder.Write("ours/b.yaml", Changed(Changed(SmallIndex.Yaml, "TOP", "OTHER"), "Top", "Other") + "in_force: 2021-01-01\n");
        await studio.AskAsync("create", new { folder, name });
    }

    [Theory]
    [InlineData("set", "mine")]
    [InlineData("set/2023-05", "mine.yaml")]
    [InlineData("ftse-set", "mine.yaml")]
    [InlineData("examples/climate", "mine.yaml")]
    public async Task A_copy_has_the_scenarios_of_its_original(string copyOf, string copy)
    {
        using var studio = new RunningStudio(small);
        await studio.AskAsync("create", new { name = "mine", copyOf });
        var copied = ScenarioSuite.Load([small.Folder.PathTo(copy)]).Cases;
        var shipped = ScenarioSuite.Load([$"built-in:{copyOf}"]).Cases;

        // Those of the whole folder of editions say nothing of a copy of one.
        Assert.Equal(
            shipped.Where(one => copy == "mine" || one.Source.Sources.Count == 1).Select(one => one.Name).Order(),
            copied.Select(one => one.Name).Order()
        );
        Assert.DoesNotContain(copied, one => one.Source.Sources[0].IsBuiltIn);
        if (copyOf == "set/2023-05")
        {
            Assert.Contains(ScenarioSuite.Load([small.Folder.Root]).Cases, one => one.Source.Sources[0].IsBuiltIn);
        }
    }

    [Fact]
    public async Task A_revision_in_another_folder_is_tested_by_the_scenarios_of_its_parent()
    {
        small.Folder.Write("top.scenarios.yaml", Scenarios);
        var folder = Directory.CreateDirectory(small.Folder.PathTo("drafts")).FullName;
        using var studio = new RunningStudio(small);
        var edits = new[] { new { file = small.Methodology, text = Changed(SmallIndex.Yaml, "seats: 2", "seats: 1") } };
        await studio.AskAsync(
            "revise",
            new
            {
                edits,
                folder,
                name = "one, only",
            }
        );
        var tested = await studio.AskAsync("scenarios", new { methodology = Path.Join(folder, "one, only.yaml") });
        Assert.NotEmpty(Assert.Single(tested["scenarios"].AsArray())["failures"].AsArray());
        Cli.Run("test", small.Methodology).Exits(0);
    }

    [Theory]
    [InlineData("other.yaml", "nonsense: 1\n", 0)]
    [InlineData("other.scenarios.yaml", "methodology: other.yaml\nnonsense: 1\n", 0)]
    [InlineData("other.scenarios.yaml", "methodology: other.yaml\nscenarios: [{\n", 0)]
    [InlineData("gone.scenarios.yaml", "methodology: gone.yaml\n", 0)]
    [InlineData("more.scenarios.yaml", "methodology: [other.yaml, top.yaml]\nnonsense: 1\n", 2)]
    [InlineData("more.scenarios.yaml", "methodology: tpo.yaml\n", 2)]
    public void Only_its_own_mistakes_stop_the_scenarios_of_one_file(string file, string text, int exit)
    {
        small.Folder.Write("top.scenarios.yaml", Scenarios);
        small.Folder.Write("other.yaml", SmallIndex.Yaml);
        small.Folder.Write("other.scenarios.yaml", Changed(Scenarios, "top.yaml", "other.yaml"));
        small.Folder.Write(file, text);
        Cli.Run("test", small.Methodology).Exits(exit);
        Cli.Run("test", small.Folder.Root).Exits(2);
    }

    public void Dispose() => small.Dispose();

    private static string Changed(string text, string old, string replacement) => text.Replace(old, replacement, StringComparison.Ordinal);
}
