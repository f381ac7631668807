using Engine.Tests.Calculation;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;
using MethodologyEngine.Publication.Outlooks;
using MethodologyEngine.Reporting.Tables;
using static Engine.Tests.Calculation.Actions.SmallMarket;

namespace Engine.Tests.Publishing;

/// <summary>Day 0 is Monday 2024-01-01. A, B and C are worth 3,000, 2,000 and 1,000, unless a test says otherwise.</summary>
public class OutlookTests
{
    private static readonly (string, string) Flat = Prices(15, ("A", "30", "100"), ("B", "20", "100"), ("C", "10", "100"));

    // C overtakes B on day 3.
    private static readonly (string, string) Overtaking = Prices(
        15,
        ("A", "30", "100"),
        ("B", "20", "100"),
        ("C", "10 10 10 25 25 25 25 40", "100")
    );

    private static readonly (string, string) FirstList = (
        "members",
        "date,index,symbol,role;2024-01-01,X,A,member;2024-01-01,X,B,member;2024-01-01,X,C,reserve"
    );

    /// <summary>Reviewed on day 10, with day 5 as its cut-off.</summary>
    private static string TopTwo(string announce = "", string more = "") =>
        Head
        + $$"""
            fields: { free_float: fraction }
            schedules:
              review: { day: 15th, cutoff: 5 trading days before{{announce}} }
            indices:
              X:
                base: 1000
                review: { rule: "3.1", schedule: review, ranking: close * shares, select: 2, reserves: 1 }
            {{more}}
            """;

    private static Market MarketOf(params (string, string)[] tables) => Runs.Tables(WithSecurities(tables));

    private static Outlook Evening(int day, string yaml, params (string, string)[] tables) =>
        Outlook.Of(Runs.Yaml(yaml), MarketOf(tables), new RunSettings { From = Runs.Day(On(0)) }, Runs.Day(On(day)));

    private static string[] Holdings(IEnumerable<ConstituentRow> rows) =>
        [
            .. rows.Select(row =>
                FormattableString.Invariant(
                    $"{row.Label.Symbol} {row.Close:0.###} x {(row.IsReserve ? "reserve" : row.Position?.Shares):0.###}"
                )
            ),
        ];

    private static string[] Events(Outlook outlook) =>
        [.. outlook.Upcoming.Select(row => $"{row.Date.Iso()[5..]} {row.Event} {row.Label?.Symbol}".TrimEnd())];

    private static double LevelOf(IReadOnlyList<ConstituentRow> rows) => rows.Sum(row => row.Position?.Value ?? 0) / rows[0].Divisor.Value;

    [Fact]
    public void The_constituents_have_all_that_gives_the_level()
    {
        var outlook = Evening(
            1,
            WholeMarket,
            Prices(3, ("A", "30 33 99", "100"), ("B", "10 - 99", "100")),
            ("securities", "symbol,name,sector,currency;A,Alpha,Banks,USD;B,Beta,Food,GBP"),
            ("fx", "date,base,quote,rate;2024-01-01,GBP,USD,2;2024-01-02,GBP,USD,1.7;2024-01-03,GBP,USD,9")
        );
        using var text = new MemoryStream();

        CsvOutput.Write(OutlookTables.Constituents(outlook.Constituents), text);

        Assert.Equal(
            """
            date,index,symbol,role,close,shares,factor,capping,weight,stale,name,sector,currency,price_date,fx_rate,index_currency,value,divisor
            2024-01-02,X,A,member,33,100,1,1,0.66,false,Alpha,Banks,USD,2024-01-02,1,USD,3300,5
            2024-01-02,X,B,member,10,100,1,1,0.34,true,Beta,Food,GBP,2024-01-02,1.7,USD,1700,5

            """,
            System.Text.Encoding.UTF8.GetString(text.ToArray())
        );
    }

