namespace MethodologyEngine.Calculation.Weighting.Optimisation;

/// <summary>
/// Solves a few linear equations whose matrix is symmetric and positive semidefinite, as L × D × Lᵀ. An equation that follows from
/// those before it is left out, and its unknown is 0.
/// </summary>
internal sealed class DenseLdl(int size)
{
    /// <summary>A pivot that is a smaller share of its entry in the matrix is only noise.</summary>
    private const double LeastPivot = 1e-10;

    private readonly double[] entries = new double[size * size];

    /// <summary>Only the entries on and below the diagonal are read. Once it is factorised, the diagonal has the pivots.</summary>
    public ref double this[int row, int column] => ref entries[(row * size) + column];

    public void Factorise()
    {
        for (var row = 0; row < size; row++)
        {
            var own = entries.AsSpan(row * size, row + 1);
            for (var column = 0; column < row; column++)
            {
                own[column] -= Dot(own[..column], column);
            }

            var pivot = own[row];
            for (var column = 0; column < row; column++)
            {
                var multiple = OverPivot(own[column], column);
                pivot -= multiple * own[column];
                own[column] = multiple;
            }

            own[row] = pivot > LeastPivot * own[row] ? pivot : 0;
        }
    }

    /// <param name="values">The right side, which becomes the solution.</param>
    public void Solve(double[] values)
    {
        for (var row = 0; row < size; row++)
        {
            values[row] -= Dot(values.AsSpan(0, row), row);
        }

        for (var row = size - 1; row >= 0; row--)
        {
            values[row] = OverPivot(values[row], row);
            for (var later = row + 1; later < size; later++)
            {
                values[row] -= this[later, row] * values[later];
            }
        }
    }

    private double OverPivot(double value, int row) => this[row, row] > 0 ? value / this[row, row] : 0;

    /// <summary>Some values times the first entries of a row.</summary>
    private double Dot(ReadOnlySpan<double> values, int row)
    {
        var others = entries.AsSpan(row * size, values.Length);
        var sum = 0.0;
        for (var i = 0; i < values.Length; i++)
        {
            sum += values[i] * others[i];
        }

        return sum;
    }
}
