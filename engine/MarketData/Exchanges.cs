using System.Collections.Concurrent;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Markets;

/// <summary>A row of the calendar table.</summary>
/// <param name="Exchange">Null for every exchange.</param>
internal sealed record CalendarDay(DateOnly Date, string? Exchange, bool IsOpen);

/// <summary>
/// A market's exchanges. One's sessions are the days on which any of its securities has a price. Beyond the prices, and for an
/// exchange that has none, they are the weekdays, corrected by the calendar table. Safe to use from several threads.
/// </summary>
internal sealed class Exchanges
{
    public const string Column = "exchange";

    /// <summary>In the market's trading days. An exchange without prices for so long is not on holiday.</summary>
    public const int LongestClosure = 10;

    private readonly Market market;
    private readonly string?[] bySecurity;
    private readonly ConcurrentDictionary<string, SessionCalendar> calendars = new(NameComparer);
    private readonly ConcurrentDictionary<string, List<Problem>> doubts = new(NameComparer);
    private readonly SessionCalendar?[] ownSessions;

    public Exchanges(Market market)
    {
        this.market = market;
        bySecurity = market.Attributes.GetValueOrDefault(Column)?.Texts() ?? new string?[market.Securities.Count];
        ownSessions = new SessionCalendar?[bySecurity.Length];
        Listing = [.. bySecurity.OfType<string>().Distinct(NameComparer).Order(StringComparer.Ordinal)];
        var named = Listing.Concat(market.CalendarDays.Select(day => day.Exchange).OfType<string>());
        Names = [.. named.Distinct(NameComparer).Order(StringComparer.Ordinal)];
    }

    public static StringComparer NameComparer => StringComparer.OrdinalIgnoreCase;

    /// <summary>Those on which some security is listed.</summary>
    public IReadOnlyList<string> Listing { get; }

    /// <summary>Those that the securities or the calendar table name.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>Null for a security that has none on record.</summary>
    public string? NameOf(int security) => bySecurity[security];

    /// <summary>The sessions of a security's own exchange. With none on record, every trading day.</summary>
    public SessionCalendar Of(int security) =>
        ownSessions[security] ??= bySecurity[security] is { } name ? Called(name) : market.Calendar.EveryDay;

    public SessionCalendar Called(string name) => calendars.GetOrAdd(name, SessionsOf);

    /// <summary>The days on which all of them trade.</summary>
    public SessionCalendar Joint(IReadOnlyList<string> names) =>
        names is [var only] ? Called(only) : calendars.GetOrAdd(string.Join('\n', names), _ =>
            {
                var each = names.Select(Called).ToList();
                return new SessionCalendar(market.Calendar, day => each.TrueForAll(sessions => sessions.Has(day)));
            });

    /// <inheritdoc cref="SessionChecks"/>
    public IReadOnlyList<Problem> DoubtsAbout(string name) => doubts.GetOrAdd(name, _ => new SessionChecks(market, name).Warnings());

    private SessionCalendar SessionsOf(string name)
    {
        var (calendar, priced) = (market.Calendar, PricedDays(name));
        var stated = new Dictionary<DateOnly, bool>();

        // Its own rows come last, and so win over those for every exchange.
        var rows = market.CalendarDays.Where(row => row.Exchange is null || NameComparer.Equals(row.Exchange, name));
        foreach (var row in rows.OrderBy(row => row.Exchange is not null))
        {
            stated[row.Date] = row.IsOpen;
        }

        return new SessionCalendar(calendar, day =>
            priced is not null && day >= 0 && day <= calendar.LastDay
                ? priced[day]
                : stated.GetValueOrDefault(calendar[day], TradingCalendar.IsWeekday(calendar[day]))
        );
    }

    /// <summary>Null when none of its securities has a price.</summary>
    private bool[]? PricedDays(string name)
    {
        var (closes, firstDays) = (market.Prices.Columns["close"], market.Prices.FirstDay);
        var priced = new bool[market.Calendar.LastDay + 1];
        var unseen = Enumerable.Range(0, priced.Length).ToList();
        for (var security = 0; security < closes.Length && unseen.Count > 0; security++)
        {
            if (NameComparer.Equals(bySecurity[security], name) && closes[security] is { Length: > 0 } own)
            {
                var first = firstDays[security];
                unseen.RemoveAll(day => priced[day] = day >= first && day - first < own.Length && !double.IsNaN(own[day - first]));
            }
        }

        return unseen.Count < priced.Length ? priced : null;
    }
}
