namespace Engine.Tests.Pages;

/// <summary>At the last close A is worth USD 600, B 300 (as GBP 150), C 100 and D 1,000.</summary>
public sealed class FactsheetHoldingsTests : IDisposable
{
    private const string Indices = """
          three: { symbols: [A, B, C] }
        indices:
          SOME: { members: three, base: 100 }
          WIDE: { members: all, base: 100 }
        """;

    private readonly FactsheetMarket market = new();

    public FactsheetHoldingsTests()
    {
        market.Rules(FactsheetMarket.Head + Indices);
        market.Data("securities", "symbol,currency,sector", "A,USD,Tech", "B,GBP,Banks", "C,USD,Tech", "D,USD,Oil");
        market.Data("fx", "date,base,quote,rate", "2023-03-01,GBP,USD,1", "2024-03-12,GBP,USD,2");
        market.Data(
            "prices",
            "date,symbol,close,shares",
            "2023-03-01,A,100,5",
            "2023-03-01,B,15,10",
            "2023-03-01,C,10,10",
            "2023-03-01,D,100,10",
            "2024-03-12,A,60,10",
            "2024-03-12,B,15,10",
            "2024-03-12,C,10,10",
            "2024-03-12,D,100,10"
        );
    }

    public void Dispose() => market.Dispose();

    [Fact]
    public void Market_values_are_in_the_indexs_currency_and_without_dividends_the_yield_is_unknown() =>
        Assert.Equal(
            [
                "Total market value | 1,000 | 2,000",
                "Mean | 333 | 500",
                "Median | 300 | 450",
                "Largest | 600 | 1,000",
                "Smallest | 100 | 100",
                "Dividend yield | – | –",
            ],
            market.Report().Sheet("SOME").Rows("Market values")
        );

    [Fact]
    public void Market_values_are_of_all_shares_whatever_the_index_holds()
    {
        market.Rules(
            FactsheetMarket.Head + Indices.Replace("three, base", "three, weighting: { shares: 1 }, base", StringComparison.Ordinal)
        );

        var values = market.Statistics("SOME")["market_value"];

        Assert.Equal((1000, 300), ((double)values["total"], (double)values["median"]));
    }

    [Fact]
    public void Without_share_counts_market_values_are_unknown()
    {
        market.Rules(FactsheetMarket.Head + "indices:\n  ONE: { members: first, base: 100, weighting: { shares: 1 } }\n");
        market.Data("prices", "date,symbol,close", "2024-03-11,A,10", "2024-03-12,A,11");

        Assert.Equal("Total market value | –", market.Report().Rows("Market values")[0]);
        Assert.Null((double?)market.Statistics("ONE")["market_value"]["total"]);
    }

    [Fact]
    public void The_yield_is_of_twelve_months_of_ordinary_dividends_for_a_share_of_today()
    {
        market.Data(
            "actions",
            "date,symbol,action,amount,ratio",
            "2023-03-12,A,dividend,9,",
            "2023-03-13,A,dividend,6,",
            "2023-09-01,A,split,,2",
            "2024-01-10,B,dividend,1.5,",
            "2024-01-10,C,special_dividend,1,"
        );

        // A paid 3 a new share, which is 5%, and B 10%: 0.6 × 5% + 0.3 × 10%. In WIDE they weigh half as much.
        Assert.Equal("Dividend yield | 6.00% | 3.00%", market.Report().Sheet("SOME").Rows("Market values")[^1]);
        Assert.Equal(0.06, (double)market.Statistics("SOME")["dividend_yield"], 12);
    }

    [Fact]
    public void With_less_than_a_year_of_data_the_yield_is_unknown()
    {
        market.Rules(FactsheetMarket.Head + "indices:\n  ONE: { members: first, base: 100 }\n");
        market.Closes("2024-03-11,100", "2024-03-12,99");
        market.Data("actions", "date,symbol,action,amount", "2024-03-12,A,dividend,1");

        Assert.Equal("Dividend yield | –", market.Report().Rows("Market values")[^1]);
    }

    [Fact]
    public void Sector_weights_stand_beside_the_benchmarks_with_the_sectors_that_only_it_holds()
    {
        Assert.Equal(
            ["Tech | 2 | 70.00% | 35.00%", "Banks | 1 | 30.00% | 15.00%", "Oil | 0 | 0.00% | 50.00%"],
            market.Report().Sheet("SOME").Rows("Weights by sector")
        );
        Assert.Equal(0.35, (double)market.Statistics("SOME")["groups"][0]["benchmark_weight"], 12);
    }

    [Fact]
    public void Of_many_sectors_those_that_are_light_in_both_share_a_row()
    {
        // SOME holds one share of twelve stocks at 10, each in its own sector. WIDE also holds Z, at 120.
        var symbols = "ABCDEFGHIJKL".Select(letter => letter.ToString()).ToList();
        market.Rules(FactsheetMarket.Head + Indices.Replace("A, B, C", string.Join(", ", symbols), StringComparison.Ordinal));
        market.Data("securities", ["symbol,sector", .. symbols.Append("Z").Select(symbol => $"{symbol},Of {symbol}")]);
        market.Data("prices", ["date,symbol,close,shares", "2024-03-12,Z,120,1", .. symbols.Select(symbol => $"2024-03-12,{symbol},10,1")]);

        Assert.Equal(
            ["Of J | 1 | 8.33% | 4.17%", "Of Z | 0 | 0.00% | 50.00%", "2 others | 2 | 16.67% | 8.33%"],
            market.Report().Sheet("SOME").Rows("Weights by sector")[^3..]
        );
    }

    [Fact]
    public void Published_levels_have_no_weights_and_none_are_shown_as_zero()
    {
        market.Data("levels", "date,index,level", "2023-03-01,PUB,100", "2024-03-12,PUB,110");

        var sheet = market.Report("--benchmark", "PUB").Sheet("SOME");

        Assert.Equal(["Tech | 2 | 70.00%", "Banks | 1 | 30.00%"], sheet.Rows("Weights by sector"));
        Assert.Contains("The weights of PUB at that close are not known.", sheet.TextContent);
        Assert.Null((double?)market.Statistics("SOME", "--benchmark", "PUB")["groups"][0]["benchmark_weight"]);
    }
}
