using MethodologyEngine.Import.Cells;
using MethodologyEngine.Import.Tables;
using MethodologyEngine.Markets;
using MethodologyEngine.Markets.Actions;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Publication.Inputs.Layout;

/// <summary>Today's market, which lends what the record does not keep: its name, its warnings, and the columns that no rule reads.</summary>
/// <param name="Warnings">Besides its own.</param>
internal sealed record Lender(Market Market, SecurityNumbers Numbers, IReadOnlyList<Problem> Warnings);

/// <summary>Makes a market of kept inputs, with each table in the order that <see cref="Market"/> asks for.</summary>
internal sealed class MarketRebuilder
{
    private const string Source = "the record";

    private readonly KeptInputs inputs;
    private readonly Lender? lender;
    private readonly List<NumberedSecurity> securities;
    private readonly Dictionary<int, int> positions;

    public MarketRebuilder(KeptInputs inputs, Lender? lender)
    {
        (this.inputs, this.lender, securities) = (inputs, lender, KeptSecurities.Of(inputs));
        positions = securities.Index().ToDictionary(one => one.Item.Number, one => one.Index);
        positions[Row.NoSecurity] = -1;
    }

    public Market Build()
    {
        var current = lender?.Market;
        List<string> priceColumns = [.. inputs.ColumnsIn(PriceParts.Kind).Select(column => column.Name).Distinct()];
        return new Market
        {
            Source = current?.Source ?? Source,
            IsMadeUp = inputs[InputTable.Market].Single()[InputTable.Market, "made_up"].IsTrue,
            Calendar = new TradingCalendar(
                [.. inputs.Prices.Keys],
                inputs[InputTable.Days].ToDictionary(row => row.Date, row => row[InputTable.Days, "open"].IsTrue)
            ),
            CalendarDays = inputs[InputTable.Calendar]
                .ConvertAll(row => new CalendarDay(
                    row.Date,
                    row[InputTable.Calendar, "exchange"].Text,
                    row[InputTable.Calendar, "open"].IsTrue
                )),
            Securities = securities.ConvertAll(one => one.Security),
            Attributes = Attributes(),
            Prices = PriceParts.ToTable(inputs.Prices.Values, priceColumns, [.. securities.Select(one => one.Number)]),
            StatedShares = inputs[InputTable.Shares].GroupBy(row => positions[row.Security]).ToDictionary(own => own.Key, SharesOf),
            HowToCalculateShares = current?.HowToCalculateShares,
            HowToReadColumn = current?.HowToReadColumn ?? (_ => null),
            Facts = Facts(),
            Financials = Financials(),
            Statuses = [.. Statuses()],
            Actions = [.. inputs[InputTable.Actions].Select(ActionOf).Order(Comparer<CorporateAction>.Create(ActionRows.Compare))],
            Rates = RatesIn(InputTable.Fx),
            ForwardColumn = new(RatesIn(InputTable.Forwards), []),
            RatesTable = new(NamedRates(), []),
            Lists = [.. Lists()],
            Levels = [.. Levels()],
            Decisions = [.. Decisions()],
            Inputs = current?.Inputs ?? [],
            Warnings = [.. current?.Warnings ?? [], .. lender?.Warnings ?? []],
        };
    }

    private static StatedShares SharesOf(IEnumerable<Row> rows)
    {
        var counts = rows.Select(row => (row, asOf: row[InputTable.Shares, "as_of"].Date!.Value))
            .Select(one => new StatedCount(
                one.row.IsUndated ? one.asOf : one.row.Date,
                one.asOf,
                one.row[InputTable.Shares, "shares"].Number,
                one.row.At ?? new(Source)
            )
            {
                IsUndated = one.row.IsUndated,
            })
            .ToList();
        return new StatedShares(counts.Find(count => count.IsUndated), counts.FindAll(count => !count.IsUndated));
    }

