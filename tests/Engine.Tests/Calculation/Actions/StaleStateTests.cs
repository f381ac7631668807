using MethodologyEngine.Calculation;
using MethodologyEngine.Model.Results;
using static Engine.Tests.Calculation.Actions.SmallMarket;

namespace Engine.Tests.Calculation.Actions;

/// <summary>What one edition, index, period or member leaves behind for the next.</summary>
public class StaleStateTests
{
    private const string JoinsParent = "events: [{ when: spin_off, in: X, about: other, then: join_other }]";
    private const string Reviewed = "schedules: { review: { day: 2nd trading day } }\n";

    private static RunResult RunEditions(string schedules, string first, string second, params (string, string)[] tables)
    {
        using var folder = new TempFolder();
        foreach (var (day, weighting) in new[] { (0, first), (2, second) })
        {
            var index = $"indices: {{ X: {{ members: all, base: 1000, weighting: {{ {weighting} }} }} }}";
            folder.Write(
                $"rules/{day}.yaml",
                $"{Head}{schedules}fields: {{ free_float: fraction }}\nedition: e{day}\nin_force: {On(day)}\n{index}"
            );
        }

        return Calculator.Run(Runs.Load(folder.PathTo("rules")), Runs.Tables(tables), new RunSettings { DailyWeights = true });
    }

    // A is worth three times B, and has half its free float.
    [Theory]
    [InlineData("", "weight: 1", 0.5)]
    [InlineData("weight: 1", "", 0.75)]
    [InlineData("factor: free_float", "weight: 1", 0.5)]
    [InlineData("weight: 1", "factor: free_float", 0.6)]
    [InlineData("shares: 1", "", 0.75)]
    [InlineData("", "caps: [{ limit: 55% }]", 0.55)]
    public void A_new_edition_takes_its_own_way_of_weighting_and_keeps_it_through_a_dividend(string first, string second, double weight)
    {
        var securities = ("securities", "symbol,free_float;A,0.5;B,1");
        var tables = new[] { securities, Prices(6, ("A", "10", "300"), ("B", "10", "100")), ActionRows("5,A,dividend,,,0.01") };

        Assert.Equal(weight, RunEditions("schedules: { review: { day: 4th trading day } }\n", first, second, tables).LastWeightOf("A"));
    }

    [Theory]
    [InlineData("", "weight: 1", 0.333333)]
    [InlineData("weight: 1", "", 0.2)]
    public void A_joiner_before_the_new_editions_first_review_does_not_mix_two_ways(string first, string second, double weight)
    {
        var securities = ("securities", $"symbol,listed;A,;B,;C,{On(3)}");
        var prices = Prices(6, ("A", "10", "300"), ("B", "10", "100"), ("C", "- - - 10", "100"));

        Assert.Equal(weight, RunEditions(Reviewed, first, second, securities, prices).LastWeightOf("C"));
    }

    // The weights are set on day 1's closes, and A pays 20 of its 40 on day 2.
    [Theory]
    [InlineData("special_dividend", "divisor", 0.5)]
    [InlineData("special_dividend", "dividend", 0.333333)]
    [InlineData("capital_repayment", "divisor", 0.5)]
    [InlineData("capital_repayment", "dividend", 0.333333)]
    public void A_payout_between_cut_off_and_effective_date_is_treated_as_on_any_day(string action, string treatment, double weight)
    {
        var rules =
            Head
            + $$"""
                schedules: { q: { day: 5th trading day, cutoff: 3 trading days before } }
                actions: { {{action}}: {{treatment}} }
                indices: { X: { members: all, base: 1000, weighting: { weight: 1, rebalance: q } } }
                """;
        var prices = Prices(5, ("A", "40 40 20", "100"), ("B", "40", "100"));

        Assert.Equal(weight, Run(rules, ("securities", "symbol;A;B"), prices, ActionRows($"2,A,{action},,,20")).LastWeightOf("A"));
    }

