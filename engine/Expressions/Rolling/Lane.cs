using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MethodologyEngine.Expressions.Terms;

namespace MethodologyEngine.Expressions.Rolling;

/// <summary>One security's figures along a <see cref="Stretch"/>.</summary>
internal sealed class Lane
{
    /// <summary>By figure, its value at each position.</summary>
    private readonly double[][] columns =
    [
        [],
        [],
    ];

    /// <summary>A fold may reorder what it is given.</summary>
    private double[] copy = [];

    private int figureCount;

    /// <summary>The positions on which it was listed and had a price. None when its figures could not be read.</summary>
    private Window listed;

    private bool isAllOrdinary;

    public void Read(RollingStatistic statistic, Stretch stretch, int security, QuietReader reader)
    {
        var days = DayRun.Within(reader.View, security, stretch.Days.First, stretch.Days.Last);
        listed = days.Count == 0 ? default : stretch.PositionsOf(new Reach(days.First, days.Last));
        figureCount = statistic.Figures.Length;
        for (var figure = 0; figure < figureCount; figure++)
        {
            Buffers.Widen(ref columns[figure], stretch.Length);
            if (
                listed.Count > 0
                && !reader.TryRead(statistic.Figures[figure], statistic.ItemSlot, days, stretch.Sessions, Of(figure, listed))
            )
            {
                listed = default;
            }
        }

        isAllOrdinary = IsOrdinary(listed);
    }

    /// <summary>Copies a figure to each position's first lane. A value that is not ordinary becomes 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Spread(int figure, Span<double> vectors)
    {
        var (column, isOrdinary) = (columns[figure], isAllOrdinary);
        for (int position = listed.From, end = listed.To; position < end; position++)
        {
            vectors[position * Tile.Width] = isOrdinary || IsOrdinary(column[position]) ? column[position] : 0;
        }
    }

    /// <summary>Whether it has an ordinary value on each day of a window, so that a <see cref="LaneFold"/> is right for it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Fills(Window window) => window.From >= listed.From && window.To <= listed.To && (isAllOrdinary || IsOrdinary(window));

    /// <summary>The plain fold of its own days in a window. NaN when it has none, or one is unknown.</summary>
    public double FoldAlone(RollingStatistic statistic, Window window)
    {
        var own = new Window(Math.Max(window.From, listed.From), Math.Min(window.To, listed.To));
        if (own.Count <= 0)
        {
            return double.NaN;
        }

        Buffers.Widen(ref copy, window.Count);
        var first = copy.AsSpan(0, own.Count);
        Of(0, own).CopyTo(first);
        var last = Of(figureCount - 1, own);
        return isAllOrdinary || !(Columns.HasUnknown(first) || Columns.HasUnknown(last)) ? statistic.Fold(first, last) : double.NaN;
    }

    /// <summary>Whether a sort has one place for it. It has none for an unknown, and takes a negative zero for the other one.</summary>
    private static bool IsOrdinary(double value) => double.IsFinite(value) && (value != 0 || double.IsPositive(value));

    private static bool IsOrdinary(ReadOnlySpan<double> values)
    {
        var (i, ordinary) = (0, Vector256<double>.AllBitsSet);
        for (; i + Vector256<double>.Count <= values.Length; i += Vector256<double>.Count)
        {
            var some = Vector256.Create(values[i..]);
            ordinary &= Vector256.IsFinite(some) & (~Vector256.IsZero(some) | Vector256.IsPositive(some));
        }

        while (i < values.Length && IsOrdinary(values[i]))
        {
            i++;
        }

        return i == values.Length && Vector256.AllWhereAllBitsSet(ordinary);
    }

    private bool IsOrdinary(Window window) => IsOrdinary(Of(0, window)) && (figureCount == 1 || IsOrdinary(Of(1, window)));

    private Span<double> Of(int figure, Window window) => window.Of(columns[figure]);
}
