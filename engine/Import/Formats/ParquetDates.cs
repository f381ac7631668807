using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import.Formats;

/// <summary>Gives the dates of a Parquet file's moments, which are stored in UTC whatever zone they were written in.</summary>
internal sealed partial class ParquetDates(string path, DataTable table, TableSource source, string arrowSchema, Faults faults)
{
    private readonly TimeZoneInfo? given = source.TimeZone is { } zone
        ? Zone(zone.Text)
            ?? throw new ProblemException(
                zone.At,
                $"there is no time zone called '{zone.Text}'",
                "use an offset such as +07:00, or a name such as Asia/Bangkok"
            )
        : null;

    private List<TimeZoneInfo>? named;

    /// <param name="firstLine">That of the first moment.</param>
    public string?[] Of(DateTime?[] moments, string column, bool areUtc, int firstLine)
    {
        var (days, isInDoubt) = (new string?[moments.Length], false);
        for (var i = 0; i < days.Length; i++)
        {
            if (moments[i] is not { } moment)
            {
                continue;
            }

            if (i > 0 && moments[i - 1] == moment)
            {
                days[i] = days[i - 1];
            }
            else
            {
                var local = areUtc ? Local(DateTime.SpecifyKind(moment, DateTimeKind.Utc)) : moment;
                (days[i], isInDoubt) = (DateOnly.FromDateTime(local ?? moment).Iso(), local is null);
            }

            if (isInDoubt && !faults.Counted($"{table.Name} parquet time"))
            {
                faults.Warning(
                    $"{table.Name} parquet time",
                    new Location(path, firstLine + i),
                    $"column '{column}' holds moments in UTC, and their UTC date is used",
                    $"if they are midnights further east, that is a day early: in dataset.yaml, write `{table.Name}: "
                        + $"{{ time_zone: +{TimeSpan.FromDays(1) - moment.TimeOfDay:hh\\:mm} }}`; otherwise `time_zone: UTC`"
                );
            }
        }

        return days;
    }

    private static TimeZoneInfo? Zone(string name) =>
        name.Equals("UTC", StringComparison.OrdinalIgnoreCase) ? TimeZoneInfo.Utc
        : name is ['+' or '-', ..]
            ? (
                TimeSpan.TryParseExact(name[1..], [@"h\:mm", "%h"], CultureInfo.InvariantCulture, out var offset) && offset.TotalHours <= 14
                    ? TimeZoneInfo.CreateCustomTimeZone(name, name[0] == '-' ? -offset : offset, name, name)
                    : null
            )
        : ZoneName().Match(name).Value == name && TimeZoneInfo.TryFindSystemTimeZoneById(name, out var zone) ? zone
        : null;

    [GeneratedRegex(@"[A-Z][A-Za-z]+(/[A-Z][A-Za-z0-9_+-]+){1,2}|\+\d\d:\d\d")]
    private static partial Regex ZoneName();

    // Null when it is in doubt: 21:00 is midnight in Moscow, and the close in New York.
    private DateTime? Local(DateTime moment) =>
        given is not null ? TimeZoneInfo.ConvertTimeFromUtc(moment, given)
        : moment.Hour < 12 ? moment
        : (named ??= NamedZones())
            .Select(zone => (DateTime?)TimeZoneInfo.ConvertTimeFromUtc(moment, zone))
            .FirstOrDefault(local => local!.Value.TimeOfDay == TimeSpan.Zero);

    // Writers built on Arrow keep each column's zone as plain text in a schema of their own.
    private List<TimeZoneInfo> NamedZones()
    {
        var schema = new byte[arrowSchema.Length];
        return Convert.TryFromBase64String(arrowSchema, schema, out var length)
            ?
            [
                .. ZoneName()
                    .Matches(Encoding.Latin1.GetString(schema, 0, length))
                    .Select(match => match.Value)
                    .Distinct()
                    .Take(20)
                    .Select(Zone)
                    .OfType<TimeZoneInfo>(),
            ]
            : [];
    }
}
