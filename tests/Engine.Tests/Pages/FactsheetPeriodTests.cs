namespace Engine.Tests.Pages;

public sealed class FactsheetPeriodTests : IDisposable
{
    private const string TwoExchanges = """
        indices:
          HOME: { members: first, base: 100, calendar: XNYS }
          WIDE: { members: all, base: 100 }
        """;

    private readonly FactsheetMarket market = new();

    public void Dispose() => market.Dispose();

    [Fact]
    public void At_the_end_of_a_month_periods_start_at_the_ends_of_months()
    {
        FiveYears();

        // 243 is 32 × 1.5⁵ and 30.375 × 2³. The 28th of May and of June are a month and a year before, and no month's end.
        Assert.Equal(
            [
                "1 month | +20.0%",
                "3 months | +25.0%",
                "6 months | +50.0%",
                "Year to date | +50.0%",
                "1 year | −10.0%",
                "3 years, annualised | +100.0%",
                "5 years, annualised | +50.0%",
                "Whole period | +659.4%",
            ],
            market.Report().Rows("Returns to 28 Jun 2024")
        );
        var periods = market.Statistics("ONE")["variants"][0]["periods"];
        Assert.Equal(("2019-06-28", true), ((string)periods["5y"]["from"], (bool)periods["5y"]["annualised"]));
        Assert.Equal(0.5, (double)periods["5y"]["return"], 12);
        Assert.Equal(("2023-06-30", false), ((string)periods["1y"]["from"], (bool)periods["1y"]["annualised"]));
    }

    [Fact]
    public void Inside_a_month_periods_start_on_the_same_day_and_one_that_is_not_covered_has_no_figure()
    {
        FiveYears();

        // 180 on 28 May, against 194.4 (28 March), 162 (29 December) and 270 (30 June). A year before, it has no level yet.
        string[] options = ["--from", "2023-06-28", "--to", "2024-05-28"];
        Assert.Equal(
            ["1 month | −7.4%", "3 months | +11.1%", "6 months | −33.3%", "Year to date | +11.1%", "1 year | –", "3 years, annualised | –"],
            market.Report(options).Rows("Returns to")[..6]
        );
        var year = market.Statistics("ONE", options)["variants"][0]["periods"]["1y"];
        Assert.Equal((null, null, null), ((string)year["from"], (double?)year["return"], (double?)year["sharpe"]));
    }

    [Fact]
    public void A_run_that_starts_in_the_year_has_no_year_to_date()
    {
        FiveYears();

        Assert.Contains("Year to date | –", market.Report("--from", "2024-03-28").Rows("Returns to"));
    }

    [Fact]
    public void Risk_over_a_year_takes_only_that_year()
    {
        market.Closes("2023-03-01,50", "2023-03-10,100", "2024-03-08,102", "2024-03-11,102", "2024-03-12,106.08");

        // Returns of 2%, 0 and 4% have a mean and a deviation of 2%. √252 is 15.87.
        var page = market.Report();
        Assert.Subset(
            page.Rows("Risk").ToHashSet(),
            new HashSet<string>
            {
                "Volatility, 1 year | 31.7%",
                "Sharpe ratio, 1 year | 15.87",
                "Volatility, 3 years | –",
                "Sharpe ratio, 5 years | –",
            }
        );
        Assert.Contains("The risk-free rate is taken as zero.", page.Body.TextContent);
    }

    [Fact]
    public void Cash_earns_the_rate_of_the_close_before_for_each_calendar_day()
    {
        FourDays();
        market.Data("rates", "date,name,value", "2024-03-07,CASH,36%", "2024-03-11,CASH,18%", "2024-03-12,CASH,9%");

        // Cash earns 0.1%, 0.3% over the weekend, and 0.05%. That leaves 1.9%, −0.3% and 3.95%: a mean of 1.85, and a variance of 4.5175.
        var page = market.Report("--risk-free", "CASH");
        Assert.Contains("Sharpe ratio, whole period | 13.82", page.Rows("Risk"));
        Assert.Contains("The risk-free rate is CASH.", page.Body.TextContent);
        Assert.DoesNotContain("taken as zero", page.Body.TextContent);
        var statistics = market.Statistics("ONE", "--risk-free", "CASH");
        Assert.Equal(1.85 * Math.Sqrt(252 / 4.5175), (double)statistics["variants"][0]["periods"]["all"]["sharpe"], 9);
        Assert.Equal("CASH", (string)statistics["risk_free"]);
    }

