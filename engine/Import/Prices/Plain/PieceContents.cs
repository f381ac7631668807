using System.Runtime.Intrinsics;

namespace MethodologyEngine.Import.Prices.Plain;

/// <summary>What a piece of a file holds, so that a row can be found again without reading every piece.</summary>
internal sealed class PieceContents
{
    private int firstSecurity = int.MaxValue;
    private int lastSecurity = -1;
    private int firstDay = int.MaxValue;
    private int lastDay = -1;

    public int Rows { get; private set; }

    /// <summary>With the empty ones.</summary>
    public int Lines { get; private set; }

    public int FirstDay => firstDay;

    public int LastDay => lastDay;

    public void Add(ReadOnlySpan<int> securities, ReadOnlySpan<int> days)
    {
        (Rows, Lines) = (Rows + days.Length, Lines + days.Length);
        Widen(ref firstSecurity, ref lastSecurity, securities);
        Widen(ref firstDay, ref lastDay, days);
    }

    public void AddEmptyLine() => Lines++;

    public bool MayHold(PriceCell cell) =>
        cell.Day >= firstDay
        && cell.Day <= lastDay
        && (cell.Security < 0 || (cell.Security >= firstSecurity && cell.Security <= lastSecurity));

    private static void Widen(ref int least, ref int most, ReadOnlySpan<int> values)
    {
        if (least <= most && !values.ContainsAnyExceptInRange(least, most))
        {
            return;
        }

        var (lows, highs) = (Vector128.Create(least), Vector128.Create(most));
        for (; values.Length >= Vector128<int>.Count; values = values[Vector128<int>.Count..])
        {
            var some = Vector128.Create(values);
            (lows, highs) = (Vector128.Min(lows, some), Vector128.Max(highs, some));
        }

        for (var i = 0; i < Vector128<int>.Count; i++)
        {
            (least, most) = (Math.Min(least, lows[i]), Math.Max(most, highs[i]));
        }

        foreach (var value in values)
        {
            (least, most) = (Math.Min(least, value), Math.Max(most, value));
        }
    }
}
