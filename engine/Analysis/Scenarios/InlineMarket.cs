using MethodologyEngine.Import;
using MethodologyEngine.Language.Reading;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Analysis.Scenarios;

/// <summary>Writes a scenario's market out as the tables of a data folder. Throws <see cref="ProblemException"/> on a mistake.</summary>
internal sealed class InlineMarket
{
    public const int MostPrices = 1_000_000;

    private static readonly string[] StandardDaily = ["close", "volume", "value", "shares", "dividend_yield"];
    private static readonly string[] ChangeKeys = ["symbol", "from", "to", "date", "trades"];

    private readonly IReadOnlyList<MarketDefinition> layers;
    private readonly Location at;
    private readonly List<InlineRow> priceRows;
    private readonly List<InlineRow> factRows;
    private readonly HashSet<DateOnly> holidays;
    private readonly bool hasOnlyLevels;
    private readonly List<DateOnly> days;
    private readonly List<string> daily;
    private readonly InlineExchanges exchanges;
    private readonly Dictionary<string, InlineSecurity> bySymbol = [];
    private readonly List<InlineSecurity> securities = [];

    /// <param name="layers">Each is laid over those before it.</param>
    public InlineMarket(IReadOnlyList<MarketDefinition> layers)
    {
        (this.layers, at) = (layers, layers[^1].At);
        priceRows = Rows(layer => layer.Prices);
        factRows = Rows(layer => layer.Facts);
        holidays = [.. layers.SelectMany(layer => layer.Holidays).SelectMany(Ranges.Days)];
        hasOnlyLevels =
            priceRows.Count == 0
            && layers.All(layer => layer is { Days: null, Securities.Count: 0, Defaults.Count: 0 })
            && Rows(layer => layer.Levels).Count > 0;
        days =
        [
            .. (layers.LastOrDefault(layer => layer.Days is not null)?.Days ?? [])
                .SelectMany(Ranges.Days)
                .Except(holidays)
                .Union(priceRows.Select(DateOf))
                .Union(hasOnlyLevels ? Rows(layer => layer.Levels).Select(row => Ranges.Date(row["date"], row.At)) : [])
                .Order(),
        ];
        daily =
        [
            .. StandardDaily
                .Union(layers.SelectMany(layer => layer.Daily).Select(column => column.Text))
                .Union(priceRows.SelectMany(row => row.Cells.Keys))
                .Except(["date", "symbol"]),
        ];
        if (days.Count == 0)
        {
            throw new ProblemException(at, "this market has no trading days", "add 'days: 2024-01-02..2024-01-31', or rows under 'prices'");
        }

        AddSecurities();
        exchanges = new InlineExchanges(layers, securities, days);
        foreach (var change in layers.SelectMany(layer => layer.Changes))
        {
            Apply(change);
        }

        priceRows.ForEach(Apply);
    }

    /// <summary>The columns that every methodology may read, and the other words of a change.</summary>
    public static IEnumerable<string> StandardWords =>
        [
            .. StandardDaily,
            .. ChangeKeys,
            "name",
            "issuer",
            "type",
            "market",
            Exchanges.Column,
            "country",
            "listing",
            "currency",
            "listed",
            "delisted",
            "industry",
            "sector",
            "icb",
        ];

    public Market ToMarket(DataRequest? request = null) => MarketReader.Read(ToTables(), "the scenario's made-up market", request);

    public IReadOnlyList<TextTable> ToTables()
    {
        var lateHolidays = holidays
            .Where(day => day > days[^1] || hasOnlyLevels)
            .Order()
            .Select(day => Row(at, ("date", day.Iso()), ("open", "false")));
        (string Name, List<InlineRow> Rows)[] tables =
        [
            (
                "securities",
                [
                    .. securities.Select(security => new InlineRow(
                        new Dictionary<string, string>(security.Attributes) { ["symbol"] = security.Symbol },
                        security.At
                    )),
                ]
            ),
            ("facts", [.. factRows, .. securities.SelectMany(FactsOf)]),
            ("financials", Rows(layer => layer.Financials)),
            ("statuses", Rows(layer => layer.Statuses)),
            ("actions", Rows(layer => layer.Actions)),
            ("fx", Rows(layer => layer.Fx)),
            ("rates", Rows(layer => layer.Rates)),
            ("members", Rows(layer => layer.Members)),
            ("levels", Rows(layer => layer.Levels)),
            ("decisions", Rows(layer => layer.Decisions)),
            ("calendar", [.. Rows(layer => layer.Calendar), .. lateHolidays, .. exchanges.CalendarRows]),
        ];
        var filled = tables.Where(table => table.Rows.Count > 0).Select(table => ToTable(table.Name, table.Rows));
        return hasOnlyLevels ? [.. filled] : [new InlinePrices(securities, days, daily, FirstDayFrom, at).ToTable(), .. filled];
    }

