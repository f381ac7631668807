using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;
using static Engine.Tests.Calculation.Actions.SmallMarket;
using static Engine.Tests.Calculation.Rebalancing.RebalancingRuns;

namespace Engine.Tests.Calculation.Rebalancing;

/// <summary>On the day of the first step a leaver is off the list, and still held. Events and decisions reach it as on later days.</summary>
public class FirstStepTests
{
    private const string OverFour = "over: 4 trading days";

    // C replaces B from day 2. The first step is from 50:50:0 to 50:37.5:12.5.
    private static readonly (string, string) Replacement = Lists("0 A B", "2 A C");
    private static readonly (string, string) Flat = Closes(9, "A 10", "B 10", "C 10");

    [Theory]
    [InlineData("weight: 1, ")]
    [InlineData("")]
    public void A_leaver_that_a_decision_removes_goes_at_once_at_its_exit_price(string weighting)
    {
        var result = Run(Given(weighting + OverFour), Flat, Replacement, DecisionRows("2,X,B,remove,4"));

        // Half of the index loses 60%.
        Assert.Equal(700, result.Levels()[2], 9);
        Assert.Equal(("A 80, C 20", "A 50, C 50"), (result.WeightsOn(2), result.WeightsOn(5)));
        Assert.Equal("applied", Assert.Single(result.Decisions).Outcome);
    }

    [Theory]
    [InlineData(2, "A 80, C 20")]
    [InlineData(3, "A 66.67, C 33.33")]
    public void A_leaver_that_an_event_removes_goes_at_once(int day, string weights)
    {
        var yaml = Given(OverFour, "events: [{ name: Default, when: status, status: [default], in: X, then: remove }]");

        var result = Run(yaml, Flat, Replacement, ("statuses", $"symbol,status,from;B,default,{On(day)}"));

        Assert.Equal(weights, result.WeightsOn(day));
    }

    [Fact]
    public void A_leaver_that_is_taken_over_goes_at_the_offer_s_price()
    {
        var yaml = Given(OverFour, "events: [{ name: Takeover, when: takeover, in: X, then: remove }]");

        var result = Run(yaml, Flat, Replacement, ActionRows("2,B,takeover,,12"));

        Assert.Equal(1100, result.Levels()[2], 9);
        Assert.Equal("A 80, C 20", result.WeightsOn(2));
    }

    [Fact]
    public void A_leaver_can_be_locked()
    {
        var result = Run(Given(OverFour), Closes(9, "A 10", "B 10 10 20", "C 10"), Replacement, DecisionRows("2,X,B,lock"));

        Assert.All(result.Levels(), level => Assert.Equal(1000, level, 9));
    }

    // B's 37.5, 25 and 12.5 are halved.
    [Theory]
    [InlineData("weight: 1, ", "factor")]
    [InlineData("weight: 1, ", "capping")]
    [InlineData("", "factor")]
    public void A_leaver_can_be_scaled(string weighting, string decision)
    {
        var result = Run(Given(weighting + OverFour), Flat, Replacement, DecisionRows($"2,X,B,{decision},0.5"));

        Assert.Equal(
            ["A 61.54, B 23.08, C 15.38", "A 57.14, B 14.29, C 28.57", "A 53.33, B 6.67, C 40", "A 50, C 50"],
            Enumerable.Range(2, 4).Select(day => result.WeightsOn(day))
        );
    }

    // The targets are 1/3 and 2/3, so A goes from 50 to 45.83 and C from 0 to 16.67.
    [Fact]
    public void A_member_s_factor_is_phased_in() =>
        Assert.Equal(
            "A 45.83, B 37.5, C 16.67",
            Run(Given("weight: 1, " + OverFour), Flat, Replacement, DecisionRows("2,X,A,factor,0.5")).WeightsOn(2)
        );

    [Fact]
    public void A_limit_on_a_leaver_changes_nothing_and_says_so()
    {
        var result = Run(Given(OverFour), Flat, Replacement, DecisionRows("2,X,B,cap,0.1"));

        Assert.StartsWith("no change", Assert.Single(result.Decisions).Outcome);
    }

