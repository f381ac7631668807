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
        var longest = 0;
        foreach (var window in windows)
        {
            longest = Math.Max(longest, window.Count);
        }

        var sorted = new Lanes[longest];
        var (from, to) = (0, 0);
        for (var i = 0; i < windows.Length; i++)
        {
            for (; from < windows[i].From; from++)
            {
                Remove(sorted.AsSpan(0, to - from), values[from]);
            }

            for (; to < windows[i].To; to++)
            {
                Insert(sorted.AsSpan(0, to - from + 1), values[to]);
            }

            var position = share * (to - from - 1);
            var below = (int)position;
            results[i] = below == position ? sorted[below] : sorted[below] + ((sorted[below + 1] - sorted[below]) * (position - below));
        }
    }

    /// <summary>Leaves the last place free.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Remove(Span<Lanes> sorted, Lanes leaving)
    {
        var here = sorted[0];
        for (var i = 1; i < sorted.Length; i++)
        {
            var next = sorted[i];
            sorted[i - 1] = Vector512.ConditionalSelect(Vector512.LessThan(here, leaving), here, next);
            here = next;
        }
    }

    /// <summary>The last place must be free.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Insert(Span<Lanes> sorted, Lanes joining)
    {
        sorted[^1] = joining;
        var before = Vector512.Create(double.NegativeInfinity);
        foreach (ref var place in sorted)
        {
            var here = place;
            place = Vector512.MaxNative(before, Vector512.MinNative(here, joining));
            before = here;
        }
    }
}
