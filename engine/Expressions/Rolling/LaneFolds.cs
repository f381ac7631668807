using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace MethodologyEngine.Expressions.Rolling;

/// <summary>Folds each window of one figure or two, for as many securities as a vector has lanes. Windows only move forward.</summary>
internal delegate void LaneFold(Lanes[][] figures, Window[] windows, Lanes[] results);

/// <summary>
/// The <see cref="Words.Folds"/> for several securities at once, with the same bits on any processor. Sums and quantiles slide.
/// A product or a sum of squares would then round differently, so there each lane takes the plain fold's steps in their order.
/// </summary>
internal static class LaneFolds
{
    private delegate Lanes OfPair(ReadOnlySpan<Lanes> a, ReadOnlySpan<Lanes> b);

    public static void Sum(Lanes[][] figures, Window[] windows, Lanes[] results) => SlidingSum.Sums(figures[0], windows, results);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Mean(Lanes[][] figures, Window[] windows, Lanes[] results)
    {
        Sum(figures, windows, results);
        for (var i = 0; i < windows.Length; i++)
        {
            results[i] /= windows[i].Count;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Compound(Lanes[][] figures, Window[] windows, Lanes[] results)
    {
        for (var i = 0; i < windows.Length; i++)
        {
            var growth = Lanes.One;
            foreach (var value in windows[i].Of(figures[0]))
            {
                growth *= Lanes.One + value;
            }

            results[i] = growth - Lanes.One;
        }
    }

    // One day gives 0 / 0, which is no number, as it should be.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void StandardDeviation(Lanes[][] figures, Window[] windows, Lanes[] results)
    {
        Mean(figures, windows, results);
        for (var i = 0; i < windows.Length; i++)
        {
            var (mean, squares) = (results[i], Lanes.Zero);
            foreach (var value in windows[i].Of(figures[0]))
            {
                squares += (value - mean) * (value - mean);
            }

            results[i] = Vector512.Sqrt(squares / (windows[i].Count - 1));
        }
    }

    public static void Covariance(Lanes[][] figures, Window[] windows, Lanes[] results) =>
        FoldEach(figures, windows, results, CovarianceOf);

    public static void Correlation(Lanes[][] figures, Window[] windows, Lanes[] results) =>
        FoldEach(figures, windows, results, CorrelationOf);

    public static void Beta(Lanes[][] figures, Window[] windows, Lanes[] results) => FoldEach(figures, windows, results, BetaOf);

    public static LaneFold Quantile(double share) =>
        (figures, windows, results) => SortedWindow.Quantiles(figures[0], windows, share, results);

    private static void FoldEach(Lanes[][] figures, Window[] windows, Lanes[] results, OfPair fold)
    {
        for (var i = 0; i < windows.Length; i++)
        {
            results[i] = fold(windows[i].Of(figures[0]), windows[i].Of(figures[1]));
        }
    }

    private static Lanes CovarianceOf(ReadOnlySpan<Lanes> a, ReadOnlySpan<Lanes> b) => CovarianceAbout(a, CentreOf(a), b, CentreOf(b));

    private static Lanes CorrelationOf(ReadOnlySpan<Lanes> a, ReadOnlySpan<Lanes> b)
    {
        var (centreOfA, centreOfB) = (CentreOf(a), CentreOf(b));
        var variances = CovarianceAbout(a, centreOfA, a, centreOfA) * CovarianceAbout(b, centreOfB, b, centreOfB);
        return Vector512.Clamp(CovarianceAbout(a, centreOfA, b, centreOfB) / Vector512.Sqrt(variances), -Lanes.One, Lanes.One);
    }

    private static Lanes BetaOf(ReadOnlySpan<Lanes> a, ReadOnlySpan<Lanes> b)
    {
        var centreOfB = CentreOf(b);
        return CovarianceAbout(a, CentreOf(a), b, centreOfB) / CovarianceAbout(b, centreOfB, b, centreOfB);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Lanes CovarianceAbout(ReadOnlySpan<Lanes> a, Lanes centreOfA, ReadOnlySpan<Lanes> b, Lanes centreOfB)
    {
        var products = Lanes.Zero;
        for (var i = 0; i < a.Length; i++)
        {
            products += (a[i] - centreOfA) * (b[i] - centreOfB);
        }

        return products / (a.Length - 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Lanes CentreOf(ReadOnlySpan<Lanes> values)
    {
        var (first, neverChanges) = (values[0], Lanes.AllBitsSet);
        foreach (var value in values)
        {
            neverChanges &= Vector512.Equals(value, first);
        }

        return Vector512.ConditionalSelect(neverChanges, first, SlidingSum.Afresh(values) / values.Length);
    }
}
