using MethodologyEngine.Model;
using static Engine.Tests.Calculation.Actions.SmallMarket;

namespace Engine.Tests.Calculation.Actions;

/// <summary>Members that leave at another price than their last close. A and B start at 4,000 each.</summary>
public class ExitPriceTests
{
    private static readonly (string, string) Listed = ("securities", "symbol;A;B");
    private static readonly (string, string) Delisted = ("securities", $"symbol,delisted;A,{On(2)};B,");
    private static readonly (string, string) Flat = Prices(4, ("A", "40 40 -", "100"), ("B", "40", "100"));

    [Theory]
    [InlineData("2,X,A,remove,10", 625)]
    [InlineData("2,,A,remove,0", 500)]
    [InlineData("2,X,A,remove", 1000)]
    public void A_removals_value_enters_the_level_of_its_day(string decision, double level)
    {
        var result = Run(WholeMarket, Listed, Flat, DecisionRows(decision));

        Assert.Equal([1000, 1000, level, level], result.Levels());
        Assert.Equal([1000, 1000, level, level], result.Levels(Variant.Total));
    }

    [Fact]
    public void What_the_leaver_fetched_is_in_the_others_from_the_opening()
    {
        var result = Run(WholeMarket, Listed, Prices(2, ("A", "40", "100"), ("B", "40 44", "100")), DecisionRows("1,X,A,remove,0"));

        Assert.Equal([1000, 550], result.Levels());
        Assert.Equal(
            [-0.5, 0.05],
            result.Indices.Single().Contributions.OrderBy(part => part.Security).Select(part => Math.Round(part.Return, 9))
        );
        Assert.Equal(("exit_price", 8000, 4000), result.Adjustments.Select(row => (row.Cause, row.ValueBefore, row.ValueAfter)).First());
    }

    [Fact]
    public void The_value_holds_in_the_indices_that_follow_the_one_named()
    {
        const string Rules =
            Head + "indices: { X: { members: all, base: 1000 }, Y: { members: X, base: 1000 }, Z: { members: Y, base: 1000 } }";

        Assert.Equal(625, Run(Rules, Listed, Flat, DecisionRows("2,X,A,remove,10")).Levels(index: "Z")[^1]);
    }

    [Theory]
    [InlineData("2,A,takeover,,50", 1125)]
    [InlineData("1,A,takeover,,50", 1125)]
    [InlineData("3,A,takeover,,50", 1125)]
    [InlineData("2,A,takeover,,25,,,,GBP", 1125)]
    [InlineData("2,A,merger,,0,,,B", 500)]
    public void A_takeovers_price_enters_the_level_when_the_member_is_gone(string takeover, double level)
    {
        var rates = ("fx", $"date,base,quote,rate;{On(0)},GBP,USD,2");

        Assert.Equal([1000, 1000, level, level], Run(WholeMarket, Delisted, Flat, rates, ActionRows(takeover)).Levels());
    }

    [Fact]
    public void A_takeovers_price_that_is_never_used_is_reported() =>
        Assert.True(
            Run(WholeMarket, Listed, Flat, ActionRows("2,A,takeover,,50"))
                .WarnsOf("the price in the takeover of A on 2024-01-03 is not used")
        );

    [Fact]
    public void An_exit_price_is_for_one_share_after_a_split_that_still_waits() =>
        Assert.Equal(1000, Run(WholeMarket, Listed, Flat, ActionRows("2,A,split,2"), DecisionRows("3,X,A,remove,20")).Levels()[^1]);

    [Fact]
    public void A_payout_that_still_waits_is_added_to_the_exit_price()
    {
        var actions = ActionRows("2,A,special_dividend,,,15");

        Assert.Equal(1000, Run(WholeMarket, Listed, Flat, actions, DecisionRows("3,X,A,remove,25")).Levels(Variant.Total)[^1]);
    }

    [Theory]
    [InlineData("", 1125, true)]
    [InlineData("\nevents: [{ when: takeover, in: X, after: 2 trading days, then: remove }]", 1000, false)]
    public void A_member_that_has_traded_since_an_offer_leaves_at_it_only_by_an_event_on_it(string events, double level, bool warns)
    {
        var rules = Head + "schedules: { review: { day: 2nd trading day } }\nindices: { X: { review: {}, base: 1000 } }" + events;
        var prices = Prices(6, ("A", "40 40 50", "100"), ("B", "40", "100"));

        var result = Run(rules, Listed, prices, ActionRows("2,A,takeover,,40"), DecisionRows("5,X,A,remove"));

        Assert.Equal((level, warns), (result.Levels()[^1], result.WarnsOf("is not used, since it still trades")));
    }

    [Fact]
    public void An_exit_price_with_no_rate_stops_the_index()
    {
        var result = Run(WholeMarket, Delisted, Flat, ActionRows("2,A,takeover,,25,,,,JPY"));

        Assert.Equal([1000, 1000], result.Levels());
        Assert.True(result.WarnsOf("no rate to convert the exit price of A"));
    }

    [Fact]
    public void An_offer_is_for_one_share_of_its_own_date()
    {
        var delisted = ("securities", $"symbol,delisted;A,{On(3)};B,");
        var prices = Prices(4, ("A", "40 40 20 -", "100 100 200"), ("B", "40", "100"));

        Assert.Equal(1000, Run(WholeMarket, delisted, prices, ActionRows("1,A,takeover,,40", "2,A,split,2")).Levels()[^1]);
    }

    [Fact]
    public void An_index_that_is_left_empty_resumes_from_what_its_last_member_fetched()
    {
        var securities = ("securities", $"symbol,listed;A,;B,{On(3)}");
        var prices = Prices(5, ("A", "40", "100"), ("B", "- - - 40 44", "100"));

        var result = Run(WholeMarket, securities, prices, DecisionRows("1,X,A,remove,20"));

        Assert.Equal((550, 550), (result.Levels()[^1], result.Levels(Variant.Total)[^1]));
        Assert.Equal([-0.5, 0.05], result.Indices.Single().Contributions.Select(part => Math.Round(part.Return, 9)).Order());
    }

    [Fact]
    public void A_value_that_sells_nothing_is_reported()
    {
        const string Rules = Head + "schedules: { review: { day: 2nd trading day } }\nindices: { X: { review: {}, base: 1000 } }";

        Assert.True(Run(Rules, Listed, Flat, DecisionRows("2,X,B,remove,5", "2,X,B,add")).WarnsOf("the value in the removal of B"));
    }

    [Fact]
    public void A_member_that_is_locked_at_nothing_gets_no_target_weight()
    {
        const string Rules =
            Head
            + """
                schedules: { q: { day: 3rd trading day } }
                indices: { X: { members: all, base: 1000, weighting: { weight: 1, rebalance: q } } }
                """;

        var result = Run(Rules, Listed, Prices(4, ("A", "40", "100"), ("B", "40 40 40 44", "100")), DecisionRows("1,X,A,lock,0"));

        Assert.Equal([1000, 500, 500, 550], result.Levels());
    }
}