    // A is capped from 90% to 50%, and C then takes over all of it, or half.
    [Theory]
    [InlineData("X", "3,A,merger,,,,,C", "10 10 10 -", "10", 0.5)]
    [InlineData("FOLLOWER", "3,A,merger,,,,,C", "10 10 10 -", "10", 0.5)]
    [InlineData("DAILY", "3,A,merger,,,,,C", "10 10 10 -", "10", 0.5)]
    [InlineData("TARGET", "3,A,merger,,,,,C", "10 10 10 -", "10", 0.5)]
    [InlineData("X", "3,A,spin_off,1,5,,,C", "10 10 10 5", "5", 0.25)]
    [InlineData("DAILY", "3,A,spin_off,1,5,,,C", "10 10 10 5", "5", 0.25)]
    public void A_successor_takes_the_capping_factor_with_the_seat(
        string index,
        string action,
        string closes,
        string newClose,
        double weight
    )
    {
        const string Rules =
            Head
            + Reviewed
            + """
                indices:
                  X: { review: {}, base: 1000, weighting: { caps: [{ limit: 50% }] } }
                  FOLLOWER: { members: X, base: 1000, weighting: { caps: [{ limit: 50% }] } }
                  DAILY: { members: all, base: 1000, weighting: { caps: [{ limit: 50% }] } }
                  TARGET: { members: X, base: 1000, weighting: { weight: close * shares, caps: [{ limit: 50% }] } }
                events:
                  - { when: spin_off, in: X, about: other, then: join_other }
                  - { when: merger, in: X, then: pass_seat }
                """;
        var prices = Prices(6, ("A", closes, "900"), ("B", "10", "100"), ("C", $"- - - {newClose}", "900"));

        var result = Run(Rules, ("securities", $"symbol,listed;A,;B,;C,{On(3)}"), prices, ActionRows(action));

        Assert.Equal(weight, result.LastWeightOf("C", index));
    }

    [Fact]
    public void A_company_that_a_former_member_spins_off_takes_no_capping_factor()
    {
        const string Rules = Head + Reviewed + "indices: { X: { review: {}, base: 1000, weighting: { caps: [{ limit: 50% }] } } }";
        var prices = Prices(6, ("A", "10 10 10 5", "900"), ("B", "10", "100"), ("C", "- - - 5", "900"));
        var securities = ("securities", $"symbol,listed;A,;B,;C,{On(3)}");

        var result = Run(Rules, securities, prices, ActionRows("3,A,spin_off,1,5,,,C"), DecisionRows("2,X,A,remove", "5,X,C,add"));

        Assert.Equal(1, result.Weights.Last(row => row.Symbol == "C").Capping);
    }

    // C lists at 2 and gains 1 before A trades again: 100 on 2,000.
    [Fact]
    public void A_company_that_is_spun_off_during_a_suspension_brings_its_gain_since()
    {
        const string Rules = Head + Reviewed + "indices: { X: { review: {}, base: 1000 } }\n" + JoinsParent;
        var prices = Prices(5, ("A", "10 10 - - 8", "100"), ("B", "10", "100"), ("C", "- - 2 3", "100"));

        var result = Run(Rules, ("securities", $"symbol,listed;A,;B,;C,{On(2)}"), prices, ActionRows("2,A,spin_off,1,2,,,C"));

        Assert.Equal(1050, result.Levels()[^1]);
    }

    [Fact]
    public void A_member_that_is_spun_off_after_a_cappings_cut_off_counts_once()
    {
        const string Rules =
            Head
            + """
                schedules: { review: { day: 2nd trading day }, q: { day: 6th trading day, cutoff: 3 trading days before } }
                indices: { X: { review: {}, base: 1000, weighting: { rebalance: q, caps: [{ limit: 50% }] } } }

                """
            + JoinsParent;
        var prices = Prices(6, ("A", "10 10 10 8", "900"), ("B", "10", "100"), ("C", "- - - 2", "900"));

        var result = Run(Rules, ("securities", $"symbol,listed;A,;B,;C,{On(3)}"), prices, ActionRows("3,A,spin_off,1,2,,,C"));

        Assert.Equal(0.5, result.LastWeightOf("A"));
    }

