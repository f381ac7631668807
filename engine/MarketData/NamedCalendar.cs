using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Markets;

/// <summary>A methodology's `calendar`: the days on which some exchanges all trade, in whichever market it runs on.</summary>
internal sealed class NamedCalendar : IEquatable<NamedCalendar>
{
    public const string AnyExchange = "any";

    private readonly IReadOnlyList<Scalar> written;
    private readonly string[] names;
    private readonly string key;

    private NamedCalendar(IReadOnlyList<Scalar> written)
    {
        this.written = written;
        names = [.. written.Select(name => name.Text.ToUpperInvariant()).Distinct().Order(StringComparer.Ordinal)];
        key = names.Length == 0 ? AnyExchange : string.Join(", ", names);
    }

    /// <summary>The days on which any exchange trades.</summary>
    public static NamedCalendar Any { get; } = new([]);

    public bool IsAny => names.Length == 0;

    /// <summary>Such as "the days on which XNYS trades".</summary>
    public string InWords =>
        "the days on which "
        + written switch
        {
            [] => "any exchange trades",
            [var only] => $"{only} trades",
            [var one, var other] => $"{one} and {other} both trade",
            _ => $"{string.Join(", ", written.SkipLast(1))} and {written[^1]} all trade",
        };

    /// <summary>Null when none is written.</summary>
    public static NamedCalendar? Parse(IReadOnlyList<Scalar> written, ProblemList problems)
    {
        var any = written.FirstOrDefault(name => Exchanges.NameComparer.Equals(name.Text, AnyExchange));
        if (any is not null && written.Count > 1)
        {
            problems.Error(any.At, "`any` cannot stand in a list of exchanges", "write it alone, or list exchanges that must all trade");
        }

        return written.Count == 0 ? null
            : any is null ? new NamedCalendar(written)
            : Any;
    }

    /// <summary>A warning of rows of the calendar table that lie beyond the prices, and that no security or calendar goes by.</summary>
    public static IEnumerable<Problem> UnusedRowsIn(Market market, IEnumerable<NamedCalendar> calendars)
    {
        var (first, last) = (market.Calendar[0], market.Calendar[market.Calendar.LastDay]);
        var forAll = market.CalendarDays.Where(row => row.Exchange is null).ToHashSet();
        var unused = market
            .CalendarDays.Where(row => (row.Date < first || row.Date > last) && !forAll.Contains(row with { Exchange = null }))
            .Select(row => row.Exchange!)
            .Except(market.Exchanges.Listing.Concat(calendars.SelectMany(calendar => calendar.names)), Exchanges.NameComparer)
            .ToList();
        if (unused.Count == 0)
        {
            return [];
        }

        var message =
            $"the calendar table's rows for {string.Join(", ", unused)} count for nothing, "
            + "as no security is listed there and no `calendar` of the methodology names it";
        const string Hint = "leave their `exchange` empty if they are for the whole market, or spell it as securities does";
        return [Problem.Warning(null, message, Hint) with { IsAboutRules = true }];
    }

    /// <summary>A market that names no exchange is taken for a single one. See <see cref="ProblemsIn"/>.</summary>
    public SessionCalendar In(Market market) =>
        IsAny || market.Exchanges.Names.Count == 0 ? market.Calendar.EveryDay : market.Exchanges.Joint(names);

    /// <summary>The sessions of each exchange that it names. For any, of each that trades when the prices start.</summary>
    public IEnumerable<SessionCalendar> EachExchangeIn(Market market)
    {
        var exchanges = market.Exchanges;
        var each = IsAny
            ? exchanges.Listing.Select(exchanges.Called).Where(sessions => sessions.OnOrAfter(0) < Exchanges.LongestClosure)
            : names.Where(name => exchanges.Names.Contains(name, Exchanges.NameComparer)).Select(exchanges.Called);
        return each.Append(market.Calendar.EveryDay);
    }

    /// <summary>The end of the month of the calendar table's last row; with several exchanges, the earliest such date.</summary>
    public DateOnly ConfirmedThrough(Market market)
    {
        var last = IsAny || market.Exchanges.Listing.Count == 0 ? LastRow(exchange: null) : names.Min(LastRow);
        return new(last.Year, last.Month, DateTime.DaysInMonth(last.Year, last.Month));

        DateOnly LastRow(string? exchange) =>
            market
                .CalendarDays.LastOrDefault(row =>
                    exchange is null || row.Exchange is null || Exchanges.NameComparer.Equals(row.Exchange, exchange)
                )
                ?.Date
            ?? DateOnly.MinValue;
    }

    /// <summary>Warnings of days that may be wrongly taken for sessions of its exchanges, or for their holidays.</summary>
    public IEnumerable<Problem> DoubtsIn(Market market) => names.SelectMany(market.Exchanges.DoubtsAbout);

    /// <summary>An error for each exchange that the market lacks; or a warning, if it names none at all.</summary>
    public IEnumerable<Problem> ProblemsIn(Market market)
    {
        if (IsAny)
        {
            return [];
        }

        var known = market.Exchanges.Names;
        if (known.Count == 0)
        {
            const string Message = "the data names no exchange, so every day that has prices counts for this calendar";
            return [Problem.Warning(written[0].At, Message, "add a column `exchange` to securities")];
        }

        return written
            .Where(name => !known.Contains(name.Text, Exchanges.NameComparer))
            .Select(name =>
                Problem.Error(
                    name.At,
                    $"the data has no exchange called '{name}'",
                    Spelling.Closest(name.Text, known) is { } meant
                        ? $"did you mean '{meant}'?"
                        : $"use one that the column `exchange` of securities or calendar has: {string.Join(", ", known.Take(20))}"
                )
            );
    }

    public bool Equals(NamedCalendar? other) => key == other?.key;

    public override bool Equals(object? obj) => Equals(obj as NamedCalendar);

    public override int GetHashCode() => key.GetHashCode(StringComparison.Ordinal);

    public override string ToString() => key;
}
