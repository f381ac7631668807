using Parquet.Meta;

namespace MethodologyEngine.Import.Formats;

/// <summary>
/// What a Parquet column of integers stands for, when it is stored as differences. The library unpacks those only into
/// plain integers, so the column's meaning is taken out of the schema and applied here.
/// </summary>
/// <param name="Moment">Null unless it holds dates or time stamps.</param>
/// <param name="Scale">Its number of decimals.</param>
internal sealed record PackedIntegers(Func<long, DateTime>? Moment, bool IsUtc, int Scale)
{
    public static Dictionary<string, PackedIntegers> TakeFrom(FileMetaData file)
    {
        var packed = file
            .RowGroups.SelectMany(group => group.Columns)
            .Select(column => column.MetaData)
            .Where(column => column is { PathInSchema.Count: 1 } && column.Encodings.Contains(Encoding.DELTA_BINARY_PACKED))
            .Select(column => column!.PathInSchema[0])
            .ToHashSet();
        var found = new Dictionary<string, PackedIntegers>();
        foreach (
            var column in file.Schema.Where(column =>
                column.Type is Parquet.Meta.Type.INT32 or Parquet.Meta.Type.INT64 && packed.Contains(column.Name)
            )
        )
        {
            if (Of(column) is { } meaning)
            {
                (found[column.Name], column.LogicalType, column.ConvertedType) = (meaning, null, null);
            }
        }

        return found;
    }

    private static PackedIntegers? Of(SchemaElement column) =>
        column switch
        {
            { LogicalType.DATE: not null } or { ConvertedType: ConvertedType.DATE } => new(
                days => DateTime.UnixEpoch.AddDays(days),
                false,
                0
            ),
            { LogicalType.TIMESTAMP: { } stamp } => Stamps(
                stamp.Unit.MILLIS is not null ? 1_000_000
                    : stamp.Unit.MICROS is not null ? 1000
                    : 1,
                stamp.IsAdjustedToUTC
            ),
            { ConvertedType: ConvertedType.TIMESTAMP_MILLIS } => Stamps(1_000_000, isUtc: true),
            { ConvertedType: ConvertedType.TIMESTAMP_MICROS } => Stamps(1000, isUtc: true),
            { LogicalType.DECIMAL: not null } or { ConvertedType: ConvertedType.DECIMAL } => new(
                null,
                false,
                column.LogicalType?.DECIMAL?.Scale ?? column.Scale ?? 0
            ),
            { LogicalType.INTEGER.BitWidth: 8 } or { ConvertedType: ConvertedType.INT_8 or ConvertedType.UINT_8 } => new(null, false, 0),
            _ => null,
        }
            is { Scale: >= 0 and <= 18 } meaning
            ? meaning
            : null;

    private static PackedIntegers Stamps(long nanoseconds, bool isUtc) =>
        new(count => DateTime.UnixEpoch.AddTicks((long)((decimal)count * nanoseconds / 100)), isUtc, 0);
}
