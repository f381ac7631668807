using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace MethodologyEngine.Expressions.Rolling;

/// <summary>
/// The sums of windows that slide, each as the difference of two running totals. Those and the plain sum both carry their rounding
/// errors, and so come within a margin of the exact sum that is far below its last bit. Where every number within that margin rounds
/// alike, the two are equal. Any other window is summed afresh, so no sum depends on the day when the totals began.
/// </summary>
internal static class SlidingSum
{
    // A compensated sum of n values is within (n × 2⁻⁵³)² of the sum of their sizes. This allows for three such sums, with room to spare.
    private const double MarginPerSquaredCount = 1e-31;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Sums(Lanes[] values, Window[] windows, Lanes[] results)
    {
        var (toEnd, toStart, sizes) = (default(Total), default(Total), Lanes.Zero);
        var (from, to) = (0, 0);
        for (var i = 0; i < windows.Length; i++)
        {
            for (; to < windows[i].To; to++)
            {
                toEnd.Add(values[to]);
                sizes += Vector512.Abs(values[to]);
            }

            for (; from < windows[i].From; from++)
            {
                toStart.Add(values[from]);
            }

            var between = new Total(toEnd.Sum, toEnd.Lost - toStart.Lost);
            between.Add(-toStart.Sum);
            var margin = sizes * (MarginPerSquaredCount * (to + 2.0) * (to + 2.0));
            var (least, most) = (between.Sum + (between.Lost - margin), between.Sum + (between.Lost + margin));
            results[i] = least == most ? most : Afresh(values.AsSpan(from, to - from));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Lanes Afresh(ReadOnlySpan<Lanes> values)
    {
        var total = default(Total);
        foreach (var value in values)
        {
            total.Add(value);
        }

        return total.Sum + total.Lost;
    }

    /// <summary>Takes the steps of <see cref="Words.Folds.Sum"/>.</summary>
    private record struct Total(Lanes Sum, Lanes Lost)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(Lanes value)
        {
            var next = Sum + value;
            var taken = next - Sum;
            Lost += Sum - (next - taken) + (value - taken);
            Sum = next;
        }
    }
}
