using Engine.Tests.Calculation;
using Engine.Tests.Calculation.Actions;
using MethodologyEngine.Calculation;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;
using static Engine.Tests.Calculation.Actions.SmallMarket;

namespace Engine.Tests.Publishing;

public class ThinDayTests
{
    /// <summary>A, 30%, and B, 16%, have no row on Wednesday 3 January.</summary>
    private static readonly (string, string) Wednesday = Prices(5, ("A", "10 10 - 10", "30"), ("B", "10 10 - 10", "16"), ("C", "10", "54"));

    private static readonly (string, string) TwoExchanges = ("securities", "symbol,exchange;A,XLON;B,XLON;C,XNYS");

    [Fact]
    public void A_day_above_the_limit_is_listed_with_its_largest_members_and_warned_of()
    {
        var result = Run(WholeMarket, Wednesday);

        var day = Assert.Single(result.ThinDays);
        Assert.Equal("46% of the weight of X has no price on 2024-01-03 (A 30%, B 16%), and the limit is 25%", day.Description);
        Assert.Contains(ThinDay.WarningOf(result.ThinDays), result.Warnings);
    }

    [Theory]
    [InlineData("46%", 0)]
    [InlineData("45.9%", 1)]
    [InlineData("{ rule: 2.1, at_most: 0 }", 1)]
    [InlineData("100%", 0)]
    public void The_limit_is_the_methodologys(string limit, int days) =>
        Assert.Equal(days, Run($"{WholeMarket}\npublication: {{ missing_prices: {limit} }}", Wednesday).ThinDays.Count);

    [Fact]
    public void A_limit_of_25_without_the_percent_sign_is_refused()
    {
        var refusal = Assert.Throws<ProblemException>(() => Runs.Yaml(WholeMarket + "\npublication: { missing_prices: 25 }"));

        Assert.Contains("25 is out of range", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Members_that_are_suspended_locked_or_priced_by_a_rule_do_not_count()
    {
        const string ByRule = Head + "indices: { X: { members: all, base: 1000, price: [{ when: 'symbol == \"A\"', use: '10' }] } }";

        Assert.Empty(Run(WholeMarket, Wednesday, ("statuses", $"symbol,status,from,to;A,suspended,{On(2)},{On(2)}")).ThinDays);
        Assert.Empty(Run(WholeMarket, Wednesday, DecisionRows("1,X,A,lock")).ThinDays);
        Assert.Empty(Run(ByRule, Wednesday).ThinDays);
    }

    [Fact]
    public void Prices_that_end_count_until_the_security_is_delisted()
    {
        var prices = Prices(5, ("A", "10 10 -", "50"), ("C", "10", "50"));

        var result = Run(WholeMarket, prices, ("securities", $"symbol,delisted;A,{On(4)};C,"));

        Assert.Equal([On(2), On(3)], result.ThinDays.Select(day => day.Date.Iso()));
        Assert.True(result.WarnsOf("2 days are like this (2024-01-03, 2024-01-04)"));
    }

    [Fact]
    public void A_member_that_joined_during_the_run_counts()
    {
        var prices = Prices(6, ("A", "- 10 10 10 - 10", "50"), ("C", "10", "50"));

        Assert.Equal(On(4), Assert.Single(Run(WholeMarket, prices).ThinDays).Date.Iso());
    }

    [Theory]
    [InlineData(10, 0)]
    [InlineData(90, 1)]
    public void A_family_is_judged_as_a_whole(int sharesOfLoneMember, int days)
    {
        const string Family = Head + "indices: { X: { members: all, family: sector, base: 1000 } }";
        var prices = Prices(4, ("A", "10 10 - 10", $"{sharesOfLoneMember}"), ("C", "10", "90"));

        Assert.Equal(days, Run(Family, prices, ("securities", "symbol,sector;A,Mines;C,Banks")).ThinDays.Count);
    }

    [Theory]
    [InlineData("", 0)]
    [InlineData(";2024-01-03,XLON,false;2023-12-25,XLON,false", 0)]
    [InlineData(";2024-12-25,XLON,false", 0)]
    [InlineData(";2023-12-25,XNYS,false;2024-12-25,XNYS,false", 0)]
    [InlineData(";2023-12-25,XLON,false;2024-12-25,XLON,false", 1)]
    [InlineData(";2024-01-03,XLON,true", 1)]
    public void An_exchange_with_no_price_is_shut_unless_the_calendar_table_says_otherwise(string rows, int days)
    {
        var result = Run(WholeMarket, Wednesday, TwoExchanges, ("calendar", "date,exchange,open" + rows));

        Assert.Equal(days, result.ThinDays.Count);
        Assert.All(result.ThinDays, day => Assert.Equal(["XLON"], day.AbsentExchanges));
    }

    [Fact]
    public void An_index_does_not_lose_a_day_in_silence_when_its_own_exchange_has_no_prices()
    {
        var calendar = ("calendar", "date,exchange,open;2023-12-25,XLON,false;2024-12-25,XLON,false");

        var result = Run(WholeMarket + "\ncalendar: XLON", Wednesday, TwoExchanges, calendar);

        Assert.Equal(4, result.Levels().Length);
        Assert.Equal(On(2), Assert.Single(result.ThinDays).Date.Iso());
    }

    [Fact]
    public void An_exchange_that_is_absent_on_the_last_day_is_warned_of_if_the_table_lists_only_later_holidays()
    {
        var prices = Prices(3, ("A", "10 10 -", "30"), ("B", "10 10 -", "16"), ("C", "10", "54"));

        var result = Run(WholeMarket, prices, TwoExchanges, ("calendar", "date,exchange,open;2024-12-25,XLON,false"));

        Assert.Empty(result.ThinDays);
        Assert.True(result.WarnsOf("XLON has no price on a day that the calendar table calls no holiday: 1 day (2024-01-03)"));
    }

    [Fact]
    public void No_holiday_lasts_more_than_ten_days()
    {
        var prices = Prices(13, ("A", "10 10 -", "30"), ("B", "10 10 -", "16"), ("C", "10", "54"));

        Assert.Equal(On(12), Assert.Single(Run(WholeMarket, prices, TwoExchanges).ThinDays).Date.Iso());
    }

    [Theory]
    [InlineData("2023-12-25,false;2024-12-25,false", true)]
    [InlineData("2023-12-25,false;2024-01-03,false", false)]
    [InlineData("2024-12-25,false", false)]
    public void A_day_with_no_price_at_all_is_warned_of_where_the_table_covers_it(string rows, bool warns)
    {
        var result = Run(WholeMarket, Prices(5, ("A", "10 10 - 10", "30")), ("calendar", "date,open;" + rows));

        Assert.Equal(warns, result.WarnsOf("calls no holiday: 1 day (2024-01-03)"));
    }

    [Fact]
    public void A_strict_run_refuses_a_thin_day_but_not_one_before_it_starts()
    {
        var (plan, market) = (Runs.Yaml(WholeMarket), Runs.Tables(WithSecurities([Wednesday])));
        var strict = new RunSettings { Strict = true };

        Assert.Throws<ProblemException>(() => Calculator.Run(plan, market, strict));
        Assert.Empty(Calculator.Run(plan, market, strict with { From = Runs.Day(On(3)) }).ThinDays);
    }
}
