using Engine.Tests.Calculation;
using MethodologyEngine.Language.Reading;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model.Diagnostics;

namespace Engine.Tests.Releases;

/// <summary>A file that extends a built-in shares its ids, so a later version may neither drop one nor take one of the user's.</summary>
public class ReleasedNameTests
{
    private static readonly string[] Parts =
        "parameters fields measures peers states lookups functions factors schedules universes indices series".Split(' ');

    [Theory]
    [InlineData("set/2018-11", "set_")]
    [InlineData("set/2023-05", "set_")]
    [InlineData("set/2025-01", "set_")]
    [InlineData("ftse-set/4.4", "ftse_")]
    [InlineData("rts/standard", "rts_")]
    public void Released_ids_stay_and_each_new_one_has_the_prefix_and_a_name(string edition, string prefix)
    {
        var released = File.ReadLines(Repository.PathTo("tests/Engine.Tests/Releases/rulebook-ids.txt"))
            .Select(line => line.Split(' '))
            .Where(words => words[0] == edition)
            .SelectMany(words => words[2..].Select(id => (Part: words[1], Id: id)))
            .ToHashSet();
        var tree = MethodologyReader.Load(edition, new ProblemList()).Sources[0].Tree;

        var declared = Parts
            .SelectMany(part => ((tree[part] as YamlMap)?.Entries ?? []).Select(entry => (Part: part, Id: entry.Key.Text, entry.Value)))
            .ToDictionary(one => (one.Part, one.Id), one => one.Value as YamlMap);

        Assert.Empty(released.Except(declared.Keys));
        Assert.All(declared.Keys.Except(released), added =>
        {
            Assert.StartsWith(prefix, added.Id, StringComparison.Ordinal);
            Assert.NotNull(declared[added]?.TextOf("name") ?? declared[added]?.TextOf("means"));
        });
    }

    // `rts_coefficient` is a column of the user's data, which an assumption names.
    [Theory]
    [InlineData("set/2018-11")]
    [InlineData("set/2023-05")]
    [InlineData("set/2025-01")]
    [InlineData("ftse-set")]
    [InlineData("rts")]
    public void No_prefix_shows_in_the_printed_rulebook(string edition) =>
        Assert.DoesNotMatch(
            @"\b(set|ftse|rts)_|“(set|ftse|rts) |\b(Ftse|Rts|ftse|rts) (?!coefficient)",
            Cli.Run("doc", edition).Exits(0).Out
        );

    [Theory]
    [InlineData("ftse-set", "measures: { company_lines: 1, fledgling_line: 50% }")]
    [InlineData("ftse-set", "parameters: { fledgling_line: 99% }")]
    [InlineData("rts", "universes: { trading_in_index: { from: admitted, filters: close > 0 } }")]
    [InlineData("set/2025-01", "parameters: { fast_entry_candidate: 1 }")]
    public void A_childs_own_ids_leave_the_parents_measures_alone(string parent, string own)
    {
        var inherited = Runs.Yaml($"extends: {parent}").Editions[0].Definition.Measures;

        var measures = Runs.Yaml($"extends: {parent}\n{own}").Editions[0].Definition.Measures;

        Assert.All(inherited, measure =>
            Assert.Equal(measure.Value.Expression.Text, measures.Single(same => same.Id == measure.Id).Value.Expression.Text)
        );
    }

    [Theory]
    [InlineData(
        "ftse_deal_involves_a_member",
        """
            extends: ftse-set
            events:
              - { name: Smaller member absorbed, remove: true }
              - { name: Company that results from a takeover, if: In(eligible) }
            """
    )]
    [InlineData(
        "ftse_complies_after_deal",
        """
            extends: ftse-set
            states: { too_much_cash: remove }
            indices: { FTSE-SHARIAH: remove }
            events:
              - { name: Activity is neither barred nor permitted, remove: true }
            """
    )]
    [InlineData(
        "set_fast_entry_candidate",
        """
            extends: set/2025-01
            parameters: { fast_entry_rank: remove }
            events: [{ name: Fast entry, if: In(domestic) }]
            """
    )]
    public void A_measure_that_names_something_removed_goes_when_no_running_rule_reads_it(string orphan, string child) =>
        Assert.DoesNotContain(Runs.Yaml(child).Editions[0].Definition.Measures, measure => measure.Id == orphan);

    [Fact]
    public void A_measure_that_a_rule_still_reads_reports_what_was_removed()
    {
        var error = Assert.ThrowsAny<Exception>(() =>
            Runs.Yaml("extends: ftse-set\nevents: [{ name: Smaller member absorbed, remove: true }]")
        );

        Assert.Contains("Smaller member absorbed", error.Message, StringComparison.Ordinal);
    }
}