    private static DateOnly DateOf(InlineRow row) =>
        row["date"].Length > 0 && row["symbol"].Length > 0
            ? Ranges.Date(row["date"], row.At)
            : throw new ProblemException(row.At, "a row of prices needs a date and a symbol", "add them");

    private static InlineRow Row(Location place, params (string Column, string Text)[] cells) => new(cells.ToDictionary(), place);

    private static IEnumerable<InlineRow> FactsOf(InlineSecurity security) =>
        security.Facts.SelectMany(fact =>
            fact.Value.Select(value =>
                Row(value.Value.At, ("date", value.Key.Iso()), ("symbol", security.SymbolOn(value.Key)), (fact.Key, value.Value.Text))
            )
        );

    private static TextTable ToTable(string name, List<InlineRow> rows)
    {
        List<string> columns = [.. rows.SelectMany(row => row.Cells.Keys).Distinct()];
        return new TextTable(name, columns, rows.Select(row => new TextRow(columns.ConvertAll(column => row[column]), row.At)), rows[0].At);
    }

    private List<InlineRow> Rows(Func<MarketDefinition, YamlNode?> table) =>
        layers.SelectMany(layer => InlineRows.Read(table(layer))).Take(MostPrices + 1).ToList() is { Count: <= MostPrices } rows
            ? rows
            : throw TooLarge();

    private ProblemException TooLarge() =>
        new(at, $"this market has more than {MostPrices} rows", "use fewer days or securities, or a data folder");

    private void AddSecurities()
    {
        var entries = layers
            .SelectMany(layer => layer.Securities)
            .Select(entry => (entry.Key.At, Symbols: Ranges.Symbols([entry.Key]), Columns: entry.Value))
            .ToList();
        entries.ForEach(entry => entry.Symbols.ToList().ForEach(symbol => Add(symbol, entry.At).At = entry.At));
        var renames = Rows(layer => layer.Actions)
            .Where(row => row["action"] == "rename")
            .OrderBy(row => row["date"], StringComparer.Ordinal)
            .ToList();
        foreach (var row in priceRows.Where(row => !renames.Exists(rename => rename["other"] == row["symbol"])))
        {
            Add(row["symbol"], row.At);
        }

        foreach (var rename in renames)
        {
            var security = Find(rename["symbol"], rename.At);
            security.Renames.Add((Ranges.Date(rename["date"], rename.At), rename["other"]));
            bySymbol.TryAdd(rename["other"], security);
        }

        if (securities.Count == 0 && !hasOnlyLevels)
        {
            throw new ProblemException(
                at,
                "this market has no securities",
                "add them under 'securities', as in 'A: { close: 10, shares: 100 }'"
                    + (layers.Any(layer => layer.Levels is not null) ? "; a market of levels alone has no 'days' or 'defaults'" : "")
            );
        }

        // A list of daily values starts on the listing day, so the other columns are set first.
        var settings = securities
            .SelectMany((security, position) => layers.SelectMany(layer => layer.Defaults).Select(column => (security, position, column)))
            .Concat(
                entries.SelectMany(entry =>
                    entry.Symbols.SelectMany(
                        (symbol, position) => entry.Columns.Select(column => (security: bySymbol[symbol], position, column))
                    )
                )
            );
        foreach (var (security, position, column) in settings.OrderBy(setting => daily.Contains(setting.column.Id)))
        {
            if (daily.Contains(column.Id))
            {
                security.SetDaily(column.Id, FirstDayFrom(security.DateOf("listed") ?? days[0]), days.Count, Values(column, position));
            }
            else
            {
                security.Attributes[column.Id] = Ranges.Step(InlineRows.Text(column.Id, column.Value), position, column.Value.At);
            }
        }
    }

