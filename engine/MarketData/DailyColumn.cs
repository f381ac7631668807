using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Markets;

/// <summary>A column of prices with its gaps filled. A security is prepared when it is first read.</summary>
internal sealed class DailyColumn(MarketView view, double[][] raw, DailyKind kind)
{
    private readonly double[]?[] filled = new double[view.Count][];
    private readonly double[]?[] monthSums = new double[kind == DailyKind.Flow ? view.Count : 0][];

    /// <summary>Element i belongs to day FirstPriced + i.</summary>
    public double[] Of(int security) => filled[security] ??= WithoutGaps(security);

    public double Carried(int security, int day) => Carried(Of(security), view.FirstPriced[security], day);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Carried(double[] values, int firstDay, int day) =>
        day < firstDay ? double.NaN : values[Math.Min(day - firstDay, values.Length - 1)];

    /// <summary>The value on each day from <paramref name="first"/>, which is a priced day.</summary>
    public void Fill(int security, int first, Span<double> days)
    {
        var values = Of(security);
        var known = values.AsSpan(Math.Min(first - view.FirstPriced[security], values.Length));
        known[..Math.Min(known.Length, days.Length)].CopyTo(days);
        days[Math.Min(known.Length, days.Length)..].Fill(kind == DailyKind.Level ? values[^1] : 0);
    }

    /// <summary>Does now what the first reading of a security would.</summary>
    public void Prepare(int security, bool withMonths)
    {
        Of(security);
        if (kind == DailyKind.Flow && withMonths)
        {
            monthSums[security] ??= SumMonths(security);
        }
    }

    public double Sum(int security, int first, int last)
    {
        if (first >= last)
        {
            return SumDays(security, first, last);
        }

        var month = view.MonthOf(last);
        return first == Math.Max(view.StartOfMonth(month), 0) && last + 1 == view.StartOfMonth(month + 1)
            ? (monthSums[security] ??= SumMonths(security))[month]
            : SumDays(security, first, last);
    }

    private static bool HasGaps(ReadOnlySpan<double> values)
    {
        for (; values.Length >= Vector256<double>.Count; values = values[Vector256<double>.Count..])
        {
            if (Vector256.Create(values) is var some && !Vector256.EqualsAll(some, some))
            {
                return true;
            }
        }

        return values.Contains(double.NaN);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] SumMonths(int security)
    {
        var sums = new double[view.MonthCount];
        for (var month = 0; month < sums.Length; month++)
        {
            sums[month] = SumDays(security, view.StartOfMonth(month), view.StartOfMonth(month + 1) - 1);
        }

        return sums;
    }

    private double SumDays(int security, int first, int last)
    {
        var start = view.FirstPriced[security];
        if (last < start)
        {
            return 0;
        }

        var values = Of(security);
        var sum = 0.0;
        for (int i = Math.Max(first - start, 0), end = Math.Min(last - start, values.Length - 1); i <= end; i++)
        {
            sum += values[i];
        }

        return sum;
    }

    private double[] WithoutGaps(int security)
    {
        if (view.Market.Prices.WithoutGaps.Contains(raw[security]) || !HasGaps(raw[security]))
        {
            return raw[security];
        }

        var values = (double[])raw[security].Clone();
        var closes = view.Market.Prices.Columns["close"][security];
        for (var i = 1; i < values.Length; i++)
        {
            // An empty volume on a day with a close stays unknown.
            if (double.IsNaN(values[i]) && (kind == DailyKind.Level || double.IsNaN(closes[i])))
            {
                values[i] = kind == DailyKind.Level ? values[i - 1] : 0;
            }
        }

        return values;
    }
}
