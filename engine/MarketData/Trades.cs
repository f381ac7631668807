using System.Runtime.CompilerServices;

namespace MethodologyEngine.Markets;

/// <summary>The days on which each security trades. Many vendors pad a suspension with rows, and those are no trades.</summary>
internal sealed class Trades(Market market, StatusHistory statuses)
{
    private readonly double[][] closes = market.Prices.Columns["close"];
    private readonly double[][]? volumes = market.Prices.Columns.GetValueOrDefault("volume");
    private readonly int[] firstDays = market.Prices.FirstDay;

    public bool Happened(int security, int day)
    {
        var position = (long)day - firstDays[security];
        var hasClose = position >= 0 && position < closes[security].Length && !double.IsNaN(closes[security][position]);
        return hasClose && !(statuses.IsSuspended(security, day) && IsPadding(security, (int)position));
    }

    /// <summary>
    /// The first day from this one on which the security trades; beyond the prices, the day itself. A row that repeats the close
    /// with a volume of 0 cannot show an action, even with no suspension on record.
    /// </summary>
    public int FirstFrom(int security, int day)
    {
        while (day >= 0 && day <= market.Calendar.LastDay && (!Happened(security, day) || RepeatsWithNoVolume(security, day)))
        {
            day++;
        }

        return day;
    }

    /// <summary>The first day from this one on which a security that has had a close has none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int FirstWithoutClose(int security, int day)
    {
        var (own, first) = (closes[security], firstDays[security]);
        var position = Math.Max(day - first, 0);
        while (position < own.Length && !double.IsNaN(own[position]))
        {
            position++;
        }

        return first + position;
    }

    /// <summary>
    /// The closes, without the padding during which something waits for a trade. Such a row may or may not be adjusted already,
    /// so the last close stands.
    /// </summary>
    /// <param name="waitsFrom">The days of actions and of changes of currency.</param>
    public double[][] ClosesWithoutPadding(IEnumerable<(int Security, int Day)> waitsFrom)
    {
        var kept = (double[][])closes.Clone();
        foreach (var (security, day) in waitsFrom.Where(wait => statuses.Of(wait.Security).Length > 0))
        {
            var start = Math.Max((long)day - firstDays[security], 1);
            var end = Math.Min((long)FirstFrom(security, day) - firstDays[security], closes[security].Length);
            if (start < end)
            {
                kept[security] = (double[])kept[security].Clone();
                kept[security].AsSpan((int)start..(int)end).Fill(double.NaN);
            }
        }

        return kept;
    }

    private bool IsPadding(int security, int position)
    {
        if (volumes?[security][position] is { } volume && !double.IsNaN(volume))
        {
            return volume == 0;
        }

        // With no volume on record, only a new close shows a trade.
        return RepeatsClose(security, position);
    }

    private bool RepeatsWithNoVolume(int security, int day) =>
        volumes?[security][day - firstDays[security]] == 0 && RepeatsClose(security, day - firstDays[security]);

    private bool RepeatsClose(int security, int position)
    {
        var earlier = closes[security].AsSpan(0, position);
        var previous = earlier.LastIndexOfAnyExcept(double.NaN);
        return previous >= 0 && earlier[previous] == closes[security][position];
    }
}