    [Fact]
    public void A_decision_misses_one_that_a_list_sells_between_rebalances()
    {
        var yaml = Given(OverFour + ", between_rebalances: { published_list: changes_members }");

        var result = Run(yaml, Flat, Replacement, DecisionRows("2,X,B,factor,0.5"));

        Assert.StartsWith("no change", Assert.Single(result.Decisions).Outcome);
    }

    [Fact]
    public void An_event_for_the_new_list_alone_leaves_a_leaver_to_the_steps()
    {
        var yaml = Given(
            OverFour,
            "events: [{ name: Default, when: status, status: [default], in: X, applies_to: new_list, then: remove }]"
        );

        var result = Run(yaml, Flat, Replacement, ("statuses", $"symbol,status,from;B,default,{On(2)}"));

        Assert.Equal("A 50, B 37.5, C 12.5", result.WeightsOn(2));
    }

    // B is half of Y on day 2, and 37.5% on day 3. It loses 60%.
    [Theory]
    [InlineData(OverFour, 2, "", 700)]
    [InlineData(OverFour, 2, "X", 700)]
    [InlineData(OverFour, 2, "Y", 700)]
    [InlineData(OverFour, 3, "", 775)]
    [InlineData(OverFour, 3, "X", 775)]
    [InlineData(OverFour, 3, "Y", 775)]
    [InlineData("", 2, "", 700)]
    [InlineData("", 2, "X", 700)]
    [InlineData("", 3, "X", 775)]
    public void An_index_that_follows_the_list_sells_a_removed_leaver_at_once_too(string weightingOfX, int day, string named, double level)
    {
        var result = Run(WithFollower(Given(weightingOfX)), Flat, Replacement, DecisionRows($"{day},{named},B,remove,4"));

        Assert.Equal(On(day - 1), LastDayInFollower(result, "B"));
        Assert.Equal(level, LastLevelOfFollower(result), 9);
    }

    [Fact]
    public void It_does_so_when_the_leaver_has_become_a_reserve()
    {
        var lists = $"date,index,symbol,role;{On(0)},X,A,;{On(0)},X,B,;{On(2)},X,A,;{On(2)},X,C,;{On(2)},X,B,reserve";

        var result = Run(WithFollower(Given("")), Flat, ("members", lists), DecisionRows("2,,B,remove,4"));

        Assert.Equal(700, LastLevelOfFollower(result), 9);
    }

    // The offer is 20% above the close. A stays on the list, and is half of Y on both days.
    [Theory]
    [InlineData(OverFour, 2, "B", 1100)]
    [InlineData(OverFour, 3, "B", 1075)]
    [InlineData("", 3, "B", 1075)]
    [InlineData(OverFour, 2, "A", 1100)]
    [InlineData(OverFour, 3, "A", 1100)]
    public void It_follows_an_event_s_removal_and_its_price(string weightingOfX, int day, string symbol, double level)
    {
        var yaml = WithFollower(Given(weightingOfX, "events: [{ name: Takeover, when: takeover, in: X, then: remove }]"));

        var result = Run(yaml, Flat, Replacement, ActionRows($"{day},{symbol},takeover,,12"));

        Assert.Equal(On(day - 1), LastDayInFollower(result, symbol));
        Assert.Equal(level, LastLevelOfFollower(result), 9);
    }

    [Fact]
    public void A_follower_gives_its_own_reason_for_a_delisted_leaver()
    {
        var result = Run(WithFollower(Given(OverFour)), Flat, Replacement, Delisted("B", 3, "A C"));

        Assert.Equal("no longer listed", result.Changes.Single(row => row.Index.ToString() == "Y").Reason);
    }

    private static string WithFollower(string yaml) =>
        yaml + $"\n  Y: {{ members: X, base: 1000, weighting: {{ weight: 1, {OverFour} }} }}";

    private static string LastDayInFollower(RunResult result, string symbol) =>
        result.Weights.Last(row => row.Index.ToString() == "Y" && row.Symbol == symbol).Date.Iso();

    private static double LastLevelOfFollower(RunResult result) => result.Levels(index: "Y")[^1];
}
