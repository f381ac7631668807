using MethodologyEngine.Model;
using static Engine.Tests.Calculation.Actions.SmallMarket;
using static Engine.Tests.Calculation.Rebalancing.RebalancingRuns;

namespace Engine.Tests.Calculation.Rebalancing;

public class SpreadTests
{
    private const string OverFour = "weight: 1, over: 4 trading days";

    // C replaces B from day 2.
    private static readonly (string, string) Replacement = Lists("0 A B", "2 A C");
    private static readonly (string, string) Flat = Closes(9, "A 10", "B 10", "C 10", "D 10");

    [Theory]
    [InlineData(OverFour)]
    [InlineData("over: 4 trading days")]
    [InlineData("shares: shares, over: 4 trading days")]
    public void The_weights_move_in_equal_steps_and_the_leaver_is_held_until_the_last(string weighting)
    {
        var result = Run(Given(weighting), Flat, Replacement);

        Assert.Equal(
            ["A 50, B 50", "A 50, B 37.5, C 12.5", "A 50, B 25, C 25", "A 50, B 12.5, C 37.5", "A 50, C 50", "A 50, C 50"],
            Enumerable.Range(1, 6).Select(day => result.WeightsOn(day))
        );
        Assert.Equal(["2024-01-08 -B"], result.Moves());
        Assert.Equal(
            [("A", 0.5, 1.0), ("C", 0.5, 1.0)],
            result.Reviews.Where(row => row.Date.Iso() == On(2)).Select(row => (row.Symbol, row.Weight.Value, row.Capping.Value))
        );
        Assert.Equal(4, result.Rebalances.Count);
        Assert.All(result.Levels(), level => Assert.Equal(1000, level));
    }

    [Fact]
    public void Each_step_sets_target_weights_on_its_own_close()
    {
        // C doubles on day 2, at a weight of an eighth, and splits on day 3.
        var result = Run(Given(OverFour), Closes(7, "A 10", "B 10", "C 10 10 20 10"), ActionRows("3,C,split,2"), Replacement);

        Assert.Equal(("A 50, B 25, C 25", "A 50, C 50", 1125), (result.WeightsOn(3), result.WeightsOn(5), result.Levels()[6]));
    }

    [Fact]
    public void An_index_by_market_value_ends_on_its_members_own_counts()
    {
        var result = Run(Given("over: 4 trading days"), Closes(7, "A 10", "B 10", "C 10 10 30"), Replacement);

        // Half way from 50, 50 and 0 to 25, 0 and 75.
        Assert.Equal(("A 37.5, B 25, C 37.5", "A 25, C 75"), (result.WeightsOn(3), result.WeightsOn(5)));
        Assert.All(result.Weights.Where(row => row.Date.Iso() == On(5)), row => Assert.Equal(1, row.Capping));
    }

    [Fact]
    public void Over_one_day_the_targets_do_not_drift_from_the_cut_off()
    {
        var closes = Closes(11, "A 10 10 10 10 10 10 10 10 30", "B 10");

        Assert.Equal("A 75, B 25", Weights(""));
        Assert.Equal("A 50, B 50", Weights(", over: 1 trading day"));

        string Weights(string over) =>
            Run(
                    Given("weight: 1, rebalance: review" + over)
                        .Replace("15th", "15th, cutoff: 4 trading days before", StringComparison.Ordinal),
                    closes,
                    Lists("0 A B")
                )
                .WeightsOn(10);
    }

    [Fact]
    public void A_leaver_that_is_delisted_or_removed_goes_at_once_and_the_others_scale_up()
    {
        Assert.Equal("A 66.67, C 33.33", Run(Given(OverFour), Flat, Replacement, Delisted("B", 3, "A C D")).WeightsOn(3));
        Assert.Equal("A 66.67, C 33.33", Run(Given(OverFour), Flat, Replacement, DecisionRows("3,X,B,remove")).WeightsOn(3));
    }

    [Fact]
    public void Under_scale_up_a_member_that_is_delisted_on_the_first_day_is_dropped_from_each_step()
    {
        var yaml = Given(OverFour + ", late_delisting: scale_up").Replace("members: given", "review: {}", StringComparison.Ordinal);

        var result = Run(
            yaml.Replace("15th", "every Wednesday", StringComparison.Ordinal),
            Closes(9, "A 10 10 10 40", "B 10", "C 10"),
            Delisted("C", 7, "A B")
        );

        // A quarter of the way from 2/3 and 1/6 to 1/3 each is 14/24 and 5/24.
        Assert.Equal("A 73.68, B 26.32", result.WeightsOn(7));
    }

    [Fact]
    public void A_new_rebalance_starts_from_where_the_last_has_got_to()
    {
        var result = Run(Given(OverFour), Flat, Lists("0 A B", "2 A C", "4 A D"));

        Assert.Equal(("A 50, B 18.75, C 18.75, D 12.5", "A 50, D 50"), (result.WeightsOn(4), result.WeightsOn(7)));
        Assert.Equal(["2024-01-10 -B", "2024-01-10 -C"], result.Moves());
    }

    [Fact]
    public void A_leaver_that_is_added_again_keeps_what_it_has_left()
    {
        var result = Run(Given(OverFour), Flat, Replacement, DecisionRows("4,X,B,add"));

        Assert.Equal("A 37.5, B 25, C 37.5", result.WeightsOn(5));
    }

    [Fact]
    public void A_company_that_is_spun_off_meanwhile_keeps_its_weight()
    {
        var closes = Closes(7, "A 10 10 10 6", "B 10", "C 10", "S - - - 8");
        var yaml = Given(OverFour + ", between_rebalances: { spin_off: keep }");

        var result = Run(yaml, closes, ActionRows("3,A,spin_off,0.5,8,,,S"), Replacement);

        Assert.Equal(("A 30, B 25, C 25, S 20", "A 40, C 40, S 20"), (result.WeightsOn(3), result.WeightsOn(5)));
    }

    [Fact]
    public void A_recapping_takes_the_last_step_first() =>
        Assert.Equal("A 50, C 50", Run(Given(OverFour), Flat, Replacement, DecisionRows("3,X,,recap")).WeightsOn(3));

    [Fact]
    public void A_run_that_starts_in_the_middle_goes_to_the_targets_at_once_and_says_so()
    {
        var result = RunFrom(3, Given(OverFour), Flat, Replacement);

        Assert.Equal("A 50, C 50", result.WeightsOn(3));
        Assert.True(result.WarnsOf("is made at once"));
    }

    [Fact]
    public void No_close_is_tested_for_a_breach_until_the_last_step()
    {
        var result = Run(Given(OverFour + ", also_when: weight > 60%"), Closes(9, "A 10 10 30", "B 10", "C 10"), Replacement);

        Assert.All(result.Rebalances, row => Assert.StartsWith("step", row.Reason, StringComparison.Ordinal));
    }
}
