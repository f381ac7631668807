using System.Globalization;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import.Cells;

/// <summary>Time zones by name or offset.</summary>
internal static class TimeZones
{
    public const string Example = "an offset such as +07:00, or a name such as Asia/Bangkok";

    /// <summary>The `time_zone` of a source, if it has one.</summary>
    public static TimeZoneInfo? Given(TableSource source) =>
        source.TimeZone is { } zone
            ? Named(zone.Text) ?? throw new ProblemException(zone.At, $"there is no time zone called '{zone.Text}'", $"use {Example}")
            : null;

    public static TimeZoneInfo? Named(string name)
    {
        var withoutUtc = name.StartsWith("UTC", StringComparison.OrdinalIgnoreCase) ? name[3..] : name;
        if (withoutUtc is "")
        {
            return TimeZoneInfo.Utc;
        }

        if (withoutUtc is not [('+' or '-') and var sign, .. var hours])
        {
            return TimeZoneInfo.TryFindSystemTimeZoneById(name, out var zone) ? zone : null;
        }

        return TimeSpan.TryParseExact(hours, [@"h\:mm", "%h"], CultureInfo.InvariantCulture, out var offset) && offset.TotalHours <= 14
            ? TimeZoneInfo.CreateCustomTimeZone(name, sign == '-' ? -offset : offset, name, name)
            : null;
    }
}
