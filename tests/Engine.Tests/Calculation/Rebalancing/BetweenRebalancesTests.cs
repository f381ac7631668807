using MethodologyEngine.Model;
using static Engine.Tests.Calculation.Actions.SmallMarket;
using static Engine.Tests.Calculation.Rebalancing.RebalancingRuns;

namespace Engine.Tests.Calculation.Rebalancing;

public class BetweenRebalancesTests
{
    private const string Replacing = "weight: 1, between_rebalances: { joiner: leavers_weight }";

    // A triples on day 1, so that A and B weigh 75% and 25%.
    private static readonly (string, string) Drifted = Closes(12, "A 10 30", "B 10", "C 20", "D 5");

    // A hands out one S for every two shares on day 2. S is valued at 8, and trades at 10.
    private static readonly (string, string) SpinOff = ActionRows("2,A,spin_off,0.5,8,,,S");
    private static readonly (string, string) AfterSpinOff = Closes(12, "A 10 10 6", "B 10", "C 10", "S - - 10");

    [Theory]
    [InlineData("3 B C D", "B 25, C 37.5, D 37.5")]
    [InlineData("3 A C", "A 75, C 25")]
    [InlineData("3 C", "C 100")]
    [InlineData("3 A B", "A 75, B 25")]
    [InlineData("3 B", "B 100")]
    public void Joiners_share_what_the_leavers_were_worth(string list, string weights)
    {
        var result = Run(Given(Replacing), Drifted, Lists("0 A B", list));

        Assert.Equal(weights, result.WeightsOn(3));
        Assert.All(result.Levels()[1..], level => Assert.Equal(2000, level));
        Assert.False(result.WarnsOf("joiners"));
    }

    [Fact]
    public void A_joiner_with_no_leaver_gets_the_average_weight_and_a_warning()
    {
        var result = Run(Given(Replacing), Drifted, Lists("0 A B", "3 A B C"));

        Assert.Equal("A 50, B 16.67, C 33.33", result.WeightsOn(3));
        Assert.True(result.WarnsOf("no leaver's weight"));
    }

    [Fact]
    public void In_an_index_by_market_value_a_joiner_takes_the_weight_by_its_capping_factor_until_the_review()
    {
        var result = Run(Given("between_rebalances: { joiner: leavers_weight }"), Drifted, Lists("0 A B", "3 A C"));

        Assert.Equal(("A 75, C 25", "A 60, C 40"), (result.WeightsOn(9), result.WeightsOn(10)));
    }

    [Fact]
    public void A_joiner_takes_the_weight_even_if_its_own_figure_is_zero()
    {
        var yaml = Given("weight: 'close == 20 ? 0 : 1', between_rebalances: { joiner: leavers_weight }");

        Assert.Equal("A 75, C 25", Run(yaml, Drifted, Lists("0 A B", "3 A C")).WeightsOn(3));
    }

    [Fact]
    public void Only_a_review_makes_the_weights_equal_again()
    {
        var (lists, onlyMembers) = (Lists("0 A B", "3 A C"), "weight: 1, between_rebalances: { published_list: changes_members }");

        Assert.Equal("A 50, C 50", Run(Given("weight: 1"), Drifted, lists).WeightsOn(3));
        Assert.Equal("A 60, C 40", Run(Given(onlyMembers), Drifted, lists).WeightsOn(3));
        Assert.Equal("A 50, C 50", Run(Given(onlyMembers), Drifted, lists).WeightsOn(10));
    }

    [Fact]
    public void A_list_that_repeats_the_one_before_does_not_undo_a_decision()
    {
        var result = Run(Given(Replacing), Drifted, Lists("0 A B C", "4 A B C"), DecisionRows("2,X,C,remove"));

        Assert.Equal("A 75, B 25", result.WeightsOn(4));
    }

    [Fact]
    public void A_run_that_starts_after_a_replacement_has_the_weights_of_a_longer_one() =>
        Assert.Equal("A 75, C 25", RunFrom(5, Given(Replacing), Drifted, Lists("0 A B", "3 A C")).WeightsOn(5));

