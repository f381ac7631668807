using System.Runtime.CompilerServices;
using MethodologyEngine.Import.Formats;
using NodaTime;
using NodaTime.TimeZones;
using ParquetSharp;

namespace MethodologyEngine.Import.Prices.Plain;

/// <summary>Gives the dates of a column's moments, as <see cref="ParquetDates"/> does.</summary>
internal sealed class StoredMoments(StoredColumn column)
{
    // Some centuries, in any unit.
    private const long MostMillis = 1L << 44;

    // That of the last moment, which the next most likely shares.
    private ZoneInterval? interval;

    /// <summary>-1 for a moment that is far off, or of which the general reader warns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int DayNumber(long count)
    {
        var ticks = column.Unit switch
        {
            TimeUnit.Millis when count is > -MostMillis and < MostMillis => count * TimeSpan.TicksPerMillisecond,
            TimeUnit.Micros when count / 1000 is > -MostMillis and < MostMillis => count * TimeSpan.TicksPerMicrosecond,
            TimeUnit.Nanos => count / TimeSpan.NanosecondsPerTick,
            _ => (long?)null,
        };
        if (ticks is not { } sinceEpoch)
        {
            return -1;
        }

        var moment = DateTime.UnixEpoch.AddTicks(sinceEpoch);
        if (column.DoubtsLateMoments && ParquetDates.IsLate(moment))
        {
            return -1;
        }

        return DateOnly.FromDateTime(column.IsOfUtc ? moment.AddTicks(OffsetAt(Instant.FromUnixTimeTicks(sinceEpoch))) : moment).DayNumber;
    }

    private long OffsetAt(Instant instant) =>
        (interval = interval?.Contains(instant) == true ? interval : column.Zone!.GetZoneInterval(instant)).WallOffset.Ticks;
}
