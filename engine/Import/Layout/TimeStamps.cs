using System.Globalization;
using MethodologyEngine.Import.Cells;

namespace MethodologyEngine.Import.Layout;

/// <summary>Dates that are written with a time and an offset. A midnight that was saved in another zone reads as the evening before.</summary>
internal static class TimeStamps
{
    /// <summary>The cell's date in `time_zone`. Null when the date stands as it is written.</summary>
    public static DateOnly? Date(ReadOnlySpan<char> cell, Sheet sheet, int line, Faults faults)
    {
        var hasOffset = cell is [.., ':', _, _, 'Z'] or [.., '+' or '-', _, _, ':', _, _];
        if (
            !hasOffset
            || cell.Contains("00:00:00", StringComparison.Ordinal)
            || cell is not [_, _, _, _, '-', ..]
            || !DateTimeOffset.TryParse(cell, CultureInfo.InvariantCulture, out var stamp)
            || stamp.Year > DateText.LastYear
        )
        {
            return null;
        }

        if (TimeZones.Given(sheet.Source) is { } zone)
        {
            return DateOnly.FromDateTime(zone.ClockAt(stamp.UtcDateTime));
        }

        var isLateOnSunday = stamp is { DayOfWeek: DayOfWeek.Sunday, Hour: >= 12 } && stamp.Offset == TimeSpan.Zero;
        var kind = $"{sheet.Table.Name} time stamp";
        if ((isLateOnSunday || stamp is { Hour: 23, Minute: 0 }) && !faults.Counted(kind))
        {
            faults.Warning(
                kind,
                sheet.At(line),
                $"{Faults.Quote(cell)} may be a midnight further east; the date is used as it is written, which is then a day early",
                $"give the exchange's zone, as {TimeZones.Example}: {sheet.Setting("time_zone: ZONE")}"
            );
        }

        return null;
    }
}