    [Theory]
    [InlineData("{}")]
    [InlineData("{ rights: ex_date }")]
    public void The_opening_has_the_next_days_actions_and_changes_and_gives_the_last_level(string treatments)
    {
        var outlook = Evening(
            4,
            $"{WholeMarket}\nactions: {treatments}",
            Prices(5, ("A", "30 30 30 30 36", "100"), ("B", "20", "100"), ("C", "10", "100")),
            ("securities", "symbol,delisted;A,;B,;C,2024-01-08"),
            ActionRows("5,A,split,2", "5,A,dividend,,,1", "5,B,rights,1,8", "6,B,split,10")
        );

        // 6,600 over 6 at the close. Then 3,600 + 2,800 over 6,400 / 1,100.
        Assert.Equal(["A 18 x 200", "B 14 x 200"], Holdings(outlook.Opening));
        Assert.All(outlook.Opening, row => Assert.Equal((On(5), On(4)), (row.Date.Iso(), row.PriceDate.Iso())));
        Assert.Equal(6400 / 1100.0, outlook.Opening[0].Divisor.Value, 12);
        Assert.Equal(0.5625, outlook.Opening[0].Position.Weight);
        Assert.Equal(["01-08 split A", "01-08 dividend A", "01-08 rights B", "01-08 remove C", "01-09 split B"], Events(outlook));
    }

    [Fact]
    public void An_action_waits_while_its_security_is_suspended()
    {
        (string, string)[] data =
        [
            Prices(6, ("A", "30 30 - - 15", "100 100 100 100 200"), ("B", "20", "100")),
            ActionRows("2,A,split,2"),
            ("statuses", $"symbol,status,from,to;A,suspended,{On(2)},{On(3)}"),
        ];

        Assert.Equal("A 30 x 100", Holdings(Evening(1, WholeMarket, data).Opening)[0]);
        Assert.Equal("A 30 x 100", Holdings(Evening(2, WholeMarket, data).Opening)[0]);
        Assert.Equal("A 15 x 200", Holdings(Evening(3, WholeMarket, data).Opening)[0]);
        Assert.Equal("waits for the next trade", Evening(2, WholeMarket, data).Upcoming.Single().Reason);
    }

    [Fact]
    public void An_index_opens_on_its_own_next_day_which_later_prices_may_tell()
    {
        const string Yaml = """
            name: Two calendars
            currency: USD
            universes: { all: {}, east: { filters: [{ keep: exchange == "EAST" }] } }
            indices:
              ALL: { members: all, base: 1000 }
              EAST: { members: east, base: 1000, calendar: EAST }
            """;
        (string, string)[] data =
        [
            Prices(5, ("A", "30 30 - 15", "100 100 100 200"), ("B", "20", "100")),
            ("securities", "symbol,exchange;A,EAST;B,WEST"),
            ActionRows("2,A,split,2"),
        ];

        var (before, onHoliday) = (Evening(1, Yaml, data), Evening(2, Yaml, data));

        Assert.Equal([On(2), On(2), On(3)], before.Opening.Select(row => row.Date.Iso()));
        Assert.Equal(["A 30 x 100", "B 20 x 100", "A 15 x 200"], Holdings(before.Opening));
        Assert.Equal(On(1), onHoliday.Constituents.Single(row => row.Index == "EAST").Date.Iso());
        Assert.All(onHoliday.Opening, row => Assert.Equal(On(3), row.Date.Iso()));
    }

    [Theory]
    [InlineData("", 5)]
    [InlineData(", announce: 2 trading days before", 8)]
    [InlineData(", announce: 7 trading days before", 3)]
    public void A_review_has_a_pro_forma_from_its_announcement_or_else_its_cutoff_until_it_takes_effect(string announce, int first)
    {
        for (var day = 1; day < 12; day++)
        {
            var outlook = Evening(day, TopTwo(announce), Overtaking, FirstList);

            var isShown = day >= first && day < 10;
            Assert.Equal(isShown ? ["01-15 review", "01-15 remove B", "01-15 add C"] : [], Events(outlook));
            Assert.Equal(isShown ? 3 : 0, outlook.ProForma.Count);
            Assert.All(outlook.ProForma, row =>
                Assert.Equal((On(first), day < 5), (row.Rebalance.Announced?.Iso(), row.Rebalance.IsProvisional))
            );
        }
    }

    [Fact]
    public void A_pro_forma_has_the_last_closes_and_the_actions_up_to_its_date()
    {
        var outlook = Evening(
            6,
            TopTwo(),
            Overtaking,
            FirstList,
            ActionRows("7,A,split,3", "9,C,split,5", "11,C,dividend,,,1", "12,B,dividend,,,1")
        );

        Assert.Equal(["A 10 x 300", "B 20 x reserve", "C 5 x 500"], Holdings(outlook.ProForma.Select(row => row.Constituent)));
        Assert.Equal([false, false, true], outlook.ProForma.Select(row => row.IsNew));
        Assert.Equal(On(6), outlook.ProForma[0].Constituent.PriceDate.Iso());
        Assert.Equal(["01-10 split A", "01-15 review", "01-15 remove B", "01-15 add C", "01-16 dividend C"], Events(outlook));
    }

