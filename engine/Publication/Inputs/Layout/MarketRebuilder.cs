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
        List<string> priceColumns = [.. inputs.ColumnsIn(PriceParts.Kind).Select(row => row[1].Text!).Distinct()];
        return new Market
        {
            Source = current?.Source ?? Source,
            IsMadeUp = inputs[KeptTable.Market][0][0].IsTrue,
            Calendar = new TradingCalendar(
                [.. inputs.Prices.Keys],
                inputs[KeptTable.Days].ToDictionary(row => row.Date, row => row[0].IsTrue)
            ),
            CalendarDays = inputs[KeptTable.Calendar].ConvertAll(row => new CalendarDay(row.Date, row[0].Text, row[1].IsTrue)),
            Securities = securities.ConvertAll(one => one.Security),
            Attributes = Attributes(),
            Prices = PriceParts.ToTable(inputs.Prices.Values, priceColumns, [.. securities.Select(one => one.Number)]),
            StatedShares = inputs[KeptTable.Shares].GroupBy(row => positions[row.Security]).ToDictionary(own => own.Key, SharesOf),
            HowToCalculateShares = current?.HowToCalculateShares,
            HowToReadColumn = current?.HowToReadColumn ?? (_ => null),
            Facts = Facts(),
            Financials = Financials(),
            Statuses = [.. Statuses()],
            Actions = [.. inputs[KeptTable.Actions].Select(ActionOf).Order(Comparer<CorporateAction>.Create(ActionRows.Compare))],
            Rates = inputs[KeptTable.Fx].ConvertAll(RateOf),
            ForwardColumn = new(inputs[KeptTable.Forwards].ConvertAll(RateOf), []),
            RatesTable = new(NamedRates(), []),
            Lists = [.. Lists()],
            Levels = [.. Levels()],
            Decisions = [.. Decisions()],
            Inputs = current?.Inputs ?? [],
            Warnings = [.. current?.Warnings ?? [], .. lender?.Warnings ?? []],
        };
    }

    private static ExchangeRate RateOf(Row row) => new(row.Date, row[0].Text!, row[1].Text!, row[2].Number);

    private static StatedShares SharesOf(IEnumerable<Row> rows)
    {
        var counts = rows.Select(row => (row, asOf: row[2].Date!.Value))
            .Select(one => new StatedCount(
                one.row.IsUndated ? one.asOf : one.row.Date,
                one.asOf,
                one.row[0].Number,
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

    private HashSet<string> NamesRead() =>
        inputs[KeptTable.Columns].Where(row => row[0].Text == KeptTable.Facts.Kind).Select(row => row[1].Text!).ToHashSet(Words.Comparer);

    private Dictionary<string, Column> Attributes()
    {
        var rows = inputs[KeptTable.Facts].Where(row => row.IsUndated).Select(row => (positions[row.Security], row, row[2]));
        var columns = Columns(KeptTable.Securities, securities.Count, rows, lender?.Market.Attributes);
        if (lender is not null)
        {
            Lend(columns, lender.Market.Attributes, [.. securities.Select(one => lender.Numbers.PositionOf(one.Number))], NamesRead());
        }

        return columns;
    }

    private DatedTable Facts()
    {
        var (rows, current) = (inputs[KeptTable.Facts].FindAll(row => !row.IsUndated), lender?.Market.Facts ?? DatedTable.Empty);
        var lent = Enumerable
            .Range(0, current.Dates.Length)
            .ToLookup(row => (Security: positions[lender!.Numbers[current.Securities[row]]], Date: current.Dates[row]), row => (int?)row);
        var keys = rows.Select(KeyOf).Union(lent.Select(same => same.Key)).Order().ToList();
        var cells = rows.Select(row => (keys.BinarySearch(KeyOf(row)), row, row[2]));
        var columns = Columns(KeptTable.Facts, keys.Count, cells, current.Columns);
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
        var rows = inputs[KeptTable.Financials];
        var keys = rows.Select(KeyOf).Distinct().Order().ToList();
        var labels = rows.Where(row => row[0].Text == KeptTable.Period).ToDictionary(KeyOf, row => row[4].Text!);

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
            Columns = Columns(KeptTable.Financials, keys.Count, rows.Select(row => (keys.BinarySearch(KeyOf(row)), row, row[4])), null),
        };

        (int Security, DateOnly Date, DateOnly End, int Months) KeyOf(Row row) =>
            (positions[row.Security], row.Date, row[2].Date!.Value, (int)row[3].Number);
    }

    /// <param name="cells">Each with its position in the market's table, and its row, which starts with the column and its type.</param>
    private Dictionary<string, Column> Columns(
        KeptTable table,
        int length,
        IEnumerable<(int Position, Row Row, Cell Value)> cells,
        IReadOnlyDictionary<string, Column>? current
    )
    {
        var typed = inputs.ColumnsIn(table.Kind).ToDictionary(row => (Name: row[1].Text!, Type: row[2]), _ => new Cell[length]);
        foreach (var (position, row, value) in cells)
        {
            typed[(row[0].Text!, row[1])][position] = value;
        }

        return typed
            .GroupBy(column => column.Key.Name, Words.Comparer)
            .ToDictionary(
                same => same.Key,
                Column (same) =>
                    new KeptColumn(
                        same.Key,
                        same.DistinctBy(column => column.Key.Type)
                            .ToDictionary(column => KeptTable.TypeNames.Read(column.Key.Type), column => column.Value),
                        current?.GetValueOrDefault(same.Key)
                    ),
                Words.Comparer
            );
    }

    private IEnumerable<StatusSpell> Statuses() =>
        inputs[KeptTable.Statuses]
            .Select(row => new StatusSpell(positions[row.Security], row[0].Text!, row.Date, row[1].Date))
            .OrderBy(spell => spell.Security)
            .ThenBy(spell => spell.Status, StringComparer.Ordinal);

    private CorporateAction ActionOf(Row row) =>
        new(row.Date, positions[row.Security], KeptTable.ActionNames.Read(row[0]))
        {
            Ratio = row[1].Number,
            Price = row[2].Number,
            Amount = row[3].Number,
            Shares = row[4].Number,
            Currency = row[5].Text,
            Other = row[6].IsEmpty ? -1 : positions[(int)row[6].Number],
            At = row.At,
        };

    private Dictionary<string, DatedValues> NamedRates() =>
        inputs[KeptTable.Rates]
            .GroupBy(row => row[0].Text!, row => new DatedValue(row.Date, row[1].Number))
            .ToDictionary(rate => rate.Key, rate => new DatedValues(rate), StringComparer.OrdinalIgnoreCase);

    private IEnumerable<PublishedList> Lists() =>
        from row in inputs[KeptTable.Members]
        orderby positions[row.Security]
        group row by (row.Date, Index: IndexId.Parse(row[0].Text!)) into list
        orderby list.Key.Date, list.Key.Index
        let seats = list.Select(row => new PublishedSeat(positions[row.Security], KeptTable.RoleNames.Read(row[1]), row[2].OptionalNumber))
        select new PublishedList(list.Key.Date, list.Key.Index, [.. seats], list.First().At) { Announced = list.First()[3].Date };

    private IEnumerable<PublishedLevel> Levels() =>
        from row in inputs[KeptTable.Levels]
        let level = new PublishedLevel(
            row.Date,
            IndexId.Parse(row[0].Text!),
            KeptTable.VariantNames.Read(row[1]),
            row[2].Text,
            row[3].Number
        )
        orderby level.Date, level.Index, level.Variant
        select level;

    private IEnumerable<Decision> Decisions() =>
        from row in inputs[KeptTable.Decisions]
        let index = row[0].Text is { } id ? IndexId.Parse(id) : null
        let kind = KeptTable.DecisionNames.Read(row[1])
        orderby row.Date, index, kind, positions[row.Security]
        select new Decision(row.Date, index, positions[row.Security], kind, row[2].OptionalNumber, row[3].Text!, row.At)
        {
            Announced = row[4].Date,
        };
}
