using System.Buffers.Text;
using System.Globalization;
using System.Text;

namespace MethodologyEngine.Model.Tables;

/// <summary>Spells numbers in plain digits, never with an exponent. One that is not finite is spelt as nothing.</summary>
internal static class NumberText
{
    /// <summary>The smallest double has 324 decimal places.</summary>
    public const int LongestLength = 352;

    public const int MostPlaces = 15;

    private static readonly string[] FixedFormats = [.. Enumerable.Range(0, MostPlaces + 1).Select(places => $"F{places}")];

    private static ReadOnlySpan<double> Tens => [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9];

    public static string Exact(double value)
    {
        Span<byte> text = stackalloc byte[LongestLength];
        return Encoding.ASCII.GetString(text[..WriteExact(value, text)]);
    }

    public static string Rounded(double value, int places)
    {
        Span<byte> text = stackalloc byte[LongestLength];
        return Encoding.ASCII.GetString(text[..WriteRounded(value, places, text)]);
    }

    /// <summary>Writes the fewest digits that read back as the same double, and gives their length.</summary>
    public static int WriteExact(double value, Span<byte> text)
    {
        var sign = value < 0 ? 1 : 0;
        text[0] = (byte)'-';
        return ShortestDecimal.TryWrite(Math.Abs(value), text[sign..]) is > 0 and var length ? sign + length : WriteAnyExact(value, text);
    }

    /// <summary>Writes exactly this many places, rounded as <see cref="Decimals.Round"/> does, and gives the length.</summary>
    public static int WriteRounded(double value, int places, Span<byte> text)
    {
        // Decimal arithmetic is slow, and a number of up to ten digits needs it only near a half.
        var scaled = places > 0 && places < Tens.Length && value >= 1 ? value * Tens[places] : double.PositiveInfinity;
        if (scaled >= 1e10 || Math.Abs(scaled - Math.Floor(scaled) - 0.5) < 1e-3)
        {
            return WriteAnyRounded(value, Math.Clamp(places, 0, MostPlaces), text);
        }

        Utf8Formatter.TryFormat((long)(scaled + 0.5), text, out var count);
        text[(count - places)..count].CopyTo(text[(count - places + 1)..]);
        text[count - places] = (byte)'.';
        return count + 1;
    }

    private static int WriteAnyExact(double value, Span<byte> text)
    {
        if (value == 0 || !double.IsFinite(value))
        {
            text[0] = (byte)'0';
            return value == 0 ? 1 : 0;
        }

        value.TryFormat(text, out var length, default, CultureInfo.InvariantCulture);
        var mark = text[..length].IndexOf((byte)'E');
        return mark < 0 ? length : WithoutExponent(text, mark, length);
    }

    private static int WriteAnyRounded(double value, int places, Span<byte> text)
    {
        var length = 0;
        if (Math.Abs(value) < 1e15)
        {
            Math.Round((decimal)value, places, MidpointRounding.AwayFromZero)
                .TryFormat(text, out length, FixedFormats[places], CultureInfo.InvariantCulture);
        }
        else if (double.IsFinite(value))
        {
            value.TryFormat(text, out length, FixedFormats[places], CultureInfo.InvariantCulture);
        }

        return length;
    }

    // The buffer holds -d.dddE±x.
    private static int WithoutExponent(Span<byte> buffer, int mark, int length)
    {
        var exponent = int.Parse(buffer[(mark + 1)..length], NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture);
        var sign = buffer[0] == '-' ? 1 : 0;
        Span<byte> digits = stackalloc byte[mark];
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
        text.Fill((byte)'0');
        if (exponent < 0)
        {
            text[1] = (byte)'.';
            digits.CopyTo(text[^count..]);
        }
        else if (count > exponent + 1)
        {
            digits[..(exponent + 1)].CopyTo(text);
            text[exponent + 1] = (byte)'.';
            digits[(exponent + 1)..].CopyTo(text[(exponent + 2)..]);
        }
        else
        {
            digits.CopyTo(text);
        }

        return sign + text.Length;
    }
}
