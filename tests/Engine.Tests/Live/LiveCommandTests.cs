using Newtonsoft.Json.Linq;
using static Engine.Tests.Live.TwoStocks;

namespace Engine.Tests.Live;

public class LiveCommandTests
{
    [Fact]
    public void Timed_values_cover_the_ticks_up_to_their_time_and_go_on_through_quiet_stretches()
    {
        using var two = new TwoStocks();

        var result = two.Live(Ticks("10:00:00,A,31,,,", "10:01:00.000,B,21,,,", "10:01:00.001,A,35,,,main"));

        Assert.StartsWith(
            "time,index,currency,session,level,status\n2024-02-02T10:01:00.000,TWO,THB,main,104.00,open\n",
            result.Out,
            StringComparison.Ordinal
        );
        Assert.Equal(["10:01:00.000,main,104.00,open", "10:02:00.000,main,112.00,firm", "10:03:00.000,main,112.00,close"], Levels(result));
        Assert.Equal("", result.Error);
    }

    [Fact]
    public void The_additional_session_goes_on_from_the_main_one_and_closes_off_the_grid()
    {
        using var two = new TwoStocks();

        Assert.Equal(
            ["10:01:00.000,main,102.00,close", "11:01:00.000,additional,104.00,open", "11:01:30.000,additional,106.00,close"],
            Levels(two.Live(Ticks("10:00:30,A,31,,,", "11:00:10,B,21,,,additional", "11:01:30,B,22,,,"), "--set", "closing=10:01"))
        );
    }

    [Fact]
    public void The_main_session_is_given_even_when_only_the_additional_one_has_ticks()
    {
        using var two = new TwoStocks();

        Assert.Equal("10:01:00.000,main,100.00,close", Levels(two.Live(Ticks("11:00:10,B,21,,,additional"), "--set", "closing=10:01"))[0]);
    }

    [Fact]
    public void Without_intraday_rules_each_tick_of_a_member_gives_a_level_at_any_hour()
    {
        using var two = new TwoStocks(Rules);

        Assert.Equal(
            ["03:00:00.250,main,102.00,open", "22:00:00.000001,main,102.00,firm", "23:00:00.000,main,102.00,close"],
            Levels(two.Live(Ticks("03:00:00.25,A,31,,,", "22:00:00.000001,B,,25,26,", "23:00,P,6,,,")))
        );
    }

    [Fact]
    public void A_bid_above_the_price_or_an_offer_below_it_replaces_it_unless_the_quote_is_crossed()
    {
        using var two = new TwoStocks(Rules + Intraday.Replace("60 seconds", "tick\n  price: trade_bid_offer", StringComparison.Ordinal));

        var levels = Levels(
            two.Live(
                Ticks(
                    "10:00:01,A,,29,32,",
                    "10:00:02,A,,31,,",
                    "10:00:03,A,33,,,",
                    "10:00:04,A,,34,,",
                    "10:00:05,A,,27,28,",
                    "10:00:06,A,26,,,"
                )
            )
        );

        Assert.Equal(["100.00", "102.00", "104.00", "104.00", "96.00", "94.00", "94.00"], levels.Select(line => line.Split(',')[2]));
    }

    [Theory]
    [InlineData("")]
    [InlineData("2024-02-02,A,99,200\n2024-02-02,B,1,100\n2024-02-05,A,7,200\n")]
    public void The_days_actions_come_first_and_its_closes_are_never_read(string laterPrices)
    {
        using var two = new TwoStocks();
        two.Folder.Write("data/prices.csv", Prices + laterPrices);
        two.Folder.Write("data/actions.csv", "date,symbol,action,ratio\n2024-02-02,A,split,2\n");

        Assert.Equal(
            ["10:01:00.000,main,100.00,open", "10:02:00.000,main,104.00,firm", "10:03:00.000,main,104.00,close"],
            Levels(two.Live(Ticks("10:01:30,A,16,,,")))
        );
    }

