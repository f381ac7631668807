namespace MethodologyEngine.Import.Prices.Adjusted;

/// <summary>Finds the days on which adjusted close / close changes by more than the rounding of the two can explain.</summary>
internal static class AdjustmentSteps
{
    // Vendors calculate in single precision, or print six significant digits.
    private const double Noise = 5e-6;
    private const int FewestDecimals = 2;
    private const int MostDecimals = 8;

    /// <summary>Both arrays are one security's days, oldest first, with NaN for no figure.</summary>
    public static List<AdjustmentStep> Find(double[] closes, double[] adjusted)
    {
        // Closes that are printed shorter than the adjusted ones are exact.
        var adjustedError = RoundingError(adjusted);
        var closeError = Math.Min(RoundingError(closes), adjustedError);

        // Each day narrows the range in which the ratio lies, so a long run gives it more exactly than any one day.
        var runs = new List<Run>();
        for (var day = 0; day < closes.Length; day++)
        {
            if (!(closes[day] > 0 && adjusted[day] > 0))
            {
                continue;
            }

            var ratio = adjusted[day] / closes[day];
            var error = ratio * (Noise + (adjustedError / adjusted[day]) + (closeError / closes[day]));
            var (low, high) = (ratio - error, ratio + error);
            if (runs is [.., var run] && low <= run.High && high >= run.Low)
            {
                (run.Last, run.Low, run.High) = (day, Math.Max(run.Low, low), Math.Min(run.High, high));
            }
            else
            {
                runs.Add(new Run(day, low, high));
            }
        }

        return
        [
            .. runs.Zip(runs.Skip(1), (before, after) =>
                new AdjustmentStep(before.Last, after.First, before.Middle / after.Middle, before.Error + after.Error)
            ),
        ];
    }

    /// <summary>Half of the last decimal that the figures use.</summary>
    private static double RoundingError(double[] figures)
    {
        var decimals = FewestDecimals;
        foreach (var figure in figures)
        {
            while (decimals < MostDecimals && !double.IsNaN(figure) && !HasAtMost(decimals, figure))
            {
                decimals++;
            }
        }

        return 0.5 / Math.Pow(10, decimals);

        // A rounded figure may then have been stored in single precision.
        static bool HasAtMost(int decimals, double figure) => (float)Math.Round(figure, decimals) == (float)figure;
    }

    private sealed class Run(int first, double low, double high)
    {
        public int First { get; } = first;

        public int Last { get; set; } = first;

        public double Low { get; set; } = low;

        public double High { get; set; } = high;

        public double Middle => (Low + High) / 2;

        public double Error => (High - Low) / 2 / Middle;
    }
}

/// <param name="Before">The last day with the old ratio.</param>
/// <param name="Day">The first day with the new one.</param>
/// <param name="Factor">What the vendor has multiplied the earlier closes by: 0.98 for a dividend of 2%, 0.5 for a 2-for-1 split.</param>
/// <param name="Error">The most by which rounding can have moved the factor, as a share of it.</param>
internal sealed record AdjustmentStep(int Before, int Day, double Factor, double Error);
