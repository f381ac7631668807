using System.Numerics;

namespace MethodologyEngine.Calculation.Weighting.Optimisation;

/// <summary>
/// Solves sparse symmetric equations by the factors L × D × Lᵀ, for a matrix of which only the diagonal changes. The matrix must be
/// quasi-definite: a positive definite block, a negative definite one, and anything between them. Then it needs no pivoting.
/// </summary>
internal sealed class SparseLdl
{
    /// <summary>The error of a sum of doubles, as a share of its terms.</summary>
    private const double Rounding = 1e-15;

    /// <summary>The unknowns in the order of their elimination. All the other arrays go by the place in this order.</summary>
    private readonly int[] order;

    /// <summary>By column: the matrix below its diagonal.</summary>
    private readonly List<(int Row, double Value)>[] matrix;

    /// <summary>By column: the rows in which L is not zero, rising, and its values there.</summary>
    private readonly int[][] rows;
    private readonly double[][] values;

    /// <summary>By row: the columns in which L is not zero, and where the row is in each.</summary>
    private readonly List<(int Column, int Position)>[] columns;
    private readonly double[] pivots;

    /// <param name="entries">Those off the diagonal, each pair once.</param>
    /// <param name="last">An unknown to eliminate last, whose diagonal may then be 0.</param>
    public SparseLdl(int size, IReadOnlyList<(int Row, int Column, double Value)> entries, int last)
    {
        // The unknowns with the fewest neighbours go first, which keeps L sparse.
        var degrees = new int[size];
        foreach (var (row, column, _) in entries)
        {
            degrees[row]++;
            degrees[column]++;
        }

        order = [.. Enumerable.Range(0, size).OrderBy(unknown => unknown == last ? int.MaxValue : degrees[unknown])];
        var places = new int[size];
        foreach (var (place, unknown) in order.Index())
        {
            places[unknown] = place;
        }

        matrix = [.. order.Select(_ => new List<(int, double)>())];
        foreach (var (row, column, value) in entries)
        {
            matrix[Math.Min(places[row], places[column])].Add((Math.Max(places[row], places[column]), value));
        }

        (rows, columns, pivots) = (new int[size][], [.. order.Select(_ => new List<(int, int)>())], new double[size]);
        FindPattern();
        values = Array.ConvertAll(rows, column => new double[column.Length]);
    }

    public void Factorise(double[] diagonal)
    {
        var work = new double[order.Length];
        for (var column = 0; column < order.Length; column++)
        {
            var own = diagonal[order[column]];
            var (pivot, magnitude) = (own, Math.Abs(own));
            foreach (var (row, value) in matrix[column])
            {
                work[row] += value;
            }

            foreach (var (earlier, position) in columns[column])
            {
                var (itsRows, itsValues) = (rows[earlier], values[earlier]);
                var multiple = itsValues[position] * pivots[earlier];
                pivot -= multiple * itsValues[position];
                magnitude += Math.Abs(multiple * itsValues[position]);
                Subtract(work, multiple, itsRows, itsValues, from: position + 1);
            }

            // Elimination only moves a pivot away from 0. One that is lost in rounding is taken to be as large as that rounding.
            var least = Math.Max(Math.Abs(own), Rounding * magnitude);
            pivots[column] = own > 0 ? Math.Max(pivot, least) : Math.Min(pivot, -least);
            for (var i = 0; i < rows[column].Length; i++)
            {
                values[column][i] = work[rows[column][i]] / pivots[column];
                work[rows[column][i]] = 0;
            }
        }
    }

    public double[] Solve(double[] rightSide)
    {
        var work = Array.ConvertAll(order, unknown => rightSide[unknown]);
        for (var column = 0; column < work.Length; column++)
        {
            for (var i = 0; i < rows[column].Length; i++)
            {
                work[rows[column][i]] -= values[column][i] * work[column];
            }
        }

        var solution = new double[work.Length];
        for (var column = work.Length - 1; column >= 0; column--)
        {
            work[column] /= pivots[column];
            for (var i = 0; i < rows[column].Length; i++)
            {
                work[column] -= values[column][i] * work[rows[column][i]];
            }

            solution[order[column]] = work[column];
        }

        return solution;
    }

    // Nearly all the time goes here. Rows that follow each other are done several at once, which changes no bit.
    private static void Subtract(double[] work, double multiple, int[] rows, double[] values, int from)
    {
        var width = Vector<double>.Count;
        for (var i = from; i < rows.Length; )
        {
            if (i + width <= rows.Length && rows[i + width - 1] - rows[i] == width - 1)
            {
                (new Vector<double>(work, rows[i]) - (multiple * new Vector<double>(values, i))).CopyTo(work, rows[i]);
                i += width;
            }
            else
            {
                work[rows[i]] -= multiple * values[i];
                i++;
            }
        }
    }

    // Eliminating an unknown joins all its neighbours, so the first of them inherits the rest.
    private void FindPattern()
    {
        var below = Array.ConvertAll(matrix, column => column.Select(entry => entry.Row).ToHashSet());
        for (var column = 0; column < order.Length; column++)
        {
            rows[column] = [.. below[column].Order()];
            foreach (var (position, row) in rows[column].Index())
            {
                columns[row].Add((column, position));
                if (position > 0)
                {
                    below[rows[column][0]].Add(row);
                }
            }
        }
    }
}
