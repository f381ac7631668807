namespace MethodologyEngine.Markets;

/// <summary>
/// Some of a market's trading days: those of one exchange, those on which several all trade, or every one.
/// Days keep their numbers in the <see cref="TradingCalendar"/>.
/// </summary>
internal sealed class SessionCalendar
{
    private readonly TradingCalendar calendar;

    /// <summary>Null when every day is a session.</summary>
    private readonly int[]? sessions;

    /// <summary>For each day from the calendar's earliest, how many sessions lie before it.</summary>
    private readonly int[] countBefore = [];

    /// <param name="isSession">Null for every day.</param>
    public SessionCalendar(TradingCalendar calendar, Func<int, bool>? isSession = null)
    {
        this.calendar = calendar;
        if (isSession is null)
        {
            return;
        }

        var found = new List<int>();
        countBefore = new int[calendar.Horizon - calendar.Earliest + 1];
        for (var day = calendar.Earliest; day <= calendar.Horizon; day++)
        {
            countBefore[day - calendar.Earliest] = found.Count;
            if (isSession(day))
            {
                found.Add(day);
            }
        }

        sessions = found.Count == countBefore.Length ? null : [.. found];
    }

    public bool IsEveryDay => sessions is null;

    /// <summary>The date of a day, whether or not it is a session.</summary>
    public DateOnly this[int day] => calendar[day];

    public bool Has(int day) => OnOrAfter(day) == day;

    public int OnOrAfter(int day) => sessions is null || day > calendar.Horizon || day < calendar.Earliest ? day : DayAt(PositionOf(day));

    public int OnOrBefore(int day) => Before(day + 1);

    public int OnOrAfter(DateOnly date) => OnOrAfter(calendar.OnOrAfter(date));

    public int OnOrBefore(DateOnly date) => OnOrBefore(calendar.OnOrBefore(date));

    /// <summary>The session that is so many after a day, which need not be one. With 0, the day itself.</summary>
    public int After(int day, int count = 1) => count == 0 ? day : DayAt(PositionOf(day + 1) + count - 1);

    /// <summary>The session that is so many before a day, which need not be one. With 0, the day itself.</summary>
    public int Before(int day, int count = 1) => count == 0 ? day : DayAt(PositionOf(day) - count);

    /// <summary>The session before a day. The first one of the prices stands in for any earlier.</summary>
    public int CloseBefore(int day) => Before(day) is >= 0 and var previous ? previous : Math.Clamp(day, 0, OnOrAfter(0));

    /// <summary>How many sessions there are from one day to another, both included.</summary>
    public int CountFrom(int first, int last) => last < first ? 0 : PositionOf(last + 1) - PositionOf(first);

    /// <summary>The latest sessions up to a day, oldest first. Those before the prices are negative.</summary>
    public int[] Latest(int last, int count) => [.. Enumerable.Range(PositionOf(last + 1) - count, count).Select(DayAt)];

    // Beyond the calendar's reach every day counts, so that a step of any length ends somewhere.
    private int PositionOf(int day) =>
        sessions is null ? day
        : day < calendar.Earliest ? day - calendar.Earliest
        : day > calendar.Horizon ? sessions.Length + (day - calendar.Horizon - 1)
        : countBefore[day - calendar.Earliest];

    private int DayAt(int position) =>
        sessions is null ? position
        : position < 0 ? calendar.Earliest + position
        : position >= sessions.Length ? calendar.Horizon + 1 + (position - sessions.Length)
        : sessions[position];
}
