using MethodologyEngine.Expressions.Terms;

namespace MethodologyEngine.Expressions.Words;

/// <summary>The arithmetic of the statistics. Each is a <see cref="Fold"/>.</summary>
internal static class Folds
{
    public static double Any(Span<double> conditions) => conditions.Contains(1) ? 1 : 0;

    public static double All(Span<double> conditions) => conditions.Contains(0) ? 0 : 1;

    public static double First(Span<double> values) => values.IsEmpty ? double.NaN : values[0];

    public static double Last(Span<double> values) => values.IsEmpty ? double.NaN : values[^1];

    public static double CountDistinct(Span<double> values) => values.ToArray().Distinct().Count();

    // Compensated, so that the mean of equal values is that value and a threshold holds as it would in decimal.
    public static double Sum(Span<double> values)
    {
        double sum = 0,
            lost = 0;
        foreach (var value in values)
        {
            var next = sum + value;
            var taken = next - sum;
            lost += sum - (next - taken) + (value - taken);
            sum = next;
        }

        return sum + lost;
    }

    public static double Mean(Span<double> values) => Sum(values) / values.Length;

    public static double Compound(Span<double> returns)
    {
        var growth = returns.IsEmpty ? double.NaN : 1;
        foreach (var value in returns)
        {
            growth *= 1 + value;
        }

        return growth - 1;
    }

    public static double StandardDeviation(Span<double> values)
    {
        double mean = Mean(values),
            squares = 0;
        foreach (var value in values)
        {
            squares += (value - mean) * (value - mean);
        }

        return values.Length < 2 ? double.NaN : Math.Sqrt(squares / (values.Length - 1));
    }

    public static double Covariance(Span<double> a, Span<double> b)
    {
        var (meanOfA, meanOfB, products) = (Centre(a), Centre(b), 0.0);
        for (var i = 0; i < a.Length; i++)
        {
            products += (a[i] - meanOfA) * (b[i] - meanOfB);
        }

        return a.Length < 2 ? double.NaN : products / (a.Length - 1);

        // The mean of equal values can be off in its last bit, and a figure that never changes must have no variance.
        static double Centre(Span<double> values) => values.IsEmpty || values.ContainsAnyExcept(values[0]) ? Mean(values) : values[0];
    }

    public static double Correlation(Span<double> a, Span<double> b) =>
        Math.Clamp(Covariance(a, b) / Math.Sqrt(Covariance(a, a) * Covariance(b, b)), -1, 1);

    public static double Beta(Span<double> a, Span<double> b) => Covariance(a, b) / Covariance(b, b);

    public static Fold Quantile(double share) => values => Quantile(values, share);

    private static double Quantile(Span<double> values, double share)
    {
        if (values.IsEmpty)
        {
            return double.NaN;
        }

        values.Sort();
        var position = share * (values.Length - 1);
        var below = (int)position;
        return below == position ? values[below] : values[below] + ((values[below + 1] - values[below]) * (position - below));
    }
}
