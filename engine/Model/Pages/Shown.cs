using System.Globalization;

namespace MethodologyEngine.Model.Pages;

/// <summary>Figures as pages show them, the same under any culture. One that is unknown is a dash.</summary>
internal static class Shown
{
    public const string Unknown = "–";

    public static string Number(double value, int places = 0) =>
        !double.IsFinite(value)
            ? Unknown
            : (Decimals.Round(value, places) < 0 ? "−" : "")
                + Math.Abs(Decimals.Round(value, places))
                    .ToString(string.Create(CultureInfo.InvariantCulture, $"N{places}"), CultureInfo.InvariantCulture);

    public static string Percent(double fraction, int places = 1) =>
        double.IsFinite(fraction) ? Number(fraction * 100, places) + "%" : Unknown;

    /// <summary>A percentage with its sign.</summary>
    public static string Change(double fraction) => (Decimals.Round(fraction * 100, 1) > 0 ? "+" : "") + Percent(fraction);

    /// <summary>A difference between two percentages.</summary>
    public static string Points(double fraction) =>
        double.IsFinite(fraction) ? $"{(Decimals.Round(fraction * 100, 2) > 0 ? "+" : "")}{Number(fraction * 100, 2)} pp" : Unknown;

    /// <summary>To about three digits, in millions or billions where it is that large.</summary>
    public static string Amount(double value)
    {
        var (unit, word) = Math.Abs(value) switch
        {
            >= 1e12 => (1e12, " tn"),
            >= 1e9 => (1e9, " bn"),
            >= 1e6 => (1e6, " m"),
            _ => (1, ""),
        };
        var scaled = value / unit;
        var text = Number(
            scaled,
            Math.Abs(scaled) switch
            {
                >= 100 => 0,
                >= 10 => 1,
                >= 1 => 2,
                _ => 4,
            }
        );
        return (text.Contains('.', StringComparison.Ordinal) ? text.TrimEnd('0').TrimEnd('.') : text) + word;
    }

    public static string Date(DateOnly date) => date.ToString("d MMM yyyy", CultureInfo.InvariantCulture);

    public static string Count(int count, string one, string? many = null) => $"{Number(count)} {(count == 1 ? one : many ?? one + "s")}";
}
