using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Engine.Tests.Scenarios;

public sealed class TestCommandTests : IDisposable
{
    private const string Right = "expect: { levels: 500 }";
    private const string Wrong = "expect: { levels: 501 }";

    private readonly TempFolder folder = new();

    public TestCommandTests() => folder.Write("three.yaml", Sample.Methodology);

    public void Dispose() => folder.Dispose();

    private CliResult Test(string yaml, params string[] options) => Cli.Run(["test", folder.Write("a.scenarios.yaml", yaml), .. options]);

    private string Plain(string text) => text.Replace(folder.Root + Path.DirectorySeparatorChar, "");

    [Fact]
    public Task Every_kind_of_expectation_can_fail_and_shows_both_sides()
    {
        string[] wrong =
        [
            "members: { exactly: [S1, S2, S4] }",
            "members: { includes: S5..S6 }",
            "members: { excludes: S1 }",
            "members: { count: 4 }",
            "members: { excludes: S7 }",
            "members: { date: 2024-02-03, excludes: S6 }",
            "members: { index: TPO, exactly: [] }",
            "reserves: { exactly: none }",
            "out: { symbol: S1, rule: 4.1 }",
            "out: { symbol: S6, rule: 4.1 }",
            "reviews: { dates: 2024-02-02 }",
            "reviews: { dates: 2024-02-01, cutoffs: 2024-01-31 }",
            "changes: none",
            "changes: { remove: S2, add: S4, rule: 6.1 }",
            "changes: { includes: { add: S5 } }",
            "changes: { excludes: { add: S4 } }",
            "weights: { date: 2024-02-01, symbol: S1, weight: 41% }",
            "weights: { symbol: S6, factor: 1 }",
            "levels: 500.01",
            "levels: { level: 499, tolerance: 0.5 }",
            "levels: none",
            "levels: { currency: USD, level: 500 }",
            "adjustments: { includes: { cause: rights } }",
            "figures: { figure: Payout }",
            "alerts: { group: S1 }",
            "warnings: { contains: flood }",
            "skipped: TOP",
            "error: no such thing",
        ];
        var scenarios = wrong.Select(
            (expectation, i) =>
                Sample.Item(
                    $"Case {i}",
                    expectation.StartsWith("changes", StringComparison.Ordinal)
                        ? "market: { statuses: { symbol: S2, status: default, from: 2024-02-06 } }"
                        : "index: TOP",
                    $"expect: {{ {expectation} }}"
                )
        );

        var result = Test(Sample.Head + string.Concat(scenarios)).Exits(1);

        Assert.Contains($"0 passed, {wrong.Length} failed.", result.Out);
        return Verifier.Verify(Plain(result.Out[result.Out.IndexOf("FAILED", StringComparison.Ordinal)..]));
    }

    [Theory]
    [InlineData("warnings: none")]
    [InlineData("warnings: { lacks: cap }")]
    public void A_warning_that_is_not_expected_fails(string expectation) =>
        Test(Sample.Scenario("market: { securities: { S2..S6: { free_float: 1% } } }", $"expect: {{ {expectation} }}")).Exits(1);

    [Theory]
    [InlineData("expect: {}", "expects nothing")]
    [InlineData("to: 2024-02-05", "needs the key 'expect'")]
    [InlineData("expect: { members: [] }", "expects nothing")]
    [InlineData("expect: { members: { date: 2024-02-01 } }", "expects nothing")]
    [InlineData("expect: { changes: { includes: [] } }", "expects nothing")]
    [InlineData("expect: { weights: { symbol: S1 } }", "expects nothing")]
    [InlineData("expect: { warnings: {} }", "expects nothing")]
    [InlineData("expect: { error: x, levels: 500 }", "no results to compare")]
    [InlineData("expect: { levels: high }", "must be a number")]
    [InlineData("market: large\n    " + Right, "no market called 'large'")]
    [InlineData("data: nowhere\n    " + Right, "no data folder")]
    [InlineData("methodology: tree.yaml\n    " + Right, "did you mean 'three.yaml'")]
    [InlineData("market: { defaults: { close: ten } }\n    " + Right, "ten")]
    public void A_bad_scenario_is_bad_input(string lines, string words)
    {
        var error = Test(Sample.Scenario(lines)).Exits(2).Error;

        Assert.Contains(words, error);
        Assert.Matches(@"a\.scenarios\.yaml:\d+", error);
    }

    [Fact]
    public void Finding_no_scenario_is_bad_input()
    {
        Assert.Contains("no scenarios for", Cli.Run("test", folder.Root).Exits(2).Error);
        Assert.Contains("no scenario has 'zebra'", Test(Sample.Scenario(Right), "--filter", "zebra").Exits(2).Error);
    }

    [Fact]
    public async Task A_folder_of_editions_does_not_borrow_the_scenarios_of_a_built_in()
    {
        folder.Write("rts/mine.yaml", Sample.Methodology);

        using var process = BuiltProgram.Start(folder.Root, "test", "rts");
        var printed = await Task.WhenAll(process.StandardError.ReadToEndAsync(), process.StandardOutput.ReadToEndAsync());
        await process.WaitForExitAsync();

        Assert.Contains("no scenarios for 'rts'", printed[0]);
    }

