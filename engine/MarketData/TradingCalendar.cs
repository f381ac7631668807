namespace MethodologyEngine.Markets;

/// <summary>
/// Numbers the days on which any exchange trades. Days 0 to <see cref="LastDay"/> are the dates in the prices.
/// Before and after them, the trading days are the weekdays, corrected by the calendar table.
/// </summary>
internal sealed class TradingCalendar
{
    private const int MarginYears = 6;
    private readonly DateOnly[] dates;
    private readonly int[] firstOnOrAfter;
    private readonly int origin;

    /// <param name="priced">The dates in the prices, ascending; at least one.</param>
    /// <param name="exceptions">From the calendar table: whether the market is open on a date.</param>
    public TradingCalendar(IReadOnlyList<DateOnly> priced, IReadOnlyDictionary<DateOnly, bool>? exceptions = null)
    {
        var all = new List<DateOnly>();
        AddOpenDays(priced[0].AddYears(-MarginYears), priced[0]);
        origin = all.Count;
        all.AddRange(priced);
        AddOpenDays(priced[^1].AddDays(1), priced[^1].AddYears(MarginYears));
        dates = [.. all];
        LastDay = priced.Count - 1;
        EveryDay = new SessionCalendar(this);

        firstOnOrAfter = new int[dates[^1].DayNumber - dates[0].DayNumber + 1];
        for (int offset = 0, position = 0; offset < firstOnOrAfter.Length; offset++)
        {
            position += dates[position].DayNumber < dates[0].DayNumber + offset ? 1 : 0;
            firstOnOrAfter[offset] = position - origin;
        }

        void AddOpenDays(DateOnly from, DateOnly before)
        {
            for (var date = from; date < before; date = date.AddDays(1))
            {
                if (exceptions is not null && exceptions.TryGetValue(date, out var open) ? open : IsWeekday(date))
                {
                    all.Add(date);
                }
            }
        }
    }

    /// <summary>The last day that has prices.</summary>
    public int LastDay { get; }

    /// <summary>The calendar of whatever names no exchange.</summary>
    public SessionCalendar EveryDay { get; }

    /// <summary>The first day that the calendar reaches.</summary>
    public int Earliest => -origin;

    /// <summary>The last day that the calendar reaches.</summary>
    public int Horizon => dates.Length - origin - 1;

    /// <summary>The date of a day. Days beyond the calendar's reach give its first or last date.</summary>
    public DateOnly this[int day] => dates[Math.Clamp(day, -origin, Horizon) + origin];

    public static bool IsWeekday(DateOnly date) => date.DayOfWeek is not (DayOfWeek.Saturday or DayOfWeek.Sunday);

    public int OnOrAfter(DateOnly date)
    {
        var offset = date.DayNumber - dates[0].DayNumber;
        return offset >= firstOnOrAfter.Length ? Horizon + 1 : firstOnOrAfter[Math.Max(offset, 0)];
    }

    public int OnOrBefore(DateOnly date)
    {
        var day = OnOrAfter(date);
        return day <= Horizon && this[day] == date ? day : day - 1;
    }
}
