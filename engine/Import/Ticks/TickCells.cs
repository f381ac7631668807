using MethodologyEngine.Import.Cells;
using MethodologyEngine.Markets;

namespace MethodologyEngine.Import.Ticks;

/// <summary>Reads the times of ticks from their bytes.</summary>
internal static class TickCells
{
    /// <summary>
    /// 2012-06-19T10:00:00.250, with a space for the T or fewer digits. An offset is passed over: the time as written is local.
    /// </summary>
    public static bool TryTime(ReadOnlySpan<byte> cell, out DateOnly date, out long time)
    {
        (date, time) = (default, 0);
        cell = cell is [.., (byte)'+' or (byte)'-', _, _, (byte)':', _, _] ? cell[..^6] : cell;
        if (cell is not [_, _, _, _, (byte)'-', _, _, (byte)'-', _, _, (byte)'T' or (byte)' ', _, _, (byte)':', _, _, .. var rest])
        {
            return false;
        }

        var (year, month, day, hour, minute) = (
            Digits(cell[..4]),
            Digits(cell[5..7]),
            Digits(cell[8..10]),
            Digits(cell[11..13]),
            Digits(cell[14..16])
        );
        var second =
            rest.IsEmpty ? 0
            : rest is [(byte)':', _, _, ..] ? Digits(rest[1..3])
            : -1;
        var fraction =
            rest.Length <= 3 ? 0
            : rest[3] is (byte)'.' or (byte)',' && rest.Length is > 4 and <= 13
                ? Digits(rest[4..]) * (long)FigureText.Tens[13 - rest.Length]
            : -1;
        if (
            year < 1
            || month is < 1 or > 12
            || day < 1
            || day > DateTime.DaysInMonth(year, month)
            || hour is < 0 or > 23
            || minute is < 0 or > 59
            || second is < 0 or > 59
            || fraction < 0
        )
        {
            return false;
        }

        (date, time) = (new DateOnly(year, month, day), (((((hour * 60) + minute) * 60) + second) * Tick.Second) + fraction);
        return true;
    }

    private static int Digits(ReadOnlySpan<byte> text)
    {
        var number = 0;
        foreach (var digit in text)
        {
            if (!char.IsAsciiDigit((char)digit))
            {
                return -1;
            }

            number = (number * 10) + (digit - '0');
        }

        return number;
    }
}
