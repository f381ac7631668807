using MethodologyEngine.Import.Cells;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import.Tables;

/// <summary>Reads the calendar table, whose rows are for the whole market or for one exchange.</summary>
internal sealed class CalendarRows
{
    private readonly List<StatedDay> stated;

    /// <summary>The exchanges that the securities name.</summary>
    private readonly List<string> listing;

    public CalendarRows(List<DataRow> rows, Dictionary<string, Column> attributes, Faults faults)
    {
        listing = [.. (attributes.GetValueOrDefault(Exchanges.Column)?.Texts() ?? []).OfType<string>().Distinct(Exchanges.NameComparer)];
        var days = new UniqueRows<StatedDay>(faults);
        foreach (var row in rows)
        {
            if (row.RequiredDate("date", faults) is { } date && row.RequiredText("open", faults) is { } text)
            {
                var day = new CalendarDay(date, row.Text(Exchanges.Column), IsOpen(row, date, text, faults));
                var subject =
                    day.Exchange is null || listing.Count == 0 ? date.Iso() : $"{date.Iso()} on {day.Exchange.ToUpperInvariant()}";
                days.Add(subject, new StatedDay(day, row), row, (a, b) => a.Day.IsOpen == b.Day.IsOpen);
            }
        }

        stated = [.. days.Items];
        if (listing.Count == 0)
        {
            WarnOfSeveralExchanges(rows, faults);
        }
    }

    /// <summary>Null unless the table names exactly one.</summary>
    private string? OnlyExchange =>
        stated.Select(row => row.Day.Exchange).OfType<string>().Distinct(Exchanges.NameComparer).ToList() is [var only] ? only : null;

    /// <summary>The rows as they count, in order.</summary>
    /// <param name="market">With its prices, and without the table.</param>
    public List<CalendarDay> Days(Market market, Faults faults)
    {
        var days = stated.ConvertAll(row => row.Day);
        if (listing.Count == 0 || IsOneMarket(market))
        {
            days = AlsoForAll(days);
        }

        stated.ForEach(row => WarnIfPriced(row, market, faults));
        WarnOfMisspellings(faults);
        return Sorted(days);
    }

    /// <summary>The rows for <see cref="Market.WithOneCalendar"/>. Null if they are no different.</summary>
    /// <param name="days">What <see cref="Days"/> gave.</param>
    public List<CalendarDay>? DaysOfOneCalendar(List<CalendarDay> days) =>
        OnlyExchange is { } named && !IsListing(named) && days.Count == stated.Count ? Sorted(AlsoForAll(days)) : null;

    /// <summary>Whether any exchange is open on each date of the table.</summary>
    public Dictionary<DateOnly, bool> OfWholeMarket(List<CalendarDay> days)
    {
        var exchanges = listing.Count == 0 ? [""] : listing;
        return days.GroupBy(day => day.Date).ToDictionary(ofDate => ofDate.Key, ofDate => exchanges.Exists(name => IsOpen(name, ofDate)));

        static bool IsOpen(string exchange, IGrouping<DateOnly, CalendarDay> ofDate) =>
            (
                ofDate.FirstOrDefault(day => Exchanges.NameComparer.Equals(day.Exchange, exchange))
                ?? ofDate.LastOrDefault(day => day.Exchange is null)
            )?.IsOpen
            ?? TradingCalendar.IsWeekday(ofDate.Key);
    }

    private static List<CalendarDay> AlsoForAll(List<CalendarDay> days) =>
        [.. days, .. days.Where(day => day.Exchange is not null).Select(day => day with { Exchange = null })];

    private static List<CalendarDay> Sorted(List<CalendarDay> days) =>
        [.. days.OrderBy(day => day.Date).ThenBy(day => day.Exchange, StringComparer.Ordinal).ThenBy(day => day.IsOpen)];

    private static bool IsOpen(DataRow row, DateOnly date, string text, Faults faults)
    {
        var value = Words.Key(text) switch
        {
            "open" => 1,
            "closed" or "holiday" => 0,
            _ => TableColumn.Boolean(row.Sheet, row.At, "open", text, faults),
        };
        if (Words.IsNoFigure(text))
        {
            row.Warn(
                faults,
                "unknown",
                $"{Faults.Quote(text)} does not say whether the market is open on {date.Iso()}; it is read as closed",
                "write true or false, or remove the row"
            );
        }

        return value == 1;
    }