    [Theory]
    [InlineData("keep", 1050, "A 28.57, B 47.62, S 23.81")]
    [InlineData("keep_at_zero", 1050, "A 28.57, B 47.62, S 23.81")]
    [InlineData("parent_keeps_weight", 1000, "A 50, B 50")]
    [InlineData("parent_keeps_count", 1000, "A 37.5, B 62.5")]
    public void A_spin_off_is_treated_alike_under_any_weighting(string treatment, double level, string weights)
    {
        foreach (var weighting in new[] { "weight: 1, ", "shares: shares, ", "shares: 1, ", "" })
        {
            var result = Run(Given($"{weighting}between_rebalances: {{ spin_off: {treatment} }}"), AfterSpinOff, SpinOff, Lists("0 A B"));

            Assert.Equal((level, weights), (result.Levels()[2], result.WeightsOn(2)));
        }
    }

    [Theory]
    [InlineData("keep", 1000, false)]
    [InlineData("keep_at_zero", 800, true)]
    public void Until_it_trades_a_spun_off_company_stays_at_the_price_at_which_it_entered(string treatment, double level, bool warns)
    {
        var closes = Closes(6, "A 10 10 6", "B 10", "S - - - - 10");

        var result = Run(Given($"weight: 1, between_rebalances: {{ spin_off: {treatment} }}"), closes, SpinOff, Lists("0 A B"));

        Assert.Equal([1000, 1000, level, level, 1050, 1050], result.Levels());
        Assert.Empty(result.Adjustments);
        Assert.Equal(warns, result.WarnsOf("count as 0"));
    }

    [Fact]
    public void A_spun_off_company_outlasts_a_new_list_and_its_parent_and_leaves_at_the_review()
    {
        var weighting = "weight: 1, between_rebalances: { joiner: leavers_weight, spin_off: keep_at_zero }";

        var result = Run(Given(weighting), AfterSpinOff, SpinOff, Lists("0 A B", "4 B C"));

        Assert.Equal(("B 47.62, C 28.57, S 23.81", "B 50, C 50"), (result.WeightsOn(9), result.WeightsOn(10)));
        Assert.Equal(["2024-01-03 +S", "2024-01-15 -S"], result.Moves());
    }

    [Fact]
    public void A_decision_an_event_or_a_delisting_takes_a_kept_company_out()
    {
        var weighting = "weight: 1, between_rebalances: { spin_off: keep }";
        var sale = "events: [{ name: Sold, when: spin_off, about: other, in: X, after: 2 trading days, then: remove }]";

        var results = new[]
        {
            Run(Given(weighting), AfterSpinOff, SpinOff, Lists("0 A B"), DecisionRows("4,X,S,remove")),
            Run(Given(weighting, sale), AfterSpinOff, SpinOff, Lists("0 A B")),
            Run(Given(weighting), AfterSpinOff, SpinOff, Lists("0 A B"), Delisted("S", 4, "A B C")),
        };

        Assert.All(results, result => Assert.Equal(["2024-01-03 +S", "2024-01-05 -S"], result.Moves()));
        Assert.All(results, result => Assert.Equal(("A 37.5, B 62.5", 1050), (result.WeightsOn(4), result.Levels()[4])));
    }

    [Fact]
    public void With_join_other_a_kept_company_gets_the_shares_handed_out_and_a_seat()
    {
        var joins = "events: [{ name: Joins, when: spin_off, about: other, in: X, then: join_other }]";

        var result = Run(Given("weight: 1, between_rebalances: { spin_off: keep }", joins), AfterSpinOff, SpinOff, Lists("0 A B"));

        Assert.Equal(("A 28.57, B 47.62, S 23.81", "A 33.33, B 33.33, S 33.33"), (result.WeightsOn(2), result.WeightsOn(10)));
        Assert.Equal(["2024-01-03 +S"], result.Moves());
    }

    [Fact]
    public void Shares_of_a_company_that_is_a_member_already_are_added_to_its_count()
    {
        var closes = Closes(4, "A 10 10 6", "S 8");

        var result = Run(Given("weight: 1, between_rebalances: { spin_off: keep }"), closes, SpinOff, Lists("0 A S"));

        Assert.Equal(("A 30, S 70", 1000), (result.WeightsOn(2), result.Levels()[2]));
    }

