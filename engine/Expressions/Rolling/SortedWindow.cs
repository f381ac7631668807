using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace MethodologyEngine.Expressions.Rolling;

/// <summary>A window that slides, with each lane's values kept in order. A step has no branch, so all lanes take it together.</summary>
internal static class SortedWindow
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Quantiles(Lanes[] values, Window[] windows, double share, Lanes[] results)
    {
        // The places after the window's values are vacant, and sort last.
        var vacant = Vector512.Create(double.PositiveInfinity);
        var sorted = new Lanes[Window.Longest(windows) + 1];
        foreach (ref var place in sorted.AsSpan())
        {
            place = vacant;
        }

        var (from, to) = (0, 0);
        for (var i = 0; i < windows.Length; i++)
        {
            while (from < windows[i].From || to < windows[i].To)
            {
                var count = to - from;
                var leaving = from < windows[i].From ? values[from++] : vacant;
                var joining = to < windows[i].To ? values[to++] : vacant;
                Replace(sorted.AsSpan(0, Math.Max(count, to - from) + 1), leaving, joining);
            }

            var position = share * (to - from - 1);
            var below = (int)position;
            results[i] = below == position ? sorted[below] : sorted[below] + ((sorted[below + 1] - sorted[below]) * (position - below));
        }
    }

    /// <summary>Takes one value out and puts another in. The last place must be vacant, and stays so.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Replace(Span<Lanes> sorted, Lanes leaving, Lanes joining)
    {
        var (here, stayingBefore) = (sorted[0], Vector512.Create(double.NegativeInfinity));
        for (var i = 1; i < sorted.Length; i++)
        {
            var next = sorted[i];
            var staying = Vector512.ConditionalSelect(Vector512.LessThan(here, leaving), here, next);
            sorted[i - 1] = Vector512.MaxNative(stayingBefore, Vector512.MinNative(staying, joining));
            here = next;
            stayingBefore = staying;
        }
    }
}
