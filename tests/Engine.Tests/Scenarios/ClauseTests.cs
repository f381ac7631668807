using System.Globalization;
using System.Text.RegularExpressions;
using MethodologyEngine.Language.Reading;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model.Diagnostics;

namespace Engine.Tests.Scenarios;

/// <summary>Holds each shipped edition to the numbered clauses of its rulebook.</summary>
public partial class ClauseTests
{
    [SkippableTheory]
    [InlineData("set/2018-11.yaml", "set-2018-11.txt")]
    [InlineData("set/2023-05.yaml", "set-2023-05.th.txt")]
    [InlineData("set/2025-01.yaml", "set-2025-01.txt")]
    [InlineData("ftse-set/4.4.yaml", "ftse-set-4.4.txt")]
    [InlineData("rts/standard.yaml", "rts-standard.txt")]
    public void Every_numbered_clause_is_cited_or_listed_as_not_modelled(string edition, string rulebook)
    {
        var clauses = ClausesIn(File.ReadAllText(Repository.Shared($"rulebooks/{rulebook}")));
        var problems = new ProblemList();
        var tree = MethodologyReader.Load(Repository.PathTo($"methodologies/{edition}"), problems)?.Sources[0].Tree;
        problems.ThrowIfErrors();
        var cited = NumbersIn(Mutants.CitedSections(tree.Without("not_modelled")).Select(section => section.Rule));
        var leftOut = NumbersIn(((YamlList)tree["not_modelled"]).Items.Select(entry => ((YamlMap)entry).TextOf("rule")));

        var unaccounted = Unaccounted(clauses, cited, leftOut);
        var unknown = cited
            .Concat(leftOut)
            .Where(number => number.Contains('.') && !clauses.Exists(clause => IsWithin(clause, number) || IsLaterSibling(clause, number)))
            .ToList();

        Assert.True(clauses.Count > 50, $"only {clauses.Count} clauses were found");
        Assert.True(unaccounted.Count == 0, $"neither cited nor listed as not modelled: {string.Join(", ", unaccounted)}");
        Assert.True(unknown.Count == 0, $"not in the rulebook: {string.Join(", ", unknown)}");
    }

    [Fact]
    public void A_clause_is_not_covered_by_citing_its_parent_or_a_number_that_starts_alike()
    {
        var clauses = ClausesIn(
            "9.1. Contents\t3\n1.1 Purpose\n  - 7.1 An item of a list\n### 2.1. Size\n- 2.1.1. Large\n"
                + "  - 2.1.1.1 Very\n2.1.2 Small\n2.2 Caps\n2.20 Floors\n103.61 = 103.61\n"
        );

        Assert.Equal(["2.1.2", "2.2"], Unaccounted(clauses, cited: ["2.1", "2.1.1.1", "2.20"], leftOut: ["1"]));
    }

    // A line that ends in a page number belongs to the contents, and an indented bullet with two parts to a list within a clause.
    [GeneratedRegex(@"^(?! +- \d+\.\d+ )[-#* ]*(?<number>\d{1,2}(\.\d{1,2})+)\.?\**( (?!.*\t\d+\s*$)|\s*$)", RegexOptions.Multiline)]
    private static partial Regex Heading();

    [GeneratedRegex(@"\d+(\.\d+)*")]
    private static partial Regex Number();

    private static List<string> ClausesIn(string text) =>
        [.. Heading().Matches(text).Select(match => match.Groups["number"].Value).Distinct()];

    private static List<string> NumbersIn(IEnumerable<string> rules) =>
        [.. rules.SelectMany(rule => Number().Matches(rule)).Select(match => match.Value).Distinct()];

    private static bool IsWithin(string clause, string parent) => $"{clause}.".StartsWith($"{parent}.", StringComparison.Ordinal);

    // A text may have lost a clause's number, which the numbers after it then imply.
    private static bool IsLaterSibling(string clause, string number) =>
        clause.Split('.').SkipLast(1).SequenceEqual(number.Split('.').SkipLast(1)) && LastPart(clause) > LastPart(number);

    private static int LastPart(string number) => int.Parse(number.Split('.')[^1], CultureInfo.InvariantCulture);

    // A heading is accounted for by its sub-clauses, each of which is tested in its turn.
    private static List<string> Unaccounted(List<string> clauses, List<string> cited, List<string> leftOut) =>
        clauses.FindAll(clause =>
            !cited.Concat(leftOut).Any(number => IsWithin(number, clause)) && !leftOut.Exists(number => IsWithin(clause, number))
        );
}