    private static void Lend(
        Dictionary<string, Column> columns,
        IReadOnlyDictionary<string, Column> current,
        int?[] rows,
        HashSet<string> read
    )
    {
        foreach (var (name, column) in current.Where(column => !read.Contains(column.Key)))
        {
            columns[name] = new LentColumn(column, rows);
        }
    }

    private List<ExchangeRate> RatesIn(InputTable table) =>
        inputs[table]
            .ConvertAll(row => new ExchangeRate(row.Date, row[table, "base"].Text!, row[table, "quote"].Text!, row[table.Value].Number));

    private HashSet<string> NamesRead() =>
        inputs.Columns.Where(column => column.Table == InputTable.Facts.Kind).Select(column => column.Name).ToHashSet(Words.Comparer);

    private Dictionary<string, Column> Attributes()
    {
        var rows = inputs[InputTable.Facts].Where(row => row.IsUndated).Select(row => (positions[row.Security], row));
        var columns = Columns(InputTable.Securities, securities.Count, rows, lender?.Market.Attributes);
        if (lender is not null)
        {
            Lend(columns, lender.Market.Attributes, [.. securities.Select(one => lender.Numbers.PositionOf(one.Number))], NamesRead());
        }

        return columns;
    }

    private DatedTable Facts()
    {
        var (rows, current) = (inputs[InputTable.Facts].FindAll(row => !row.IsUndated), lender?.Market.Facts ?? DatedTable.Empty);
        var lent = Enumerable
            .Range(0, current.Dates.Length)
            .ToLookup(row => (Security: positions[lender!.Numbers[current.Securities[row]]], Date: current.Dates[row]), row => (int?)row);
        var keys = rows.Select(KeyOf).Union(lent.Select(same => same.Key)).Order().ToList();
        var cells = rows.Select(row => (keys.BinarySearch(KeyOf(row)), row));
        var columns = Columns(InputTable.Facts, keys.Count, cells, current.Columns);
        Lend(columns, current.Columns, [.. keys.Select(key => lent[key].LastOrDefault())], NamesRead());
        return new DatedTable
        {
            Securities = [.. keys.Select(key => key.Security)],
            Dates = [.. keys.Select(key => key.Date)],
            Columns = columns,
        };

        (int Security, DateOnly Date) KeyOf(Row row) => (positions[row.Security], row.Date);
    }

    private DatedTable Financials()
    {
        var table = InputTable.Financials;
        var rows = inputs[table];
        var keys = rows.Select(KeyOf).Distinct().Order().ToList();
        var labels = rows.Where(row => row[table, "column"].Text == InputTable.Period)
            .ToDictionary(KeyOf, row => row[table, "value"].Text!);

        // A figure that the record has re-dated has no label of its own.
        var firstLabels = labels
            .DistinctBy(label => label.Key with { Date = default })
            .ToDictionary(label => label.Key with { Date = default }, label => label.Value);
        return new DatedTable
        {
            Securities = [.. keys.Select(key => key.Security)],
            Dates = [.. keys.Select(key => key.Date)],
            Periods =
            [
                .. keys.Select(key => new ReportPeriod(
                    labels.GetValueOrDefault(key) ?? firstLabels[key with { Date = default }],
                    key.End,
                    key.Months
                )),
            ],
            Columns = Columns(table, keys.Count, rows.Select(row => (keys.BinarySearch(KeyOf(row)), row)), null),
        };

        (int Security, DateOnly Date, DateOnly End, int Months) KeyOf(Row row) =>
            (positions[row.Security], row.Date, row[table, "period_end"].Date!.Value, (int)row[table, "months"].Number);
    }

