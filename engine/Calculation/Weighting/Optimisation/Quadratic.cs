namespace MethodologyEngine.Calculation.Weighting.Optimisation;

/// <summary>Half of Σ diagonal × w², plus half of (f · w)² for each factor f. Each kind is scaled to a gradient of about 1.</summary>
internal sealed class Quadratic(double[] diagonal, double[][] factors) : IObjective
{
    public double[] Diagonal => diagonal;

    public double[][] Factors => factors;

    public double GradientScale => 1e4;

    public double Damping => 1e-4;

    /// <summary>For the question whether there are any weights at all.</summary>
    public static Quadratic Zero(int count) => new(new double[count], []);

    /// <summary>
    /// Σ (w − b)² ÷ b. As the weights sum to 1, that is Σ w² ÷ b and a constant, so the scale of b makes no difference.
    /// A member whose b is 0 must be held at 0 by its bounds.
    /// </summary>
    public static Quadratic DistanceFrom(double[] reference)
    {
        var total = reference.Sum();
        return new(Array.ConvertAll(reference, figure => figure > 0 ? total / figure : 0), []);
    }

    /// <summary>The variance by a sample covariance. It is never formed: each day's deviations from the mean are a factor.</summary>
    /// <param name="returns">For each member, its returns on the same days.</param>
    /// <param name="shrinkage">The share that is taken off each covariance of two different members.</param>
    public static Quadratic Variance(double[][] returns, double shrinkage)
    {
        var deviations = Array.ConvertAll(returns, Deviations);
        var squares = Array.ConvertAll(deviations, member => Dot(member, member));
        var typical = squares.Where(square => square > 0).Order().ToArray() is { Length: > 0 } moving ? moving[moving.Length / 2] : 1;
        var scale = returns.Length / typical;
        var loading = Math.Sqrt((1 - shrinkage) * scale);
        var days = Enumerable.Range(0, shrinkage < 1 ? returns[0].Length : 0);
        return new(
            Array.ConvertAll(squares, square => shrinkage * scale * square),
            [.. days.Select(day => Array.ConvertAll(deviations, member => loading * member[day]))]
        );
    }

    public double[] Gradient(double[] weights)
    {
        double[] gradient = [.. weights.Select((weight, i) => diagonal[i] * weight)];
        foreach (var factor in factors)
        {
            var exposure = Dot(factor, weights);
            for (var i = 0; i < gradient.Length; i++)
            {
                gradient[i] += exposure * factor[i];
            }
        }

        return gradient;
    }

    public double CurvatureTimesWeight(int member, double weight) => diagonal[member] * weight;

    private static double[] Deviations(double[] values)
    {
        var mean = values.Sum() / values.Length;
        return Array.ConvertAll(values, value => value - mean);
    }

    private static double Dot(double[] left, double[] right)
    {
        var sum = 0.0;
        for (var i = 0; i < left.Length; i++)
        {
            sum += left[i] * right[i];
        }

        return sum;
    }
}
