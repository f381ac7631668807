using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace MethodologyEngine.Import.Cells;

/// <summary>Reads numbers as people write them: 1,234.5, 1 234,5, (12), 45%, 5e9.</summary>
internal static class FigureText
{
    private const int Longest = 80;
    private const string Currencies = "$฿₽€£¥ ";

    /// <summary>The powers of ten that a double holds exactly.</summary>
    public static ReadOnlySpan<double> Tens =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22];

    /// <param name="power">The power of ten of the column's unit. A percent sign takes its place.</param>
    public static Readings Read(ReadOnlySpan<char> text, int power = 0)
    {
        if (text.IsEmpty || text.Length > Longest)
        {
            return Readings.None;
        }

        if (power == 0 && Unmistaken(text) is { IsNone: false } usual)
        {
            return usual;
        }

        var negative = false;
        if (!char.IsAsciiDigit(text[0]) || !char.IsAsciiDigit(text[^1]))
        {
            text = Unwrap(text, ref negative, ref power);
        }

        var point = Read(text, '.', power);
        var comma = text.ContainsAny('.', ',') ? Read(text, ',', power) : point;
        return negative ? new Readings(0 - point, 0 - comma) : new Readings(point, comma);
    }

    /// <summary>Up to fifteen bytes of digits and at most one point, which one division gives exactly. NaN for anything else.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Plain(ReadOnlySpan<byte> cell)
    {
        if (cell.Length is 0 or > 15)
        {
            return double.NaN;
        }

        var (digits, point) = (0L, -1);
        for (var i = 0; i < cell.Length; i++)
        {
            if (char.IsAsciiDigit((char)cell[i]))
            {
                digits = (digits * 10) + (cell[i] - '0');
            }
            else if (cell[i] == '.' && point < 0 && i > 0)
            {
                point = i;
            }
            else
            {
                return double.NaN;
            }
        }

        return point < 0 ? digits : digits / Tens[cell.Length - point - 1];
    }

    /// <summary>A number that was stored as one, spelt so that its point cannot be taken for a thousands mark.</summary>
    public static string Unmistakable(string invariant) =>
        invariant is [.., '.', _, _, _] && Read(invariant).IsAmbiguous ? invariant + "0" : invariant;

    /// <summary>How such a spelling reads, without making it. None for a number that is spelt with an exponent, or in letters.</summary>
    public static Readings OfStored(double number) =>
        number == 0 ? new Readings(0, 0)
        : Math.Abs(number) is >= 1e-4 and < 1e15 ? new Readings(number, double.IsInteger(number) ? number : double.NaN)
        : Readings.None;

    /// <summary>The value of an ASCII or Thai digit, or -1.</summary>
    public static int Digit(char c) =>
        char.IsAsciiDigit(c) ? c - '0'
        : c is >= '๐' and <= '๙' ? c - '๐'
        : -1;

    // Most cells are digits, and perhaps a point that cannot mark thousands.
    private static Readings Unmistaken(ReadOnlySpan<char> text)
    {
        var (digits, places) = (0L, -1);
        for (var i = 0; i < text.Length; i++)
        {
            if (char.IsAsciiDigit(text[i]))
            {
                digits = (digits * 10) + (text[i] - '0');
            }
            else if (text[i] == '.' && places < 0 && i > 0 && text.Length - i is not (1 or 4))
            {
                places = text.Length - i - 1;
            }
            else
            {
                return Readings.None;
            }
        }

        var figure =
            text.Length <= 15 ? digits / Tens[Math.Max(places, 0)]
            : text.Length <= 19 && places > 0 ? Quotient((ulong)digits, (ulong)Tens[places])
            : double.Parse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture);
        return new Readings(figure, places < 0 ? figure : double.NaN);
    }

    // Python writes 17 digits, more than a double holds. A whole quotient of 62 bits or 63, made odd if anything remains, rounds
    // to the same double as the true one.
    private static double Quotient(ulong digits, ulong divisor)
    {
        var shift = 62 + BitOperations.Log2(divisor) - BitOperations.Log2(digits);
        var (whole, rest) = UInt128.DivRem((UInt128)digits << shift, divisor);
        return Math.ScaleB((long)whole | (rest == 0 ? 0L : 1L), -shift);
    }

    private static ReadOnlySpan<char> Unwrap(ReadOnlySpan<char> text, scoped ref bool negative, scoped ref int power)
    {
        text = text.Trim(Currencies);
        if (text is ['(', .., ')'])
        {
            negative = true;
            text = text[1..^1];
        }
        else if (text is ['-' or '−' or '–' or '+', ..])
        {
            negative = text[0] != '+';
            text = text[1..];
        }

        if (text is [.., '%'])
        {
            power = -2;
            text = text[..^1];
        }

        return text.Trim().Trim(Currencies);
    }

    private static double Read(ReadOnlySpan<char> text, char mark, int power)
    {
        Span<char> digits = stackalloc char[Longest + 16];
        int count = 0,
            inGroup = 0,
            at = 0;
        var groupMark = '\0';
        for (; at < text.Length && text[at] != mark && text[at] is not ('e' or 'E'); at++)
        {
            var c = text[at];
            if (Digit(c) is >= 0 and var digit)
            {
                digits[count++] = (char)('0' + digit);
                inGroup++;
            }
            else if (
                c is '.' or ',' or ' ' or '\u00A0' or '\u202F' or '\u2009' or '\'' or '’' or '_'
                && (groupMark == '\0' ? inGroup is >= 1 and <= 3 && digits[0] != '0' : c == groupMark && inGroup == 3)
            )
            {
                (groupMark, inGroup) = (c, 0);
            }
            else
            {
                return double.NaN;
            }
        }

        if (at < text.Length && text[at] == mark)
        {
            for (at++; at < text.Length && Digit(text[at]) >= 0; at++, power--)
            {
                digits[count++] = (char)('0' + Digit(text[at]));
            }
        }

        if (at < text.Length)
        {
            if (
                groupMark != '\0'
                || text[at] is not ('e' or 'E')
                || !short.TryParse(text[(at + 1)..], NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var exponent)
            )
            {
                return double.NaN;
            }

            power += exponent;
        }

        return count == 0 || (groupMark != '\0' && inGroup != 3) ? double.NaN : Scale(digits, count, power);
    }

    // The unit goes into the exponent, so that 45.67 percent is the very double that 0.4567 is.
    private static double Scale(Span<char> digits, int count, int power)
    {
        if (count <= 15 && Math.Abs(power) < Tens.Length)
        {
            var whole = 0L;
            foreach (var digit in digits[..count])
            {
                whole = (whole * 10) + (digit - '0');
            }

            return power < 0 ? whole / Tens[-power] : whole * Tens[power];
        }

        digits[count++] = 'e';
        power.TryFormat(digits[count..], out var written, provider: CultureInfo.InvariantCulture);
        var value = double.Parse(digits[..(count + written)], NumberStyles.AllowExponent, CultureInfo.InvariantCulture);
        return double.IsFinite(value) ? value : double.NaN;
    }
}