    [Fact]
    public void A_filter_picks_scenarios_by_name() =>
        Assert.Contains(
            "1 passed, 0 failed",
            Test(Sample.Head + Sample.Item("Sound", Right) + Sample.Item("Faulty", Wrong), "--filter", "sOUND").Exits(0).Out
        );

    [Fact]
    public void A_scenario_runs_under_each_edition_and_an_edition_finds_its_scenarios()
    {
        var other = folder.Write("other.yaml", "extends: three.yaml\nindices: { TOP: { base: 501 } }");
        folder.Write("deep/er/a.scenarios.yaml", Sample.Scenario(Right).Replace("three.yaml", "[../../three.yaml, ../../other.yaml]"));

        var all = Cli.Run("test", folder.Root, "--json").Exits(1).Json;

        Assert.Equal(["three passed", "other failed"], all["scenarios"].Select(one => $"{one["edition"]} {one["status"]}"));
        Assert.Equal(
            ("500", "501"),
            ((string)all.SelectToken("scenarios[1].failures[0].expected"), (string)all.SelectToken("scenarios[1].failures[0].actual"))
        );
        Assert.Contains("0 passed, 1 failed", Cli.Run("test", other).Exits(1).Out);
    }

    [Fact]
    public void A_data_folder_can_stand_for_the_market()
    {
        folder.Write("data/securities.csv", "symbol,free_float\nA,0.5\nB,0.5\n");
        folder.Write(
            "data/prices.csv",
            "date,symbol,close,shares\n2024-01-30,A,1,10\n2024-01-30,B,1,10\n2024-01-31,A,1,10\n2024-02-01,A,1,10\n2024-02-02,A,1.2,10\n"
        );

        Test(Sample.Scenario("data: data", "expect: { levels: 550 }")).Exits(0);
    }

    [Fact]
    public void Rules_that_nothing_exercises_are_listed()
    {
        var some = Test(Sample.Scenario("market: { securities: { S1: { free_float: 1% } } }", Right), "--json")
            .Exits(0)
            .Json["unexercised"]
            .Select(rule => (string)rule["rule"])
            .ToList();

        Assert.Superset(new HashSet<string> { "5.1", "6.1", "6.2", "6.3" }, some.ToHashSet());
        Assert.DoesNotContain("4.1", some);
        Assert.DoesNotContain("No scenario exercises", Cli.Run("test", Sample.Folder).Exits(0).Out);
    }

    [Fact]
    public void A_revision_lists_its_own_unexercised_rules_and_counts_its_parent_s()
    {
        var revision = folder.PathTo("proposal.yaml");
        Cli.Run("new", revision, "--extends", "set/2025-01").Exits(0);
        File.AppendAllText(
            revision,
            "indices: { SET50: { review: { filters: [{ rule: '9.9', name: No penny stocks, keep: close >= 1 }] } } }\n"
        );

        var lines = Cli.Run("test", revision).Exits(0).Out.Split('\n').Where(line => line.StartsWith("  ", StringComparison.Ordinal));

        Assert.Collection(
            lines,
            own => Assert.EndsWith("9.9 No penny stocks", own),
            rest => Assert.Contains("inherited from built-in:set/2025-01.yaml", rest)
        );
    }

    [Fact]
    public void JUnit_has_a_case_for_each_scenario()
    {
        var scenarios =
            Sample.Item("\"A <b> & \\a\"", Right) + Sample.Item("Faulty", Wrong) + Sample.Item("Broken", "data: nowhere", Right);

        Test(Sample.Head + scenarios, "--junit", folder.PathTo("reports/junit.xml")).Exits(2);

        var suite = XDocument.Load(folder.PathTo("reports/junit.xml")).Root.Element("testsuite");
        Assert.Equal((3, 1, 1), ((int)suite.Attribute("tests"), (int)suite.Attribute("failures"), (int)suite.Attribute("errors")));
        Assert.All(suite.Elements().Append(suite), node => Assert.True((double)node.Attribute("time") >= 0));
        Assert.StartsWith("A <b> & ", (string)suite.Element("testcase").Attribute("name"));
        Assert.Contains("expected: 501", suite.Descendants("failure").Single().Value);
    }

    [Fact]
    public void A_misspelt_column_gets_a_warning() =>
        Assert.Contains(
            "did you mean 'free_float'?",
            Test(Sample.Scenario("market: { securities: { S1: { free_flaot: 1% } } }", Right)).Exits(0).Error
        );

    [Fact]
    public void The_manual_s_examples_pass()
    {
        var files = Regex.Matches(
            File.ReadAllText(Repository.PathTo("docs/scenarios.md")),
            @"```yaml\n# (\S+)\n(.*?)```",
            RegexOptions.Singleline
        );
        files.ToList().ForEach(file => folder.Write(file.Groups[1].Value, file.Groups[2].Value));

        Assert.Contains("5 passed, 0 failed", Cli.Run("test", folder.Root).Exits(0).Out);
    }
}
