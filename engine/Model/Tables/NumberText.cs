using System.Globalization;
using System.Runtime.CompilerServices;

namespace MethodologyEngine.Model.Tables;

/// <summary>Spells numbers in plain digits, never with an exponent. One that is not finite is spelt as nothing.</summary>
internal static class NumberText
{
    /// <summary>The smallest double has 324 decimal places.</summary>
    public const int LongestLength = 352;

    public const int MostPlaces = 15;

    private static readonly string[] FixedFormats =
    [
        "F0",
        "F1",
        "F2",
        "F3",
        "F4",
        "F5",
        "F6",
        "F7",
        "F8",
        "F9",
        "F10",
        "F11",
        "F12",
        "F13",
        "F14",
        "F15",
    ];

    private static readonly ulong[] PowersOfTen =
    [
        1,
        10,
        100,
        1_000,
        10_000,
        100_000,
        1_000_000,
        10_000_000,
        100_000_000,
        1_000_000_000,
        10_000_000_000,
        100_000_000_000,
        1_000_000_000_000,
        10_000_000_000_000,
        100_000_000_000_000,
        1_000_000_000_000_000,
        10_000_000_000_000_000,
    ];

    public static string Exact(double value) => Exact(value, stackalloc char[LongestLength]).ToString();

    public static string Rounded(double value, int places) => Rounded(value, places, stackalloc char[LongestLength]).ToString();

    /// <summary>The fewest digits that read back as the same double.</summary>
    public static ReadOnlySpan<char> Exact(double value, Span<char> buffer)
    {
        if (value == 0 || !double.IsFinite(value))
        {
            return value == 0 ? "0" : "";
        }

        if (value is >= 1 and < 1e15)
        {
            return Shortest(value, buffer);
        }

        value.TryFormat(buffer, out var length, default, CultureInfo.InvariantCulture);
        var mark = buffer[..length].IndexOf('E');
        return mark < 0 ? buffer[..length] : WithoutExponent(buffer, mark, length);
    }

    /// <summary>Exactly this many places, rounded as <see cref="Model.Decimals.Round"/> does.</summary>
    public static ReadOnlySpan<char> Rounded(double value, int places, Span<char> buffer)
    {
        if (!double.IsFinite(value))
        {
            return "";
        }

        places = Math.Clamp(places, 0, MostPlaces);
        int length;

        // Well away from a half, binary and decimal rounding agree.
        if (
            places <= 4
            && value is >= 1 and < 1e7
            && value * PowersOfTen[places] is var scaled
            && Math.Abs(scaled - Math.Floor(scaled) - 0.5) > 1e-3
        )
        {
            return WithPoint((ulong)(scaled + 0.5), places, buffer);
        }

        if (Math.Abs(value) < 1e15)
        {
            Math.Round((decimal)value, places, MidpointRounding.AwayFromZero)
                .TryFormat(buffer, out length, FixedFormats[places], CultureInfo.InvariantCulture);
        }
        else
        {
            value.TryFormat(buffer, out length, FixedFormats[places], CultureInfo.InvariantCulture);
        }

        return buffer[..length];
    }

    // The library's digits for the sizes that levels and divisors have, several times sooner. With seventeen digits, the
    // numbers that read back as this double lie between two integers, and digits are dropped while one of them remains.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Span<char> Shortest(double value, Span<char> buffer)
    {
        var bits = BitConverter.DoubleToUInt64Bits(value);
        var (mantissa, shift) = ((bits & ((1UL << 52) - 1)) | (1UL << 52), 1075 + 2 - (int)(bits >> 52));
        var places = 16;
        while (value >= PowersOfTen[17 - places])
        {
            places--;
        }

        var scale = PowersOfTen[places];
        var low = Scaled((4 * mantissa) - (mantissa == 1UL << 52 ? 1UL : 2UL), out _);
        var high = Scaled((4 * mantissa) + 2, out var beyond) - (beyond == 0 ? 1UL : 0);
        var digits = Scaled(4 * mantissa, out var rest);
        var (dropped, isMore) = (rest >> (shift - 1) != 0 ? 5UL : 0, (rest & ((1UL << (shift - 1)) - 1)) != 0);
        while (places > 0 && high / 10 > low / 10)
        {
            (isMore, dropped) = (isMore || dropped != 0, digits % 10);
            (low, high, digits, places) = (low / 10, high / 10, digits / 10, places - 1);
        }

        // An exact half is left to the library.
        if (dropped == 5 && !isMore)
        {
            value.TryFormat(buffer, out var length, default, CultureInfo.InvariantCulture);
            return buffer[..length];
        }

        return WithPoint(Math.Clamp(digits + (dropped >= 5 ? 1UL : 0), low + 1, high), places, buffer);

        ulong Scaled(ulong quarters, out ulong remainder)
        {
            var upper = Math.BigMul(quarters, scale, out var lower);
            remainder = lower & ((1UL << shift) - 1);
            return (upper << (64 - shift)) | (lower >> shift);
        }
    }

    private static Span<char> WithPoint(ulong digits, int places, Span<char> buffer)
    {
        digits.TryFormat(buffer, out var length, default, CultureInfo.InvariantCulture);
        if (places == 0)
        {
            return buffer[..length];
        }

        buffer[(length - places)..length].CopyTo(buffer[(length - places + 1)..]);
        buffer[length - places] = '.';
        return buffer[..(length + 1)];
    }

    // The buffer holds -d.dddE±x.
    private static Span<char> WithoutExponent(Span<char> buffer, int mark, int length)
    {
        var exponent = int.Parse(buffer[(mark + 1)..length], NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture);
        var sign = buffer[0] == '-' ? 1 : 0;
        Span<char> digits = stackalloc char[mark];
        var count = 0;
        foreach (var digit in buffer[sign..mark])
        {
            if (digit != '.')
            {
                digits[count++] = digit;
            }
        }

        digits = digits[..count];
        var text = buffer.Slice(
            sign,
            exponent < 0 ? 1 - exponent + count
                : count > exponent + 1 ? count + 1
                : exponent + 1
        );
        text.Fill('0');
        if (exponent < 0)
        {
            text[1] = '.';
            digits.CopyTo(text[^count..]);
        }
        else if (count > exponent + 1)
        {
            digits[..(exponent + 1)].CopyTo(text);
            text[exponent + 1] = '.';
            digits[(exponent + 1)..].CopyTo(text[(exponent + 2)..]);
        }
        else
        {
            digits.CopyTo(text);
        }

        return buffer[..(sign + text.Length)];
    }
}
