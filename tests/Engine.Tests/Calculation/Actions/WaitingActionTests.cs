using MethodologyEngine.Calculation;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;
using static Engine.Tests.Calculation.Actions.SmallMarket;

namespace Engine.Tests.Calculation.Actions;

/// <summary>Actions that share a day, or wait for a trade. A and B start at 4,000 each.</summary>
public class WaitingActionTests
{
    private static readonly (string, string) Listed = ("securities", "symbol;A;B");
    private static readonly (string, string) Halted = ("statuses", $"symbol,status,from,to;A,suspended,{On(1)},{On(2)}");
    private static readonly (string, string, string) B = ("B", "40", "100");

    // A dividend of 4 on 100 shares is 50 points, and on 200 it is 100.
    [Theory]
    [InlineData("1,A,dividend,,,4", "2,A,split,2", "18", 950)]
    [InlineData("2,A,dividend,,,4", "1,A,split,2", "16", 900)]
    public void A_waiting_dividend_is_due_on_the_shares_of_its_own_date(string dividend, string split, string close, double price)
    {
        var result = Run(WholeMarket, Listed, Prices(4, ("A", $"40 - - {close}", "100 -"), B), ActionRows(dividend, split));

        Assert.Equal([1000, 1000, 1000, price], result.Levels());
        Assert.Equal([1000, 1000, 1000, 1000], result.Levels(Variant.Total));
    }

    [Theory]
    [InlineData("40 40p 40p 20")]
    [InlineData("40 20p 20p 20")]
    [InlineData("40 40p 20p 20")]
    public void A_padded_row_is_no_trade_whether_or_not_its_close_is_adjusted(string closes)
    {
        var result = Run(WholeMarket, Listed, Halted, Prices(4, ("A", closes, "100 -"), B), ActionRows("1,A,split,2"));

        Assert.Equal([1000, 1000, 1000, 1000], result.Levels());
        Assert.Equal([100, 100, 100, 200], result.SharesOf("A"));
    }

    [Fact]
    public void An_action_waits_through_rows_with_no_volume_though_no_suspension_is_on_record()
    {
        var result = Run(WholeMarket, Listed, Prices(4, ("A", "42 42p 42p 40", "100 -"), B), ActionRows("1,A,stock_dividend,0.05"));

        Assert.Equal([1000, 1000, 1000, 1000], result.Levels());
    }

    [Fact]
    public void A_locks_value_is_for_one_share_after_that_days_split()
    {
        var prices = Prices(2, ("A", "40 20", "100 200"), B);

        Assert.Equal([1000, 1000], Run(WholeMarket, Listed, prices, ActionRows("1,A,split,2"), DecisionRows("1,X,A,lock,20")).Levels());
    }

    [Fact]
    public void A_padded_close_counts_while_no_action_waits() =>
        Assert.Equal([1000, 750, 750], Run(WholeMarket, Listed, Halted, Prices(3, ("A", "40 20p", "100"), B)).Levels());

    [Fact]
    public void Waiting_rights_are_tested_against_the_price_that_earlier_actions_leave()
    {
        var actions = ActionRows("1,A,capital_repayment,,,20", "2,A,rights,1,30");

        var result = Run(WholeMarket, Listed, Prices(4, ("A", "40 - - 20", "100"), B), actions);

        Assert.Equal(100, result.SharesOf("A")[^1]);
        Assert.Equal(1000, result.Levels()[^1]);
    }

    // The rights raise 1,600, and the dividend of 400 is 400 / 9.6 points.
    [Fact]
    public void The_new_shares_of_rights_get_no_dividend_of_their_day()
    {
        var actions = ActionRows("1,A,rights,1,16", "1,A,dividend,,,4");

        var result = Run(WholeMarket, Listed, Prices(2, ("A", "40 26", "100 200"), B), actions);

        Assert.Equal(958.33, result.Levels()[^1]);
        Assert.Equal(1000, result.Levels(Variant.Total)[^1]);
    }

    [Fact]
    public void A_locked_member_pays_no_dividend_into_the_total_return()
    {
        var result = Run(
            WholeMarket,
            Listed,
            Prices(3, ("A", "40 40 36", "100"), B),
            ActionRows("2,A,dividend,,,4"),
            DecisionRows("1,X,A,lock")
        );

        Assert.Equal([1000, 1000, 1000], result.Levels(Variant.Total));
    }

    [Fact]
    public void A_lock_stands_in_an_index_that_starts_after_it()
    {
        using var folder = new TempFolder();
        folder.Write("rules/1.yaml", $"{Head}edition: a\nin_force: {On(0)}\nindices: {{ P: {{ members: all, base: 1000 }} }}");
        folder.Write("rules/2.yaml", $"{Head}edition: b\nin_force: {On(3)}\nindices: {{ X: {{ members: all, base: 1000 }} }}");
        var market = Runs.Tables(Listed, Prices(5, ("A", "40 40 40 40 30", "100"), B), DecisionRows("2,,A,lock"));

        var result = Calculator.Run(Runs.Load(folder.PathTo("rules")), market, new RunSettings());

        Assert.Equal([1000, 1000], result.Levels());
    }

    [Fact]
    public void A_rule_reads_no_return_in_actions_that_waited()
    {
        const string Rules =
            Head + "indices: { X: { members: all, base: 1000, price: [{ when: has_traded, use: 100 * (1 + total_return) }] } }";
        var actions = ActionRows("1,A,dividend,,,4", "2,A,rights,1,16", "2,A,dividend,,,2");

        var result = Run(Rules, Listed, Prices(4, ("A", "40 - - 25", "100 -"), B), actions);

        Assert.Equal(100, result.Weights.Last(row => row.Symbol == "A").Close, 9);
    }
}
