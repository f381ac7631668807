using MethodologyEngine.Import.Layout;
using MethodologyEngine.Import.Layouts;
using MethodologyEngine.Import.Prices;
using MethodologyEngine.Markets;
using MethodologyEngine.Markets.Actions;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import.Tables;

/// <summary>Reads the share counts in securities and facts, for the securities that have none in prices.</summary>
internal sealed class ShareRows(CloseHistory history, SymbolDirectory directory, Faults faults)
{
    private const int OldestCloseInDays = 10;
    private readonly Market market = history.Market;

    // An undated count is as new as the price files, however many of their days `where` cuts off.
    private readonly DateOnly lastInFiles = new[]
    {
        history.Market.Calendar[history.Market.Calendar.LastDay],
        history.Market.Prices.LastDateLeftOut,
    }
        .Max()!
        .Value;
    private readonly Dictionary<Sheet, SourceColumn?> columns = [];

    public static bool AreIn(Sheet sheet) => ColumnOf(sheet) is not null;

    /// <summary>The column of share counts, under any header that prices would know.</summary>
    public static SourceColumn? ColumnOf(Sheet sheet) =>
        sheet["shares"]
        ?? sheet
            .Columns.Select(column => (Column: column, Match: ColumnNames.Match(DataTables.Prices, column.Header)))
            .Where(found => found.Match?.Name == "shares" && sheet.Source.Column(found.Column.Name)?.From is null)
            .OrderBy(found => found.Match!.Rank)
            .Select(found => found.Column)
            .FirstOrDefault();

    /// <summary>How to get share counts from a column of market values, if some file has one.</summary>
    public static string? HowToCalculate(IEnumerable<Sheet> sheets)
    {
        if (sheets.FirstOrDefault(sheet => MarketValues.ColumnOf(sheet) is not null) is not { } sheet)
        {
            return null;
        }

        var value = MarketValues.ColumnOf(sheet)!;
        var setting = $"columns: {{ {MarketValues.Setting(value)} }}";
        var own = $"file: {sheet.Grid.Name}, {setting}";
        var others = sheet
            .Siblings.Where(other => MarketValues.ColumnOf(other) is null)
            .Select(other => other.Grid.Name)
            .Distinct()
            .ToList();
        return $"{sheet.Grid.Name} has market values in {Faults.Quote(value.Header)}: "
            + (
                others.Count > 0
                    ? $"in dataset.yaml, write `{sheet.Table.Name}: [{string.Join(", ", others)}, {{ {own} }}]`"
                    : sheet.Setting(sheet.Source.File.Count > 0 && sheet.Siblings.Count == 1 ? own : setting)
            );
    }

    public Dictionary<int, StatedShares> Read(List<DataRow> factRows)
    {
        var inPrices = market.Prices.Columns.GetValueOrDefault("shares");
        var facts = factRows
            .Where(row => Column(row) is not null)
            .Select(row => (Row: row, Date: row.Date("date", faults), Holders: directory.Holders(row.Text("symbol") ?? "", row.Sheet)))
            .Where(fact => fact.Date is not null && fact.Holders is not null)
            .ToLookup(fact => SymbolDirectory.Holder(fact.Holders!, fact.Date!.Value), fact => (fact.Row, fact.Date));
        var stated = new Dictionary<int, StatedShares>();
        List<int> lacking = [];
        for (var security = 0; security < market.Securities.Count; security++)
        {
            if (market.Prices.FirstDay[security] == int.MaxValue || inPrices?[security].AsSpan().ContainsAnyExcept(double.NaN) == true)
            {
                continue;
            }

            var own = directory.Listings[security].Rows.Select(dated => dated.Row).Where(row => Column(row) is not null);

            // Beside counts in prices, a column that dataset.yaml does not name may be a mere remark, and must stop nothing.
            var isSpare =
                inPrices is not null
                && own.Concat(facts[security].Select(fact => fact.Row)).All(row => row.Sheet.Source.Column("shares") is null);
            var found = isSpare ? new Faults() : faults;
            var snapshots = Counts(security, own.Select(row => (row, SecurityRows.DateOf(row, found))), found);
            var dated = Counts(security, facts[security], found);
            if (isSpare && found.Errors > 0)
            {
                stated[security] = new StatedShares(null, [])
                {
                    Fault = found.ToProblems().First(problem => problem.Severity == Severity.Error),
                };
            }
            else if (snapshots.Count + dated.Count == 0)
            {
                lacking.Add(security);
            }
            else
            {
                stated[security] = new StatedShares(snapshots.LastOrDefault(), dated);
            }
        }

        foreach (var security in stated.Count > 0 && inPrices is null && faults.Errors == 0 ? lacking : [])
        {
            directory
                .Listings[security]
                .Rows[^1]
                .Row.Warn(
                    faults,
                    "no shares",
                    $"{market.Securities[security].Symbol} has prices but no share count, so it cannot be ranked or weighted by size",
                    $"give it one in {columns.First(pair => pair.Value is not null).Key.Grid.Name}, or leave it out of the data"
                );
        }

        if (stated.Count > 0)
        {
            WarnOfSources();
        }

        return stated;
    }

