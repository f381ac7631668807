using System.Globalization;
using System.Text.RegularExpressions;
using MethodologyEngine.Import.Cells;

namespace MethodologyEngine.Import.Formats;

/// <summary>Spells a workbook's cell by its number format, where the format changes what the cell means.</summary>
internal static partial class WorkbookCells
{
    private const double LargestPercentage = 1e20;

    /// <summary>Strict workbooks store dates as ISO text. The library gives today's date to a cell that holds only a time.</summary>
    public static string Iso(DateTimeOffset time, string format)
    {
        var showsOnlyTime = format.Contains(':') && !format.AsSpan().ContainsAny("dDyY");
        return time.ToString(showsOnlyTime ? "HH:mm:ss" : "s", CultureInfo.InvariantCulture);
    }

    /// <summary>A symbol such as 0050 or 1E3 survives in a number's format. Each spelling still reads as the same number.</summary>
    public static string Shown(double number, string format)
    {
        var text = number.ToString(CultureInfo.InvariantCulture);
        if (IsPercent(format) && Math.Abs(number) < LargestPercentage)
        {
            var percent = decimal.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture) * 100;
            return FigureText.Unmistakable(percent.ToString("0.####################", CultureInfo.InvariantCulture)) + "%";
        }

        var isWhole = !text.AsSpan().ContainsAnyExceptInRange('0', '9');
        if (isWhole && format.Length > 1 && !format.AsSpan().ContainsAnyExcept('0'))
        {
            return text.PadLeft(format.Length, '0');
        }

        var digits = text.TrimEnd('0');
        var isScientific = isWhole && format.Contains("E+", StringComparison.OrdinalIgnoreCase) && digits != "" && digits != text;
        return isScientific ? $"{digits}E{text.Length - digits.Length}" : FigureText.Unmistakable(text);
    }

    private static bool IsPercent(string format) => format.Contains('%') && Decoration().Replace(format, "").Contains('%');

    // Quoted text, a colour or condition, and an escaped, padding or fill character: a % among these does not scale the number.
    [GeneratedRegex("\"[^\"]*\"|\\[[^\\]]*\\]|[\\\\_*].")]
    private static partial Regex Decoration();
}
