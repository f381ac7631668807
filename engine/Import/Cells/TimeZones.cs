using System.Globalization;
using MethodologyEngine.Model.Diagnostics;
using NodaTime;
using NodaTime.TimeZones;

namespace MethodologyEngine.Import.Cells;

/// <summary>
/// Time zones by name or offset. The names come from Noda Time's copy of the tz database, so every machine gives a moment
/// the same date. The system's own would not do: Windows knows those names only through ICU.
/// </summary>
internal static class TimeZones
{
    public const string Example = "an offset such as +07:00, or a name such as Asia/Bangkok";

    /// <summary>The `time_zone` of a source, if it has one.</summary>
    public static DateTimeZone? Given(TableSource source) =>
        source.TimeZone is { } zone
            ? Named(zone.Text) ?? throw new ProblemException(zone.At, $"there is no time zone called '{zone.Text}'", $"use {Example}")
            : null;

    public static bool IsPlainUtc(string name) => name.Length == 0 || name.Equals("UTC", StringComparison.OrdinalIgnoreCase);

    public static DateTimeZone? Named(string name)
    {
        if (IsPlainUtc(name))
        {
            return DateTimeZone.Utc;
        }

        var withoutUtc = name.StartsWith("UTC", StringComparison.OrdinalIgnoreCase) ? name[3..] : name;
        if (withoutUtc is not [('+' or '-') and var sign, .. var hours])
        {
            return InDatabase(name);
        }

        return TimeSpan.TryParseExact(hours, [@"h\:mm", "%h"], CultureInfo.InvariantCulture, out var offset) && offset.TotalHours <= 14
            ? DateTimeZone.ForOffset(Offset.FromTimeSpan(sign == '-' ? -offset : offset))
            : null;
    }

    /// <summary>What the zone's clocks showed at a moment in UTC. Data uses the first and last dates for "always", so those stay in range.</summary>
    public static DateTime ClockAt(this DateTimeZone zone, DateTime utc)
    {
        var offset = zone.GetUtcOffset(Instant.FromDateTimeUtc(DateTime.SpecifyKind(utc, DateTimeKind.Utc)));
        return new DateTime(Math.Clamp(utc.Ticks + offset.Ticks, DateTime.MinValue.Ticks, DateTime.MaxValue.Ticks));
    }

    // Also by Windows' name, such as SE Asia Standard Time.
    private static DateTimeZone? InDatabase(string name)
    {
        var zones = DateTimeZoneProviders.Tzdb;
        return zones.GetZoneOrNull(name) ?? (IdOf(name) is { } id ? zones[id] : null);

        string? IdOf(string spelling) =>
            TzdbDateTimeZoneSource.Default.WindowsToTzdbIds.GetValueOrDefault(spelling)
            ?? zones.Ids.FirstOrDefault(known => known.Equals(spelling, StringComparison.OrdinalIgnoreCase));
    }
}