    private InlineSecurity Add(string symbol, Location place)
    {
        if (!bySymbol.TryGetValue(symbol, out var security))
        {
            securities.Add(
                bySymbol[symbol] = security =
                    (securities.Count + 1L) * days.Count <= MostPrices ? new InlineSecurity(symbol, place, days.Count) : throw TooLarge()
            );
        }

        return security;
    }

    private InlineSecurity Find(string symbol, Location place) =>
        bySymbol.GetValueOrDefault(symbol)
        ?? throw new ProblemException(
            place,
            $"this market has no security '{symbol}'",
            Spelling.Hint(symbol, bySymbol.Keys, "add it under 'securities'")
        );

    private int FirstDayFrom(DateOnly date) => days.BinarySearch(date) is var found && found >= 0 ? found : ~found;

    private static List<(string Text, Location At)> Values(Named<YamlNode> column, int position) =>
        [
            .. (column.Value is YamlList { Items.Count: > 0 } list ? list.Items : [column.Value]).Select(cell =>
                (Ranges.Step(InlineRows.Text(column.Id, cell), position, cell.At), cell.At)
            ),
        ];

    private void Apply(IReadOnlyList<Named<YamlNode>> change)
    {
        var place = change.Count > 0 ? change[0].Key.At : at;
        string? Text(string key) => change.FirstOrDefault(cell => cell.Id == key) is { } cell ? InlineRows.Text(key, cell.Value) : null;
        DateOnly? Date(string key) => Text(key) is { } text ? Ranges.Date(text, change.First(cell => cell.Id == key).Value.At) : null;

        var columns = change.Where(cell => !ChangeKeys.Contains(cell.Id)).ToList();
        if (
            Text("symbol") is not { Length: > 0 } symbols
            || (Date("date") ?? Date("from")) is not { } from
            || (Date("date") is not null && (Date("from") ?? Date("to")) is not null)
            || (columns.Count == 0 && Text("trades") is null)
        )
        {
            throw new ProblemException(
                place,
                "a change needs a symbol, its days and a new value",
                "write it as { symbol: A, from: 2024-01-03, close: 11 }; add 'to' to end it, or give 'date' for one day"
            );
        }

        var to = Date("date") ?? Date("to");
        var (first, end) = (FirstDayFrom(from), to is null ? days.Count : FirstDayFrom(to.Value.AddDays(1)));
        if (to < from || (first >= end && (Text("trades") is not null || columns.Exists(column => daily.Contains(column.Id)))))
        {
            throw new ProblemException(
                place,
                "this change covers no trading day",
                $"the market runs from {days[0].Iso()} to {days[^1].Iso()}, without weekends and holidays"
            );
        }

        foreach (var (position, symbol) in Ranges.Symbols(symbols, place).Index())
        {
            var security = Find(symbol, place);
            if (Text("trades") is { } trades)
            {
                Array.Fill(
                    security.Idle,
                    !(
                        ValueReader.YesOrNo(trades)
                        ?? throw new ProblemException(place, $"'trades' cannot be '{trades}'", "write 'trades: no'")
                    ),
                    first,
                    end - first
                );
            }

            foreach (var column in columns)
            {
                if (daily.Contains(column.Id))
                {
                    security.SetDaily(column.Id, first, end, Values(column, position));
                }
                else
                {
                    security.SetFact(
                        column.Id,
                        from,
                        to,
                        Ranges.Step(InlineRows.Text(column.Id, column.Value), position, column.Value.At),
                        column.Value.At,
                        FactsGiven(security, column.Id)
                    );
                }
            }
        }
    }

    private IEnumerable<(DateOnly Date, string Text)> FactsGiven(InlineSecurity security, string column)
    {
        foreach (var row in factRows)
        {
            if (
                row[column].Length > 0
                && bySymbol.GetValueOrDefault(row["symbol"]) == security
                && Dates.TryParseIso(row["date"], out var date)
            )
            {
                yield return (date, row[column]);
            }
        }
    }

    private void Apply(InlineRow row)
    {
        var (security, day) = (Find(row["symbol"], row.At), FirstDayFrom(DateOf(row)));
        security.Idle[day] = false;
        foreach (var (column, text) in row.Cells.Where(cell => daily.Contains(cell.Key) && cell.Value.Length > 0))
        {
            security.SetDaily(column, day, day + 1, [(text, row.At)]);
        }
    }
}
