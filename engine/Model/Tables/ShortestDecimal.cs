using System.Buffers.Binary;
using System.Buffers.Text;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace MethodologyEngine.Model.Tables;

/// <summary>
/// Writes the shortest decimal that reads back as a double, several times faster than the base library, which is most of the
/// time that large tables take. The method is that of Giulietti's Schubfach. It covers only 5e-10 to 9e15, where integers of
/// 128 bits make it exact.
/// </summary>
internal static class ShortestDecimal
{
    /// <summary>The room that writing needs. Bytes after the number may be overwritten.</summary>
    public const int Room = 40;

    private const int FractionBits = 52;
    private const int ExponentOfWholeNumbers = 1075;
    private const int MostBinaryPlaces = 83;
    private const ulong HiddenBit = 1UL << FractionBits;
    private const ulong EightDigits = 100_000_000;
    private const ulong SixteenDigits = EightDigits * EightDigits;
    private const ulong EightZeros = 0x3030_3030_3030_3030;

    private static readonly ulong[] Fives = Powers(5, highest: 25);
    private static readonly ulong[] Tens = Powers(10, highest: 16);

    /// <returns>The length of the text. It is 0 for a number that is left to the base library.</returns>
    public static int TryWrite(double positive, Span<byte> text)
    {
        var bits = BitConverter.DoubleToUInt64Bits(positive);
        var significand = (bits & (HiddenBit - 1)) | HiddenBit;
        var binaryPlaces = ExponentOfWholeNumbers - (int)(bits >> FractionBits);
        if (binaryPlaces is < 0 or > MostBinaryPlaces)
        {
            return 0;
        }

        var whole = (ulong)(long)positive;
        if ((long)whole == positive)
        {
            return WriteWhole(whole, text);
        }

        // The fewest places at which the gap between neighbouring doubles is at least one unit: log10(2) is 315653 / 2^20.
        var places = ((binaryPlaces * 315_653) >> 20) + 1;

        // A power of two has a narrower gap below it than above.
        if (significand == HiddenBit || !TryRound(significand, binaryPlaces, places, out var units))
        {
            return 0;
        }

        var length = WriteWhole(whole, text);
        text[length++] = (byte)'.';
        if (places <= 16)
        {
            return length + WritePlaces((units - (whole * Tens[places])) * Tens[16 - places], text[length..]);
        }

        // It is below 1, and its 17 digits may come after up to eight zeros.
        BinaryPrimitives.WriteUInt64LittleEndian(text[length..], EightZeros);
        length += places - 17;
        var (first, rest) = Math.DivRem(units, SixteenDigits);
        text[length++] = (byte)('0' + first);
        return length + WritePlaces(rest, text[length..]);
    }

    /// <summary>The number in units of 10^-places: a multiple of ten if one reads back as it, and otherwise the nearest.</summary>
    /// <returns>False when two are equally near.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryRound(ulong significand, int binaryPlaces, int places, out ulong units)
    {
        // Each of these counts in parts of 2^-shift of a unit. The gap is odd, so no decimal lies just halfway to a neighbour.
        var (gap, shift) = (Fives[places], binaryPlaces - places);
        var unit = 1UL << shift;
        var high = Math.BigMul(significand, gap, out var low);
        var floor = (high << 1 << (63 - shift)) | (low >> shift);
        var aboveFloor = low & (unit - 1);
        var lowerTen = floor / 10 * 10;
        var aboveTen = ((floor - lowerTen) << shift) + aboveFloor;

        var nearest = floor + (2 * aboveFloor > unit ? 1UL : 0);
        var nearestTen = lowerTen + (aboveTen > 5 * unit ? 10UL : 0);
        var toTen = Math.Min(aboveTen, (10 * unit) - aboveTen);
        units = 2 * toTen < gap ? nearestTen : nearest;
        return 2 * aboveFloor != unit;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int WriteWhole(ulong number, Span<byte> text)
    {
        if (number < 10)
        {
            text[0] = (byte)('0' + number);
            return 1;
        }

        Utf8Formatter.TryFormat(number, text, out var length);
        return length;
    }

    /// <summary>Writes sixteen digits, and gives their length without the zeros at their end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int WritePlaces(ulong number, Span<byte> text)
    {
        var (upper, lower) = Math.DivRem(number, EightDigits);
        var (first, second) = (DigitsOf(upper), DigitsOf(lower));
        BinaryPrimitives.WriteUInt64LittleEndian(text, first + EightZeros);
        BinaryPrimitives.WriteUInt64LittleEndian(text[8..], second + EightZeros);
        return second == 0 ? 8 - (BitOperations.LeadingZeroCount(first) >> 3) : 16 - (BitOperations.LeadingZeroCount(second) >> 3);
    }

    /// <summary>The eight digits of a number, one in each byte, the first in the lowest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong DigitsOf(ulong number)
    {
        // Each step halves every group of digits at once. The products and shifts divide by 100 and by 10.
        var (upper, lower) = Math.DivRem((uint)number, 10_000);
        var fours = upper | ((ulong)lower << 32);
        var hundreds = ((fours * 10_486) >> 20) & 0x0000_007F_0000_007F;
        var twos = hundreds | ((fours - (hundreds * 100)) << 16);
        var tens = ((twos * 103) >> 10) & 0x000F_000F_000F_000F;
        return tens | ((twos - (tens * 10)) << 8);
    }

    private static ulong[] Powers(ulong radix, int highest)
    {
        var powers = new ulong[highest + 1];
        powers[0] = 1;
        for (var i = 1; i <= highest; i++)
        {
            powers[i] = powers[i - 1] * radix;
        }

        return powers;
    }
}
