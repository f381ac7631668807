using MethodologyEngine.Model;
using static Engine.Tests.Calculation.Actions.SmallMarket;

namespace Engine.Tests.Calculation.Actions;

/// <summary>Prices and amounts that are not in the security's first currency. A pound costs 2 dollars.</summary>
public class CurrencyTests
{
    private static readonly (string, string) Rates = ("fx", $"date,base,quote,rate;{On(0)},GBP,USD,2");
    private static readonly (string, string) InPounds = ("securities", "symbol,currency;A,GBP;B,USD");
    private static readonly (string, string, string) B = ("B", "40", "100");

    [Theory]
    [InlineData("20 40 44")]
    [InlineData("20 - 44")]
    public void A_currency_in_facts_holds_from_its_date_and_a_carried_close_keeps_its_own(string closes)
    {
        var facts = ("facts", $"date,symbol,currency;{On(1)},A,USD");

        Assert.Equal([1000, 1000, 1050], Run(WholeMarket, InPounds, Rates, facts, Prices(3, ("A", closes, "100"), B)).Levels());
    }

    [Fact]
    public void A_currency_in_prices_wins_and_a_rule_can_read_it()
    {
        const string Rules =
            "name: T\ncurrency: USD\nuniverses: { all: { filters: [currency == \"GBP\"] } }\nindices: { X: { members: all, base: 1000 } }";
        var prices = (
            "prices",
            $"date,symbol,close,shares,currency;{On(0)},A,20,100,GBP;{On(0)},B,40,100,USD;{On(1)},A,20,100,;{On(1)},B,50,100,"
        );
        var rates = ("fx", $"date,base,quote,rate;{On(0)},GBP,USD,2;{On(1)},GBP,USD,2.2");

        Assert.Equal([1000, 1100], Run(Rules, ("securities", "symbol,currency;A,USD;B,USD"), rates, prices).Levels());
    }

    [Theory]
    [InlineData("symbol,currency;A,USD;B,USD")]
    [InlineData("symbol;A;B")]
    public void An_amount_is_in_the_currency_of_its_row(string securities)
    {
        var result = Run(
            WholeMarket,
            ("securities", securities),
            Rates,
            Prices(2, ("A", "40 36", "100"), B),
            ActionRows("1,A,dividend,,,2,,,GBP")
        );

        Assert.Equal([1000, 1000], result.Levels(Variant.Total));
    }

    [Fact]
    public void A_label_in_prices_that_is_no_currency_is_reported_and_not_used()
    {
        var prices = ("prices", $"date,symbol,close,shares,currency;{On(0)},B,40,100,US$;{On(1)},B,44,100,US$");

        var result = Run(WholeMarket, InPounds, prices);

        Assert.Equal([1000, 1100], result.Levels());
        Assert.True(result.WarnsOf("the currency 'US$' in prices is not used"));
    }

    [Fact]
    public void An_event_reads_a_dividend_in_the_securitys_currency()
    {
        const string Rules = WholeMarket + "\nevents: [{ name: Paid, when: dividend, in: X, then: [{ do: report, value: amount }] }]";

        var result = Run(Rules, InPounds, Rates, Prices(2, ("A", "20 18", "100"), B), ActionRows("1,A,dividend,,,4,,,USD"));

        Assert.Equal(2, Assert.Single(result.Figures).Value);
    }

    [Fact]
    public void A_dividend_with_no_rate_stops_a_total_return_and_not_a_price_index()
    {
        const string Rules =
            Head + "indices: { X: { members: all, base: 1000, variants: { total: {} } }, P: { members: all, base: 1000 } }";

        var result = Run(Rules, InPounds, Rates, Prices(2, ("A", "20 18", "100"), B), ActionRows("1,A,dividend,,,2,,,JPY"));

        Assert.True(result.WarnsOf("the dividend of A on 2024-01-02 is in JPY, and the fx table has no rate into GBP"));
        Assert.DoesNotContain(result.Levels, series => series.Index == "X" && series.Exact.Length > 1);
        Assert.Equal([1000, 950], result.Levels(index: "P"));
    }

    [Fact]
    public void A_spin_offs_price_is_in_its_parents_currency()
    {
        const string Rules =
            Head
            + """
                schedules: { review: { day: 2nd trading day } }
                indices: { X: { review: {}, base: 1000 } }
                events: [{ when: spin_off, in: X, about: other, then: join_other }]
                """;
        var securities = ("securities", $"symbol,currency,listed;A,GBP,;C,USD,{On(2)}");

        var result = Run(
            Rules,
            securities,
            Rates,
            Prices(3, ("A", "20 20 15", "100"), ("C", "- - 10", "100")),
            ActionRows("2,A,spin_off,1,5,,,C")
        );

        Assert.Equal([1000, 1000], result.Levels());
        Assert.Equal(0.25, result.LastWeightOf("C"));
    }
}
