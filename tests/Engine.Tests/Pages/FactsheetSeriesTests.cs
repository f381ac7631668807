using MethodologyEngine;

namespace Engine.Tests.Pages;

/// <summary>A pays 2 on the 11th. So ONE's total return is 2%, 0 and 4%, and that of DOUBLE is 4%, 0 and 8%.</summary>
public sealed class FactsheetSeriesTests : IDisposable
{
    private const string Rules = """
        parameters: { leverage: 2 }
        indices:
          ONE: { members: first, base: 100, variants: { total: {} } }
        series:
          DOUBLE:
            level: previous * (1 + gain)
            measures: { gain: leverage * Return(ONE.total) }
            base: { date: 2024-03-07, value: 1000 }
        """;

    private readonly FactsheetMarket market = new();

    public FactsheetSeriesTests()
    {
        market.Rules(FactsheetMarket.Head + Rules);
        market.Closes("2024-03-07,100", "2024-03-08,102", "2024-03-11,100", "2024-03-12,104");
        market.Data("actions", "date,symbol,action,amount", "2024-03-11,A,dividend,2");
    }

    public void Dispose() => market.Dispose();

    [Theory]
    [InlineData]
    [InlineData("--index", "DOUBLE")]
    [InlineData("--client")]
    public void A_series_is_set_beside_what_it_is_made_from_and_has_no_holdings(params string[] options)
    {
        var sheet = market.Report(options).Sheet("DOUBLE");

        Assert.Equal(
            ["Level", "Key figures", "Returns to 12 Mar 2024", "Risk", "Returns by year", "Base and sources", "Formula"],
            sheet.QuerySelectorAll("h3").Select(title => title.TextContent)
        );
        Assert.Contains("The series is calculated by a formula from the total return of ONE.", sheet.TextContent);
        Assert.DoesNotContain("Turnover", sheet.TextContent);
        Assert.Equal(["Benchmark | ONE total return", "Its return | +6.1%", "Return above it | +6.24 pp"], sheet.Rows("Key figures")[..3]);
        Assert.Contains("Whole period | +12.3% | +6.1%", sheet.Rows("Returns to"));
        Assert.Contains("Volatility, whole period | 63.5% | 31.7%", sheet.Rows("Risk"));
        Assert.Contains("Sharpe ratio, whole period | 15.87 | 15.87", sheet.Rows("Risk"));
        Assert.Equal(
            [
                "level | The previous day's level × (1 + the gain). | 1,123.20",
                "gain | 2 × the day's return of ONE (total return). | 0.0800",
            ],
            sheet.Rows("Formula")
        );
        Assert.Equal("Base date | 7 Mar 2024", sheet.Rows("Base and sources")[0]);
    }

    [Fact]
    public void A_series_is_a_benchmark_only_when_it_is_named()
    {
        Assert.Contains("Benchmark | none", market.Report().Sheet("ONE").Rows("Key figures"));
        Assert.Contains("Its return | +12.3%", market.Report("--index", "ONE", "--benchmark", "DOUBLE").Sheet("ONE").Rows("Key figures"));
        Assert.Contains("Its return | +4.0%", market.Report("--benchmark", "ONE").Sheet("DOUBLE").Rows("Key figures"));
    }

    [Fact]
    public void Its_statistics_have_no_figures_of_members()
    {
        var json = market.Statistics("DOUBLE");
        Assert.Equal((null, null, null), ((int?)json["members"], (double?)json["turnover"], (double?)json["dividend_yield"]));
        Assert.Equal(("derived", "total"), ((string)json["variants"][0]["variant"], (string)json["benchmark"]["variant"]));
        Assert.Equal(0.08, (double)json["measures"]["gain"], 12);

        var rows = Methodology.Load(market.Folder.PathTo("m.yaml")).Run(MarketData.FromFolder(market.Folder.PathTo("data"))).Statistics();
        Assert.Equal([("ONE", 1, 0), ("DOUBLE", 0, double.NaN)], rows.Select(row => (row.Index, row.Members, row.Turnover)));
    }

    [Fact]
    public void A_series_on_published_levels_alone_has_their_days_and_can_end_at_zero()
    {
        using var published = new FactsheetMarket();
        File.Delete(published.Folder.PathTo("data/securities.csv"));
        published.Rules(
            """
            name: Test
            currency: USD
            series:
              SAME: { description: Its own words., level: previous * (1 + Return(PUB)), base: 100 }
              SHORT: { level: previous * (1 - 5 * Return(PUB)), base: 100 }
            """
        );
        published.Data(
            "levels",
            "date,index,level",
            "2024-02-28,PUB,80",
            "2024-02-29,PUB,100",
            "2024-03-28,PUB,110",
            "2024-03-29,OTHER,1",
            "2024-04-01,PUB,99"
        );

        // PUB has no level on 29 March, so its month ends on the 28th.
        var page = published.Report("--to", "2024-03-28");

        Assert.Equal("1 month | +10.0% | +10.0%", page.Sheet("SAME").Rows("Returns to")[0]);
        Assert.Contains("Its own words.", page.Sheet("SAME").TextContent);
        Assert.Equal("−100.0%", page.Sheet("SHORT").Tile("Return"));
        Assert.EndsWith("Its level reached zero, which ended it.", page.Sheet("SHORT").Text("p"));
        Assert.DoesNotContain("NaN", page.Source.Text);
    }
}
