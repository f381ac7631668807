using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using MethodologyEngine.Import.Cells;

namespace MethodologyEngine.Import.Prices.Plain;

/// <summary>Reads the cells of a plain file straight from its bytes, to the very values that the general reader gives.</summary>
internal static unsafe class PlainCells
{
    public const int DateLength = 10;
    private const int Lane = 16;

    private static readonly int[] MonthStarts = ListMonthStarts();

    /// <summary>The day number of a date like 2019-12-31, or of its midnight in any zone; otherwise -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int DayNumber(ReadOnlySpan<byte> cell)
    {
        if (cell.Length < DateLength || cell[4] != '-' || cell[7] != '-' || (cell.Length > DateLength && !IsMidnight(cell[DateLength..])))
        {
            return -1;
        }

        // The eight digits, one to a byte.
        var digits =
            (
                BinaryPrimitives.ReadUInt32LittleEndian(cell)
                | ((ulong)BinaryPrimitives.ReadUInt16LittleEndian(cell[5..]) << 32)
                | ((ulong)BinaryPrimitives.ReadUInt16LittleEndian(cell[8..]) << 48)
            ) ^ 0x3030303030303030;
        var pairs = (digits * 10) + (digits >> 8);
        var (year, month, day) = (((byte)pairs * 100) + (byte)(pairs >> 16) - DateText.FirstYear, (byte)(pairs >> 32), (byte)(pairs >> 48));
        var (starts, at) = (MonthStarts, (year * 12) + month - 1);
        return
            (((digits + 0x7676767676767676) | digits) & 0x8080808080808080) == 0
            && month is >= 1 and <= 12
            && at >= 0
            && at < starts.Length - 1
            && day >= 1
            && starts[at] + day <= starts[at + 1]
            ? starts[at] + day - 1
            : -1;
    }

    /// <summary>The day number in a column of the first line of some text, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int DayNumber(ReadOnlySpan<byte> line, int column) => DayNumber(Cell(line, column));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<byte> Cell(ReadOnlySpan<byte> line, int column)
    {
        for (; column > 0; column--)
        {
            line = line[(line.IndexOf((byte)',') + 1)..];
        }

        return line.IndexOfAny((byte)',', (byte)'\r', (byte)'\n') is >= 0 and var end ? line[..end] : line;
    }

    /// <summary>
    /// A bit for each of 64 bytes that may end a cell or make a line unusual: a comma, what sorts before it, and all beyond ASCII.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Stops(byte* at)
    {
        if (Vector256.IsHardwareAccelerated)
        {
            var limit = Vector256.Create((sbyte)(',' + 1));
            return Vector256.LessThan(Vector256.Load((sbyte*)at), limit).ExtractMostSignificantBits()
                | ((ulong)Vector256.LessThan(Vector256.Load((sbyte*)at + 32), limit).ExtractMostSignificantBits() << 32);
        }

        var stops = 0UL;
        for (var i = 0; i < 64; i += Lane)
        {
            stops |=
                (ulong)Vector128.LessThan(Vector128.Load((sbyte*)at + i), Vector128.Create((sbyte)(',' + 1))).ExtractMostSignificantBits()
                << i;
        }

        return stops;
    }

    /// <summary>
    /// NaN for an empty cell, and infinity for anything but a plain number. The 16 bytes before its end must be readable.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Number(byte* end, nint length)
    {
        if (!Sse41.IsSupported || (nuint)(length - 1) >= Lane)
        {
            return AnyNumber(new ReadOnlySpan<byte>(end - length, (int)length));
        }

        // Right-align the digits in one vector, close the gap of the point, and sum them pairwise.
        var digits =
            (Vector128.Load(end - Lane) - Vector128.Create((byte)'0'))
            & Vector128.GreaterThan(Vector128<sbyte>.Indices, Vector128.Create((sbyte)(Lane - 1 - length))).AsByte();
        var others = Vector128.GreaterThan(digits, Vector128.Create((byte)9)).ExtractMostSignificantBits();
        if (others == 0)
        {
            return Sum(digits);
        }

        var point = BitOperations.TrailingZeroCount(others);
        if ((others & (others - 1)) != 0 || end[point - Lane] != '.' || length == 1)
        {
            return AnyNumber(new ReadOnlySpan<byte>(end - length, (int)length));
        }

        var after = Vector128.GreaterThan(Vector128<sbyte>.Indices, Vector128.Create((sbyte)point)).AsByte();
        return Sum(Vector128.ConditionalSelect(after, digits, Sse2.ShiftLeftLogical128BitLane(digits, 1)))
            / FigureText.Tens[Lane - 1 - point];
    }

    // A fraction of a second and an offset may follow.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsMidnight(ReadOnlySpan<byte> time) =>
        time is [(byte)' ' or (byte)'T', .. var clock]
        && clock.StartsWith("00:00:00"u8)
        && clock.Length <= 30
        && !clock.ContainsAnyExceptInRange((byte)'+', (byte)'Z');

    private static int[] ListMonthStarts()
    {
        var starts = new int[((DateText.LastYear - DateText.FirstYear + 1) * 12) + 1];
        for (var i = 0; i < starts.Length; i++)
        {
            starts[i] = new DateOnly(DateText.FirstYear + (i / 12), (i % 12) + 1, 1).DayNumber;
        }

        return starts;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Sum(Vector128<byte> digits)
    {
        var pairs = Ssse3.MultiplyAddAdjacent(digits, Vector128.Create((short)0x010A).AsSByte());
        var fours = Sse2.MultiplyAddAdjacent(pairs, Vector128.Create(0x0001_0064).AsInt16());
        var eights = Sse2.MultiplyAddAdjacent(Sse41.PackUnsignedSaturate(fours, fours).AsInt16(), Vector128.Create(0x0001_2710).AsInt16())
            .AsUInt64()
            .ToScalar();
        return ((long)(uint)eights * 100_000_000) + (long)(eights >> 32);
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static double AnyNumber(ReadOnlySpan<byte> cell)
    {
        var plain = FigureText.Plain(cell);
        if (cell.IsEmpty || !double.IsNaN(plain))
        {
            return plain;
        }

        const NumberStyles Plain = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        return cell.Length <= 40
            && double.TryParse(cell, Plain, CultureInfo.InvariantCulture, out var value)
            && double.IsFinite(value)
            && value != 0
                ? value
            : cell.SequenceEqual("-0.0"u8)
            || (cell[0] != '.' && cell.Count((byte)'.') == 1 && cell.Length <= 40 && !cell.ContainsAnyExcept((byte)'0', (byte)'.'))
                ? 0
            : double.PositiveInfinity;
    }
}
