using MethodologyEngine.Calculation;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;
using static Engine.Tests.Calculation.Runs;

namespace Engine.Tests.Calculation;

/// <summary>Dividends as a history, and calendar years. Every value is worked by hand.</summary>
public class HistoryWordTests
{
    // For one share of the end of 2023, A paid 1 in 2005, 1.5 in 2020, 1.75 in 2021, 2 in 2022 and 2.25 in 2023.
    private const string Actions = """
        date,symbol,action,ratio,amount
        2005-03-01,A,dividend,,8
        2006-05-02,A,split,2,
        2020-06-15,A,dividend,,6
        2021-03-01,A,dividend,,3
        2021-09-01,A,split,2,
        2021-09-01,A,dividend,,2
        2022-06-15,A,dividend,,3
        2022-12-31,A,dividend,,1
        2023-03-15,A,dividend,,2
        2023-03-15,A,special_dividend,,5
        2023-07-03,A,stock_dividend,1,
        2023-12-29,A,dividend,,1.25
        2024-01-03,A,split,5,
        2024-01-04,A,dividend,,9
        2023-05-02,B,dividend,,0.75
        """;

    private static readonly Lazy<Market> Market = new(() => MarketWith(Actions));

    [Theory]
    [InlineData("CalendarYears(1).Sum(y => y.dividends)", "2.25")]
    [InlineData("CalendarYears(4).Sum(y => y.dividends)", "7.5")]
    [InlineData("CalendarYears(3).First(y => y.dividends)", "1.75")]
    [InlineData("CalendarYears(19).First(y => y.dividends)", "1")]
    [InlineData("CalendarYears(19).Count(y => y.dividends == 0)", "14")]
    [InlineData("CalendarYears(20).First(y => y.dividends)", "unknown")]
    [InlineData("CalendarYears(19).First(y => y.date)", "2005-12-31")]
    [InlineData("year_before.dividends", "2")]
    [InlineData("CalendarYears(4).All(y => y.dividends > y.year_before.dividends)", "true")]
    [InlineData("CalendarYears(5).All(y => y.dividends > y.year_before.dividends)", "false")]
    [InlineData("CalendarYears(19).Count(y => y.paid > 0)", "5")]
    [InlineData("CalendarYears(19).First(y => y.paid)", "8")]
    [InlineData("DaysAgo(1).CalendarYears(1).Last(y => y.date)", "2022-12-31")]
    [InlineData("dividends", "1.25")]
    [InlineData("Days(5).Sum(d => d.dividends)", "1.25")]
    [InlineData("Months(10).Sum(m => m.dividends)", "2.25")]
    [InlineData("Years(1).Sum(y => y.dividends)", "1.5")]
    [InlineData("DividendsSince(date.AddYears(-1))", "2.75")]
    [InlineData("DividendsSince(Date(\"2022-12-31\"))", "2.25")]
    [InlineData("DividendsSince(Date(\"2020-12-31\"), Date(\"2021-09-01\"))", "1.75")]
    [InlineData("DividendsSince(Date(\"2004-06-30\"))", "unknown")]
    [InlineData("DividendsSince(date, date.AddDays(30))", "unknown")]
    [InlineData("Across().Sum(o => o.DividendsSince(Date(\"2023-01-01\")))", "3")]
    [InlineData("CalendarYears(1).Last(y => y.Across().Sum(o => o.dividends))", "3")]
    [InlineData("CalendarYears(1).Sum(y => y.volume)", "260")]
    [InlineData("CalendarYears(1).Return()", "0%")]
    [InlineData("CalendarYears(2).Sum(y => y.volume)", "unknown")]
    [InlineData("CalendarYears(2).Return()", "unknown")]
    [InlineData("CalendarYears(2).First(y => y.Across().Count())", "unknown")]
    [InlineData("CalendarYears(2).First(y => y.DaysAgo(1).date)", "unknown")]
    public void At_the_last_session_of_the_year(string expression, string expected) =>
        Assert.Equal(expected, ValueOf(expression, Market.Value));

    [Theory]
    [InlineData("2023-12-27", "2022")]
    [InlineData("2023-12-28", "2023")]
    public void The_first_exchange_to_shut_ends_the_year(string cutoff, string year)
    {
        var market = MarketWith(Actions, isShutInTokyo: day => day == Day("2023-12-29"));
        var before = 30 - Day(cutoff).Day;

        Assert.Equal(year, ValueOf("CalendarYears(1).Last(y => y.date)", market, $"{before} trading days before")[..4]);
    }

