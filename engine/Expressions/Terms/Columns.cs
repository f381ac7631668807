using System.Runtime.Intrinsics;

namespace MethodologyEngine.Expressions.Terms;

/// <summary>Arithmetic on many numbers at once. NaN is unknown.</summary>
internal static class Columns
{
    private static int Width => Vector256<double>.Count;

    public static double[] Unknowns(int count)
    {
        var values = GC.AllocateUninitializedArray<double>(count);
        values.AsSpan().Fill(double.NaN);
        return values;
    }

    public static bool HasUnknown(ReadOnlySpan<double> values)
    {
        var (i, unknown) = (0, Vector256<double>.Zero);
        for (; i + Width <= values.Length; i += Width)
        {
            unknown |= Vector256.IsNaN(Vector256.Create(values[i..]));
        }

        while (i < values.Length && !double.IsNaN(values[i]))
        {
            i++;
        }

        return i < values.Length || unknown.AsInt64() != Vector256<long>.Zero;
    }

    /// <summary>Takes some securities' values from a table of all. With no table they are unknown.</summary>
    public static void Gather(double[]? table, ReadOnlySpan<int> securities, Span<double> values)
    {
        if (table is null)
        {
            values.Fill(double.NaN);
            return;
        }

        for (var i = 0; i < securities.Length; i++)
        {
            values[i] = table[securities[i]];
        }
    }

    /// <summary>Moves to the front the values whose condition is 1, and gives them.</summary>
    public static Span<double> Where(Span<double> values, ReadOnlySpan<double> conditions)
    {
        var count = 0;
        for (var i = 0; i < values.Length; i++)
        {
            values[count] = values[i];
            count += conditions[i] == 1 ? 1 : 0;
        }

        return values[..count];
    }

    /// <summary>Multiplies or divides in place. What has no finite value becomes unknown.</summary>
    public static void Scale(Span<double> values, ReadOnlySpan<double> by, bool divides)
    {
        var (i, unknown) = (0, Vector256.Create(double.NaN));
        for (; i + Width <= values.Length; i += Width)
        {
            var (left, right) = (Vector256.Create<double>(values[i..]), Vector256.Create(by[i..]));
            var scaled = divides ? left / right : left * right;
            Vector256.ConditionalSelect(Vector256.IsFinite(scaled), scaled, unknown).CopyTo(values[i..]);
        }

        for (; i < values.Length; i++)
        {
            var scaled = divides ? values[i] / by[i] : values[i] * by[i];
            values[i] = double.IsFinite(scaled) ? scaled : double.NaN;
        }
    }

    /// <summary>Turns each price but the first into its return since the one before.</summary>
    public static void ToReturns(Span<double> prices)
    {
        // From the last, since each needs the one before it as it was.
        var end = prices.Length;
        for (; end > Width; end -= Width)
        {
            var growth = Vector256.Create<double>(prices[(end - Width)..]) / Vector256.Create<double>(prices[(end - Width - 1)..]);
            (growth - Vector256<double>.One).CopyTo(prices[(end - Width)..]);
        }

        for (var i = end - 1; i > 0; i--)
        {
            prices[i] = (prices[i] / prices[i - 1]) - 1;
        }
    }
}
