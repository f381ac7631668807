using MethodologyEngine.Markets;

namespace MethodologyEngine.Publication.Outlooks;

/// <summary>A market as it was on an evening. Of its later prices only the dates are left, as the calendar.</summary>
internal static class EveningMarket
{
    /// <returns>The market itself when it has no later price.</returns>
    public static Market Of(Market market, DateOnly evening)
    {
        var lastDay = market.Calendar.OnOrBefore(evening);
        return lastDay >= market.Calendar.LastDay
            ? market
            : market.With(
                PricesThrough(market.Prices, lastDay),
                CalendarThrough(market.Calendar, lastDay),
                CalendarDaysAfter(market, lastDay)
            );
    }

    private static PriceTable PricesThrough(PriceTable prices, int lastDay)
    {
        int[] lengths = [.. prices.Columns["close"].Select((closes, security) => DaysToLastClose(closes, prices.FirstDay[security]))];
        return new PriceTable
        {
            FirstDay = Array.ConvertAll(prices.FirstDay, first => first <= lastDay ? first : int.MaxValue),
            Columns = prices.Columns.ToDictionary(column => column.Key, column => column.Value.Select(Cut).ToArray()),
            Texts = prices.Texts,
            Available = prices.Available,
        };

        int DaysToLastClose(double[] closes, int first) =>
            first > lastDay ? 0 : closes.AsSpan(0, Math.Min(closes.Length, lastDay - first + 1)).LastIndexOfAnyExcept(double.NaN) + 1;

        double[] Cut(double[] values, int security) => values.Length > lengths[security] ? values[..lengths[security]] : values;
    }

    private static TradingCalendar CalendarThrough(TradingCalendar calendar, int lastDay)
    {
        var isOpen = DatesFrom(calendar[calendar.Earliest], calendar[calendar.Horizon])
            .ToDictionary(date => date, date => calendar[calendar.OnOrAfter(date)] == date);
        return new TradingCalendar([.. Enumerable.Range(0, lastDay + 1).Select(day => calendar[day])], isOpen);
    }

    /// <summary>The calendar table, in which the later prices have become each exchange's sessions and holidays.</summary>
    private static List<CalendarDay> CalendarDaysAfter(Market market, int lastDay)
    {
        var (calendar, exchanges) = (market.Calendar, market.Exchanges);
        var (first, last) = (calendar[lastDay].AddDays(1), calendar[calendar.LastDay]);
        var ofPrices =
            from date in DatesFrom(first, last)
            from exchange in exchanges.Listing.Cast<string?>().Prepend(null)
            let sessions = exchange is null ? calendar.EveryDay : exchanges.Called(exchange)
            select new CalendarDay(date, exchange, IsOpen: calendar[sessions.OnOrAfter(date)] == date);
        var others = market.CalendarDays.Where(row =>
            row.Date < first || row.Date > last || (row.Exchange is { } name && !exchanges.Listing.Contains(name, Exchanges.NameComparer))
        );
        return [.. others.Concat(ofPrices).OrderBy(row => row.Date).ThenBy(row => row.Exchange, StringComparer.Ordinal)];
    }

    private static IEnumerable<DateOnly> DatesFrom(DateOnly first, DateOnly last) =>
        Enumerable.Range(first.DayNumber, last.DayNumber - first.DayNumber + 1).Select(DateOnly.FromDayNumber);
}
