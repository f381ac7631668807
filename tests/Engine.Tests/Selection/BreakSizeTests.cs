using Engine.Tests.Calculation;
using MethodologyEngine.Calculation;

namespace Engine.Tests.Selection;

/// <summary>Sizes at a rank or a coverage, and figures of an earlier cut-off. Each expected list was worked by hand.</summary>
public class BreakSizeTests
{
    private const string Everything = "universes: { all: {}, none: { filters: size < 0 }, only_b: { filters: sector == \"B\" } }";

    /// <summary>The lines cover 40%, 65%, 85%, 95% and 100%. The company A2 has two, worth 45 together.</summary>
    private static readonly Ladder Lines = new("A1=40 A2X=25 A2Y=20 B1=10 B2=5") { More = Everything };

    [Theory]
    [InlineData("SizeAtCoverage(65%, size, size, all)", 25)]
    [InlineData("SizeAtCoverage(66%, size, size, all)", 20)]
    [InlineData("SizeAtCoverage(100%, size, size, all)", 5)]
    [InlineData("SizeAtCoverage(45%, size, size, all, issuer)", 45)]
    [InlineData("SizeAtCoverage(66%, size, size, all, issuer)", 40)]
    [InlineData("SizeAtCoverage(70%, size, 1, all, issuer)", 10)]
    [InlineData("SizeAtCoverage(70%, size, size, only_b)", 5)]
    [InlineData("SizeAtCoverage(70%, size, size, none) ?? -1", -1)]
    [InlineData("SizeAtCoverage(70%, size, size - 6, all) ?? -1", -1)]
    [InlineData("SizeAtRank(2, size, all)", 25)]
    [InlineData("SizeAtRank(2, size, all, issuer)", 40)]
    [InlineData("SizeAtRank(9, size, all)", 5)]
    public void A_break_size_is_the_same_for_every_security(string expression, int size) =>
        Assert.Equal("A1 A2X A2Y B1 B2", Lines.Members(FormattableString.Invariant($"filters: '({expression}) == {size}'")));

    [Fact]
    public void Seats_above_a_size_count_companies() =>
        Assert.Equal("A2X A2Y", Lines.Members("ranking: { by: size, per: issuer }, select: { count: RankedAtLeast(41) }"));

    // April's review has its cut-off on 29 March, and March's had its own on 29 February.
    [Theory]
    [InlineData("AtCutoff(march).size == 7", "A2")]
    [InlineData("AtCutoff(review).size == 7", "A3")]
    [InlineData("size >= AtCutoff(march).SizeAtRank(2, size, all)", "A1 A3")]
    [InlineData("AtCutoff(march).date == Date(\"2024-02-29\")", "A1 A2 A3")]
    [InlineData("DaysSince(AtCutoff(march).date).First(d => d.date) == Date(\"2024-03-01\")", "A1 A2 A3")]
    [InlineData("DaysSince(Date(\"2030-01-01\")).Count() == 0", "A1 A2 A3")]
    [InlineData("!Known(DaysSince(Date(\"2020-01-01\")).Count())", "A1 A2 A3")]
    public void A_figure_can_be_read_at_an_earlier_cut_off(string condition, string members)
    {
        var ladder = new Ladder("A1=1 A2=2 A3=3", "A1=9 A2=7 A3=4", "A1=8 A2=6 A3=7") { More = Everything };

        Assert.Equal(members, ladder.Members($"filters: 'date < Date(\"2024-03-15\") || {condition}'"));
    }

    [Fact]
    public void A_cut_off_before_the_data_is_unknown() =>
        Assert.Equal("A1 A2X A2Y B1 B2", Lines.Members("filters: '!Known(AtCutoff(march).close)'"));

    [Theory]
    [InlineData("2024-02-29", "2024-02-29")]
    [InlineData("2024-03-01", "2024-02-29")]
    public void A_cut_off_counts_from_its_own_close(string close, string cutoff)
    {
        var ladder = new Ladder("A1=1", "A1=1", "A1=1");
        var yaml = ladder
            .Yaml($"filters: 'Days(3).Any(d => d.date == Date(\"{close}\") && d.AtCutoff(march).date == Date(\"{cutoff}\"))'")
            .Replace("months: Mar", "months: Mar, cutoff: 1 trading day before", StringComparison.Ordinal);

        var result = Calculator.Run(Runs.Yaml(yaml), ladder.Market(), new());

        Assert.Equal(["A1"], result.Members("X", Ladder.Reviews[2]));
    }
}