    [Fact]
    public void A_universe_by_market_value_counts_a_kept_company_in_full_once_it_has_traded()
    {
        var yaml =
            Given("between_rebalances: { spin_off: keep }").Replace("given", "all", StringComparison.Ordinal) + "\nuniverses: { all: {} }";

        var result = Run(yaml, AfterSpinOff, SpinOff);

        Assert.Equal([50, 100], result.SharesOf("S")[..2]);
        Assert.Equal(["2024-01-03 +S"], result.Moves());
    }

    [Fact]
    public void A_universe_by_market_value_goes_back_to_its_counts_at_the_review()
    {
        var yaml = Given("between_rebalances: { spin_off: parent_keeps_weight }").Replace("given", "all", StringComparison.Ordinal);

        var result = Run(yaml + "\nuniverses: { all: { symbols: [A, B] } }", AfterSpinOff, SpinOff);

        Assert.Equal(("A 50, B 50", "A 37.5, B 62.5"), (result.WeightsOn(9), result.WeightsOn(10)));
    }

    // One new share for each, at 2, makes a price of 10 one of 6. So does a payment of 4.
    [Theory]
    [InlineData("rights: keep_weight", "2,A,rights,1,2", "A 50, B 50")]
    [InlineData("rights: keep_count", "2,A,rights,1,2", "A 37.5, B 62.5")]
    [InlineData("rights: take_up", "2,A,rights,1,2", "A 54.55, B 45.45")]
    [InlineData("special_dividend: keep_weight", "2,A,special_dividend,,,4", "A 50, B 50")]
    [InlineData("special_dividend: keep_count", "2,A,special_dividend,,,4", "A 37.5, B 62.5")]
    [InlineData("capital_repayment: keep_weight", "2,A,capital_repayment,,,4", "A 50, B 50")]
    [InlineData("capital_repayment: keep_count", "2,A,capital_repayment,,,4", "A 37.5, B 62.5")]
    public void An_action_keeps_the_count_or_the_weight_under_any_weighting(string treatment, string action, string weights)
    {
        foreach (var weighting in new[] { "weight: 1, ", "shares: shares, ", "shares: 1, ", "" })
        {
            var yaml = Given($"{weighting}between_rebalances: {{ {treatment} }}", "actions: { special_dividend: divisor }");

            var result = Run(yaml, Closes(4, "A 10 10 6", "B 10"), ActionRows(action), Lists("0 A B"));

            Assert.Equal((weights, 1000, 1000), (result.WeightsOn(2), result.Levels()[2], result.Levels(Variant.Total)[2]));
        }
    }

    [Theory]
    [InlineData("keep_weight", "A 50, B 50")]
    [InlineData("keep_count", "A 37.5, B 62.5")]
    [InlineData("take_up", "A 54.55, B 45.45")]
    public void An_action_after_the_cut_off_moves_the_new_count_in_the_same_way(string treatment, string weights)
    {
        var yaml = Given($"weight: 1, rebalance: review, between_rebalances: {{ rights: {treatment} }}")
            .Replace("15th", "15th, cutoff: 4 trading days before", StringComparison.Ordinal);

        var result = Run(yaml, Closes(11, "A 7 10 10 10 10 10 10 10 6", "B 10"), ActionRows("8,A,rights,1,2"), Lists("0 A B"));

        Assert.Equal(weights, result.WeightsOn(10));
    }

    [Theory]
    [InlineData("between_rebalances: { special_dividend: keep_count }", "", "`special_dividend` has no effect here")]
    [InlineData("between_rebalances: { spin_off: keep }", "actions: { spin_off: dividend }", "`spin_off` has no effect here")]
    [InlineData("between_rebalances: { rights: take_up }", "actions: { rights: ignore }", "`rights` has no effect here")]
    [InlineData("weight: 1, also_when: { per: sector }", "", "either `any` or `if`")]
    [InlineData("also_when: weight > 25%", "", "would not change")]
    [InlineData("weight: 1, also_when: { those: together > 5%, any: weight > 5% }", "", "cannot choose them")]
    [InlineData("weight: 1, also_when: { any: weight > 5%, schedule: cut }", "  cut: { day: 3rd, cutoff: 1 day before }", "ignored")]
    [InlineData("weight: 1, over: 2 weeks", "", "in trading days")]
    public void A_key_that_would_do_nothing_is_refused(string weighting, string more, string message) =>
        Assert.Contains(message, ErrorOf(Given(weighting, more)), StringComparison.Ordinal);
}
