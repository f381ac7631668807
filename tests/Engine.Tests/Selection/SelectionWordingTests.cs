using Engine.Tests.Calculation;
using MethodologyEngine.Model.Diagnostics;

namespace Engine.Tests.Selection;

/// <summary>What the messages, `explain` and `doc` tell an author about a selection.</summary>
public class SelectionWordingTests
{
    private const string Companies = "ranking: { by: size, per: issuer }, select: { count: 1, tiers: [rank == 1, rank == 2] }";
    private const string Sizes = "A1=40 A2X=25 A2Y=20";

    [Theory]
    [InlineData("ranking: size, select: { count: 1, per: sector }", "", "write `within`")]
    [InlineData("ranking: size, select: { tiers: [rank <= 33%] }", "", "write 33% * ranked")]
    [InlineData("", "  Y: { base: 1, members: all - X }\nuniverses: { all: {} }", "`from: all` with `filters: '!In(X)'`")]
    [InlineData(
        "filters: 'Across().Count(a => Across().Count(b => Across().Count(c => c.size > a.size + b.size + size) > 1) > 1) > 1'",
        "",
        "nest fewer statistics across groups"
    )]
    [InlineData("filters: 'Days(9000).Sum(a => a.Days(9000).Sum(b => b.close)) > 1'", "", "shorten its windows")]
    public void A_hint_says_what_to_write(string review, string more, string hint)
    {
        var problems = Assert.Throws<ProblemException>(() => new Ladder(Sizes) { More = more }.Run(review)).Problems;

        Assert.Contains(hint, Assert.Single(problems).Hint, StringComparison.Ordinal);
    }

    [Fact]
    public void A_step_without_data_is_named_and_the_others_act()
    {
        var ladder = new Ladder(Sizes, Sizes)
        {
            More = """
                events:
                  - name: Late
                    when: schedule
                    schedule: late
                    in: X
                    if: size == 20
                    then: [add, { do: remove, in: X, if: AtCutoff(march).size > 1 }]
                """,
        };

        var result = ladder.Run("schedule: review, filters: size > 30 || WasIn(X)");

        Assert.Contains(result.Warnings, warning => warning.Message.Contains("skips its step 2 (remove in X)", StringComparison.Ordinal));
        Assert.Equal("A1 A2Y", Ladder.Sorted(result.Members("X", Ladder.Reviews[1])));
    }

    [Fact]
    public void Doc_counts_companies_and_numbers_the_tiers()
    {
        using var folder = new TempFolder();

        var page = Cli.Run("doc", folder.Write("m.yaml", new Ladder(Sizes).Yaml(Companies))).Exits(0).Out;

        Assert.Contains("1 companies, each with all its ranked lines, become members.", page, StringComparison.Ordinal);
        Assert.Contains("First, in order of rank, a security is taken if its rank is 1.", page, StringComparison.Ordinal);
        Assert.Contains("Second, in order of rank, a security is taken if its rank is 2.", page, StringComparison.Ordinal);
    }

    [Fact]
    public void Explain_says_that_the_figure_is_the_issuers_sum()
    {
        using var folder = new TempFolder();
        var ladder = new Ladder(Sizes);

        var page = Cli.Run("explain", folder.Write("m.yaml", ladder.Yaml(Companies)), "A2Y", "--data", ladder.WriteData(folder))
            .Exits(0)
            .Out;

        Assert.Contains("which is 45, the sum of all the lines of its issuer", page, StringComparison.Ordinal);
    }
}
