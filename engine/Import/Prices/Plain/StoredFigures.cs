using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MethodologyEngine.Import.Cells;

namespace MethodologyEngine.Import.Prices.Plain;

/// <summary>Turns stored numbers into the very doubles that the general reader gets by spelling them and reading that.</summary>
internal static class StoredFigures
{
    private const long MostExact = 1L << 53;

    // A float times a power of ten up to this is exact as a double.
    private const int MostPlaces = 12;

    /// <summary>The double of a float's shortest spelling: 0.1 and not 0.10000000149.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double OfSingle(float stored)
    {
        for (var places = 0; places <= MostPlaces && Math.Abs(stored) < 1 << 24; places++)
        {
            var scaled = stored * FigureText.Tens[places];
            var units = Math.Round(scaled);
            if (units / FigureText.Tens[places] is var figure && (float)figure == stored)
            {
                // Of two spellings that are equally near, the library chooses.
                return Math.Abs(scaled - units) == 0.5 ? Spelt(stored) : figure;
            }
        }

        return float.IsFinite(stored) ? Spelt(stored) : stored;
    }

    /// <summary>A decimal, given as a whole number of its last place.</summary>
    public static double OfDecimal(Int128 units, int scale) =>
        units > -MostExact && units < MostExact && (uint)scale < FigureText.Tens.Length
            ? (long)units / FigureText.Tens[scale]
            : double.Parse(FormattableString.Invariant($"{units}E-{scale}"), CultureInfo.InvariantCulture);

    /// <summary>Makes every zero and every NaN the usual one. False when a figure is out of the field's range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool Settle(Span<double> figures, PriceField field, PlainBatch batch)
    {
        var (least, most) = (Vector256.Create(Math.Max(field.Least, double.Epsilon)), Vector256.Create(field.Most));
        for (var i = 0; i < figures.Length; i++)
        {
            for (; i + Vector256<double>.Count < figures.Length; i += Vector256<double>.Count)
            {
                var some = Vector256.Create<double>(figures[i..]);
                if (!Vector256.GreaterThanOrEqualAll(some, least) || !Vector256.LessThanOrEqualAll(some, most))
                {
                    break;
                }
            }

            var figure = figures[i];
            if (figure < field.Least || figure > field.Most)
            {
                return false;
            }

            batch.HasEmptyFigures |= double.IsNaN(figure);
            figures[i] =
                double.IsNaN(figure) ? double.NaN
                : figure == 0 ? 0
                : figure;
        }

        return true;
    }

    private static double Spelt(float stored) => double.Parse(stored.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