    private void WarnOfSources()
    {
        foreach (var (sheet, column) in columns.Where(pair => pair.Value is not null))
        {
            if (LayoutHints.OtherMeaning(sheet, column!, []) is { } doubt)
            {
                faults.Add("shares meaning", doubt);
            }
            else if (sheet.HasUnclearDate)
            {
                faults.Warning(
                    "shares date",
                    sheet.At(0),
                    "the title or name of this file does not give one clear date, so its share counts are taken to be of the last day "
                        + $"of the prices, {market.Calendar[market.Calendar.LastDay].Iso()}",
                    $"give their date: {sheet.Setting("columns: { date: { value: YYYY-MM-DD } }")}"
                );
            }
        }
    }

    private SourceColumn? Column(DataRow row) =>
        columns.TryGetValue(row.Sheet, out var column) ? column : columns[row.Sheet] = ColumnOf(row.Sheet);

    /// <summary>In order of date, and one for each.</summary>
    private List<StatedCount> Counts(int security, IEnumerable<(DataRow Row, DateOnly? Date)> rows, Faults faults)
    {
        var byDate = new SortedDictionary<DateOnly, (StatedCount Stated, DataRow Row)>();
        foreach (var (row, date) in rows)
        {
            if (Count(security, row, date, faults) is not { } stated || byDate.TryAdd(stated.From, (stated, row)))
            {
                continue;
            }

            // The rows of an old and a new symbol may differ, and the new one comes last.
            var earlier = byDate[stated.From];
            if (earlier.Stated.Count != stated.Count && earlier.Row.Text("symbol") == row.Text("symbol"))
            {
                row.Repeats(earlier.Row, agrees: false, $"the share count of {row.Text("symbol")}", faults);
            }

            byDate[stated.From] = (stated, row);
        }

        return [.. byDate.Values.Select(found => found.Stated)];
    }

    private StatedCount? Count(int security, DataRow row, DateOnly? date, Faults faults)
    {
        var column = Column(row)!;
        var from = date ?? lastInFiles;
        var (day, close) = LastClose(security, from);
        var (asOf, count) = (from, row.Number(column, faults));
        if (column.FromClose is not null && !double.IsNaN(close))
        {
            // A value over a close counts the shares as they were at that close.
            (asOf, count) = (market.Calendar[day], row.AtClose(column, close, faults));
            if (count > 0 && (date ?? market.Prices.LastDateLeftOut) > asOf.AddDays(OldestCloseInDays))
            {
                row.Warn(
                    faults,
                    "shares old close",
                    $"the shares of {row.Text("symbol")} on {from.Iso()} are worked out from its close of {asOf.Iso()}, "
                        + "so they are off by as much as its price moved in between",
                    "add prices up to that date, or divide by a price in this file"
                );
            }
        }

        if (count < 0)
        {
            row.Error(faults, "shares sign", $"the share count is {Decimals.Text(count)}, but must be above 0", "correct it");
        }

        // Vendors write 0 for a count that they lack.
        if (!(count > 0))
        {
            return null;
        }

        MarketValues.Check(row, column, count * close, Hundredths.Is(history.Currencies.OfClose(security, day)), faults);
        return new StatedCount(from, asOf, count, row.At) { IsUndated = date is null };
    }

    /// <summary>The last close by a date, in whole units of its currency, as market values are given. NaN when there is none.</summary>
    private (int Day, double Close) LastClose(int security, DateOnly date)
    {
        var first = market.Prices.FirstDay[security];
        var day = Math.Min(market.Calendar.OnOrBefore(date), first + market.Prices.Columns["close"][security].Length - 1);
        while (day > first && (double.IsNaN(history.Close(security, day)) || !history.Trades.Happened(security, day)))
        {
            day--;
        }

        return (
            day,
            history.Close(security, day) / (history.Currencies.OfClose(security, day) is { } code ? Hundredths.Of(code).Parts : 1)
        );
    }
}
