using MethodologyEngine.Markets;
using MethodologyEngine.Markets.Actions;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Publication.Inputs.Layout;

/// <summary>Turns a market's small tables into rows. <see cref="MarketRebuilder"/> is the way back.</summary>
internal sealed class MarketTables(Market market, InputsRead read, SecurityNumbers numbers)
{
    /// <summary>A run looks at these wherever they are loaded, though no rule names them.</summary>
    public static IReadOnlyList<string> UnaskedPriceColumns { get; } = ["volume", "shares"];

    public IEnumerable<string> PriceColumns =>
        read.In(FieldTable.Prices).Select(column => column.Name).Union(UnaskedPriceColumns).Where(market.Prices.Columns.ContainsKey);

    private Dictionary<InputTable, IEnumerable<Row>> Tables =>
        field ??= new()
        {
            [InputTable.Market] = [new Row(Row.Undated, Row.NoSecurity, market.IsMadeUp)],
            [InputTable.Columns] = Columns(),
            [InputTable.Securities] = market.Securities.Select(
                (one, i) => new Row(Row.Undated, numbers[i], one.Name, one.Listed, one.Delisted)
            ),
            [InputTable.Symbols] = market.Securities.SelectMany(Symbols),
            [InputTable.Facts] = read.In(FieldTable.Facts).SelectMany(Facts),
            [InputTable.Financials] = Financials(),
            [InputTable.Shares] = Shares(),
            [InputTable.Statuses] = market.Statuses.Select(spell => new Row(spell.From, numbers[spell.Security], spell.Status, spell.To)),
            [InputTable.Actions] = market.Actions.Select(Action),
            [InputTable.Fx] = market.Rates.Select(Rate),
            [InputTable.Forwards] = read.ReadsForwards ? market.Forwards.Select(Rate) : [],
            [InputTable.Rates] = read.Rates.SelectMany(NamedRate),
            [InputTable.Members] = market.Lists.SelectMany(Seats),
            [InputTable.Levels] = market.Levels.Select(Level),
            [InputTable.Decisions] = market.Decisions.Select(Decision),
            [InputTable.Calendar] = market.CalendarDays.Select(day => new Row(day.Date, Row.NoSecurity, day.Exchange, day.IsOpen)),
            [InputTable.Days] = UnusualDays(market.Calendar),
        };

    public IEnumerable<Row> Of(InputTable table) => Tables[table];

    private static Row ColumnRow(InputTable table, ColumnRead column, bool isPresent) =>
        ColumnRow(table.Kind, column.Name, column.Type, isPresent);

    private static Row ColumnRow(string table, string name, FieldType type, bool isPresent) =>
        new ListedColumn(table, name, InputTable.TypeNames[type], isPresent).ToRow();

    private static Row Rate(ExchangeRate rate) => new(rate.Date, Row.NoSecurity, rate.Base, rate.Quote, rate.Rate);

    private static Row Level(PublishedLevel level) =>
        new(level.Date, Row.NoSecurity, level.Index.ToString(), InputTable.VariantNames[level.Variant], level.Currency, level.Level);

    private static IEnumerable<Row> UnusualDays(TradingCalendar calendar)
    {
        var (first, last) = (calendar[0], calendar[calendar.LastDay]);
        for (var date = calendar[calendar.Earliest]; date <= calendar[calendar.Horizon]; date = date.AddDays(1))
        {
            var isOpen = calendar[calendar.OnOrAfter(date)] == date;
            if ((date < first || date > last) && isOpen != TradingCalendar.IsWeekday(date))
            {
                yield return new Row(date, Row.NoSecurity, isOpen);
            }
        }
    }

    /// <summary>The cells that are not empty, each with its row.</summary>
    private static IEnumerable<(int Row, Cell Cell)> Cells(IReadOnlyDictionary<string, Column> columns, ColumnRead wanted)
    {
        var kind = wanted.Type switch
        {
            FieldType.Date => CellKind.Date,
            FieldType.Boolean => CellKind.Boolean,
            _ => CellKind.Number,
        };
        var cells =
            !columns.TryGetValue(wanted.Name, out var column) ? []
            : wanted.Type == FieldType.Text ? column.Texts().Select(text => (Cell)text)
            : column.Values(wanted.IsFraction ? FieldType.Fraction : wanted.Type).Select(figure => Cell.Of(kind, figure));
        return cells.Index().Where(cell => !cell.Item.IsEmpty);
    }

