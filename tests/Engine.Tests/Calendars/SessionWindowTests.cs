using Engine.Tests.Calculation;
using MethodologyEngine.Calculation;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Results;
using static Engine.Tests.Calculation.Runs;

namespace Engine.Tests.Calendars;

public class SessionWindowTests
{
    // The cut-off is Tuesday 16 January. XNYS was shut on the Monday, when L2 was listed.
    private static readonly Market Market = ThreeExchanges.Market(
        ["N1 10, 01-12 11, 01-16 22", "L1 10, 01-15 11, 01-16 22", "L2 -, 01-15 10"],
        ("securities", "symbol,exchange,listed;N1,XNYS,;L1,XLON,;L2,XLON,2024-01-15")
    );

    [Theory]
    [InlineData("any", "Sessions(3).Average(d => d.value) == 1000", "L1 L2 N1")]
    [InlineData("any", "Days(3).Average(d => d.value) == 1000", "L1 L2")]
    [InlineData("any", "Sessions(3).Count() == 3", "L1 N1")]
    [InlineData("any", "Sessions(3).All(d => d.has_traded)", "L1 L2 N1")]
    [InlineData("any", "Round(Sessions(2).Min(d => d.price_return), 4) == 10%", "L1 N1")]
    [InlineData("XNYS", "Round(Sessions(2).Min(d => d.price_return), 4) == 10%", "L1 N1")]
    [InlineData("any", "Round(Sessions(3).Median(d => d.close), 4) == 11", "L1 N1")]
    [InlineData("XNYS", "Days(3).Average(d => d.value) == 1000", "N1")]
    [InlineData("XNYS", "Days(3).Sum(d => d.value) == 4000", "L1")]
    [InlineData("XNYS", "Round(Days(1).Sum(d => d.price_return), 4) == 120%", "L1")]
    [InlineData("XNYS", "Months(1).Days.Count() == 10", "L1 N1")]
    [InlineData("XNYS", "Round(DaysAgo(1).close ?? 0, 4) == 11", "N1")]
    [InlineData("any", "Round(DaysAgo(1).close, 4) == 11", "L1 N1")]
    [InlineData("XNYS", "TradingDaysLater(24) - date == 35", "L1 L2 N1")]
    [InlineData("XLON", "TradingDaysLater(24) - date == 34", "L1 L2 N1")]
    public void A_window_counts_the_days_that_it_names(string calendar, string condition, string passing)
    {
        var plan = Runs.Yaml(Rules(calendar, condition, "day: 17th, months: [Jan]"));

        var result = Calculator.Run(plan, Market, new RunSettings { To = Day("2024-01-17") });

        Assert.Equal(passing, string.Join(' ', result.Members("I", "2024-01-17")));
    }

    // XNYS has its 20th session on 29 December. XLON, which was shut on the 26th too, has its own on 2 January.
    [Theory]
    [InlineData("XNYS", "2024-01-02")]
    [InlineData("any", "2024-01-03")]
    public void A_run_starts_once_the_indexs_exchanges_have_the_sessions(string calendar, string first)
    {
        var plan = Runs.Yaml(Rules(calendar, "exchange == \"XNYS\" && Sessions(20).Count() == 20", "day: every trading day"));

        Assert.Equal(Day(first), Calculator.Run(plan, Market, new RunSettings { To = Day("2024-01-05") }).From);
    }

    // 19 February is a holiday of XNYS alone, 34 days after the cut-off.
    [Theory]
    [InlineData("any", 34)]
    [InlineData("XNYS", 35)]
    public void A_schedules_next_date_is_one_of_the_indexs_days(string calendar, int days)
    {
        var plan = Runs.Yaml(
            Rules(calendar, $"NextDate(later) - date == {days}", "day: 17th, months: [Jan] }, later: { day: 19th of February")
        );

        var result = Calculator.Run(plan, Market, new RunSettings { To = Day("2024-01-17") });

        Assert.Equal(["L1", "L2", "N1"], result.Members("I", "2024-01-17"));
    }

    [Fact]
    public void One_measure_counts_each_indexs_own_days()
    {
        var plan = Runs.Yaml(
            """
            name: Shared
            currency: USD
            schedules: { review: { day: 17th, months: [Jan] } }
            measures: { traded: 'Days(3).Min(d => d.value)' }
            indices:
              WORLD: { review: { filters: [{ keep: traded > 0 }] }, base: 100 }
              HOME: { calendar: XNYS, review: { filters: [{ keep: traded > 0 }] }, base: 100 }
            """
        );

        var result = Calculator.Run(plan, Market, new RunSettings { To = Day("2024-01-17") });

        Assert.Equal(["L1", "L2"], result.Members("WORLD", "2024-01-17"));
        Assert.Equal(["L1", "L2", "N1"], result.Members("HOME", "2024-01-17"));
    }

    private static string Rules(string calendar, string condition, string schedule) =>
        $$"""
            name: Windows
            currency: USD
            schedules: { review: { {{schedule}} } }
            indices: { I: { calendar: {{calendar}}, review: { filters: [{ keep: '{{condition}}' }] }, base: 100 } }
            """;
}
