using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;
using static Engine.Tests.Calculation.Actions.SmallMarket;
using static Engine.Tests.Calculation.Rebalancing.RebalancingRuns;

namespace Engine.Tests.Calculation.Rebalancing;

public class BreachTests
{
    private const string AboveSixty = "weight: 1, also_when: { any: weight > 60%, after: 3 trading days }";

    private static string[] Breaches(RunResult result) => [.. result.Rebalances.Select(row => $"{row.Date.Iso()}: {row.Reason}")];

    [Fact]
    public void The_weights_are_set_on_the_close_of_the_breach_and_hold_from_the_third_opening_after_it()
    {
        // Equal at 20 and 10. A is at 24 by then, so it has 1.2 ÷ 2.2.
        var result = Run(Given(AboveSixty), Closes(8, "A 10 20 24", "B 10"), Lists("0 A B"));

        Assert.Equal(("A 70.59, B 29.41", "A 54.55, B 45.45"), (result.WeightsOn(3), result.WeightsOn(4)));
        Assert.Equal(["2024-01-05: A weighed 66.67% at the close of 2024-01-02"], Breaches(result));
        Assert.Equal(["breach"], result.Adjustments.Select(row => row.Cause).Distinct());
        Assert.Equal([1000, 1500, 1700, 1700, 1700, 1700, 1700, 1700], result.Levels());
    }

    [Fact]
    public void A_weight_at_the_line_is_no_breach() =>
        Assert.Empty(Run(Given(AboveSixty), Closes(8, "A 10 15", "B 10"), Lists("0 A B")).Rebalances);

    [Fact]
    public void The_next_close_to_be_tested_is_the_first_under_the_new_weights()
    {
        var result = Run(Given(AboveSixty), Closes(9, "A 10 20 60", "B 10"), Lists("0 A B"));

        Assert.Equal(
            ["2024-01-05: A weighed 66.67% at the close of 2024-01-02", "2024-01-10: A weighed 75% at the close of 2024-01-05"],
            Breaches(result)
        );
    }

    [Theory]
    [InlineData(6, 1)]
    [InlineData(7, 0)]
    [InlineData(8, 0)]
    public void A_review_on_or_before_its_day_cancels_it(int breachDay, int rebalances)
    {
        var closes = Closes(14, $"A {string.Concat(Enumerable.Repeat("10 ", breachDay))}20", "B 10");

        Assert.Equal(rebalances, Run(Given(AboveSixty), closes, Lists("0 A B")).Rebalances.Count);
    }

    [Theory]
    [InlineData("weight: close * shares")]
    [InlineData("shares: shares")]
    public void The_figures_are_those_of_the_close_of_the_breach(string weighting)
    {
        // C's count trebles on the day of the breach, and doubles again while the rebalance waits.
        var prices = Prices(6, ("A", "10 80", "100"), ("B", "10", "100"), ("C", "10", "100 300 600"));
        var yaml = Given($"{weighting}, caps: 50%, also_when: {{ any: weight > 60%, after: 2 trading days }}");

        Assert.Equal("A 50, B 12.5, C 37.5", Run(yaml, prices, Lists("0 A B C")).WeightsOn(3));
    }

    [Theory]
    [InlineData("per: sector, any: weight > 60%", "Oil weighed 66.67%")]
    [InlineData("those: weight > 30%, if: together > 60%", "the 2 tested weighed 66.67% together")]
    public void Groups_and_the_large_together_can_breach(string breach, string reason)
    {
        var sectors = ("securities", "symbol,sector;A,Oil;B,Oil;C,Gas;D,Coal");

        var result = Run(
            Given($"weight: 1, also_when: {{ {breach} }}"),
            Closes(4, "A 10 20", "B 10 20", "C 10", "D 10"),
            sectors,
            Lists("0 A B C D")
        );

        Assert.Equal([$"2024-01-03: {reason} at the close of 2024-01-02"], Breaches(result));
    }

    [Theory]
    [InlineData("every Thursday")]
    [InlineData("after the close of the first Thursday")]
    public void With_a_schedule_only_the_closes_that_it_names_are_tested(string day)
    {
        var yaml = Given("weight: 1, also_when: { any: weight > 60%, schedule: test }", $"  test: {{ day: {day} }}");

        var result = Run(yaml, Closes(8, "A 10 20", "B 10"), Lists("0 A B"));

        Assert.Equal(["2024-01-05: A weighed 66.67% at the close of 2024-01-04"], Breaches(result));
    }

    [Fact]
    public void A_split_and_a_delisting_while_it_waits_leave_the_others_equal()
    {
        var closes = Closes(6, "A 10 40 20", "B 10", "C 10 10 10 -");

        var result = Run(Given(AboveSixty), closes, ActionRows("2,A,split,2"), Delisted("C", 3, "A B"), Lists("0 A B C"));

        Assert.Equal("A 50, B 50", result.WeightsOn(4));
    }

    [Fact]
    public void A_run_that_starts_while_it_waits_still_has_it()
    {
        var yaml = Given(AboveSixty + ", between_rebalances: { published_list: changes_members }");

        Assert.Equal("A 54.55, B 45.45", RunFrom(3, yaml, Closes(8, "A 10 20 24", "B 10"), Lists("0 A B")).WeightsOn(4));
    }
}
