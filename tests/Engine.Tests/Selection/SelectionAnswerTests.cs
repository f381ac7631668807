using System.Text.RegularExpressions;

namespace Engine.Tests.Selection;

/// <summary>What `explain`, `diff`, `doc` and scenarios say of tiers and coverage.</summary>
public sealed partial class SelectionAnswerTests : IDisposable
{
    private const string Review =
        "ranking: size, select: { within: sector, coverage: { rule: 4, of: size, target: 60%, marginal: coverage_without < 55% }, "
        + "tiers: [{ rule: 3.1, name: Top, take: rank == 1 }, { rule: 3.2, name: Sitting, take: WasIn(X) && coverage <= 90% }] }";

    /// <summary>In March, A1 covers 40%. The sitting A2 has rank 3 and brings that to 57%, so A3 is marginal, and is not taken.</summary>
    private static readonly Ladder Market = new("A1=40 A2=30 A3=20 A4=10 B1=1", "A1=40 A2=17 A3=30 A4=13 B1=1");

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("A2", "3.2", "ranks 3 where sector is A, and is taken by the tier '3.2 Sitting'")]
    [InlineData(
        "A3",
        "4",
        "meets no tier, and is not taken as the marginal security: the coverage is 57.00% without it and 87.00% with it"
    )]
    [InlineData("A4", "4", "comes after the last that was looked at for a coverage of 60%; the members cover 57.00%")]
    public void Explain_says_which_tier_or_coverage_decided(string symbol, string clause, string reason)
    {
        var index = Explain(symbol, "--json").Json["indices"][0];

        Assert.Equal(clause, (string)index["rule"]);
        Assert.Contains(reason, (string)index["reason"], StringComparison.Ordinal);
        Assert.Equal(0.57, (double)index["selection"]["coverage"]["reached"], 1e-12);
    }

    [Fact]
    public void Explain_shows_each_tier_with_its_figures()
    {
        var page = OneLine(Explain("A2").Out);

        Assert.Contains("Rank 3 of 4 by size", page, StringComparison.Ordinal);
        Assert.Contains("Rank at the review before 2", page, StringComparison.Ordinal);
        Assert.Contains("3.1 Top not met rank is 3", page, StringComparison.Ordinal);
        Assert.Contains("is 87%, needs at most 90%", page, StringComparison.Ordinal);
    }

    [Fact]
    public void Diff_blames_the_tier_that_changed()
    {
        var narrower = folder.Write("b.yaml", Market.Yaml(Review.Replace("90%", "80%", StringComparison.Ordinal)));

        var page = OneLine(Cli.Run("diff", Methodology(), narrower, "--data", Market.WriteData(folder)).Out);

        Assert.Contains("1 rule differs", page, StringComparison.Ordinal);
        Assert.Contains("1. Sitting", page, StringComparison.Ordinal);
        Assert.Contains("leaves A2 Sitting The tier “Sitting” takes it on one side only.", page, StringComparison.Ordinal);
    }

    [Fact]
    public void Diff_sees_tiers_change_places()
    {
        var (a, b) = (Tiers("a", "rank == 2, rank == 3"), Tiers("b", "rank == 3, rank == 2"));

        var page = OneLine(Cli.Run("diff", a, b, "--data", Market.WriteData(folder)).Out);

        Assert.Contains("Order of the tiers", page, StringComparison.Ordinal);

        string Tiers(string name, string tiers) =>
            folder.Write($"{name}.yaml", Market.Yaml($"ranking: size, select: {{ count: 1, tiers: [{tiers}] }}"));
    }

    [Fact]
    public void Doc_prints_the_tiers_and_the_coverage()
    {
        Cli.Run("doc", Methodology(), "--out", folder.PathTo("rules.md")).Exits(0);

        var page = File.ReadAllText(folder.PathTo("rules.md"));
        Assert.Contains("Each sector is ranked and selected by itself.", page, StringComparison.Ordinal);
        Assert.Contains("a security is taken if it was a member of X at the previous close, and", page, StringComparison.Ordinal);
        Assert.Contains("Members are taken until they cover 60%.", page, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("{ symbol: A2, rule: 3.1 }", "chosen by 3.2 Sitting")]
    [InlineData("{ symbol: A3, rule: 4 }", "out by 4 Coverage of 60%")]
    public void A_scenario_fails_when_another_rule_chose_a_security_or_none_did(string chosen, string actual)
    {
        Market.WriteData(folder);
        Methodology();
        var file = folder.Write(
            "a.scenarios.yaml",
            $"methodology: a.yaml\ndata: data\nscenarios: [{{ name: One, expect: {{ chosen: {chosen} }} }}]"
        );

        Assert.Contains(actual, Cli.Run("test", file).Exits(1).Out, StringComparison.Ordinal);
    }

    private static string OneLine(string page) => Spaces().Replace(page, " ");

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();

    private string Methodology() => folder.Write("a.yaml", Market.Yaml(Review));

    private CliResult Explain(string symbol, params string[] more) =>
        Cli.Run(["explain", Methodology(), symbol, "--data", Market.WriteData(folder), "--date", "2024-03", .. more]).Exits(0);
}
