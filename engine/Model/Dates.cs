using System.Globalization;

namespace MethodologyEngine.Model;

internal static class Dates
{
    public static string Iso(this DateOnly date) => date.ToString("O", CultureInfo.InvariantCulture);

    public static bool TryParseIso(string text, out DateOnly date) =>
        DateOnly.TryParseExact(text, "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out date);

    /// <summary>Months since January of year 0, so that months can be counted by subtraction.</summary>
    public static int MonthNumber(this DateOnly date) => (date.Year * 12) + date.Month - 1;

    public static DateOnly FirstOfMonth(int monthNumber) =>
        new(Math.Clamp(monthNumber / 12, 1, 9999), (Math.Max(monthNumber, 0) % 12) + 1, 1);
}
