using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Publication.Inputs.Layout;

namespace MethodologyEngine.Publication.Inputs.Splicing;

/// <summary>Splices a table whose rows are about their own dates. The record's rows stand through the last published day.</summary>
internal sealed class EventSplice(Seam seam, InputTable table)
{
    /// <summary>Values that move no level.</summary>
    private static readonly string[] Remarks = ["reason", "announced"];

    private readonly Market current = seam.Sides.Current;
    private readonly InputsRead read = seam.Sides.Read;
    private readonly IEqualityComparer<Row> byKeys = Row.ByKeys(table.Keys.Length);

    private Trades Trades => field ??= new Trades(current, new StatusHistory(current));

    private ILookup<Row, DateOnly> KeptDates => field ??= seam.Kept[table].ToLookup(row => row, row => row.Date, byKeys);

    public List<Row> Rows()
    {
        var (kept, now) = (seam.Kept[table].FindAll(IsPublished), seam.Now[table].FindAll(IsPublished));
        if (kept.SequenceEqual(now))
        {
            return seam.Now[table];
        }

        var sameSubject = Row.ByDateAndKeys(table);
        var (before, after) = (kept.ToLookup(row => row, sameSubject), now.ToLookup(row => row, sameSubject));
        return
        [
            .. kept.Union(now, sameSubject).SelectMany(key => Settle(key, [.. before[key]], [.. after[key]])),
            .. seam.Now[table].Where(row => !IsPublished(row)),
        ];
    }

    private bool IsPublished(Row row) => row.Date <= seam.Through;

    /// <summary>Both lists are of one date and subject. Only actions can have several rows for one.</summary>
    private List<Row> Settle(Row key, List<Row> kept, List<Row> now)
    {
        if (kept.Select(Compared).SequenceEqual(now.Select(Compared)))
        {
            return now;
        }

        if (!HasCounted(key, isNew: kept.Count == 0))
        {
            seam.Waiting.AddRange(table == InputTable.Actions ? kept.Where(row => row.Date <= seam.Sides.Past.LastPublished) : []);
            return now;
        }

        var source = table == InputTable.Forwards ? InputTable.Fx.Kind : table.Kind;
        var correction = new Correction(key.Date, source, SubjectOf(key), ColumnOf(key), Shown(kept), Shown(now))
        {
            At = now.FirstOrDefault()?.At,
        };

        // A security that has left the data is one correction, and not one for each of its rows.
        if (key.Security == Row.NoSecurity || seam.Now.HasSecurity(key.Security) || !seam.WasPriced(key.Security))
        {
            seam.Corrections.Add(correction);
        }

        return kept;
    }

    /// <summary>An action that names a company which has yet to list reads as if it named none, until the data has that company.</summary>
    private Row Compared(Row row)
    {
        var other = table == InputTable.Actions ? table.PositionOf("other") : -1;
        var namesNewcomer = other >= 0 && !row[other].IsEmpty && !seam.Kept.HasSecurity((int)row[other].Number);
        return WithoutRemark(namesNewcomer && !seam.HasCloseNow((int)row[other].Number) ? row.With(table, "other", default) : row);
    }

    private Row WithoutRemark(Row row) => table.Values.Intersect(Remarks).Aggregate(row, (bare, name) => bare.With(table, name, default));

    /// <summary>Whether a published day can have read such a row.</summary>
    private bool HasCounted(Row key, bool isNew) =>
        table == InputTable.Actions ? HasApplied(key)
        : table == InputTable.Levels ? IsLevelRead(key, isNew)
        : table == InputTable.Calendar ? key.Date < seam.Days[0] || IsOfUnpricedExchange(key[table, "exchange"].Text)
        : table == InputTable.Rates ? read.Rates.Contains(key[table, "name"].Text!) && KeptDates.Contains(key)
        : table != InputTable.Forwards || (read.ReadsForwards && seam.Kept[table].Count > 0);

    /// <summary>Most actions wait for the security's next trade, so one that is reported during a suspension is still in time.</summary>
    private bool HasApplied(Row action)
    {
        var waits = new CorporateAction(action.Date, 0, InputTable.ActionNames.Read(action[table, "action"])).WaitsForTrade;
        if (!waits || !seam.WasPriced(action.Security))
        {
            return !waits;
        }

        if (seam.Sides.Numbers.PositionOf(action.Security) is not { } position || action.Date < current.Calendar[0])
        {
            return true;
        }

        var firstTrade = Trades.FirstFrom(position, current.Calendar.OnOrAfter(action.Date));
        return current.Calendar[firstTrade] <= seam.Through;
    }

    /// <summary>An index of the rules reads its published level only to start from. Later ones often come a day behind the prices.</summary>
    private bool IsLevelRead(Row level, bool isNew)
    {
        var index = IndexId.Parse(level[table, "index"].Text!);
        var isKnown = KeptDates.Contains(level);
        return read.ReadsLevelsOf(index) ? isKnown : read.Declares(index) && !(isNew && isKnown && KeptDates[level].Last() < level.Date);
    }

    /// <summary>Among the prices, they say when an exchange was open. The calendar table speaks only for one that has none.</summary>
    private bool IsOfUnpricedExchange(string? exchange)
    {
        var named = exchange is null ? current.Exchanges.Names : [exchange];
        return read.NamesExchanges && named.Except(current.Exchanges.Listing, Exchanges.NameComparer).Any();
    }

    private string SubjectOf(Row row)
    {
        var symbol = seam.Symbol(row.Security, row.Date);
        var keys = row.Cells.Take(table.Keys.Length).Select(cell => cell.Text).OfType<string>();
        return table == InputTable.Actions ? symbol
            : table == InputTable.Members || table == InputTable.Decisions
                ? string.Join(" in ", new[] { symbol, row[table, "index"].Text }.Where(name => !string.IsNullOrEmpty(name)))
            : string.Join(table == InputTable.Levels ? " " : "/", keys);
    }

    private string ColumnOf(Row row) =>
        table == InputTable.Actions ? row[table, "action"].Text!
        : table == InputTable.Decisions ? row[table, "decision"].Text!
        : table.Values[0];

    private string? Shown(List<Row> rows) => rows.Count == 0 ? null : string.Join("; ", rows.Select(Shown));

    private string Shown(Row row)
    {
        var figures = table
            .Values.Select(name => (Name: name, Cell: row[table, name]))
            .Where(value => !value.Cell.IsEmpty && !Remarks.Contains(value.Name))
            .Select(value =>
                value.Name == "other" ? $"other {seam.Symbol((int)value.Cell.Number, row.Date)}"
                : value.Name == ColumnOf(row) ? value.Cell.Shown
                : $"{value.Name} {value.Cell.Shown}"
            );
        return string.Join(", ", figures.DefaultIfEmpty(ColumnOf(row)));
    }
}