    [Theory]
    [InlineData("2024-03-08")]
    [InlineData("2024-01-24")]
    public void A_rate_that_starts_late_or_is_stale_gives_no_Sharpe_ratio(string date)
    {
        FourDays();
        market.Data("rates", "date,name,value", $"{date},CASH,3%");

        var page = market.Report("--risk-free", "CASH");

        Assert.Contains("Sharpe ratio, whole period | –", page.Rows("Risk"));
        Assert.Contains("lacks some of the days", page.Body.TextContent);
    }

    [Fact]
    public void A_rate_in_the_methodologys_currency_gives_no_Sharpe_ratio_in_another()
    {
        FourDays();
        market.Rules(FactsheetMarket.Head + "indices:\n  ONE: { members: first, base: 100, currencies: EUR }\n");
        market.Data("rates", "date,name,value", "2024-03-07,CASH,3%");
        market.Data("fx", "date,base,quote,rate", "2024-03-07,EUR,USD,2");

        var variants = market.Statistics("ONE", "--risk-free", "CASH")["variants"];

        Assert.Equal([true, false], variants.Select(variant => (double?)variant["periods"]["all"]["sharpe"] is not null));
    }

    [Fact]
    public void A_steady_return_has_no_Sharpe_ratio()
    {
        market.Closes("2024-03-07,100", "2024-03-08,110", "2024-03-11,121", "2024-03-12,133.1");

        Assert.Contains("Sharpe ratio, whole period | –", market.Report().Rows("Risk"));
    }

    [Fact]
    public void An_unknown_rate_is_refused()
    {
        FourDays();
        market.Data("rates", "date,name,value", "2024-03-07,CASH,3%");

        Assert.Contains("did you mean 'CASH'", market.Run("--json", "--no-write", "--risk-free", "CASSH").Exits(2).Error);
    }

    [Fact]
    public void The_end_of_a_month_is_that_of_the_indexs_own_calendar()
    {
        market.Rules(FactsheetMarket.Head + TwoExchanges);
        market.Data("securities", "symbol,exchange", "A,XNYS", "B,XTKS");
        market.Data(
            "prices",
            "date,symbol,close,shares",
            "2024-02-28,A,80,1",
            "2024-02-28,B,100,1",
            "2024-02-29,A,100,1",
            "2024-02-29,B,100,1",
            "2024-03-28,A,110,1",
            "2024-03-28,B,130,1",
            "2024-03-29,B,190,1"
        );

        // XNYS is closed on the 29th. Beside HOME, WIDE is taken to the 28th too: 240 against 200. Its own month ends at 300.
        var page = market.Report();
        Assert.Equal("1 month | +10.0% | +20.0%", page.Sheet("HOME").Rows("Returns to 28 Mar")[0]);
        Assert.Equal("1 month | +50.0% | +10.0%", page.Sheet("WIDE").Rows("Returns to 29 Mar")[0]);
    }

    [Fact]
    public void Published_levels_must_have_both_days_and_be_daily_for_risk()
    {
        FiveYears();
        market.Data("levels", "date,index,level", "2023-06-30,PUB,100", "2024-03-27,PUB,110", "2024-06-28,PUB,130");

        var page = market.Report("--benchmark", "PUB");

        Assert.Contains("1 year | −10.0% | +30.0%", page.Rows("Returns to"));
        Assert.Contains("3 months | +25.0% | –", page.Rows("Returns to"));
        Assert.EndsWith("% | –", page.Rows("Risk")[0]);
    }

    private void FourDays() => market.Closes("2024-03-07,100", "2024-03-08,102", "2024-03-11,102", "2024-03-12,106.08");

    private void FiveYears() =>
        market.Closes(
            "2019-06-28,32",
            "2021-06-30,30.375",
            "2023-06-28,300",
            "2023-06-30,270",
            "2023-12-29,162",
            "2024-03-28,194.4",
            "2024-05-28,180",
            "2024-05-31,202.5",
            "2024-06-28,243"
        );
}
