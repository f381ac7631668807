using MethodologyEngine.Import.Cells;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using NodaTime;

namespace MethodologyEngine.Import.Formats;

/// <summary>Gives the dates of a Parquet file's moments, which are stored in UTC whatever zone they were written in.</summary>
internal sealed class ParquetDates(string path, DataTable table, TableSource source, Faults faults)
{
    private readonly DateTimeZone? given = TimeZones.Given(source);

    /// <summary>The dates of moments that were stored as a clock showed them.</summary>
    public static string?[] AsWritten(DateTime?[] moments) => Dates(moments, moment => moment);

    /// <summary>21:00 in UTC is midnight in Moscow, and the close in New York.</summary>
    public static bool IsLate(DateTime moment) => moment is { Hour: >= 12, Year: < 9999 };

    /// <summary>The zone whose dates count, or null when it is unknown, and whether a late moment may belong to the next day.</summary>
    /// <param name="namedZone">The zone that the file names for the column.</param>
    public (DateTimeZone? Zone, bool DoubtsLateMoments) ZoneOf(string? namedZone) =>
        (given ?? TimeZones.Named(namedZone ?? "UTC"), given is null && TimeZones.IsPlainUtc(namedZone ?? "UTC"));

    /// <param name="firstLine">That of the first moment.</param>
    /// <param name="startsGroup">Whether the moments are the first of a row group.</param>
    public string?[] FromUtc(DateTime?[] moments, string column, string? namedZone, int firstLine, bool startsGroup)
    {
        var (zone, doubtsLateMoments) = ZoneOf(namedZone);
        if (zone is null && startsGroup)
        {
            faults.Warning(
                $"{table.Name} parquet zone",
                new Location(path, firstLine),
                $"this system does not know the time zone {Faults.Quote(namedZone!)} of column '{column}', so its UTC date is used",
                $"in dataset.yaml, write `{table.Name}: {{ time_zone: ZONE }}`, with {TimeZones.Example}"
            );
        }
        else if (zone is not null && doubtsLateMoments)
        {
            WarnOfLateMoments(moments, column, firstLine);
        }

        return Dates(moments, moment => zone?.ClockAt(moment) ?? moment);
    }

    private static string?[] Dates(DateTime?[] moments, Func<DateTime, DateTime> toLocal)
    {
        var days = new string?[moments.Length];
        for (var i = 0; i < days.Length; i++)
        {
            if (moments[i] is { } moment)
            {
                days[i] = i > 0 && moments[i - 1] == moment ? days[i - 1] : DateOnly.FromDateTime(toLocal(moment)).Iso();
            }
        }

        return days;
    }

    private void WarnOfLateMoments(DateTime?[] moments, string column, int firstLine)
    {
        foreach (var (row, moment) in moments.Index())
        {
            if (moment is { } late && IsLate(late) && !faults.Counted($"{table.Name} parquet time"))
            {
                faults.Warning(
                    $"{table.Name} parquet time",
                    new Location(path, firstLine + row),
                    $"column '{column}' holds moments in UTC, and their UTC date is used",
                    $"if they are midnights further east, that is a day early: in dataset.yaml, write `{table.Name}: "
                        + $"{{ time_zone: +{TimeSpan.FromDays(1) - late.TimeOfDay:hh\\:mm} }}`; otherwise `time_zone: UTC`"
                );
            }
        }
    }
}