    // Without the securities' exchanges the market has one calendar, so a row is only right if it is meant for every exchange.
    private static void WarnOfSeveralExchanges(List<DataRow> rows, Faults faults)
    {
        var named = rows.FindAll(row => row.Text(Exchanges.Column) is not null);
        var exchanges = named.Select(row => row.Text(Exchanges.Column)!).Distinct(Words.Comparer).ToList();
        foreach (var ofDate in named.GroupBy(row => row.Date("date", new Faults())))
        {
            if (exchanges.Except(ofDate.Select(row => row.Text(Exchanges.Column)!), Words.Comparer).FirstOrDefault() is { } other)
            {
                var row = ofDate.First();
                row.Warn(
                    faults,
                    "exchange",
                    $"this row is for the exchange {row.Text(Exchanges.Column)}, but it counts for the whole market, {other} too",
                    "add a column `exchange` to securities, or list only the days on which every exchange is closed"
                );
            }
        }
    }

    /// <summary>
    /// Whether the table names a single exchange that stands for all, as a main board does for its junior one: either the securities
    /// have only one, or the prices show holidays, and no day on which that exchange was shut while another traded.
    /// </summary>
    private bool IsOneMarket(Market market)
    {
        if (OnlyExchange is not { } named)
        {
            return false;
        }

        var calendar = market.Calendar;
        var weekdays = Enumerable
            .Range(calendar[0].DayNumber, calendar[calendar.LastDay].DayNumber - calendar[0].DayNumber + 1)
            .Select(DateOnly.FromDayNumber)
            .Where(TradingCalendar.IsWeekday);
        var hasHolidays = weekdays.Any(date => calendar[calendar.OnOrAfter(date)] != date);
        var mustAlwaysTrade = IsListing(named) ? [named] : listing;
        return (hasHolidays || listing.Count == 1)
            && mustAlwaysTrade.TrueForAll(name => market.Exchanges.Called(name).CountFrom(0, calendar.LastDay) > calendar.LastDay)
            && !stated.Exists(row =>
                !row.Day.IsOpen && row.Day.Exchange is not null && IsPriced(row.Day.Date, calendar.EveryDay, calendar)
            );
    }

    private bool IsListing(string exchange) => listing.Contains(exchange, Exchanges.NameComparer);

    private static bool IsPriced(DateOnly date, SessionCalendar sessions, TradingCalendar calendar) =>
        sessions.OnOrAfter(date) is >= 0 and var day && day <= calendar.LastDay && calendar[day] == date;

    private void WarnIfPriced(StatedDay row, Market market, Faults faults)
    {
        var (date, exchange) = (row.Day.Date, listing.Count == 0 ? null : row.Day.Exchange);
        var sessions = exchange is null ? market.Calendar.EveryDay : market.Exchanges.Called(exchange);
        if (!row.Day.IsOpen && (exchange is null || IsListing(exchange)) && IsPriced(date, sessions, market.Calendar))
        {
            row.Row.Warn(
                faults,
                "priced",
                $"{exchange ?? "the market"} is closed on {date.Iso()}, but that day has prices, so it counts as a trading day",
                "remove its prices if it was a holiday"
            );
        }
    }

    private void WarnOfMisspellings(Faults faults)
    {
        var unnamed = listing.Except(stated.Select(row => row.Day.Exchange).OfType<string>(), Exchanges.NameComparer).ToList();
        foreach (var (day, row) in stated.DistinctBy(row => row.Day.Exchange))
        {
            if (day.Exchange is { } name && !IsListing(name) && Spelling.Closest(name, unnamed) is { } meant)
            {
                row.Warn(faults, $"exchange {name}", $"no security is on the exchange {Faults.Quote(name)}", $"did you mean '{meant}'?");
            }
        }
    }

    private sealed record StatedDay(CalendarDay Day, DataRow Row);
}
