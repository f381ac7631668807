using MethodologyEngine.Analysis.Scenarios;
using MethodologyEngine.Language.Yaml;

namespace Engine.Tests.Scenarios;

[Collection(nameof(ScenarioRunner))]
public class MutationTests
{
    /// <summary>The editions of each series that has a folder of scenarios.</summary>
    public static TheoryData<string> Editions() =>
        [
            .. ShippedScenarioTests
                .Series()
                .Where(series => Path.GetFileName(series) != "examples" && Directory.Exists(Path.Combine(series, "scenarios")))
                .SelectMany(Directory.EnumerateFiles)
                .Where(YamlFile.IsEditionName)
                .Select(ShippedScenarioTests.Relative)
                .Order(StringComparer.Ordinal),
        ];

    [Theory]
    [MemberData(nameof(Editions))]
    public void Every_cited_rule_has_a_scenario_that_fails_without_it(string edition)
    {
        var run = new MutationRun(Repository.PathTo(edition));

        var survivors = run.Survivors();

        Assert.NotEqual(0, run.RuleCount);
        Assert.True(survivors.Count == 0, $"{survivors.Count} of {run.RuleCount} rules are unguarded:\n{string.Join('\n', survivors)}");
    }

    [Fact]
    public void Rules_that_no_scenario_guards_are_found()
    {
        using var folder = new TempFolder();
        var edition = folder.Write(
            "three.yaml",
            Sample.Methodology.Replace("measures:\n", "measures:\n  idle: { rule: 8.1, value: close }\n  caller: idle\n")
        );
        folder.Write("one.scenarios.yaml", Sample.Scenario("expect: { members: { exactly: S1..S3 }, levels: 500 }"));

        var survivors = new MutationRun(edition).Survivors();

        Assert.Equal(["8.1", "3.3", "4.1", "4.3", "5.1", "5.2", "6.1", "6.2", "6.3", "7"], survivors.Select(line => line.Split(' ')[1]));
    }
}
