using System.Buffers;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using MethodologyEngine.Import.Formats;
using ParquetSharp;

namespace MethodologyEngine.Import.Prices.Plain;

/// <summary>Reads one column of a Parquet row group, a batch at a time. Each method gives false at anything that is not plain.</summary>
internal sealed class PlainChunk(RowGroupReader group, StoredColumn column) : IDisposable
{
    private const int WidestValue = 16;
    private const int PageBytes = 4096;
    private static readonly int UnixEpoch = DateOnly.FromDateTime(DateTime.UnixEpoch).DayNumber;

    private readonly ColumnReader reader = group.Column(column.Index);
    private readonly byte[] buffer = ArrayPool<byte>.Shared.Rent(PlainBatch.Capacity * WidestValue);
    private readonly short[] levels = ArrayPool<short>.Shared.Rent(PlainBatch.Capacity);
    private PlainSymbols? symbols;
    private int lastSymbol;

    private delegate bool Conversion<TStored, TValue>(PlainChunk chunk, ReadOnlySpan<TStored> stored, Span<TValue> values);

    /// <summary>Gives day numbers. A negative one stands for an empty cell, or one that is no date.</summary>
    public bool ReadDates(Span<int> days) =>
        column.Kind switch
        {
            StoredKind.Date => Read<int, int>(days, -1, OfDates),
            StoredKind.Moment => Read<long, int>(days, -1, OfMoments),
            StoredKind.Text => Read<ByteArray, int>(days, -1, OfDateTexts),
            _ => false,
        };

    public bool ReadSymbols(Span<int> numbers, PlainSymbols known)
    {
        symbols = known;
        return (column.Kind, reader) switch
        {
            (StoredKind.Text, _) => Read<ByteArray, int>(numbers, 0, OfSymbols),
            (StoredKind.Whole, ColumnReader<int>) => Read<int, int>(numbers, 0, OfCodes),
            (StoredKind.Whole, _) => Read<long, int>(numbers, 0, OfCodes),
            _ => false,
        };
    }

    public bool ReadField(Span<double> values, PriceField field, PlainBatch batch) =>
        field.IsCurrency
            ? column.Kind == StoredKind.Text && Read<ByteArray, double>(values, double.NaN, OfCurrencies)
            : ReadFigures(values) && StoredFigures.Settle(values, field, batch);

