using System.Buffers;
using System.Globalization;
using System.Numerics;
using MethodologyEngine.Import.Cells;
using ParquetSharp;

namespace MethodologyEngine.Import.Formats;

/// <summary>Reads the next rows of one column of a Parquet row group, and spells its values as a text file would.</summary>
internal sealed class ParquetColumn(ColumnReader reader, int rowCount)
{
    public const string Unreadable = "(a Parquet value of an unusual type)";

    private const int JulianDayOfUnixEpoch = 2_440_588;

    public static ReadOnlySpan<byte> Bytes(ByteArray array) => Bytes(array.Pointer, array.Length);

    public static unsafe ReadOnlySpan<byte> Bytes(nint start, int length) => new((void*)start, length);

    /// <summary>Numbers are spelt only when they are asked for.</summary>
    /// <param name="datesOfUtc">Gives the ISO date of each moment in UTC.</param>
    public ParquetCells ReadCells(Func<DateTime?[], string?[]> datesOfUtc)
    {
        using var meaning = reader.ColumnDescriptor.LogicalType;
        return (reader.Type, meaning) switch
        {
            (_, DecimalLogicalType { Scale: var scale }) => Spelt(DecimalUnits(), units => Decimal(units, scale)),
            (_, Float16LogicalType) => Spelt(Read((FixedLenByteArray half) => (Half?)BitConverter.ToHalf(Bytes(half.Pointer, 2))), Figure),
            (PhysicalType.Int32, DateLogicalType) => Dates(
                Read((int days) => (DateTime?)Moment(days * (Int128)TimeSpan.TicksPerDay)),
                areUtc: false
            ),
            (PhysicalType.Int64, TimestampLogicalType stamp) => Dates(Moments(stamp.TimeUnit), stamp.IsAdjustedToUtc),
            (PhysicalType.Int96, _) => Dates(Read((Int96 stamp) => (DateTime?)Moment(stamp)), areUtc: true),
            (PhysicalType.Int32, IntLogicalType { IsSigned: false }) => Spelt(Values<int>(), number => Figure((uint)number)),
            (PhysicalType.Int64, IntLogicalType { IsSigned: false }) => Spelt(Values<long>(), number => Figure((ulong)number)),
            (PhysicalType.Int32, _) => Numbers(Values<int>(), number => number),
            (PhysicalType.Int64, _) => Numbers(Values<long>(), number => number),
            (PhysicalType.Float, _) => Spelt(Values<float>(), Figure),
            (PhysicalType.Double, _) => Numbers(Values<double>(), number => number),
            (PhysicalType.Boolean, _) => Spelt(Values<bool>(), truth => truth ? "TRUE" : "FALSE"),
            (PhysicalType.ByteArray, _) => Texts(Read((ByteArray text) => System.Text.Encoding.UTF8.GetString(Bytes(text)))),
            _ => new ParquetCells(_ => Unreadable),
        };

        ParquetCells Dates(DateTime?[] moments, bool areUtc) => Texts(areUtc ? datesOfUtc(moments) : ParquetDates.AsWritten(moments));
    }

    private static ParquetCells Texts(string?[] texts) => new(row => texts[row]);

    private static ParquetCells Spelt<T>(T?[] values, Func<T, string> spell)
        where T : struct => new(row => values[row] is { } value ? spell(value) : null);

    private static ParquetCells Numbers<T>(T?[] values, Func<T, double> widen)
        where T : struct, IFormattable =>
        Spelt(values, Figure) with
        {
            Number = row => values[row] is { } value ? widen(value) : double.NaN,
        };

    private static string Figure<T>(T number)
        where T : IFormattable => FigureText.Unmistakable(number.ToString(null, CultureInfo.InvariantCulture));

    // The time stamp of Impala and Spark: the nanoseconds of the day in two words, and then the Julian day.
    private static DateTime Moment(Int96 stamp)
    {
        var nanoseconds = ((long)stamp.B << 32) | (uint)stamp.A;
        return Moment((((Int128)stamp.C - JulianDayOfUnixEpoch) * TimeSpan.TicksPerDay) + (nanoseconds / TimeSpan.NanosecondsPerTick));
    }

    // Databases write "never" as the largest value of the type. It becomes 9999-12-31, which is refused only where it is read as a date.
    private static DateTime Moment(Int128 ticksSinceEpoch) =>
        new((long)Int128.Clamp(DateTime.UnixEpoch.Ticks + ticksSinceEpoch, 0, DateTime.MaxValue.Ticks));

    private static Int128 Ticks(long count, TimeUnit unit) =>
        unit switch
        {
            TimeUnit.Millis => (Int128)count * TimeSpan.TicksPerMillisecond,
            TimeUnit.Micros => (Int128)count * TimeSpan.TicksPerMicrosecond,
            _ => count / TimeSpan.NanosecondsPerTick,
        };

    // A whole number keeps all its digits, since it may be a code.
    private static string Decimal(BigInteger units, int scale) =>
        scale == 0 ? Figure(units) : Figure(double.Parse(FormattableString.Invariant($"{units}E-{scale}"), CultureInfo.InvariantCulture));

    private DateTime?[] Moments(TimeUnit unit) => Read((long count) => (DateTime?)Moment(Ticks(count, unit)));

    // A decimal is stored as a whole number of its last place.
    private BigInteger?[] DecimalUnits()
    {
        var length = reader.ColumnDescriptor.TypeLength;
        return reader.Type switch
        {
            PhysicalType.Int32 => Read((int units) => (BigInteger?)units),
            PhysicalType.Int64 => Read((long units) => (BigInteger?)units),
            PhysicalType.ByteArray => Read((ByteArray units) => (BigInteger?)new BigInteger(Bytes(units), isBigEndian: true)),
            _ => Read((FixedLenByteArray units) => (BigInteger?)new BigInteger(Bytes(units.Pointer, length), isBigEndian: true)),
        };
    }

    private T?[] Values<T>()
        where T : unmanaged => Read((T value) => (T?)value);

    // Each batch is converted at once, since its texts point into a page that the next batch may free.
    private TValue?[] Read<TStored, TValue>(Func<TStored, TValue> convert)
        where TStored : unmanaged
    {
        var typed = (ColumnReader<TStored>)reader;
        var isRequired = reader.ColumnDescriptor.MaxDefinitionLevel == 0;
        var values = new TValue?[rowCount];
        using var storedBuffer = MemoryPool<TStored>.Shared.Rent(rowCount);
        using var levelBuffer = MemoryPool<short>.Shared.Rent(rowCount);
        var stored = storedBuffer.Memory.Span[..rowCount];
        var definitionLevels = levelBuffer.Memory.Span[..rowCount];
        for (var row = 0; row < rowCount; )
        {
            var count = typed.ReadBatch(rowCount - row, definitionLevels, default, stored, out var storedCount);
            var present = isRequired ? count : definitionLevels[..(int)count].Count((short)1);
            if (count == 0 || storedCount != present)
            {
                throw new InvalidDataException("A column has fewer values than it claims.");
            }

            // Empty cells are not stored.
            for (int i = 0, next = 0; i < count; i++, row++)
            {
                values[row] = isRequired || definitionLevels[i] == 1 ? convert(stored[next++]) : default;
            }
        }

        return values;
    }
}

/// <summary>The cells of one column in a batch of rows.</summary>
/// <param name="Text">Of a row; null where it is empty.</param>
/// <param name="Number">Of a row; NaN where it is empty. Null unless the column holds doubles or whole numbers.</param>
internal sealed record ParquetCells(Func<int, string?> Text, Func<int, double>? Number = null);
