using System.Collections.ObjectModel;
using MethodologyEngine.Markets.Actions;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Markets;

/// <summary>All the data of a run. Immutable, and the same whatever the order of the rows that it came from.</summary>
internal sealed class Market
{
    /// <summary>What messages call it: the data folder, or "the built-in market".</summary>
    public required string Source { get; init; }

    public bool IsMadeUp { get; init; }

    public required TradingCalendar Calendar { get; init; }

    /// <summary>The calendar table, sorted by date and exchange.</summary>
    public IReadOnlyList<CalendarDay> CalendarDays { get; init; } = [];

    /// <summary>
    /// Where the calendar table names a single exchange, and no security is on it: the same data with those rows counted for the whole
    /// market. That is all that they can mean to a methodology which names no exchange.
    /// </summary>
    public Market? WithOneCalendar { get; init; }

    public Exchanges Exchanges => field ?? LazyInitializer.EnsureInitialized(ref field, () => new Exchanges(this));

    /// <summary>Sorted by first symbol, ordinally, then by listing date.</summary>
    public required IReadOnlyList<Security> Securities { get; init; }

    /// <summary>False for data that has only published levels. Their dates are then its trading days.</summary>
    public bool HasSecurities => Securities.Count > 0;

    /// <summary>Every symbol that some security has had, once.</summary>
    public IEnumerable<string> Symbols => Securities.SelectMany(security => security.Symbols).Distinct();

    /// <summary>The columns of the securities table but for symbol, listed and delisted; a row for each security.</summary>
    public required IReadOnlyDictionary<string, Column> Attributes { get; init; }

    public required PriceTable Prices { get; init; }

    /// <summary>By security, the share counts in securities and facts. Only for those that have none in prices.</summary>
    public IReadOnlyDictionary<int, StatedShares> StatedShares { get; init; } = ReadOnlyDictionary<int, StatedShares>.Empty;

    /// <summary>How share counts could be worked out from the data's market values, if it has any.</summary>
    public string? HowToCalculateShares { get; init; }

    /// <summary>For a column that the data lacks, how to read a file in its folder that has it. Null when none has.</summary>
    public Func<string, string?> HowToReadColumn { get; init; } = _ => null;

    public DatedTable Facts { get; init; } = DatedTable.Empty;

    public DatedTable Financials { get; init; } = DatedTable.Empty;

    /// <summary>Sorted by security, status and start. Spells may overlap.</summary>
    public IReadOnlyList<StatusSpell> Statuses { get; init; } = [];

    /// <summary>Sorted by date, security and kind. Renames are in <see cref="Security.Renames"/>.</summary>
    public IReadOnlyList<CorporateAction> Actions { get; init; } = [];

    /// <summary>Sorted by date and currencies.</summary>
    public IReadOnlyList<ExchangeRate> Rates { get; init; } = [];

    public CheckedOnUse<IReadOnlyList<ExchangeRate>>? ForwardColumn { private get; init; }

    /// <summary>The forward rates of fx, sorted by date and currencies.</summary>
    /// <exception cref="ProblemException">The column has errors.</exception>
    public IReadOnlyList<ExchangeRate> Forwards => ForwardColumn?.Use() ?? [];

    public CheckedOnUse<IReadOnlyDictionary<string, DatedValues>>? RatesTable { private get; init; }

    /// <summary>The rates table, by name in any case. Each value is a fraction, and may be negative.</summary>
    /// <exception cref="ProblemException">The table has errors.</exception>
    public IReadOnlyDictionary<string, DatedValues> NamedRates => RatesTable?.Use() ?? ReadOnlyDictionary<string, DatedValues>.Empty;

    /// <summary>In order. None when the table has errors.</summary>
    public IEnumerable<string> RateNames => RatesTable is { IsSound: true } ? NamedRates.Keys.Order(StringComparer.Ordinal) : [];

    /// <summary>Sorted by date and index; seats by security.</summary>
    public IReadOnlyList<PublishedList> Lists { get; init; } = [];

    /// <summary>Sorted by date and index.</summary>
    public IReadOnlyList<PublishedLevel> Levels { get; init; } = [];

    /// <summary>Sorted by date, index, kind and security.</summary>
    public IReadOnlyList<Decision> Decisions { get; init; } = [];

    public IReadOnlyList<InputFile> Inputs { get; init; } = [];

    /// <summary>What looked doubtful when the data was read.</summary>
    public IReadOnlyList<Problem> Warnings { get; init; } = [];

    /// <summary>The same data but for its prices and trading days.</summary>
    public Market With(PriceTable prices, TradingCalendar calendar, IReadOnlyList<CalendarDay> calendarDays) =>
        new()
        {
            Source = Source,
            IsMadeUp = IsMadeUp,
            Calendar = calendar,
            CalendarDays = calendarDays,
            Securities = Securities,
            Attributes = Attributes,
            Prices = prices,
            StatedShares = StatedShares,
            HowToCalculateShares = HowToCalculateShares,
            HowToReadColumn = HowToReadColumn,
            Facts = Facts,
            Financials = Financials,
            Statuses = Statuses,
            Actions = Actions,
            Rates = Rates,
            ForwardColumn = ForwardColumn,
            RatesTable = RatesTable,
            Lists = Lists,
            Levels = Levels,
            Decisions = Decisions,
            Inputs = Inputs,
            Warnings = Warnings,
        };
}
