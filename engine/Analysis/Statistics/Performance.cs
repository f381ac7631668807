namespace MethodologyEngine.Analysis.Statistics;

/// <summary>A fall from an earlier peak to the level at position <paramref name="Trough"/>, as a fraction of 0 or less.</summary>
internal readonly record struct Drawdown(double Depth, int Trough);

/// <summary>A calendar year's return, from the last close before it, or from the first level when there is none.</summary>
internal readonly record struct YearReturn(int Year, DateOnly From, DateOnly To, double Return);

/// <summary>Statistics of a series of daily levels. One that the series is too short for is NaN.</summary>
internal static class Performance
{
    private const double TradingDaysInYear = 252;

    public static double Return(ReadOnlySpan<double> levels) => levels.IsEmpty ? double.NaN : (levels[^1] / levels[0]) - 1;

    /// <summary>The compound return a year. Less than a year's return is not scaled up.</summary>
    public static double YearlyReturn(ReadOnlySpan<DateOnly> dates, ReadOnlySpan<double> levels) =>
        levels.IsEmpty || dates[^1] < dates[0].AddYears(1)
            ? double.NaN
            : Math.Pow(levels[^1] / levels[0], 1 / Years(dates[0], dates[^1])) - 1;

    public static double Years(DateOnly from, DateOnly to) => (to.DayNumber - from.DayNumber) / 365.25;

    /// <summary>The sample deviation of daily returns, scaled to a year.</summary>
    public static double Volatility(ReadOnlySpan<double> levels) => YearlyDeviation(DailyReturns(levels));

    /// <summary>The mean daily return above cash over its sample deviation, scaled to a year. NaN when it does not vary.</summary>
    /// <param name="cash">What cash earns from one date to the next.</param>
    public static double Sharpe(ReadOnlySpan<DateOnly> dates, ReadOnlySpan<double> levels, Func<DateOnly, DateOnly, double> cash)
    {
        var excess = DailyReturns(levels);
        for (var i = 0; i < excess.Length; i++)
        {
            excess[i] -= cash(dates[i], dates[i + 1]);
        }

        // Rounding alone would give a steady return a deviation, and so a huge ratio.
        return YearlyDeviation(excess) is > 1e-12 and var deviation ? excess.Average() * TradingDaysInYear / deviation : double.NaN;
    }

    /// <summary>The volatility of the differences in daily return between two series with the same dates.</summary>
    /// <param name="isLeftOut">Whether the return up to the level at a position does not count.</param>
    public static double TrackingError(ReadOnlySpan<double> levels, ReadOnlySpan<double> benchmark, Func<int, bool>? isLeftOut = null)
    {
        var (ours, theirs) = (DailyReturns(levels), DailyReturns(benchmark));
        var count = 0;
        var differences = new double[ours.Length];
        for (var i = 0; i < ours.Length; i++)
        {
            if (isLeftOut?.Invoke(i + 1) != true)
            {
                differences[count++] = ours[i] - theirs[i];
            }
        }

        return YearlyDeviation(differences[..count]);
    }

    /// <summary>For each day, how far the level is below its highest close so far.</summary>
    public static double[] Drawdowns(ReadOnlySpan<double> levels)
    {
        var falls = new double[levels.Length];
        for (int i = 0, peak = 0; i < levels.Length; i++)
        {
            peak = levels[i] > levels[peak] ? i : peak;
            falls[i] = (levels[i] / levels[peak]) - 1;
        }

        return falls;
    }

    public static Drawdown WorstDrawdown(ReadOnlySpan<double> levels)
    {
        var falls = Drawdowns(levels);
        return falls.Length == 0 ? new(double.NaN, 0) : new(falls.Min(), Array.IndexOf(falls, falls.Min()));
    }

    /// <summary>They compound to <see cref="Return"/>. A year that holds only the first level has none.</summary>
    public static List<YearReturn> ByYear(ReadOnlySpan<DateOnly> dates, ReadOnlySpan<double> levels)
    {
        var years = new List<YearReturn>();
        for (int i = 1, start = 0; i < dates.Length; i++)
        {
            if (i == dates.Length - 1 || dates[i + 1].Year != dates[i].Year)
            {
                years.Add(new(dates[i].Year, dates[start], dates[i], (levels[i] / levels[start]) - 1));
                start = i;
            }
        }

        return years;
    }

    /// <summary>Two series on the dates that both have.</summary>
    public static (DateOnly[] Dates, double[] First, double[] Second) OnCommonDates(
        DateOnly[] firstDates,
        double[] first,
        DateOnly[] secondDates,
        double[] second
    )
    {
        var (dates, ours, theirs) = (new List<DateOnly>(), new List<double>(), new List<double>());
        for (int i = 0, j = 0; i < firstDates.Length && j < secondDates.Length; )
        {
            var order = firstDates[i].CompareTo(secondDates[j]);
            if (order == 0)
            {
                dates.Add(firstDates[i]);
                ours.Add(first[i]);
                theirs.Add(second[j]);
            }

            i += order <= 0 ? 1 : 0;
            j += order >= 0 ? 1 : 0;
        }

        return ([.. dates], [.. ours], [.. theirs]);
    }

    private static double[] DailyReturns(ReadOnlySpan<double> levels)
    {
        var returns = new double[Math.Max(levels.Length - 1, 0)];
        for (var i = 0; i < returns.Length; i++)
        {
            returns[i] = (levels[i + 1] / levels[i]) - 1;
        }

        return returns;
    }

    private static double YearlyDeviation(double[] returns)
    {
        double sum = 0,
            squares = 0;
        foreach (var value in returns)
        {
            sum += value;
        }

        var mean = sum / returns.Length;
        foreach (var value in returns)
        {
            squares += (value - mean) * (value - mean);
        }

        return returns.Length < 2 ? double.NaN : Math.Sqrt(squares / (returns.Length - 1) * TradingDaysInYear);
    }
}
