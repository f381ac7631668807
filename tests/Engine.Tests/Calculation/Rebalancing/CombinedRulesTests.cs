using MethodologyEngine.Model.Diagnostics;
using static Engine.Tests.Calculation.Actions.SmallMarket;
using static Engine.Tests.Calculation.Rebalancing.RebalancingRuns;

namespace Engine.Tests.Calculation.Rebalancing;

/// <summary>Where two parts of a weighting meet, neither undoes the other.</summary>
public class CombinedRulesTests
{
    private const string OnlyChangesMembers = "between_rebalances: { published_list: changes_members }";

    private static readonly (string, string) Flat = Closes(15, "A 10", "B 10", "C 10");
    private static readonly (string, string) Sectors = ("securities", "symbol,sector;A,Oil;B,Oil;C,Gas");

    // Steps 2 to 4 from A and B to A and C are 50:25:25, 50:12.5:37.5 and 50:0:50. These have A halved.
    private static readonly string[] WithAHalved = ["A 33.33, B 33.33, C 33.33", "A 33.33, B 16.67, C 50", "A 33.33, C 66.67"];

    [Fact]
    public void An_index_that_loses_all_its_members_sells_them_at_once()
    {
        var yaml = Given("") + "\n  F: { members: X, base: 1000, family: sector, weighting: { weight: 1, over: 3 trading days } }";

        var result = Run(yaml, Flat, Sectors, Lists("0 A C", "2 A B"));

        Assert.Equal(Runs.Day(On(1)), result.Weights.Where(row => row.Symbol == "C").Max(row => row.Date));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_breach_reads_the_same_close_of_another_index_wherever_that_is_declared(bool isParentFirst)
    {
        var parent = "  P: { members: all, base: 1000 }\n";
        var reader = "  X: { members: all, base: 1000, weighting: { weight: 1, also_when: [{ any: PreviousWeight(P) > 55% }] } }\n";
        var yaml = Head + "schedules: { review: { day: 1st } }\nindices:\n" + (isParentFirst ? parent + reader : reader + parent);

        // A is 60% of both at the close of day 2.
        var result = Run(yaml, Closes(4, "A 10 10 15", "B 10"));

        Assert.Equal((0.6, 0.5), (result.LastWeightOf("A", "P"), result.LastWeightOf("A")));
    }

    [Theory]
    [InlineData("weight: 1, ")]
    [InlineData("shares: shares, ")]
    [InlineData("")]
    public void A_decided_capping_factor_outlasts_the_steps(string weighting)
    {
        var yaml = Given(weighting + "over: 4 trading days");

        var result = Run(yaml, Flat, Lists("0 A B", "2 A C"), DecisionRows("3,X,A,capping,0.5"));

        Assert.Equal(WithAHalved, Enumerable.Range(3, 3).Select(day => result.WeightsOn(day)));
        Assert.Equal(0.5, result.Weights.Single(row => row.Symbol == "A" && row.Date == Runs.Day(On(5))).Capping);
    }

    [Theory]
    [InlineData("weight: 1, ")]
    [InlineData("")]
    public void A_published_capping_factor_outlasts_the_steps(string weighting)
    {
        var lists = $"date,index,symbol,factor;{On(0)},X,A,;{On(0)},X,B,;{On(10)},X,A,;{On(10)},X,C,;{On(11)},X,A,0.5;{On(11)},X,C,1";

        var result = Run(Given($"{weighting}over: 4 trading days, {OnlyChangesMembers}"), Flat, ("members", lists));

        Assert.Equal(WithAHalved, Enumerable.Range(11, 3).Select(day => result.WeightsOn(day)));
    }

    [Theory]
    [InlineData("weight: 1, ")]
    [InlineData("")]
    public void A_factor_of_zero_can_be_raised_between_steps(string weighting)
    {
        var decisions = DecisionRows("3,X,A,capping,0", "4,X,A,capping,0.5");

        var result = Run(Given(weighting + "over: 4 trading days"), Flat, Lists("0 A B", "2 A C"), decisions);

        Assert.Equal(WithAHalved[1..], Enumerable.Range(4, 2).Select(day => result.WeightsOn(day)));
    }

    [Theory]
    [InlineData("3,X,A,factor,0.5")]
    [InlineData("3,X,A,factor,0.25", "3,X,A,capping,2")]
    public void A_decided_factor_outlasts_the_steps_to_target_weights(params string[] decisions)
    {
        var result = Run(Given("weight: 1, over: 4 trading days"), Flat, Lists("0 A B", "2 A C"), DecisionRows(decisions));

        Assert.Equal(WithAHalved, Enumerable.Range(3, 3).Select(day => result.WeightsOn(day)));
        Assert.All(result.Levels(), level => Assert.Equal(1000, level));
    }

    [Theory]
    [InlineData("3,X,A,factor,0", "4,X,A,factor,0.5")]
    [InlineData("3,X,A,factor,2", "4,X,A,factor,0.5")]
    public void A_second_decided_factor_replaces_the_first(params string[] decisions)
    {
        var result = Run(Given("weight: 1, over: 4 trading days"), Flat, Lists("0 A B", "2 A C"), DecisionRows(decisions));

        Assert.Equal(WithAHalved[1..], Enumerable.Range(4, 2).Select(day => result.WeightsOn(day)));
    }

    // B's 25 and 12.5 are halved, beside A's 50 and C's 25 and 37.5.
    [Fact]
    public void A_decided_factor_scales_a_leaver_too()
    {
        var result = Run(Given("weight: 1, over: 4 trading days"), Flat, Lists("0 A B", "2 A C"), DecisionRows("3,X,B,factor,0.5"));

        Assert.Equal(
            ["A 57.14, B 14.29, C 28.57", "A 53.33, B 6.67, C 40", "A 50, C 50"],
            Enumerable.Range(3, 3).Select(day => result.WeightsOn(day))
        );
    }

    [Theory]
    [InlineData("weight: 1", "2,X,A,factor,0.5")]
    [InlineData("weight: 1", "3,X,A,factor,0.5")]
    [InlineData("weight: 1", "2,X,A,factor,0.25", "4,X,A,factor,0.5")]
    [InlineData("weight: 1", "2,X,A,factor,0", "4,X,A,factor,0.5")]
    [InlineData("weight: 1", "2,X,C,factor,0", "6,X,C,factor,2")]
    [InlineData("weight: 1", "5,X,C,factor,2")]
    [InlineData("shares: shares", "3,X,A,factor,0.5")]
    public void With_a_decided_factor_the_steps_end_where_one_rebalance_would(string weighting, params string[] decisions)
    {
        Assert.Equal(("A 33.33, C 66.67", "A 33.33, C 66.67"), (LastWeights(""), LastWeights(", over: 4 trading days")));

        string LastWeights(string over) =>
            Run(Given(weighting + over), Flat, Lists("0 A B", "2 A C"), DecisionRows(decisions)).WeightsOn(6);
    }

    [Theory]
    [InlineData("12,X,,recap", "A 40, B 30, C 30")]
    [InlineData("12,X,,cap,0.5", "A 40, B 30, C 30")]
    [InlineData("5,X,,recap", "A 60, B 20, C 20")]
    public void A_recapping_runs_the_steps_that_were_due_at_the_latest_rebalance(string decision, string weights)
    {
        var yaml = Given("steps: [{ limit: 40%, schedule: review }]");

        var result = Run(yaml, Closes(14, "A 30", "B 10", "C 10"), Lists("0 A B C"), DecisionRows(decision));

        Assert.Equal(weights, result.WeightsOn(decision.StartsWith('5') ? 5 : 12));
    }

    [Fact]
    public void A_scheduled_step_does_not_run_after_a_breach()
    {
        var yaml = Given(
            "weight: 1, steps: [{ those: 'symbol == \"A\"', limit: 20%, schedule: review }], also_when: [{ any: weight > 50% }]"
        );

        var result = Run(yaml, Closes(13, "A 10", "B 10 10 10 10 10 10 10 10 10 10 10 30", "C 10"), Lists("0 A B C"));

        Assert.Equal(("A 20, B 40, C 40", "A 33.33, B 33.33, C 33.33"), (result.WeightsOn(10), result.WeightsOn(12)));
    }

    [Fact]
    public void A_kept_company_that_is_listed_on_a_rebalance_day_gets_its_own_count_and_factor()
    {
        var yaml = Given(
            "factor: 'symbol == \"S\" ? 0.2 : 1', rebalance: early, "
                + "between_rebalances: { published_list: changes_members, spin_off: keep }",
            "  early: { day: 8th }"
        );

        var result = Run(yaml, Closes(7, "A 10 10 6", "B 10", "S - - 10"), ActionRows("2,A,spin_off,0.5,8,,,S"), Lists("0 A B", "5 A B S"));

        // 600, 1,000, and a fifth of 1,000.
        Assert.Equal("A 33.33, B 55.56, S 11.11", result.WeightsOn(5));
    }

    [Theory]
    [InlineData(OnlyChangesMembers)]
    [InlineData("between_rebalances: { joiner: leavers_weight }")]
    public void Drop_is_refused_where_lists_do_not_set_the_weights(string between) =>
        Assert.Contains("would buy back", ErrorOf(Given($"steps: [{{ drop: weight < 4% }}], {between}")), StringComparison.Ordinal);

    [Theory]
    [InlineData(0)]
    [InlineData(6)]
    public void A_list_that_only_removes_drops_nobody_wherever_the_run_starts(int from)
    {
        var closes = Closes(8, "A 10", "B 10", "C 10 10 1");

        var result = RunFrom(from, Given("steps: [{ drop: weight < 10% }]"), closes, Lists("0 A B C", "4 A C"));

        Assert.Equal("A 90.91, C 9.09", result.WeightsOn(7));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(8)]
    public void A_member_dropped_between_reviews_stays_out_wherever_the_run_starts(int from)
    {
        var yaml = Given("rebalance: early, steps: [{ drop: weight < 10% }]", "  early: { day: 8th }");

        var result = RunFrom(from, yaml, Closes(10, "A 10", "B 10", "C 10 10 1 1 1 1 10"), Lists("0 A B C"));

        Assert.Equal("A 50, B 50", result.WeightsOn(9));
    }

    [Fact]
    public void Another_index_reads_a_capping_factor_decided_on_the_day_of_the_rebalance()
    {
        var yaml = Given("") + "\n  Y: { members: X, base: 1000, weighting: { weight: Weight(X) } }";

        var result = Run(yaml, Flat, Lists("0 A B"), DecisionRows("10,X,A,capping,0.25"));

        Assert.Equal((0.2, 0.2), (result.LastWeightOf("A"), result.LastWeightOf("A", "Y")));
    }

    [Fact]
    public void A_breach_stops_at_a_condition_that_differs_within_a_group()
    {
        var yaml = Given("weight: 1, also_when: [{ per: sector, any: 'weight > 50% && symbol == \"B\"' }]");

        var error = Assert.Throws<ProblemException>(() => Run(yaml, Flat, Sectors, Lists("0 A B C")));

        Assert.Contains("differs between A and B", error.Message, StringComparison.Ordinal);
    }
}