    [Fact]
    public void A_capping_has_a_pro_forma_from_its_pricing_day_and_its_weights_drift_from_there()
    {
        const string Yaml =
            Head
            + """
                schedules: { capping: { day: 15th, cutoff: 3 trading days before } }
                indices:
                  X: { members: all, base: 1000, weighting: { rebalance: capping, caps: [{ limit: 50% }] } }
                """;
        var prices = Prices(15, ("A", "30 30 30 30 30 30 30 60 90", "100"), ("B", "20", "100"), ("C", "10", "100"));

        var a = Evening(8, Yaml, prices).ProForma[0];

        // On day 7, A's 6,000 is halved to match the others' 3,000. A day later that half is worth 4,500.
        Assert.Empty(Evening(6, Yaml, prices).ProForma);
        Assert.Equal(new(Runs.Day(On(10)), new("X"), RebalanceKind.Capping, Runs.Day(On(7)), Runs.Day(On(7)), false), a.Rebalance);
        Assert.Equal(0.5, a.TargetWeight.Value, 12);
        Assert.Equal(0.5, a.Constituent.Position.Capping, 12);
        Assert.Equal(0.6, a.Constituent.Position.Weight, 12);
    }

    [Fact]
    public void A_rebalance_on_the_previous_close_has_its_pro_forma_on_the_eve()
    {
        const string Yaml =
            Head
            + "schedules: { monthly: { day: 15th } }\n"
            + "indices: { X: { members: all, base: 1000, weighting: { weight: 1, rebalance: monthly } } }";

        var eve = Evening(9, Yaml, Overtaking);

        Assert.Empty(Evening(8, Yaml, Overtaking).ProForma);
        Assert.Equal(eve.Opening, eve.ProForma.Select(row => row.Constituent));
        Assert.All(eve.Opening, row => Assert.Equal(1 / 3.0, row.Position.Weight, 12));
        Assert.Equal(2000, LevelOf(eve.Opening), 9);
    }

    [Theory]
    [InlineData("", 1, true)]
    [InlineData("2024-01-08", 4, false)]
    [InlineData("2024-01-08", 5, true)]
    public void A_published_list_has_a_pro_forma_once_it_is_announced_or_else_in_the_data(string announced, int day, bool isShown)
    {
        var lists = ("members", $"date,index,symbol,announced;{On(0)},X,A,;{On(0)},X,B,;{On(10)},X,A,{announced};{On(10)},X,C,{announced}");

        var outlook = Evening(day, Head + "indices: { X: { members: given, base: 1000 } }", Flat, lists);

        Assert.Equal(isShown ? ["A 30 x 100", "C 10 x 100"] : [], Holdings(outlook.ProForma.Select(row => row.Constituent)));
    }

    [Fact]
    public void A_decision_is_upcoming_only_from_its_announcement()
    {
        var decision = ("decisions", $"date,index,symbol,decision,announced;{On(8)},X,B,remove,{On(4)}");

        Assert.Empty(Evening(3, WholeMarket, Flat, decision).Upcoming);
        Assert.Equal(["01-11 remove B"], Events(Evening(4, WholeMarket, Flat, decision)));
    }

    [Fact]
    public void A_merger_and_a_new_symbol_are_upcoming()
    {
        var outlook = Evening(
            2,
            WholeMarket,
            Prices(3, ("A", "30", "100"), ("B", "20", "100")),
            ActionRows("4,B,merger,,,,,A", "6,A,rename,,,,,N")
        );

        Assert.Equal(["01-05 merger B", "01-05 remove B", "01-09 rename A"], Events(outlook));
        Assert.Equal(["A", null, "N"], outlook.Upcoming.Select(row => row.Other));
    }

