using Engine.Tests.Calculation;
using MethodologyEngine.Calculation;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;
using static Engine.Tests.Calculation.Actions.SmallMarket;

namespace Engine.Tests.Publishing;

public class StatedDivisorTests
{
    /// <summary>Worth 3,000, and 4,000 from the third day, when A issues shares.</summary>
    private static readonly (string, string) Issue = Prices(5, ("A", "10", "100 100 200"), ("B", "10", "200"));

    [Theory]
    [InlineData("base_market_value", "base: 100", 3000, 4000)]
    [InlineData("coefficient", "base: 100", 1, 0.75)]
    [InlineData("coefficient", "base: { date: 2009-01-05, value: 100, market_value: 600 }", 1, 0.75)]
    public void It_is_written_on_the_first_day_the_last_and_when_it_changes(string form, string anchor, double before, double after)
    {
        var result = Run(Rules(form, anchor), Issue);

        Assert.Equal([(On(0), before), (On(2), after), (On(4), after)], result.Divisors.Select(row => (row.Date.Iso(), row.Value)));
    }

    // 250 = 100 x 3,000 / 600 x Z, so Z is 0.5; and then 0.5 x 3,000 / 4,000.
    [Theory]
    [InlineData("coefficient", 0.5, 0.375)]
    [InlineData("base_market_value", 1200, 1600)]
    public void From_a_published_level_it_is_on_the_exchanges_scale(string form, double before, double after)
    {
        var rules = Rules(form, "base: { date: 2009-01-05, value: 100, market_value: 600 }");

        var result = Run(rules, Issue, ("levels", $"date,index,level;{On(0)},X,250"));

        Assert.Equal([before, after, after], result.Divisors.Select(row => row.Value));
    }

    [Fact]
    public void Nothing_is_written_unless_the_methodology_asks() => Assert.Empty(Run(WholeMarket, Issue).Divisors);

    // The appendices round each step to whole baht.
    [SkippableTheory]
    [InlineData("set/2018-11", new[] { 83_000_000, 103_267_441, 80_633_481, 93_924_714, 109_131_572, 96_593_050, 103_837_528 })]
    [InlineData("set/2023-05", new[] { 83_000_000, 103_267_441, 80_633_482, 93_852_085, 108_903_835, 96_391_479, 103_620_840 })]
    public void The_base_market_values_are_those_of_the_printed_appendix(string edition, int[] printed)
    {
        var settings = new RunSettings { Indices = Runs.Ids("SET") };

        var result = Calculator.Run(Runs.Load(edition), Runs.SharedMarket("cases/set-appendix/data"), settings);

        Assert.Equal(printed.Select(value => (double)value), result.Divisors.Select(row => row.Value), (a, b) => Math.Abs(a - b) < 5);
    }

    private static string Rules(string form, string anchor) =>
        Head + $"indices: {{ X: {{ members: all, {anchor} }} }}\npublication: {{ divisor: {form} }}";
}
