using MethodologyEngine.Import.Cells;

namespace MethodologyEngine.Import;

/// <summary>The tables of a data folder.</summary>
internal static class DataTables
{
    public static DataTable Securities { get; } =
        new(
            "securities",
            ["symbol"],
            [
                "symbol",
                "name",
                "issuer",
                "type",
                "market",
                "country",
                "listing",
                "currency",
                "listed",
                "delisted",
                "industry",
                "sector",
                "icb",
            ]
        )
        {
            Occasional = ["free_float"],
        };

    public static DataTable Prices { get; } =
        new("prices", ["date", "symbol"], ["date", "symbol", "close", "volume", "value", "shares", "dividend_yield"])
        {
            Occasional = ["currency"],
        };

    public static DataTable Facts { get; } =
        new("facts", ["date", "symbol"], ["date", "symbol", "free_float"]) { Occasional = ["currency"] };

    public static DataTable Financials { get; } =
        new(
            "financials",
            ["date", "symbol", "period"],
            ["date", "symbol", "period", "revenue", "net_profit", "dividends_paid", "payout_ratio"]
        )
        {
            Occasional = ["currency"],
        };

    public static DataTable Statuses { get; } = new("statuses", ["symbol", "status", "from"], ["symbol", "status", "from", "to"]);

    public static DataTable Actions { get; } =
        new("actions", ["date", "symbol", "action"], ["date", "symbol", "action", "ratio", "price", "amount", "shares", "other"])
        {
            Occasional = ["currency"],
        };

    public static DataTable Fx { get; } = new("fx", ["date", "base", "quote", "rate"], ["date", "base", "quote", "rate"]);

    public static DataTable Members { get; } =
        new("members", ["date", "index", "symbol"], ["date", "index", "symbol", "role", "factor"]) { Occasional = ["announced"] };

    public static DataTable Levels { get; } = new("levels", ["date", "index", "level"], ["date", "index", "level", "variant", "currency"]);

    public static DataTable Decisions { get; } =
        new("decisions", ["date", "decision"], ["date", "index", "symbol", "decision", "value", "reason"])
        {
            Occasional = ["currency", "announced"],
        };

    public static DataTable Calendar { get; } = new("calendar", ["date", "open"], ["date", "open"]) { Occasional = ["exchange"] };

    public static DataTable Rates { get; } = new("rates", ["date", "name", "value"], ["date", "name", "value"]);

    /// <summary>Rates come last, since a file of that name may hold another table, such as fx.</summary>
    public static IReadOnlyList<DataTable> All { get; } =
    [Securities, Prices, Facts, Financials, Statuses, Actions, Fx, Members, Levels, Decisions, Calendar, Rates];

    /// <summary>The columns of securities and facts that always hold a share of a whole.</summary>
    public static IReadOnlyList<string> Fractions { get; } = ["free_float", "withholding_tax"];
}

/// <param name="Required">The columns without which the table cannot be read.</param>
/// <param name="Columns">Its standard columns, in their usual order.</param>
internal sealed record DataTable(string Name, IReadOnlyList<string> Required, IReadOnlyList<string> Columns)
{
    /// <summary>Columns that few files of this table have, and that are known by their other names all the same.</summary>
    public IReadOnlyList<string> Occasional { get; init; } = [];

    /// <summary>Whether a standard column holds dates.</summary>
    public bool IsDate(string column) => column is "date" or "listed" or "delisted" or "from" or "to" && Columns.Contains(column);

    /// <summary>Whether a file or sheet has its name and a number, as in "Prices (2)" or prices_2024.</summary>
    public bool IsNumbered(string name) => Words.Key(name) is var key && key != Name && string.Concat(key.Where(char.IsLetter)) == Name;
}
