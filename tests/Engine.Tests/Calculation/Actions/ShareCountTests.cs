using static Engine.Tests.Calculation.Actions.SmallMarket;

namespace Engine.Tests.Calculation.Actions;

/// <summary>The `shares` column against the actions.</summary>
public class ShareCountTests
{
    private static readonly (string, string) Listed = ("securities", "symbol;A");

    [Theory]
    [InlineData("1000 2000", "1000 1000 2000 2000 2000")]
    [InlineData("1000 1000 2000", "1000 1000 2000 2000 2000")]
    [InlineData("1000 1000 1000 1000 2000", "1000 1000 2000 2000 2000")]
    [InlineData("1000 1000 1000 1010 2020", "1000 1000 2000 2020 2020")]
    [InlineData("1000 2001", "1000 1000 2001 2001 2001")]
    [InlineData("1000 -", "1000 1000 2000 2000 2000")]
    public void A_split_moves_the_count_once_and_on_its_own_day(string column, string expected)
    {
        var result = Run(WholeMarket, Listed, Prices(5, ("A", "40 40 20", column)), ActionRows("2,A,split,2"));

        Assert.Equal(expected, string.Join(' ', result.SharesOf("A")));
        Assert.All(result.Levels(), level => Assert.Equal(1000, level));
        Assert.False(result.WarnsOf("the shares of A"));
    }

    [Fact]
    public void A_count_that_catches_up_with_one_action_does_not_undo_the_next()
    {
        var actions = ActionRows("1,A,split,2", "2,A,placement,,,,500");

        var result = Run(WholeMarket, Listed, Prices(5, ("A", "40 20", "1000 1000 1000 2000 2500")), actions);

        Assert.Equal([1000, 2000, 2500, 2500, 2500], result.SharesOf("A"));
    }

    [Fact]
    public void A_change_on_an_actions_own_day_is_it_rather_than_a_like_one_before()
    {
        var result = Run(WholeMarket, Listed, Prices(4, ("A", "44 44 44 40", "1000 1100 1100 1215")), ActionRows("3,A,stock_dividend,0.1"));

        Assert.Equal([1000, 1100, 1100, 1215], result.SharesOf("A"));
    }

    [Fact]
    public void A_split_before_the_first_price_claims_no_change_months_later()
    {
        var shares = string.Join(' ', Enumerable.Repeat("1000", 60)) + " 1900";

        Assert.Equal(1000, Run(WholeMarket, Listed, Prices(62, ("A", "20", shares)), ActionRows("0,A,split,2")).SharesOf("A")[0]);
    }

    [Fact]
    public void A_split_on_the_first_day_may_show_late_too() =>
        Assert.Equal(
            [2000, 2000, 2000],
            Run(WholeMarket, Listed, Prices(3, ("A", "20", "1000 1000 2000")), ActionRows("0,A,split,2")).SharesOf("A")
        );

    [Theory]
    [InlineData("1,A,split,2", "40 20", "2000", "the shares of A stay at 2000 after its split of 2024-01-02")]
    [InlineData("1,A,split,2", "40 20", "1000 1000 1010", "go from 1000 to 1010 on 2024-01-03, which does not fit its split")]
    [InlineData("1,A,placement,,,,500", "40", "1000 900", "go from 1000 to 900 on 2024-01-02, which does not fit its placement")]
    public void A_conflict_is_reported(string action, string closes, string column, string message) =>
        Assert.True(Run(WholeMarket, Listed, Prices(3, ("A", closes, column)), ActionRows(action)).WarnsOf(message));

    [Fact]
    public void Rights_that_are_given_for_one_old_share_get_a_hint()
    {
        var actions = ActionRows("1,A,stock_dividend,1", "1,A,rights,1,10");

        var result = Run(WholeMarket, Listed, Prices(2, ("A", "50 20", "1000 3000")), actions);

        Assert.Contains(result.Warnings, warning =>
            warning.Hint?.Contains("rights are for one share after", StringComparison.Ordinal) == true
        );
    }

    // Capped at 50% on day 1's counts, A then doubles its shares.
    [Theory]
    [InlineData("300 300 600", true)]
    [InlineData("300", false)]
    public void Shares_issued_after_the_cut_off_that_break_a_cap_are_reported(string shares, bool warns)
    {
        const string Rules =
            Head
            + """
                schedules: { q: { day: 4th trading day, cutoff: 2 trading days before } }
                indices: { X: { members: all, base: 1000, weighting: { rebalance: q, caps: [{ limit: 50% }] } } }
                """;

        var result = Run(Rules, ("securities", "symbol;A;B"), Prices(5, ("A", "10", shares), ("B", "10", "100")));

        Assert.Equal(warns, result.WarnsOf("on 2024-01-04: A goes from 50% to 66.67%"));
    }
}