    [Fact]
    public void A_first_list_gets_the_events_since_its_cut_off_though_another_index_started_before()
    {
        const string Rules =
            Head
            + """
                schedules: { review: { day: 7th trading day, cutoff: 4 trading days before }, early: { day: 2nd trading day } }
                indices: { X: { review: {}, base: 1000 }, OTHER: { review: { schedule: early }, base: 1000 } }
                events: [{ when: status, status: default, in: X, then: remove }]
                """;
        var statuses = ("statuses", $"symbol,status,from;A,default,{On(4)}");

        var result = Run(Rules, ("securities", "symbol;A;B"), Prices(7, ("A", "10", "100"), ("B", "10", "100")), statuses);

        Assert.Equal(["B"], result.Members("X", On(6)));
    }

    [Fact]
    public void A_merger_that_may_be_of_members_which_the_run_does_not_see_is_reported()
    {
        const string Rules =
            Head
            + Reviewed
            + """
                indices: { X: { review: { symbols: [B] }, base: 1000 }, OTHER: { review: { symbols: [A] }, base: 1000 } }
                events: [{ when: outsiders_merged, in: X, then: add }]
                """;
        var prices = Prices(5, ("A", "10 10 10 -", "100"), ("B", "10", "100"), ("C", "- - - 10", "100"));
        var market = Runs.Tables(("securities", $"symbol,listed;A,;B,;C,{On(3)}"), prices, ActionRows("3,A,merger,,,,,C"));

        var result = Calculator.Run(Runs.Yaml(Rules), market, new RunSettings { Indices = Runs.Ids("X") });

        Assert.True(result.WarnsOf("cannot see whether a member of OTHER"));
    }

    // B is 80% of PARENT and gains a tenth, so A gains 8%, and A is half of X.
    [Theory]
    [InlineData("p.held * p.price")]
    [InlineData("p.worth")]
    public void Across_another_index_reads_that_ones_holdings(string worth)
    {
        var rules =
            Head
            + Reviewed
            + $$"""
                measures: { worth: held * price }
                indices:
                  X:
                    review: { symbols: [A, C] }
                    base: 1000
                    price:
                      - when: '!has_traded'
                        use: previous_price * Across(PARENT).Sum(p => {{worth}}) / Across(PARENT).Sum(p => p.held * p.previous_price)
                  PARENT: { review: {}, base: 1000 }
                """;
        var prices = Prices(3, ("A", "10 10 -", "100"), ("B", "10 10 11", "800"), ("C", "10", "100"));

        Assert.Equal([1000, 1040], Run(rules, ("securities", "symbol;A;B;C"), prices).Levels());
    }

    [Theory]
    [InlineData("Years(3).Count(y => y.profit > y.Years(2).First(p => p.profit)) == 2")]
    [InlineData("Years(3).Count(y => y.profit > y.Across().Average(o => o.profit)) == 1")]
    [InlineData("Years(3).Count(y => y.Rank(profit, all) == 1) == 1")]
    [InlineData("Years(1).Last(y => y.Days(1).Last(d => d.close)) == 11")]
    public void A_window_or_a_group_inside_a_period_is_of_that_period(string filter)
    {
        var rules =
            Head
            + $$"""
                fields: { profit: { table: financials, type: number } }
                schedules: { review: { day: first trading day, months: [Mar] } }
                indices: { X: { review: { filters: ['{{filter}}'] }, base: 1000 } }
                """;
        var prices =
            "date,symbol,close,shares;2023-12-29,UP,11,1;2023-12-29,DOWN,12,1;"
            + "2024-02-29,UP,12,1;2024-02-29,DOWN,11,1;2024-03-01,UP,12,1;2024-03-01,DOWN,11,1";
        var financials =
            "date,symbol,period,profit;2022-02-01,UP,2021,1;2023-02-01,UP,2022,2;2024-02-01,UP,2023,3;"
            + "2022-02-01,DOWN,2021,9;2023-02-01,DOWN,2022,5;2024-02-01,DOWN,2023,1";

        var result = Run(rules, ("securities", "symbol;UP;DOWN"), ("prices", prices), ("financials", financials));

        Assert.Equal(["UP"], result.Members("X", "2024-03-01"));
    }
}