    /// <param name="cells">The rows, each with its position in the market's table.</param>
    private Dictionary<string, Column> Columns(
        InputTable table,
        int length,
        IEnumerable<(int Position, Row Row)> cells,
        IReadOnlyDictionary<string, Column>? current
    )
    {
        var typed = inputs.ColumnsIn(table.Kind).ToDictionary(column => (column.Name, column.Type), _ => new Cell[length]);
        var layout = table == InputTable.Securities ? InputTable.Facts : table;
        foreach (var (position, row) in cells)
        {
            typed[(row[layout, "column"].Text!, row[layout, "type"].Text!)][position] = row[layout, "value"];
        }

        return typed
            .GroupBy(column => column.Key.Name, Words.Comparer)
            .ToDictionary(
                same => same.Key,
                Column (same) =>
                    new KeptColumn(
                        same.Key,
                        same.DistinctBy(column => column.Key.Type)
                            .ToDictionary(column => InputTable.TypeNames.Read(column.Key.Type), column => column.Value),
                        current?.GetValueOrDefault(same.Key)
                    ),
                Words.Comparer
            );
    }

    private IEnumerable<StatusSpell> Statuses() =>
        inputs[InputTable.Statuses]
            .Select(row => new StatusSpell(
                positions[row.Security],
                row[InputTable.Statuses, "status"].Text!,
                row.Date,
                row[InputTable.Statuses, "to"].Date
            ))
            .OrderBy(spell => spell.Security)
            .ThenBy(spell => spell.Status, StringComparer.Ordinal);

    private CorporateAction ActionOf(Row row) =>
        new(row.Date, positions[row.Security], InputTable.ActionNames.Read(row[InputTable.Actions, "action"]))
        {
            Ratio = row[InputTable.Actions, "ratio"].Number,
            Price = row[InputTable.Actions, "price"].Number,
            Amount = row[InputTable.Actions, "amount"].Number,
            Shares = row[InputTable.Actions, "shares"].Number,
            Currency = row[InputTable.Actions, "currency"].Text,
            Other = row[InputTable.Actions, "other"].OptionalNumber is { } other ? positions[(int)other] : -1,
            At = row.At,
        };

    private Dictionary<string, DatedValues> NamedRates() =>
        inputs[InputTable.Rates]
            .GroupBy(row => row[InputTable.Rates, "name"].Text!, row => new DatedValue(row.Date, row[InputTable.Rates, "value"].Number))
            .ToDictionary(rate => rate.Key, rate => new DatedValues(rate), StringComparer.OrdinalIgnoreCase);

    private IEnumerable<PublishedList> Lists() =>
        from row in inputs[InputTable.Members]
        orderby positions[row.Security]
        group row by (row.Date, Index: IndexId.Parse(row[InputTable.Members, "index"].Text!)) into list
        orderby list.Key.Date, list.Key.Index
        let seats = list.Select(row => new PublishedSeat(
            positions[row.Security],
            InputTable.RoleNames.Read(row[InputTable.Members, "role"]),
            row[InputTable.Members, "factor"].OptionalNumber
        ))
        select new PublishedList(list.Key.Date, list.Key.Index, [.. seats], list.First().At)
        {
            Announced = list.First()[InputTable.Members, "announced"].Date,
        };

    private IEnumerable<PublishedLevel> Levels() =>
        from row in inputs[InputTable.Levels]
        let level = new PublishedLevel(
            row.Date,
            IndexId.Parse(row[InputTable.Levels, "index"].Text!),
            InputTable.VariantNames.Read(row[InputTable.Levels, "variant"]),
            row[InputTable.Levels, "currency"].Text,
            row[InputTable.Levels, "level"].Number
        )
        orderby level.Date, level.Index, level.Variant
        select level;

    private IEnumerable<Decision> Decisions() =>
        from row in inputs[InputTable.Decisions]
        let index = row[InputTable.Decisions, "index"].Text is { } id ? IndexId.Parse(id) : null
        let kind = InputTable.DecisionNames.Read(row[InputTable.Decisions, "decision"])
        orderby row.Date, index, kind, positions[row.Security]
        select new Decision(
            row.Date,
            index,
            positions[row.Security],
            kind,
            row[InputTable.Decisions, "value"].OptionalNumber,
            row[InputTable.Decisions, "reason"].Text!,
            row.At
        )
        {
            Announced = row[InputTable.Decisions, "announced"].Date,
        };
}
