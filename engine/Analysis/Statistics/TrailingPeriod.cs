using MethodologyEngine.Model;

namespace MethodologyEngine.Analysis.Statistics;

/// <summary>A stretch of time that ends with an index's last level.</summary>
/// <param name="Key">What JSON calls it.</param>
/// <param name="From">The date whose level it starts from. On a day without a level, the last one before it holds.</param>
/// <param name="Years">Above 1 when its return is given as a yearly rate.</param>
/// <param name="HasRisk">Whether its volatility and Sharpe ratio are given.</param>
internal sealed record TrailingPeriod(string Key, string Name, DateOnly From, DateOnly To, int Years = 0, bool HasRisk = false)
{
    public bool IsAnnualised => Years > 1;

    /// <param name="endsMonth">Whether the last day is the index's last of its month. Periods then start at the ends of months too.</param>
    public static TrailingPeriod[] Of(DateOnly first, DateOnly last, bool endsMonth)
    {
        return
        [
            new("1m", "1 month", MonthsBack(1), last),
            new("3m", "3 months", MonthsBack(3), last),
            new("6m", "6 months", MonthsBack(6), last),
            new("ytd", "Year to date", new DateOnly(last.Year - 1, 12, 31), last),
            new("1y", "1 year", MonthsBack(12), last, Years: 1, HasRisk: true),
            new("3y", "3 years", MonthsBack(36), last, Years: 3, HasRisk: true),
            new("5y", "5 years", MonthsBack(60), last, Years: 5, HasRisk: true),
            new("all", "Whole period", first, last, HasRisk: true),
        ];

        DateOnly MonthsBack(int months) =>
            endsMonth ? Dates.FirstOfMonth(last.MonthNumber() - months + 1).AddDays(-1) : last.AddMonths(-months);
    }
}