    [Fact]
    public void An_exchange_outside_the_calendar_does_not_end_the_year()
    {
        var market = MarketWith(Actions, isShutInTokyo: day => day == Day("2023-12-29"));

        Assert.Equal("2022-12-31", ValueOf("CalendarYears(1).Last(y => y.date)", market, "2 trading days before", "XNYS"));
    }

    [Theory]
    [InlineData("Days(10).Sum(d => d.dividends)", "0")]
    [InlineData("DividendsSince(Date(\"2023-12-01\"))", "2")]
    public void A_dividend_before_its_first_close_is_of_no_later_day(string expression, string expected)
    {
        var market = Tables(
            ("securities", "symbol,listed;A,2023-12-28;B,"),
            (
                "prices",
                "date,symbol,close;2023-12-28,A,50;2023-12-29,A,50;2024-01-01,A,50;"
                    + string.Concat(Enumerable.Range(0, 32).Select(i => $"{Day("2023-12-01").AddDays(i).Iso()},B,9;"))
            ),
            ("actions", "date,symbol,action,amount;2023-12-05,A,dividend,2")
        );

        Assert.Equal(expected, ValueOf(expression, market));
    }

    // A goes ex on the 27th, and has no price from then to the 28th.
    [Theory]
    [InlineData("DaysAgo(2).dividends", "0")]
    [InlineData("dividends", "2")]
    [InlineData("DividendsSince(Date(\"2023-12-26\"), Date(\"2023-12-27\"))", "2")]
    [InlineData("DividendsSince(Date(\"2023-12-28\"))", "0")]
    public void A_day_s_dividend_waits_for_a_trade_but_dates_go_by_the_ex_date(string expression, string expected)
    {
        var rows =
            from day in Enumerable.Range(0, 32).Select(Day("2023-12-01").AddDays)
            where day.DayOfWeek is not (DayOfWeek.Saturday or DayOfWeek.Sunday)
            select (day.Day is 27 or 28 ? "" : $"{day.Iso()},A,50;") + $"{day.Iso()},B,9;";
        var market = Tables(
            ("securities", "symbol;A;B"),
            ("prices", "date,symbol,close;" + string.Concat(rows)),
            ("actions", "date,symbol,action,amount;2023-12-27,A,dividend,2")
        );

        Assert.Equal(expected, ValueOf(expression, market));
    }

    [Fact]
    public void Data_without_a_dividend_is_not_taken_for_companies_that_pay_none()
    {
        var market = MarketWith("date,symbol,action,ratio;2023-07-03,A,split,2");

        var failure = Record.Exception(() => Calculator.Run(Runs.Yaml(Methodology("dividends", "1 trading day before")), market, new()));

        Assert.Contains("the data has no dividends", failure.Message, StringComparison.Ordinal);
    }

    // Every weekday from July 2022. A's close follows its splits, so that it has no return.
    private static Market MarketWith(string actions, Func<DateOnly, bool> isShutInTokyo = null) =>
        Tables(
            ("securities", "symbol,exchange;A,XNYS;B,XTKS"),
            (
                "prices",
                "date,symbol,close,volume;"
                    + string.Concat(
                        from day in Enumerable.Range(0, 560).Select(Day("2022-07-01").AddDays)
                        where day.DayOfWeek is not (DayOfWeek.Saturday or DayOfWeek.Sunday)
                        let close = day < Day("2023-07-03") ? 200
                        : day < Day("2024-01-03") ? 100
                        : 20
                        select $"{day.Iso()},A,{close},1;{(isShutInTokyo?.Invoke(day) == true ? "" : $"{day.Iso()},B,50,1")};"
                    )
            ),
            ("actions", actions),
            ("financials", "date,symbol,period,profit;2021-02-15,A,2020,1")
        );

    private static string Methodology(string expression, string cutoff) =>
        $$"""
            name: Test
            currency: USD
            schedules: { review: { day: first trading day, months: Jan, cutoff: {{cutoff}} } }
            measures:
              paid: dividends
              x: '{{expression}}'
            indices: { X: { review: { filters: Known(x) || true }, weighting: { weight: 1 }, base: 1000 } }
            """;

    private static string ValueOf(string expression, Market market, string cutoff = "1 trading day before", string calendar = "any")
    {
        var settings = new RunSettings { From = Day("2024-01-01"), Detail = (_, symbol) => symbol == "A" };
        var result = Calculator.Run(Runs.Yaml($"calendar: {calendar}\n" + Methodology(expression, cutoff)), market, settings);
        return result.Traces[^1].Checks[0][0].Workings.Figures.Single(figure => figure.Name == "x").Shown;
    }
}