    public void Dispose()
    {
        reader.Dispose();
        ArrayPool<byte>.Shared.Return(buffer);
        ArrayPool<short>.Shared.Return(levels);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool OfDates(PlainChunk chunk, ReadOnlySpan<int> stored, Span<int> days)
    {
        var (epoch, i) = (UnixEpoch, 0);
        for (; i + Vector128<int>.Count <= stored.Length; i += Vector128<int>.Count)
        {
            (Vector128.Create(stored[i..]) + Vector128.Create(epoch)).CopyTo(days[i..]);
        }

        for (; i < stored.Length; i++)
        {
            days[i] = stored[i] + epoch;
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool OfMoments(PlainChunk chunk, ReadOnlySpan<long> stored, Span<int> days)
    {
        var moments = new StoredMoments(chunk.Column);
        for (var i = 0; i < stored.Length; i++)
        {
            days[i] = i > 0 && stored[i] == stored[i - 1] ? days[i - 1] : moments.DayNumber(stored[i]);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool OfDateTexts(PlainChunk chunk, ReadOnlySpan<ByteArray> stored, Span<int> days)
    {
        for (var i = 0; i < stored.Length; i++)
        {
            var isRepeat = i > 0 && stored[i].Pointer == stored[i - 1].Pointer && stored[i].Length == stored[i - 1].Length;
            days[i] = isRepeat ? days[i - 1] : PlainCells.DayNumber(ParquetColumn.Bytes(stored[i]));
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static unsafe bool OfSymbols(PlainChunk chunk, ReadOnlySpan<ByteArray> stored, Span<int> numbers)
    {
        var (symbols, last) = (chunk.symbols!, chunk.lastSymbol);
        for (var i = 0; i < stored.Length; i++)
        {
            // The bytes after a symbol can be loaded with it, as long as they are on the same page of memory.
            var symbol = ParquetColumn.Bytes(stored[i]);
            var isSafe = !symbol.IsEmpty && (stored[i].Pointer & (PageBytes - 1)) <= PageBytes - PlainSymbols.KeyBytes;
            numbers[i] = last = symbols.After(last, isSafe ? Vector128.Load((byte*)stored[i].Pointer) : StartOf(symbol), symbol);
        }

        chunk.lastSymbol = last;
        return true;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Vector128<byte> StartOf(ReadOnlySpan<byte> symbol)
    {
        Span<byte> start = stackalloc byte[PlainSymbols.KeyBytes];
        symbol[..Math.Min(symbol.Length, start.Length)].CopyTo(start);
        return Vector128.Create<byte>(start);
    }

    // Databases number their securities.
    private static bool OfCodes<T>(PlainChunk chunk, ReadOnlySpan<T> stored, Span<int> numbers)
        where T : IBinaryInteger<T>
    {
        Span<byte> digits = stackalloc byte[2 * PlainSymbols.KeyBytes];
        for (var i = 0; i < stored.Length; i++)
        {
            if (T.IsNegative(stored[i]) || !stored[i].TryFormat(digits, out var length, default, CultureInfo.InvariantCulture))
            {
                return false;
            }

            numbers[i] = chunk.lastSymbol = chunk.symbols!.After(chunk.lastSymbol, Vector128.Create<byte>(digits), digits[..length]);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool OfCurrencies(PlainChunk chunk, ReadOnlySpan<ByteArray> stored, Span<double> values)
    {
        for (var i = 0; i < stored.Length; i++)
        {
            if ((values[i] = PlainCurrencies.Pack(ParquetColumn.Bytes(stored[i]))) < 0)
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool OfWholes<T>(PlainChunk chunk, ReadOnlySpan<T> stored, Span<double> values)
        where T : IBinaryInteger<T>
    {
        var (scale, isUnsigned) = (chunk.Column.Scale, chunk.Column.IsUnsigned);
        for (var i = 0; i < stored.Length; i++)
        {
            var units = long.CreateTruncating(stored[i]);
            if (units < 0 && isUnsigned)
            {
                return false;
            }

            values[i] = scale == 0 ? units : StoredFigures.OfDecimal(units, scale);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool OfLongDecimals(PlainChunk chunk, ReadOnlySpan<FixedLenByteArray> stored, Span<double> values)
    {
        for (var i = 0; i < stored.Length; i++)
        {
            var bytes = ParquetColumn.Bytes(stored[i].Pointer, chunk.Column.Bytes);
            values[i] = StoredFigures.OfDecimal(BigEndian<Int128>(bytes), chunk.Column.Scale);
        }

        return true;

        static T BigEndian<T>(ReadOnlySpan<byte> bytes)
            where T : IBinaryInteger<T> => T.ReadBigEndian(bytes, isUnsigned: false);
    }

    private static bool OfSingles(PlainChunk chunk, ReadOnlySpan<float> stored, Span<double> values)
    {
        for (var i = 0; i < stored.Length; i++)
        {
            values[i] = StoredFigures.OfSingle(stored[i]);
        }

        return true;
    }

    private StoredColumn Column => column;

    private bool ReadFigures(Span<double> values) =>
        (column.Kind, reader) switch
        {
            (StoredKind.Double, _) => Read<double, double>(values, double.NaN, (_, stored, into) => stored.TryCopyTo(into)),
            (StoredKind.Single, _) => Read<float, double>(values, double.NaN, OfSingles),
            (StoredKind.Whole or StoredKind.Decimal, ColumnReader<int>) => Read<int, double>(values, double.NaN, OfWholes),
            (StoredKind.Whole or StoredKind.Decimal, ColumnReader<long>) => Read<long, double>(values, double.NaN, OfWholes),
            (StoredKind.Decimal, ColumnReader<FixedLenByteArray>) => column.Bytes <= WidestValue
                && Read<FixedLenByteArray, double>(values, double.NaN, OfLongDecimals),
            _ => false,
        };

    // Each page's part of the batch is converted at once, since its texts point into memory that the next page may take.
    private bool Read<TStored, TValue>(Span<TValue> values, TValue empty, Conversion<TStored, TValue> convert)
        where TStored : unmanaged
    {
        var stored = MemoryMarshal.Cast<byte, TStored>(buffer.AsSpan());
        while (!values.IsEmpty)
        {
            var rows = (int)((ColumnReader<TStored>)reader).ReadBatch(values.Length, levels, default, stored, out var count);
            var present = column.IsRequired ? rows : levels.AsSpan(0, rows).Count((short)1);
            if (rows == 0 || count != present || !convert(this, stored[..present], values))
            {
                return false;
            }

            // Empty cells are not stored.
            for (var row = rows - 1; row >= present; row--)
            {
                values[row] = levels[row] == 1 ? values[--present] : empty;
            }

            values = values[rows..];
        }

        return true;
    }
}
