using Engine.Tests.Calculation;
using MethodologyEngine.Calculation;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;
using static Engine.Tests.Calculation.Runs;

namespace Engine.Tests.Calendars;

/// <summary>Indices with calendars of their own around Monday 15 January 2024, on which only XNYS is shut.</summary>
public class HolidayTests
{
    private const string Head = """
        name: Holidays
        currency: USD
        schedules: { review: { day: 15th, months: [Dec, Jan] } }
        universes: { all: {} }
        indices:

        """;

    private const string Home = "  HOME: { calendar: XNYS, members: all, base: 100, variants: { total: {} } }\n";
    private const string World = "  WORLD: { members: all, base: 100 }\n";
    private const string Given = "  HOME: { calendar: XNYS, members: given, base: 100 }\n";

    [Fact]
    public void An_index_has_no_level_on_its_holiday_and_takes_that_days_moves_on_its_next()
    {
        var result = Run(Home + World, ThreeExchanges.Market(["N1 10", "L1 10, 01-15 12"]));

        Assert.Equal("01-12 100, 01-16 110", Levels(result, "HOME"));
        Assert.Equal("01-12 100, 01-15 110, 01-16 110", Levels(result, "WORLD"));
        Assert.All(result.Indices, index => Assert.Empty(index.EmptyPeriods));
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void A_foreign_members_split_and_dividend_on_the_holiday_count_on_the_next_day()
    {
        var actions = ("actions", "date,symbol,action,ratio,amount;2024-01-15,L1,dividend,,2;2024-01-16,L1,split,2,");

        var result = Run(Home, ThreeExchanges.Market(["N1 10", "L1 10, 01-15 8, 01-16 4"], actions));

        Assert.Equal("01-12 100, 01-16 90", Levels(result, "HOME"));
        Assert.Equal("01-12 100, 01-16 100", Levels(result, "HOME", Variant.Total));
    }

    [Fact]
    public void A_list_dated_on_the_holiday_is_bought_on_the_next_day_at_the_indexs_own_previous_close()
    {
        var members = ("members", "date,index,symbol;2024-01-02,HOME,N1;2024-01-15,HOME,N1;2024-01-15,HOME,L1");

        var result = Run(Given, ThreeExchanges.Market(["N1 10", "L1 10, 01-15 12"], members));

        Assert.Equal(["L1", "N1"], result.Members("HOME", "2024-01-16"));
        Assert.Equal("01-12 100, 01-16 110", Levels(result, "HOME"));
    }

    [Fact]
    public void A_delisting_on_the_holiday_reaches_each_index_on_its_own_next_day()
    {
        var securities = ("securities", "symbol,exchange,delisted;N1,XNYS,;N2,XNYS,2024-01-15;L1,XLON,");

        var result = Run(Home + World, ThreeExchanges.Market(["N1 10, 01-16 11", "N2 30, 01-15 -", "L1 10"], securities));

        Assert.Equal(
            ["2024-01-15 WORLD N2", "2024-01-16 HOME N2"],
            result.Changes.Select(row => $"{row.Date.Iso()} {row.Index} {row.Symbol}")
        );
        Assert.Equal("01-12 100, 01-16 105", Levels(result, "HOME"));
    }

    [Fact]
    public void A_foreign_listing_of_the_holiday_joins_once_the_index_has_a_close_of_it()
    {
        var securities = ("securities", "symbol,exchange,listed;N1,XNYS,;L1,XLON,;L2,XLON,2024-01-15");

        var result = Run(Home, ThreeExchanges.Market(["N1 10", "L1 10", "L2 -, 01-15 10"], securities), to: "2024-01-19");

        Assert.Equal((Day("2024-01-17"), "L2", "new listing"), result.Changes.Select(row => (row.Date, row.Symbol, row.Reason)).Single());
    }

    [Fact]
    public void An_index_that_follows_one_of_another_calendar_is_weighted_again_on_its_own_next_day()
    {
        const string Indices = """
              TOP: { review: { ranking: close, select: { count: 2 } }, base: 100 }
              HOME: { calendar: XNYS, members: TOP, weighting: { weight: 1 }, base: 100 }
            """;

        // L2 takes L1's place on Monday. HOME buys it at Friday's 30, so half of HOME rises by a fifth.
        var result = Run(Indices, ThreeExchanges.Market(["N1 50", "L1 20", "L2 10, 01-10 30, 01-15 36"]));

        Assert.Equal(["L2", "N1"], result.Members("TOP", "2024-01-15"));
        Assert.Equal(["L2", "N1"], result.Members("HOME", "2024-01-16"));
        Assert.Equal("01-12 100, 01-16 110", Levels(result, "HOME"));
    }

    [Theory]
    [InlineData("HOME", "01-16 HOME")]
    [InlineData("", "01-15 WORLD, 01-16 HOME")]
    public void A_decision_of_the_holiday_is_applied_and_recorded_on_the_next_day(string index, string applied)
    {
        var decisions = ("decisions", $"date,index,symbol,decision,value;2024-01-15,{index},N2,factor,0.5");

        var result = Run(Home + World, ThreeExchanges.Market(["N1 10", "N2 40, 01-16 44", "L1 10"], decisions));

        Assert.Equal(applied, string.Join(", ", result.Decisions.Select(row => $"{row.Date.Iso()[5..]} {row.Index}")));
        Assert.Equal("01-12 100, 01-16 105", Levels(result, "HOME"));
        Assert.Empty(result.Warnings);
    }

    [Theory]
    [InlineData(Home, "2024-01-16")]
    [InlineData(Home + World, "2024-01-15")]
    public void From_the_holiday_an_index_has_its_base_value_on_its_next_day(string indices, string runFrom)
    {
        var market = ThreeExchanges.Market(["N1 10, 01-16 20, 01-17 22", "L1 10, 01-16 20"]);

        var result = Run(indices, market, from: "2024-01-15", to: "2024-01-17");

        Assert.Equal(Day(runFrom), result.From);
        Assert.Equal("01-16 100, 01-17 105", Levels(result, "HOME"));
    }

    [Fact]
    public void A_run_that_ends_on_the_holiday_has_the_weights_of_the_indexs_last_close()
    {
        var result = Run(Home, ThreeExchanges.Market(["N1 30", "L1 10, 01-15 30"]), to: "2024-01-15");

        Assert.Equal([0.25, 0.75], result.Weights.Where(row => row.Date == Day("2024-01-12")).Select(row => Math.Round(row.Weight, 6)));
    }

    [Fact]
    public void A_run_of_the_holiday_alone_is_refused()
    {
        var market = ThreeExchanges.Market(["N1 10", "L1 10"]);

        var problem = Assert.Throws<ProblemException>(() => Run(Home, market, from: "2024-01-15", to: "2024-01-15")).Problems.Single();

        Assert.Equal("the next trading day is 2024-01-16", problem.Hint);
    }

    [Fact]
    public void Another_currency_takes_the_rates_of_the_indexs_own_days()
    {
        var fx = ("fx", "date,base,quote,rate;2024-01-11,USD,EUR,1;2024-01-15,USD,EUR,1.1;2024-01-16,USD,EUR,1.2");

        var result = Run(
            "  HOME: { calendar: XNYS, members: all, base: 100, currencies: [EUR] }",
            ThreeExchanges.Market(["N1 10", "L1 10"], fx)
        );

        Assert.Equal([100, 120], result.Series("HOME", currency: "EUR").Rounded());
    }

    [Fact]
    public void An_event_counts_the_trading_days_of_the_index_that_it_watches()
    {
        const string Indices = """
              HOME: { calendar: XNYS, members: given, base: 100 }
              WORLD: { members: all, base: 100 }
            events: [{ when: status, status: suspended, in: HOME, after: 2 trading days, then: remove }]
            """;
        var market = ThreeExchanges.Market(
            ["N1 10", "N2 10", "L1 10"],
            ("members", "date,index,symbol;2024-01-02,HOME,N1;2024-01-02,HOME,N2"),
            ("statuses", "symbol,status,from;N2,suspended,2024-01-12")
        );

        Assert.Equal(Day("2024-01-17"), Run(Indices, market, to: "2024-01-19").Changes.Single().Date);
    }

    private static RunResult Run(string indices, Market market, string from = "2024-01-12", string to = "2024-01-16") =>
        Calculator.Run(Runs.Yaml(Head + indices), market, new RunSettings { From = Day(from), To = Day(to) });

    private static string Levels(RunResult result, string index, Variant variant = Variant.Price)
    {
        var series = result.Series(index, variant);
        return string.Join(", ", series.Dates.Select((date, i) => $"{date.Iso()[5..]} {Decimals.Text(series.Level(i))}"));
    }
}
