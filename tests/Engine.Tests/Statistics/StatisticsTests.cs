using MethodologyEngine.Analysis.Statistics;
using MethodologyEngine.Markets;

namespace Engine.Tests.Statistics;

public class StatisticsTests
{
    [Fact]
    public void A_rise_of_46_41_percent_in_four_years_is_ten_percent_a_year()
    {
        Assert.Equal(0.4641, Performance.Return([100, 90, 146.41]), 12);
        Assert.Equal(0.1, Performance.YearlyReturn([new(2020, 1, 1), new(2024, 1, 1)], [100, 146.41]), 12);
    }

    [Fact]
    public void A_series_that_is_too_short_has_no_figure()
    {
        Assert.Equal(double.NaN, Performance.YearlyReturn([new(2020, 1, 1), new(2020, 12, 31)], [100, 110]));
        Assert.Equal(double.NaN, Performance.Volatility([100, 110]));
        Assert.Equal(double.NaN, Performance.Return([]));
    }

    [Fact]
    public void Volatility_is_the_sample_deviation_of_daily_returns_over_252_days()
    {
        // Returns of 10%, -10% and 0 have a mean of 0 and a sample variance of 0.01.
        Assert.Equal(Math.Sqrt(2.52), Performance.Volatility([100, 110, 99, 99]), 12);
    }

    [Fact]
    public void Tracking_error_is_the_volatility_of_the_differences()
    {
        // 10% and 0 against 0 and 10%: the differences of 10% and -10% have a sample variance of 0.02.
        Assert.Equal(Math.Sqrt(5.04), Performance.TrackingError([100, 110, 110], [50, 50, 55]), 12);
    }

    [Fact]
    public void The_worst_drawdown_runs_from_a_peak_to_a_later_trough()
    {
        double[] levels = [40, 100, 75, 200, 150, 100, 250];

        Assert.Equal([0, 0, -0.25, 0, -0.25, -0.5, 0], Performance.Drawdowns(levels));
        Assert.Equal(new Drawdown(-0.5, 5), Performance.WorstDrawdown(levels));
        Assert.Equal(0, Performance.WorstDrawdown([1, 2, 3]).Depth);
    }

    [Fact]
    public void Each_year_starts_from_the_last_close_of_the_year_before()
    {
        DateOnly[] dates = [new(2022, 12, 30), new(2023, 1, 3), new(2023, 12, 29), new(2024, 3, 1)];

        Assert.Equal(
            [new(2023, dates[0], dates[2], 0.25), new(2024, dates[2], dates[3], -0.5)],
            Performance.ByYear(dates, [100, 90, 125, 62.5])
        );
    }

    [Fact]
    public void Two_series_are_compared_on_the_dates_that_both_have()
    {
        var (dates, first, second) = Performance.OnCommonDates(
            [new(2024, 1, 1), new(2024, 1, 2), new(2024, 1, 4)],
            [1, 2, 4],
            [new(2024, 1, 2), new(2024, 1, 3), new(2024, 1, 4)],
            [20, 30, 40]
        );

        Assert.Equal([new(2024, 1, 2), new(2024, 1, 4)], dates);
        Assert.Equal([2, 4], first);
        Assert.Equal([20, 40], second);
    }

    [Fact]
    public void Turnover_is_a_yearly_mean_and_is_never_scaled_up()
    {
        (DateOnly, double)[] turnover = [(new(2020, 2, 1), 0.1), (new(2022, 7, 1), 0.3)];

        Assert.Equal(0.1, Holdings.YearlyTurnover(turnover, new(2020, 1, 1), new(2024, 1, 1)), 12);
        Assert.Equal(0.1, Holdings.YearlyTurnover(turnover, new(2020, 1, 1), new(2020, 3, 1)), 12);
    }

    [Fact]
    public void Concentration_and_overlap_follow_from_the_weights()
    {
        Assert.Equal(0.75, Holdings.WeightOfLargest([0.25, 0.5, 0.25], 2));
        Assert.Equal(8 / 3.0, Holdings.EffectiveCount([0.25, 0.5, 0.25]), 12);
        Assert.Equal(
            0.4,
            Holdings.Overlap(
                new Dictionary<int, double>
                {
                    [1] = 0.5,
                    [2] = 0.3,
                    [3] = 0.2,
                },
                new Dictionary<int, double>
                {
                    [1] = 0.1,
                    [2] = 0.6,
                    [4] = 0.3,
                }
            ),
            12
        );
    }

    [Fact]
    public void A_fund_trades_a_fifth_of_each_days_value()
    {
        // 10% of 1,000 is 100, and a fifth of 125 is 25 a day.
        Assert.Equal(4, Capacity.DaysToTrade(1000, 0.1, 125), 12);
        Assert.Equal(0.6, Capacity.ShareTradedIn(1, [(0.5, 0.2), (0.4, 4), (0.1, double.PositiveInfinity)]), 12);
    }

    [Fact]
    public void A_day_without_a_row_traded_nothing_and_an_empty_cell_is_unknown()
    {
        var columns = new Dictionary<string, double[][]>
        {
            ["close"] =
            [
                [1, double.NaN, 1, 1],
            ],
            ["value"] =
            [
                [30, double.NaN, double.NaN, 90],
            ],
        };
        var prices = new PriceTable
        {
            FirstDay = [2],
            Columns = columns,
            Available = columns.Keys,
        };

        Assert.Equal(40, Capacity.DailyValue(prices, 0, 5));
        Assert.Equal(30, Capacity.DailyValue(prices, 0, 6));
        Assert.Equal(0, Capacity.DailyValue(prices, 0, 65));
    }
}