    // A's split waits for its next price row, so it stays at 30. B at 22 makes (30 + 22) × 2 = 104.
    [Fact]
    public void Neither_a_trade_nor_a_quote_moves_a_member_whose_split_waits()
    {
        using var two = new TwoStocks(Rules + Intraday + "  price: trade_bid_offer\n");
        two.Folder.Write("data/prices.csv", Prices + "2024-02-02,B,22,100\n2024-02-05,A,15,200\n");
        two.Folder.Write("data/actions.csv", "date,symbol,action,ratio\n2024-02-02,A,split,2\n");

        var result = two.Live(Ticks("10:01:10,A,15,,,", "10:01:20,B,22,,,", "10:01:30,A,,14.9,15.1,"));

        Assert.Equal("10:03:00.000,main,104.00,close", Levels(result)[^1]);
    }

    [Fact]
    public void A_suspended_member_moves_with_those_that_have_traded_and_a_locked_one_stands_still()
    {
        const string rule = """
                price:
                  - when: HasStatus("suspended")
                    use: previous_price * (Across(TWO).Where(p => p.has_traded).Average(p => p.close / p.previous_price) ?? 1)

            """;
        using var two = new TwoStocks(Rules + rule + Intraday);
        two.Folder.Write("data/statuses.csv", "symbol,status,from,to\nB,suspended,2024-02-02,\n");
        var ticks = Ticks("10:01:30,A,33,,,", "10:02:30,A,27,,,", "10:02:31,B,50,,,");

        Assert.Equal(
            ["100.00", "110.00", "90.00"],
            Levels(two.Live(Ticks("10:01:30,A,33,,,", "10:02:30,A,27,,,"))).Select(line => line.Split(',')[2])
        );

        two.Folder.Write("data/decisions.csv", "date,index,symbol,decision,value,reason\n2024-02-02,TWO,B,lock,,test\n");
        Assert.Equal(["100.00", "106.00", "94.00"], Levels(two.Live(ticks)).Select(line => line.Split(',')[2]));
    }

    [Fact]
    public void Other_currencies_take_the_days_rate_even_after_the_last_price()
    {
        using var two = new TwoStocks(Rules + "    currencies: [USD]\n" + Intraday + "  other_currencies: end of day\n");
        two.Folder.Write("data/securities.csv", "symbol,type,currency\nA,common,THB\nB,common,USD\nP,preferred,THB\n");
        two.Folder.Write("data/fx.csv", "date,base,quote,rate\n2024-01-31,USD,THB,1\n2024-02-02,USD,THB,2\n2024-02-05,USD,THB,9\n");

        // 3,000 + 2 × 2,500 baht over a divisor of 50, and a baht buys half of what it did.
        Assert.Equal(
            ["10:01:00.000,main,160.00,close", "10:01:00.000,TWO,USD,main,80.00,close"],
            Levels(two.Live(Ticks("10:00:30,B,25,,,"), "--set", "closing=10:01"))
        );
    }

