using System.Globalization;

namespace MethodologyEngine.Model.Tables;

/// <summary>Spells numbers in plain digits, never with an exponent. One that is not finite is spelt as nothing.</summary>
internal static class NumberText
{
    /// <summary>The smallest double has 324 decimal places.</summary>
    public const int LongestLength = 352;

    public const int MostPlaces = 15;

    private static readonly string[] FixedFormats = [.. Enumerable.Range(0, MostPlaces + 1).Select(places => $"F{places}")];

    public static string Exact(double value) => Exact(value, stackalloc char[LongestLength]).ToString();

    public static string Rounded(double value, int places) => Rounded(value, places, stackalloc char[LongestLength]).ToString();

    /// <summary>The fewest digits that read back as the same double.</summary>
    public static ReadOnlySpan<char> Exact(double value, Span<char> buffer)
    {
        if (value == 0 || !double.IsFinite(value))
        {
            return value == 0 ? "0" : "";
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
