using MethodologyEngine.Import.Formats;
using NodaTime;
using ParquetSharp;

namespace MethodologyEngine.Import.Prices.Plain;

internal enum StoredKind
{
    Unusual,
    Text,
    Date,
    Moment,
    Whole,
    Decimal,
    Single,
    Double,
}

/// <summary>How a Parquet file stores one of its columns.</summary>
internal sealed class StoredColumn
{
    public StoredColumn(ParquetRows rows, int position)
    {
        (Index, var column) = rows.Stored(position);
        using var meaning = column.LogicalType;
        (IsRequired, Bytes) = (column.MaxDefinitionLevel == 0, column.TypeLength);
        Kind = (column.PhysicalType, meaning) switch
        {
            (not PhysicalType.ByteArray, DecimalLogicalType) => StoredKind.Decimal,
            (_, DecimalLogicalType) => StoredKind.Unusual,
            (PhysicalType.Int32, DateLogicalType) => StoredKind.Date,
            (PhysicalType.Int64, TimestampLogicalType) => StoredKind.Moment,
            (PhysicalType.Int32 or PhysicalType.Int64, _) => StoredKind.Whole,
            (PhysicalType.Float, _) => StoredKind.Single,
            (PhysicalType.Double, _) => StoredKind.Double,
            (PhysicalType.ByteArray, _) => StoredKind.Text,
            _ => StoredKind.Unusual,
        };
        IsUnsigned = meaning is IntLogicalType { IsSigned: false };
        Scale = (meaning as DecimalLogicalType)?.Scale ?? 0;
        IsOfUtc = column.PhysicalType == PhysicalType.Int96 || meaning is TimestampLogicalType { IsAdjustedToUtc: true };
        Unit = (meaning as TimestampLogicalType)?.TimeUnit ?? default;
        (Zone, DoubtsLateMoments) = IsOfUtc ? rows.ZoneOf(position) : (DateTimeZone.Utc, false);
    }

    /// <summary>Among all the file's columns, with those inside lists and structs.</summary>
    public int Index { get; }

    public StoredKind Kind { get; }

    public bool IsRequired { get; }

    public bool IsUnsigned { get; }

    /// <summary>The length of each value, if it is an array of bytes.</summary>
    public int Bytes { get; }

    /// <summary>The places of a decimal.</summary>
    public int Scale { get; }

    public TimeUnit Unit { get; }

    public bool IsOfUtc { get; }

    /// <summary>That whose clock gives a moment's date. Null when it is unknown.</summary>
    public DateTimeZone? Zone { get; }

    /// <summary>Whether the general reader warns of a moment after noon.</summary>
    public bool DoubtsLateMoments { get; }
}