    [Theory]
    [InlineData("2024-02-02T10:01:10,A,abc,,,", "malformed")]
    [InlineData("2024-02-02T10:01:10,A,-1,,,", "malformed")]
    [InlineData("2024-02-02T10:01:10,A,0,,,", "malformed")]
    [InlineData("2024-02-02T10:01:10,A,NaN,,,", "malformed")]
    [InlineData("2024-02-02T10:01:10,A,1e999,,,", "malformed")]
    [InlineData("2024-02-02T10:01:10,A,31,5,,,,9", "8 of 6 cells")]
    [InlineData("2024-02-02T10:01:10,\"A,99,,,", "quote")]
    [InlineData("2024-02-30T10:01:10,A,99,,,", "its time")]
    [InlineData("2024-02-02T10:01:10Z,A,99,,,", "its time")]
    [InlineData("2024-02-02T10:00:09,A,99,,,", "late")]
    [InlineData("2024-02-02T10:02:59,Z,99,,,", "no security is listed as 'Z'")]
    [InlineData("2024-02-02T10:03:00.001,A,99,,,", "hours")]
    [InlineData("2024-02-02T10:02:00,A,99,,,night", "no session called 'night'")]
    [InlineData("2024-02-05T10:02:00,A,99,,,", "not of 2024-02-02")]
    public void A_bad_tick_is_reported_with_its_line_and_changes_nothing(string bad, string why)
    {
        using var two = new TwoStocks();

        var result = two.Live(Ticks("10:00:10,A,31,,,") + bad + "\n2024-02-02T10:00:20,B,21,,,\n");

        Assert.Equal(["10:01:00.000,main,104.00,open", "10:02:00.000,main,104.00,firm", "10:03:00.000,main,104.00,close"], Levels(result));
        Assert.Contains(
            why,
            result.Error.Split('\n').Single(line => line.StartsWith("(standard input):3: warning", StringComparison.Ordinal)),
            StringComparison.Ordinal
        );
        Assert.Contains("1 of 3 ticks was skipped", result.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_flood_of_bad_ticks_is_counted_and_not_listed()
    {
        using var two = new TwoStocks();

        var result = two.Live(
            Ticks(["10:00:10,A,31,,,", .. Enumerable.Repeat("10:00:11,Z,1,,,", 5000), new string('x', 300_000), "10:00:12,B,21,,,"])
        );

        Assert.EndsWith("104.00,close", Levels(result)[^1], StringComparison.Ordinal);
        Assert.InRange(result.Error.Count('\n'), 20, 50);
        Assert.Contains(
            ":5003: warning: this tick is skipped: it is malformed, as it is longer than the limit",
            result.Error,
            StringComparison.Ordinal
        );
        Assert.Contains("5001 of 5003 ticks were skipped: 1 malformed, 5000 of an unknown symbol", result.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("", "no tick that can be used")]
    [InlineData("time,symbol,trade\n2024-02-02T09:00:00,A,31\n", "no tick that can be used")]
    [InlineData("when,what\n1,2\n", "no header")]
    [InlineData("time,symbol,bid\n", "no column 'trade'")]
    [InlineData("time,symbol,trade\n2024-02-03T10:00:00,A,31\n", ":2: error: the ticks are of 2024-02-03, which is no trading day")]
    [InlineData("time,symbol,trade\n2024-01-31T10:00:00,A,31\n", "no close before 2024-01-31")]
    public void A_stream_that_cannot_give_a_level_is_refused(string ticks, string message)
    {
        using var two = new TwoStocks();

        var result = two.Live(ticks).Exits(2);

        Assert.Contains(message, result.Error, StringComparison.Ordinal);
        Assert.DoesNotContain("TWO", result.Out, StringComparison.Ordinal);
    }

    [Fact]
    public void Json_has_an_object_a_line_and_out_keeps_the_table()
    {
        using var two = new TwoStocks();
        var ticks = Ticks("10:00:10,A,31,,,");

        var last = JObject.Parse(two.Live(ticks, "--json", "--out", two.Folder.PathTo("out")).Exits(0).Out.Split('\n')[^2]);

        Assert.Equal(("TWO", 102.0, "close"), ((string)last["index"], (double)last["level"], (string)last["status"]));
        Assert.Equal(two.Live(ticks).Out, File.ReadAllText(two.Folder.PathTo("out/live.csv")));
    }

    [Theory]
    [InlineData("close: closing", "close: closng", "did you mean 'closing'?")]
    [InlineData("\"10:03\"", "\"25:00\"", "closing is '25:00', which is no time of day")]
    [InlineData("\"10:03\"", "\"09:00\"", "does not close after it opens")]
    [InlineData("\"10:03\"", "\"11:01\"", "session additional overlaps session main")]
    [InlineData("60 seconds", "0 seconds", "'0 seconds' is no frequency")]
    [InlineData("members: common", "members: common\n    frequency: often", "'often' is no frequency")]
    [InlineData("main:", "day:", "no session called 'main'")]
    public void Check_reports_mistakes_in_the_intraday_rules(string right, string wrong, string message)
    {
        using var two = new TwoStocks((Rules + Intraday).Replace(right, wrong, StringComparison.Ordinal));

        Assert.Contains(message, Cli.Run("check", two.Folder.PathTo("two.yaml")).Exits(2).Error, StringComparison.Ordinal);
    }
}
