using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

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

    /// <summary>For each of those rows, how many follow each other from it on, itself included.</summary>
    private readonly int[][] runs;
    private readonly double[] pivots;

    /// <param name="entries">Those off the diagonal, each pair once.</param>
    /// <param name="last">The unknown to eliminate last, whose diagonal may be 0. Any beyond it are dense, and go just before.</param>
    public SparseLdl(int size, IReadOnlyList<(int Row, int Column, double Value)> entries, int last)
    {
        // The unknowns with the fewest neighbours go first, which keeps L sparse. Dense ones would hide who those are.
        var degrees = new int[size];
        foreach (var (row, column, _) in entries.Where(entry => Math.Max(entry.Row, entry.Column) <= last))
        {
            degrees[row]++;
            degrees[column]++;
        }

        order = [.. Enumerable.Range(0, size).OrderBy(unknown => (unknown == last, unknown > last, degrees[unknown]))];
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

        (rows, pivots) = (new int[size][], new double[size]);
        FindPattern();
        values = Array.ConvertAll(rows, column => new double[column.Length]);
        runs = Array.ConvertAll(rows, RunsIn);
    }

    public void Factorise(double[] diagonal)
    {
        var (work, magnitudes) = (new double[order.Length], new double[order.Length]);
        for (var column = 0; column < order.Length; column++)
        {
            (pivots[column], magnitudes[column]) = (diagonal[order[column]], Math.Abs(diagonal[order[column]]));
            foreach (var (row, value) in matrix[column])
            {
                work[row] += value;
            }

            for (var i = 0; i < rows[column].Length; i++)
            {
                (values[column][i], work[rows[column][i]]) = (work[rows[column][i]], 0);
            }
        }

        for (var column = 0; column < order.Length; column++)
        {
            // Elimination only moves a pivot away from 0. One that is lost in rounding is taken to be as large as that rounding.
            var own = diagonal[order[column]];
            var least = Math.Max(Math.Abs(own), Rounding * magnitudes[column]);
            pivots[column] = own > 0 ? Math.Max(pivots[column], least) : Math.Min(pivots[column], -least);
            for (var i = 0; i < values[column].Length; i++)
            {
                values[column][i] /= pivots[column];
            }

            Eliminate(column, magnitudes);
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

    /// <summary>Takes a finished column out of the later ones. Each of those has all the rows that this one has below it.</summary>
    private void Eliminate(int column, double[] magnitudes)
    {
        var (ownRows, ownValues, ownRuns) = (rows[column], values[column], runs[column]);
        for (var position = 0; position < ownRows.Length; position++)
        {
            var later = ownRows[position];
            var multiple = ownValues[position] * pivots[column];
            pivots[later] -= multiple * ownValues[position];
            magnitudes[later] += Math.Abs(multiple * ownValues[position]);
            for (var i = position + 1; i < ownRows.Length; i += ownRuns[i])
            {
                var target = values[later].AsSpan(PositionOf(ownRows[i], rows[later]), ownRuns[i]);
                Subtract(target, multiple, ownValues.AsSpan(i, ownRuns[i]));
            }
        }
    }

    // Nearly all the time goes here. Doing several numbers at once changes no bit.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Subtract(Span<double> target, double multiple, ReadOnlySpan<double> source)
    {
        var targets = MemoryMarshal.Cast<double, Vector<double>>(target);
        var sources = MemoryMarshal.Cast<double, Vector<double>>(source);
        var multiples = new Vector<double>(multiple);
        for (var i = 0; i < targets.Length; i++)
        {
            targets[i] -= multiples * sources[i];
        }

        for (var i = targets.Length * Vector<double>.Count; i < target.Length; i++)
        {
            target[i] -= multiple * source[i];
        }
    }

    /// <summary>The last columns have every row, and need no search.</summary>
    private static int PositionOf(int row, int[] rows) =>
        rows[^1] - rows[0] == rows.Length - 1 ? row - rows[0] : Array.BinarySearch(rows, row);

    private static int[] RunsIn(int[] rows)
    {
        var runs = new int[rows.Length];
        for (var i = rows.Length - 1; i >= 0; i--)
        {
            runs[i] = i + 1 < rows.Length && rows[i + 1] == rows[i] + 1 ? runs[i + 1] + 1 : 1;
        }

        return runs;
    }

    // Eliminating an unknown joins all its neighbours, so the first of them inherits the rest.
    private void FindPattern()
    {
        var below = Array.ConvertAll(matrix, column => column.Select(entry => entry.Row).ToHashSet());
        for (var column = 0; column < order.Length; column++)
        {
            rows[column] = [.. below[column].Order()];
            foreach (var row in rows[column].Skip(1))
            {
                below[rows[column][0]].Add(row);
            }
        }
    }
}
