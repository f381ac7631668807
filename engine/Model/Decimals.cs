using System.Globalization;

namespace MethodologyEngine.Model;

/// <summary>Makes doubles compare and round as the decimals that they stand for would.</summary>
internal static class Decimals
{
    // Above the noise of a few double operations, and below a difference in the thirteenth digit.
    private const double Noise = 2e-14;

    public static int Compare(double a, double b) =>
        a == b || (Math.Abs(a - b) <= Noise * Math.Min(Math.Abs(a), Math.Abs(b))) ? 0
        : a < b ? -1
        : 1;

    /// <summary>a + b, without the noise that is left when the two nearly cancel (100.25 − 100.2).</summary>
    public static double Add(double a, double b)
    {
        var sum = a + b;
        var larger = Math.Max(Math.Abs(a), Math.Abs(b));
        return Math.Abs(sum) < larger / 16 && larger is > 1e-9 and < 1e14 ? (double)((decimal)a + (decimal)b) : sum;
    }

    /// <summary>Half away from zero, on the first fifteen significant digits.</summary>
    public static double Round(double value, int places) =>
        Math.Abs(value) < 1e15 ? (double)Math.Round((decimal)value, Math.Clamp(places, 0, 15), MidpointRounding.AwayFromZero) : value;

    /// <summary>The value with its noise removed, so that 0.1 + 0.2 and 0.3 are one number.</summary>
    public static double Clean(double value) => Math.Abs(value) is > 1e-12 and < 1e28 ? (double)(decimal)value : value;

    /// <summary>Reads 0.2, 20%, 5e9 or 5_000_000.</summary>
    public static bool TryParse(string text, out double value)
    {
        var digits = text.Trim().Replace("_", "", StringComparison.Ordinal);
        if (digits.EndsWith('%'))
        {
            digits = digits[..^1].TrimEnd() + "e-2";
        }

        return double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);
    }

    public static string Text(double value) => value.ToString("0.############", CultureInfo.InvariantCulture);

    public static string Percent(double fraction) => (fraction * 100).ToString("0.####", CultureInfo.InvariantCulture) + "%";
}
