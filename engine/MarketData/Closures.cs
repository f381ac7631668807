namespace MethodologyEngine.Markets;

/// <summary>Tells an exchange's holidays from the days whose prices were lost. Both look alike in the prices.</summary>
internal sealed class Closures(Market market)
{
    /// <summary>An exchange that has traded on so many of the market's days in a row has no holidays of its own.</summary>
    private const int DaysInAYear = 250;

    private readonly Dictionary<(string Exchange, int Day), bool> lost = [];

    private TradingCalendar Calendar => market.Calendar;

    private ILookup<string, CalendarDay> Rows => field ??= market.CalendarDays.ToLookup(row => row.Exchange ?? "", Exchanges.NameComparer);

    /// <summary>Whether an exchange has no price on a day of the market, though it should have traded.</summary>
    public bool IsLost(string exchange, int day)
    {
        if (!lost.TryGetValue((exchange, day), out var isLost))
        {
            lost[(exchange, day)] = isLost = !market.Exchanges.Called(exchange).Has(day) && ShouldTrade(exchange, day);
        }

        return isLost;
    }

    /// <summary>
    /// For a day on which an exchange has no price, whether its rows in the table should have called it a holiday.
    /// The last day of the prices is in doubt even if they list only later ones.
    /// </summary>
    public bool IsInDoubt(string exchange, int day)
    {
        var date = Calendar[day];
        var isCovered = Covers(exchange, date) || (day == Calendar.LastDay && Rows.Contains(exchange));
        return Stated(exchange, date) ?? (isCovered && IsWorkingDay(exchange, date));
    }

    /// <summary>The dates between two days that have no price at all, though the table gives some exchange a session.</summary>
    public IEnumerable<DateOnly> LostDates(int first, int last)
    {
        IReadOnlyList<string> exchanges = market.Exchanges.Listing is [_, ..] listing ? listing : [""];
        for (var day = first; day < last && market.CalendarDays.Count > 0; day++)
        {
            for (var date = Calendar[day].AddDays(1); date < Calendar[day + 1]; date = date.AddDays(1))
            {
                if (exchanges.Any(exchange => Stated(exchange, date) ?? IsCoveredWorkingDay(exchange, date)))
                {
                    yield return date;
                }
            }
        }

        bool IsCoveredWorkingDay(string exchange, DateOnly date) =>
            TradingCalendar.IsWeekday(date) && Covers(Rows.Contains(exchange) ? exchange : "", date) && IsWorkingDay(exchange, date);
    }

    private bool ShouldTrade(string exchange, int day)
    {
        var (date, sessions) = (Calendar[day], market.Exchanges.Called(exchange));
        if (Stated(exchange, date) is { } isOpen)
        {
            return isOpen;
        }

        var hasNoOwnHolidays = day >= DaysInAYear && sessions.CountFrom(day - DaysInAYear, day - 1) == DaysInAYear;
        var isTooLong = day - sessions.Before(day) > Exchanges.LongestClosure;
        return (Covers(exchange, date) || hasNoOwnHolidays || isTooLong) && IsWorkingDay(exchange, date);
    }

    /// <summary>Whether the table calls the exchange open. Null when it has no row for the date.</summary>
    private bool? Stated(string exchange, DateOnly date) => Rows[exchange].Concat(Rows[""]).FirstOrDefault(row => row.Date == date)?.IsOpen;

    // A table need list only coming holidays, so it says nothing of the time before its first.
    private bool Covers(string exchange, DateOnly date) =>
        Rows[exchange].Any(row => !row.IsOpen && row.Date < date) && Rows[exchange].Any(row => row.Date.Year == date.Year);

    // An exchange that trades on Sundays may never do so on Fridays.
    private bool IsWorkingDay(string exchange, DateOnly date)
    {
        var sessions = exchange.Length == 0 ? Calendar.EveryDay : market.Exchanges.Called(exchange);
        var traded = sessions.Latest(Calendar.OnOrBefore(date), DaysInAYear).Where(day => day >= 0).Select(day => Calendar[day]).ToList();
        return TradingCalendar.IsWeekday(date)
            && (traded.TrueForAll(TradingCalendar.IsWeekday) || traded.Exists(session => session.DayOfWeek == date.DayOfWeek));
    }
}