    private IEnumerable<Row> Columns()
    {
        var asked = read.In(FieldTable.Prices).DistinctBy(column => column.Name).ToDictionary(column => column.Name, column => column.Type);
        foreach (var name in asked.Keys.Union(PriceColumns))
        {
            var type = asked.GetValueOrDefault(name, FieldType.Number);
            yield return ColumnRow(PriceParts.Kind, name, type, market.Prices.Columns.ContainsKey(name));
        }

        if (asked.ContainsKey("shares"))
        {
            yield return ColumnRow(InputTable.Shares.Kind, "shares", FieldType.Number, market.StatedShares.Count > 0);
        }

        foreach (var column in read.In(FieldTable.Facts))
        {
            yield return ColumnRow(InputTable.Securities, column, market.Attributes.ContainsKey(column.Name));
            yield return ColumnRow(InputTable.Facts, column, market.Facts.Columns.ContainsKey(column.Name));
        }

        foreach (var column in read.In(FieldTable.Financials))
        {
            yield return ColumnRow(InputTable.Financials, column, market.Financials.Columns.ContainsKey(column.Name));
        }

        if (market.Financials.Columns.Count > 0)
        {
            yield return ColumnRow(InputTable.Financials.Kind, InputTable.Period, FieldType.Text, isPresent: true);
        }
    }

    private IEnumerable<Row> Symbols(Security security, int position) =>
        security
            .Renames.Prepend((From: Row.Undated, security.Symbol))
            .Select(name => new Row(name.From, numbers[position], name.Symbol, false));

    private IEnumerable<Row> Facts(ColumnRead column)
    {
        var (facts, type) = (market.Facts, InputTable.TypeNames[column.Type]);
        var undated = Cells(market.Attributes, column).Select(cell => Fact(Row.Undated, cell.Row, cell.Cell));
        return undated.Concat(
            Cells(facts.Columns, column).Select(cell => Fact(facts.Dates[cell.Row], facts.Securities[cell.Row], cell.Cell))
        );

        Row Fact(DateOnly date, int security, Cell value) => new(date, numbers[security], column.Name, type, value, false);
    }

    private IEnumerable<Row> Financials()
    {
        var table = market.Financials;
        var figures = read.In(FieldTable.Financials)
            .SelectMany(column => Cells(table.Columns, column).Select(cell => Figure(cell.Row, column.Name, column.Type, cell.Cell)));
        return table.Periods.Select((period, row) => Figure(row, InputTable.Period, FieldType.Text, period.Label)).Concat(figures);

        Row Figure(int row, string column, FieldType type, Cell value)
        {
            var (period, security) = (table.Periods[row], numbers[table.Securities[row]]);
            return new(table.Dates[row], security, column, InputTable.TypeNames[type], period.End, period.Months, value, false);
        }
    }

    private IEnumerable<Row> Shares()
    {
        var moves = market.Actions.Where(action => action.MovesShares).ToLookup(action => action.Security, action => action.Date);
        foreach (var (security, stated) in market.StatedShares)
        {
            if (stated.Snapshot is { } snapshot)
            {
                // Its own date moves on with the prices. All that matters of that date is which actions the count has.
                yield return Count(Row.Undated, security, snapshot, moves[security].LastOrDefault(date => date <= snapshot.AsOf));
            }

            foreach (var fact in stated.Facts)
            {
                yield return Count(fact.From, security, fact, fact.AsOf);
            }
        }

        Row Count(DateOnly from, int security, StatedCount count, DateOnly asOf) =>
            new(from, numbers[security], count.Count, false, asOf) { At = count.At };
    }

    private Row Action(CorporateAction action) =>
        new(
            action.Date,
            numbers[action.Security],
            InputTable.ActionNames[action.Kind],
            action.Ratio,
            action.Price,
            action.Amount,
            action.Shares,
            action.Currency,
            action.Other < 0 ? double.NaN : numbers[action.Other]
        )
        {
            At = action.At,
        };

    private IEnumerable<Row> NamedRate(string name) =>
        market
            .NamedRates.GetValueOrDefault(name)
            ?.All.Select(rate => new Row(rate.Date, Row.NoSecurity, name.ToUpperInvariant(), rate.Value))
        ?? [];

    private IEnumerable<Row> Seats(PublishedList list) =>
        list.Seats.Select(seat => new Row(
            list.Date,
            numbers[seat.Security],
            list.Index.ToString(),
            InputTable.RoleNames[seat.IsReserve],
            seat.Capping,
            list.Announced
        )
        {
            At = list.At,
        });

    private Row Decision(Decision decision) =>
        new(
            decision.Date,
            numbers[decision.Security],
            decision.Index?.ToString(),
            InputTable.DecisionNames[decision.Kind],
            decision.Value,
            decision.Reason,
            decision.Announced
        )
        {
            At = decision.At,
        };
}
