namespace MethodologyEngine.Analysis.Statistics;

/// <summary>The return and risk of one series of levels over a period. A figure that is not known is NaN.</summary>
/// <param name="From">The day of the level that it starts from. Null when the levels do not cover the period.</param>
/// <param name="Return">A yearly rate if the period is annualised.</param>
internal sealed record PeriodFigures(TrailingPeriod Period, DateOnly? From, double Return, double Volatility, double Sharpe)
{
    public static PeriodFigures Unknown(TrailingPeriod period) => new(period, null, double.NaN, double.NaN, double.NaN);

    /// <param name="knownTo">The last day on which the last of the levels still holds.</param>
    /// <param name="riskFree">Null when there is none for the currency of the levels.</param>
    public static PeriodFigures Of(TrailingPeriod period, DateOnly[] dates, double[] levels, DateOnly knownTo, RiskFreeRate? riskFree)
    {
        var (first, last) = (OnOrBefore(dates, period.From), OnOrBefore(dates, period.To));
        if (first < 0 || knownTo < period.To)
        {
            return Unknown(period);
        }

        var days = first..(last + 1);
        var growth = levels[last] / levels[first];
        return new(
            period,
            dates[first],
            (period.IsAnnualised ? Math.Pow(growth, 1.0 / period.Years) : growth) - 1,
            period.HasRisk ? Performance.Volatility(levels.AsSpan(days)) : double.NaN,
            period.HasRisk && riskFree is not null
                ? Performance.Sharpe(dates.AsSpan(days), levels.AsSpan(days), riskFree.Earned)
                : double.NaN
        );
    }

    private static int OnOrBefore(DateOnly[] dates, DateOnly date) => Array.BinarySearch(dates, date) is var at && at >= 0 ? at : ~at - 1;
}
