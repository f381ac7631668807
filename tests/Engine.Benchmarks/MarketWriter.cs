using MethodologyEngine.Language.Reading;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Tables;
using MethodologyEngine.Reporting.Folders;
using MethodologyEngine.Reporting.Tables;

namespace Engine.Benchmarks;

/// <summary>Writes a market as the CSV files of a data folder. Columns of prices are written as numbers.</summary>
internal static class MarketWriter
{
    /// <summary>Writes into a folder, and fails rather than replace a file.</summary>
    public static void Write(Market market, string folder)
    {
        Directory.CreateDirectory(folder);
        foreach (var file in Files(market))
        {
            using var stream = new FileStream(Path.Combine(folder, file.Name), FileMode.CreateNew, FileAccess.Write);
            file.Write(stream);
        }
    }

    /// <summary>A file for each table that has rows.</summary>
    private static IEnumerable<OutputFile> Files(Market market)
    {
        var forwards = market.Forwards.ToDictionary(r => (r.Date, r.Base, r.Quote), r => (double?)r.Rate);
        var fx = ResultTable
            .Of("fx", market.Rates)
            .Date("date", r => r.Date)
            .Text("base", r => r.Base)
            .Text("quote", r => r.Quote)
            .Number("rate", r => r.Rate);
        ResultTable[] tables =
        [
            Securities(market),
            Dated("facts", market.Facts, market),
            Dated("financials", market.Financials, market),
            Actions(market),
            Members(market),
            Calendar(market.Calendar),
            ResultTable
                .Of("statuses", market.Statuses)
                .Text("symbol", s => Symbol(market, s.Security, s.From))
                .Text("status", s => s.Status)
                .Date("from", s => s.From)
                .Date("to", s => s.To),
            forwards.Count == 0 ? fx : fx.Number("forward", r => forwards.GetValueOrDefault((r.Date, r.Base, r.Quote))),
            ResultTable
                .Of("rates", market.NamedRates.SelectMany(rate => rate.Value.All, (rate, row) => (Name: rate.Key, Row: row)).ToList())
                .Date("date", r => r.Row.Date)
                .Text("name", r => r.Name)
                .Number("value", r => r.Row.Value),
            ResultTable
                .Of("levels", market.Levels)
                .Date("date", l => l.Date)
                .Text("index", l => l.Index)
                .Number("level", l => l.Level)
                .Text("variant", l => Word(l.Variant))
                .Text("currency", l => l.Currency),
            ResultTable
                .Of("decisions", market.Decisions)
                .Date("date", d => d.Date)
                .Text("index", d => d.Index)
                .Text("symbol", d => Symbol(market, d.Security, d.Date))
                .Text("decision", d => Word(d.Kind))
                .Number("value", d => d.Value)
                .Text("reason", d => d.Reason),
        ];
        return tables
            .Where(table => table.RowCount > 0)
            .Select(table => OutputFile.Of(table, TableFormat.Csv))
            .Append(OutputFile.Text("prices.csv", writer => WritePrices(market, writer)));
    }

    private static ResultTable Securities(Market market) =>
        WithColumns(
            ResultTable
                .Of("securities", market.Securities)
                .Text("symbol", s => s.Symbol)
                .Date("listed", s => s.Listed)
                .Date("delisted", s => s.Delisted),
            market.Attributes
        );

    private static ResultTable Dated(string name, DatedTable rows, Market market)
    {
        var table = ResultTable
            .Of(name, Enumerable.Range(0, rows.Dates.Length).ToArray())
            .Date("date", row => rows.Dates[row])
            .Text("symbol", row => Symbol(market, rows.Securities[row], rows.Dates[row]));
        return WithColumns(rows.Periods.Length == 0 ? table : table.Text("period", row => rows.Periods[row].Label), rows.Columns);
    }

    private static ResultTable WithColumns(ResultTable table, IReadOnlyDictionary<string, Column> columns) =>
        new(
            table.Name,
            table.RowCount,
            [
                .. table.Columns,
                .. columns
                    .OrderBy(column => column.Key, StringComparer.Ordinal)
                    .Select(column =>
                    {
                        var texts = column.Value.Texts();
                        return new TextColumn(column.Key, row => texts[row]);
                    }),
            ]
        );