    [Fact]
    public void A_capping_gives_no_earlier_review_away()
    {
        var yaml = TopTwo(", announce: 2 trading days before", "    weighting: { rebalance: capping, caps: [{ limit: 55% }] }")
            .Replace("schedules:", "schedules:\n  capping: { day: 17th, cutoff: 6 trading days before }", StringComparison.Ordinal);

        Assert.Empty(Evening(7, yaml, Overtaking, FirstList).ProForma);
        Assert.Contains("01-17 capping", Events(Evening(8, yaml, Overtaking, FirstList)));
    }

    [Fact]
    public void A_joiner_that_has_had_no_price_is_warned_of()
    {
        var outlook = Evening(
            4,
            Head + "indices: { X: { members: given, base: 1000 } }",
            Prices(6, ("A", "30", "100"), ("N", "- - - - - 5", "100")),
            ("members", $"date,index,symbol;{On(0)},X,A;{On(5)},X,A;{On(5)},X,N")
        );

        Assert.Equal(["A 30 x 100"], Holdings(outlook.Opening));
        Assert.Equal(["A", "N"], outlook.ProForma.Select(row => row.Constituent.Label.Symbol));
        Assert.EndsWith("no price yet: N", outlook.Warnings.Single().Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Reserve_changes_start_with_the_first_list()
    {
        var outlook = Evening(12, TopTwo(), Overtaking, FirstList);

        Assert.Equal(["A 30 x 100", "B 20 x reserve", "C 40 x 100"], Holdings(outlook.Constituents));
        Assert.Equal([(On(0), "C", true), (On(10), "B", true), (On(10), "C", false)], Since(0));
        Assert.Empty(Since(11));

        IEnumerable<(string, string, bool)> Since(int day) =>
            outlook.ReserveChangesFrom(Runs.Day(On(day))).Select(row => (row.Date.Iso(), row.Label.Symbol, row.IsAddition));
    }

    [Fact]
    public void A_figure_that_a_coming_review_lacks_is_warned_of_and_holds_no_other_index_back()
    {
        var yaml = TopTwo(
            more: "    weighting: { factor: free_float }\n  Y: { members: all, base: 1000, weighting: { weight: 1, rebalance: review } }"
        );

        var outlook = Evening(6, yaml, Overtaking, FirstList, ("securities", "symbol,free_float;A,1;B,1;C,"));

        Assert.Contains(outlook.Warnings, warning => warning.Message.Contains("X will stop on 2024-01-15", StringComparison.Ordinal));
        Assert.Equal(5, outlook.Opening.Count);
        Assert.Equal(["Y", "Y", "Y"], outlook.ProForma.Select(row => row.Rebalance.Index.ToString()));
    }

    [Fact]
    public void A_coming_day_that_cannot_be_calculated_is_warned_of_and_the_days_before_it_are_given()
    {
        var yaml = TopTwo(more: "    weighting: { factor: free_float }");
        var floats = ("facts", $"date,symbol,free_float;{On(0)},A,1;{On(0)},B,1;{On(0)},C,0;{On(4)},A,0");

        var outlook = Evening(6, yaml, Overtaking, FirstList, floats);

        Assert.Contains(
            "nothing from 2024-01-15 on: every member of X has a weight of 0",
            outlook.Warnings.Single().Message,
            StringComparison.Ordinal
        );
        Assert.Equal(2, outlook.Opening.Count);
        Assert.Empty(outlook.ProForma);
    }

    [Fact]
    public void A_pro_forma_whose_date_no_calendar_confirms_is_warned_of()
    {
        var upToDay6 = Prices(7, ("A", "30", "100"), ("B", "20", "100"), ("C", "10", "100"));

        Assert.Contains(
            "'review' (2024-01-15)",
            Evening(6, TopTwo(), upToDay6, FirstList).Warnings.Single().Message,
            StringComparison.Ordinal
        );
        Assert.Empty(Evening(6, TopTwo(), upToDay6, FirstList, ("calendar", "date,open;2024-01-31,true")).Warnings);
    }

    [Fact]
    public void The_divisors_give_the_published_level_where_that_is_not_the_runs()
    {
        LevelSeries published = new(new("X"), Variant.Price, "USD", [Runs.Day(On(2))], [1200], [5], 2, SeriesStart.Published);

        var outlook = Outlook.Of(Runs.Yaml(WholeMarket), MarketOf(Flat), new RunSettings(), Runs.Day(On(2)), [published]);

        Assert.Equal(1200, LevelOf(outlook.Constituents), 9);
        Assert.Equal(1200, LevelOf(outlook.Opening), 9);
    }
}
