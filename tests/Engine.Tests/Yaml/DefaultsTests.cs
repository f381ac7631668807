using Engine.Tests.Calculation;
using MethodologyEngine.Analysis.Diff;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Model.Definitions;

namespace Engine.Tests;

public sealed class DefaultsTests : IDisposable
{
    private const string Head = "name: X\ncurrency: THB\nuniverses: { every: {} }\nschedules: { review: { day: first trading day } }\n";
    private const string Parent = """
        defaults: { members: every, base: 100, variants: { total: {} } }
        indices: { A: {}, B: { base: 5 } }
        """;

    private readonly TempFolder folder = new();

    [Theory]
    [InlineData("base: 100", "", "base: 100")]
    [InlineData("base: { date: 2020-01-02, value: 100 }", "base: 5", "base: { date: 2020-01-02, value: 5 }")]
    [InlineData("base: 100", "base: { date: 2020-01-02 }", "base: { date: 2020-01-02, value: 100 }")]
    [InlineData("base: 1, variants: { total: {} }", "variants: { total: ~ }", "base: 1")]
    [InlineData("base: 1, currencies: [USD]", "currencies: remove", "base: 1")]
    [InlineData("base: 1, currencies: [USD]", "currencies: [EUR]", "base: 1, currencies: [EUR]")]
    [InlineData("base: 1, currencies: [USD]", "defaults: false, base: 2", "base: 2")]
    [InlineData(
        "base: 1, weighting: { caps: [{ limit: 9% }] }",
        "weighting: { caps: [{ limit: 20% }] }",
        "base: 1, weighting: { caps: [{ limit: 20% }] }"
    )]
    public void An_index_with_defaults_is_the_index_written_out(string defaults, string own, string written)
    {
        var (a, b) = (
            Read($"{Head}defaults: {{ {defaults} }}\nindices:\n  A: {{ members: every, {own} }}\n"),
            Read($"{Head}indices:\n  A: {{ members: every, {written} }}\n")
        );

        Assert.Empty(Differences(a, b));
    }

    [Theory]
    [InlineData("indices: { C: { members: every, base: 7 } }", "100 total, 5 total, 7")]
    [InlineData("indices: { A: { variants: { total: remove } }, B: { base: 6 } }", "100, 6 total")]
    [InlineData("defaults: { base: 10 }\nindices: { C: { members: every } }", "10 total, 5 total, 10")]
    [InlineData("defaults: { variants: { total: ~ } }", "100, 5")]
    [InlineData("indices: { B: { defaults: false, members: every } }", "100 total, 5")]
    [InlineData("defaults: { variants: { total: {} } }\nindices: { C: { members: every, base: 7, variants: ~ } }", "100 total, 5 total, 7")]
    public void A_parents_defaults_stay_with_its_indices_and_a_childs_reach_all(string child, string expected)
    {
        folder.Write("parent.yaml", Head + Parent);
        var indices = Read($"extends: parent.yaml\n{child}\n").Indices.Select(index => index.Value);

        Assert.Equal(
            expected,
            string.Join(", ", indices.Select(index => index.Base.Value + (index.Variants.Total is null ? "" : " total")))
        );
    }

    [Theory]
    [InlineData("bse: 100", "there is no key 'bse'")]
    [InlineData("weighting: { weight: clse }", "no field or measure called 'clse'")]
    [InlineData("variants: { net: {} }", "needs the key 'withholding'")]
    [InlineData("continues: A", "cannot be a default")]
    [InlineData("base: 3", "changes no index")]
    public void A_mistake_in_a_default_is_reported_once_at_its_line(string defaults, string message)
    {
        var file = folder.Write(
            "m.yaml",
            $"{Head}defaults: {{ members: every, {defaults} }}\nindices: {{ A: {{ base: 1 }}, B: {{ base: 2 }} }}\n"
        );
        var problem = Assert.Single(Runs.Check(file, new PlanSettings()).Problems.All);

        Assert.Equal(5, problem.At.Line);
        Assert.Contains(message, problem.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("2018-11")]
    [InlineData("2023-05")]
    [InlineData("2025-01")]
    public void A_file_that_extends_a_built_in_is_not_affected_by_its_defaults(string edition)
    {
        var indices = Read(
            $$"""
            extends: set/{{edition}}
            indices:
              MINE: { members: SET50, base: 100 }
              SET50: { variants: { net: remove } }
              SET100: { variants: { net: { withholding: 15% } } }
            """
        )
            .Indices.ToDictionary(index => index.Id, index => index.Value.Variants.Net?.Withholding.Text);

        Assert.Equal((null, null, "15%", "dividend_tax"), (indices["MINE"], indices["SET50"], indices["SET100"], indices["sSET"]));
    }

    [Fact]
    public void An_inherited_measure_that_only_a_replaced_rule_read_does_not_keep_an_index_from_being_removed()
    {
        const string Child = "extends: set/2018-11\nindices: { SET: remove, SET-INDUSTRY: remove, SET-SECTOR: remove }\n";

        Assert.DoesNotContain(Read(Child + "events: [{ name: Fast entry, if: market_value > 1e11 }]\n").Indices, index =>
            index.Id == "SET"
        );
        Assert.True(Runs.Check(folder.Write("reads.yaml", Child), new PlanSettings()).Problems.HasErrors);
    }

    // From the two texts: clauses 3.3 and 4.2 on suspension, 5.3.4, the tests of trading, the table of bases, 5.8, 5.9.1 and 3.3.
    [Fact]
    public void The_SET_editions_of_2018_and_2023_differ_only_in_what_the_exchange_changed()
    {
        string[] expected =
        [
            "parameters.composite_suspension_months",
            "parameters.min_turnover",
            "fields.net_profit",
            "measures.busy_months",
            "measures.traded_months",
            "indices.SET50.variants.total.base.date",
            "indices.SETWB.review.filters[Profitable]",
            "events[Fast entry].when",
            "events[Fast entry].after",
            "actions.rights",
            "actions.new_shares",
            "actions.capital_repayment",
        ];
        var found = Differences(Runs.Load("set/2018-11").Editions[0].Definition, Runs.Load("set/2023-05").Editions[0].Definition);

        Assert.Equal(expected.Order(StringComparer.Ordinal), found.Order(StringComparer.Ordinal));
    }

    public void Dispose() => folder.Dispose();

    private static IEnumerable<string> Differences(MethodologyDefinition a, MethodologyDefinition b) =>
        RuleComparer.Compare(a, b, _ => false).Edits.Select(edit => edit.Difference.Place);

    private MethodologyDefinition Read(string text) => Runs.Load(folder.Write("m.yaml", text)).Editions[0].Definition;
}