    private static ResultTable<ActionLine> Actions(Market market)
    {
        var actions = market.Actions.Select(a => new ActionLine(
            a.Date,
            Symbol(market, a.Security, a.Date),
            Word(a.Kind),
            Symbol(market, a.Other, a.Date),
            a
        ));
        var renames = market.Securities.SelectMany(s =>
            s.Renames.Select(rename => new ActionLine(rename.From, s.SymbolOn(rename.From.AddDays(-1)), "rename", rename.Symbol, null))
        );
        return ResultTable
            .Of("actions", actions.Concat(renames).OrderBy(line => line.Date).ToArray())
            .Date("date", a => a.Date)
            .Text("symbol", a => a.Symbol)
            .Text("action", a => a.Action)
            .Number("ratio", a => a.Figures?.Ratio)
            .Number("price", a => a.Figures?.Price)
            .Number("amount", a => a.Figures?.Amount)
            .Number("shares", a => a.Figures?.Shares)
            .Text("other", a => a.Other);
    }

    private static ResultTable<(PublishedList List, PublishedSeat Seat)> Members(Market market)
    {
        var seats = market.Lists.SelectMany(list => list.Seats.Select(seat => (List: list, Seat: seat))).ToArray();
        var table = ResultTable
            .Of("members", seats)
            .Date("date", m => m.List.Date)
            .Text("index", m => m.List.Index)
            .Text("symbol", m => Symbol(market, m.Seat.Security, m.List.Date))
            .Text("role", m => m.Seat.IsReserve ? "reserve" : "member");
        return seats.Any(m => m.Seat.Capping is not null) ? table.Number("factor", m => m.Seat.Capping) : table;
    }

    /// <summary>The days after the last price that are not as their weekday would have them.</summary>
    private static ResultTable<DateOnly> Calendar(TradingCalendar calendar)
    {
        var exceptions = new List<DateOnly>();
        for (var date = calendar[calendar.LastDay].AddDays(1); date <= calendar[calendar.Horizon]; date = date.AddDays(1))
        {
            if ((calendar[calendar.OnOrAfter(date)] == date) == IsWeekend(date))
            {
                exceptions.Add(date);
            }
        }

        return ResultTable.Of("calendar", exceptions).Date("date", date => date).Flag("open", IsWeekend);

        static bool IsWeekend(DateOnly date) => date.DayOfWeek is DayOfWeek.Saturday or DayOfWeek.Sunday;
    }

    private static void WritePrices(Market market, TextWriter writer)
    {
        string[] names = [.. market.Prices.Columns.Keys.Order(StringComparer.Ordinal)];
        var (columns, closes) = (Array.ConvertAll(names, name => market.Prices.Columns[name]), market.Prices.Columns["close"]);
        writer.WriteLine($"date,symbol,{string.Join(',', names)}");
        for (var day = 0; day <= market.Calendar.LastDay; day++)
        {
            var start = market.Calendar[day].Iso() + ",";
            for (var security = 0; security < closes.Length; security++)
            {
                var position = day - market.Prices.FirstDay[security];
                if (position < 0 || position >= closes[security].Length || double.IsNaN(closes[security][position]))
                {
                    continue;
                }

                writer.Write(start);
                writer.Write(CsvOutput.Cell(market.Securities[security].SymbolOn(market.Calendar[day])));
                foreach (var column in columns)
                {
                    writer.Write(',');
                    writer.Write(NumberText.Exact(column[security][position]));
                }

                writer.WriteLine();
            }
        }
    }

    private static string? Symbol(Market market, int security, DateOnly date) =>
        security < 0 ? null : market.Securities[security].SymbolOn(date);

    private static string Word(Enum choice) => LanguageDescription.SnakeCase(choice.ToString());

    private sealed record ActionLine(DateOnly Date, string? Symbol, string Action, string? Other, CorporateAction? Figures);
}
