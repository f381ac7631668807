using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Publication.Inputs.Layout;

/// <summary>The cells of one kind of part. They are stored in this order, so a change needs a new format version.</summary>
/// <param name="Keys">With a row's date and security, they say what it is about.</param>
internal sealed record InputTable(string Kind, string[] Keys, string[] Values)
{
    /// <summary>In financials, the column whose rows say that a period was reported. Its value is the period's label.</summary>
    public const string Period = "period";

    /// <summary>In a table of what holds from its date, this follows the value: whether the record gave the row its date.</summary>
    private const string Redated = "redated";

    public static InputTable Market { get; } = new("market", [], ["made_up"]);

    public static InputTable Columns { get; } = new("columns", ["table", "column", "type"], ["present"]);

    public static InputTable Securities { get; } = new("securities", [], ["name", "listed", "delisted"]);

    public static InputTable Symbols { get; } = new("symbols", [], ["symbol", Redated]);

    public static InputTable Facts { get; } = new("facts", ["column", "type"], ["value", Redated]);

    public static InputTable Financials { get; } = new("financials", ["column", "type", "period_end", "months"], ["value", Redated]);

    public static InputTable Shares { get; } = new("shares", [], ["shares", Redated, "as_of"]);

    public static InputTable Statuses { get; } = new("statuses", ["status"], ["to"]);

    public static InputTable Actions { get; } = new("actions", ["action"], ["ratio", "price", "amount", "shares", "currency", "other"]);

    public static InputTable Fx { get; } = new("fx", ["base", "quote"], ["rate"]);

    public static InputTable Forwards { get; } = new("forwards", ["base", "quote"], ["forward"]);

    public static InputTable Rates { get; } = new("rates", ["name"], ["value"]);

    public static InputTable Members { get; } = new("members", ["index"], ["role", "factor", "announced"]);

    public static InputTable Levels { get; } = new("levels", ["index", "variant", "currency"], ["level"]);

    public static InputTable Decisions { get; } = new("decisions", ["index", "decision"], ["value", "reason", "announced"]);

    public static InputTable Calendar { get; } = new("calendar", ["exchange"], ["open"]);

    /// <summary>Before and after the prices, the weekdays on which the whole market is shut, and the weekend days on which it is open.</summary>
    public static InputTable Days { get; } = new("days", [], ["open"]);

    public static IReadOnlyList<InputTable> All { get; } =
    [
        Market,
        Columns,
        Securities,
        Symbols,
        Facts,
        Financials,
        Shares,
        Statuses,
        Actions,
        Fx,
        Forwards,
        Rates,
        Members,
        Levels,
        Decisions,
        Calendar,
        Days,
    ];

    /// <summary>The tables in which a value holds from its date until the next.</summary>
    public static IReadOnlyList<InputTable> OfStates { get; } = [Symbols, Facts, Financials, Shares];

    /// <summary>The tables in which a row is about its own date.</summary>
    public static IReadOnlyList<InputTable> OfEvents { get; } = [Actions, Fx, Forwards, Rates, Members, Levels, Decisions, Calendar];

    /// <summary>Besides the prices, the tables that gain rows day by day, and which a data folder may cut to its recent days.</summary>
    public static IReadOnlyList<InputTable> Daily { get; } = [Fx, Forwards, Rates, Levels, Calendar];

    public static KeptNames<ActionKind> ActionNames { get; } =
        new(
            (ActionKind.Split, "split"),
            (ActionKind.StockDividend, "stock_dividend"),
            (ActionKind.SpinOff, "spin_off"),
            (ActionKind.CapitalRepayment, "capital_repayment"),
            (ActionKind.Rights, "rights"),
            (ActionKind.Placement, "placement"),
            (ActionKind.Cancellation, "cancellation"),
            (ActionKind.Dividend, "dividend"),
            (ActionKind.SpecialDividend, "special_dividend"),
            (ActionKind.Merger, "merger"),
            (ActionKind.Takeover, "takeover")
        );

    public static KeptNames<DecisionKind> DecisionNames { get; } =
        new(
            (DecisionKind.Add, "add"),
            (DecisionKind.Remove, "remove"),
            (DecisionKind.Factor, "factor"),
            (DecisionKind.Cap, "cap"),
            (DecisionKind.Capping, "capping"),
            (DecisionKind.Recap, "recap"),
            (DecisionKind.Lock, "lock"),
            (DecisionKind.Unlock, "unlock")
        );

    public static KeptNames<Variant> VariantNames { get; } =
        new((Variant.Price, "price"), (Variant.Total, "total"), (Variant.Net, "net"), (Variant.Derived, "derived"));

    public static KeptNames<FieldType> TypeNames { get; } =
        new((FieldType.Number, "number"), (FieldType.Text, "text"), (FieldType.Date, "date"), (FieldType.Boolean, "boolean"));

    public static KeptNames<bool> RoleNames { get; } = new((false, "member"), (true, "reserve"));

    /// <summary>The position of the first value.</summary>
    public int Value => Keys.Length;

    public int PositionOf(string cell) =>
        Array.IndexOf(Keys, cell) is >= 0 and var key ? key
        : Array.IndexOf(Values, cell) is >= 0 and var value ? Keys.Length + value
        : throw new ArgumentException($"The table {Kind} has no cell '{cell}'.", nameof(cell));

    public bool IsRedated(Row row) => row[this, Redated].IsTrue;

    public Row Redate(Row row, DateOnly date) => row.With(this, Redated, true) with { Date = date };
}

/// <summary>The words under which a record keeps some choices, whatever the code calls them.</summary>
internal sealed class KeptNames<T>(params (T Value, string Name)[] names)
    where T : notnull
{
    private readonly Dictionary<T, string> byValue = names.ToDictionary(pair => pair.Value, pair => pair.Name);
    private readonly Dictionary<string, T> byName = names.ToDictionary(pair => pair.Name, pair => pair.Value);

    public string this[T value] => byValue[value];

    public T Read(Cell name) => byName[name.Text!];
}
