using MethodologyEngine.Publication.Inputs.Layout;

namespace MethodologyEngine.Publication.Inputs.Splicing;

/// <summary>
/// Fills the current inputs in from the record, wherever they say nothing new: before their first price, and where a figure differs only
/// because the prices have moved on. What differs after that is a correction.
/// </summary>
internal sealed class Completion(Sides sides)
{
    private readonly KeptInputs kept = sides.Kept;
    private readonly DateOnly start = sides.Current.Calendar[0];

    private bool StartsLate => start > kept.FirstDate;

    public KeptInputs Of(KeptInputs given)
    {
        var rounding = new VendorRounding(sides);
        var prices = new SortedList<DateOnly, InputPart>();
        foreach (var (date, part) in kept.Prices.TakeWhile(day => day.Key < start))
        {
            prices[date] = part;
        }

        foreach (var (date, part) in given.Prices)
        {
            prices[date] = rounding.Undone(date, part);
        }

        var tables = KeptTable.All.ToDictionary(table => table, table => given[table].AsEnumerable());
        tables[KeptTable.Actions] = rounding.Undone(given[KeptTable.Actions]);
        tables[KeptTable.Shares] = WithKeptSnapshots(given[KeptTable.Shares]);
        return StartsLate
            ? ColumnSplice.Tidied(new KeptInputs(prices, table => WithEarlier(table, [.. tables[table]])))
            : new KeptInputs(prices, table => tables[table]);
    }

    private IEnumerable<Row> WithKeptSnapshots(List<Row> shares)
    {
        var snapshots = kept[KeptTable.Shares].Where(row => row.IsUndated).ToDictionary(row => row.Security);
        return shares.Select(row =>
            row.IsUndated && snapshots.TryGetValue(row.Security, out var earlier) && sides.Agree(KeptTable.Shares, earlier, row)
                ? earlier with
                {
                    At = row.At,
                }
                : row
        );
    }

    private IEnumerable<Row> WithEarlier(KeptTable table, List<Row> given) =>
        KeptTable.OfStates.Contains(table) ? States(table, given)
        : KeptTable.OfEvents.Contains(table) ? Events(table, given)
        : table == KeptTable.Securities ? Securities(given)
        : table == KeptTable.Statuses ? Statuses(given)
        : table == KeptTable.Columns ? ColumnSplice.Union(kept[table], given)
        : table == KeptTable.Days ? kept[table].Where(row => row.Date < kept.FirstDate).Concat(given.Where(row => row.Date > start))
        : given;

    private IEnumerable<Row> Securities(List<Row> given)
    {
        var known = kept[KeptTable.Securities].ToDictionary(row => row.Security);
        var filled = given.Select(row =>
            known.TryGetValue(row.Security, out var earlier)
                ? row with
                {
                    Cells = [row[0], DateOf(1, row, earlier), DateOf(2, row, earlier)],
                }
                : row
        );
        return filled.Concat(known.Values.Where(row => !sides.IsInData(row.Security)));

        Cell DateOf(int position, Row row, Row earlier) =>
            row[position].IsEmpty && earlier[position].Date < start ? earlier[position] : row[position];
    }

    /// <summary>A table that reaches as far back as the record's is whole, so a row that it lacks was taken out on purpose.</summary>
    private IEnumerable<Row> Events(KeptTable table, List<Row> given)
    {
        var earlier = kept[table].FindAll(row => row.Date < start);
        var isWhole = given.Count > 0 && earlier.Count > 0 && given[0].Date <= earlier[0].Date;
        var dates = given.Select(row => row.Date).ToHashSet();
        return earlier.Where(row => IsLeftOut(row.Security) || !(isWhole || dates.Contains(row.Date))).Concat(given);
    }

    private bool IsLeftOut(int security) => security != Row.NoSecurity && !sides.IsInData(security);

    private IEnumerable<Row> Statuses(List<Row> given)
    {
        var spells = given.ToLookup(row => row, Row.ByKeys(1));
        foreach (var spell in kept[KeptTable.Statuses].Where(row => row.Date < start || IsLeftOut(row.Security)))
        {
            var firstGiven = spells[spell].Select(row => row.Date).Append(start).Min();
            if (IsLeftOut(spell.Security) || spell[1].Date < firstGiven)
            {
                yield return spell;
            }
            else if (spell.Date < firstGiven)
            {
                yield return spell.With(1, firstGiven.AddDays(-1));
            }
        }

        foreach (var spell in given)
        {
            yield return spell;
        }
    }

    private IEnumerable<Row> States(KeptTable table, List<Row> given)
    {
        var byKeys = Row.ByKeys(table.Keys.Length);
        var (earlier, now) = (kept[table].ToLookup(row => row, byKeys), given.ToLookup(row => row, byKeys));
        return kept[table]
            .Union(given, byKeys)
            .SelectMany(key =>
                IsLeftOut(key.Security) ? earlier[key]
                : sides.FirstClose(key.Security) < start && (earlier.Contains(key) || WasRead(table, key))
                    ? State(table, earlier[key], now[key])
                : now[key]
            );
    }

    private bool WasRead(KeptTable table, Row row) =>
        table.Keys.Length > 0
        && kept.ColumnsIn(table.Kind).Concat(kept.ColumnsIn(KeptTable.Securities.Kind)).Any(column => column[1] == row[0]);

    /// <summary>The record's rows up to the first that the data has. An undated value speaks only for the days of the data.</summary>
    private List<Row> State(KeptTable table, IEnumerable<Row> earlier, IEnumerable<Row> given)
    {
        var dated = given.Where(row => !row.IsUndated).ToList();
        var firstGiven = dated.Select(row => row.Date).Append(start).Min();
        var rows = earlier.Where(row => row.Date < firstGiven).ToList();
        var last = rows.LastOrDefault();
        var isOverridden = dated.Exists(row => row.Date == firstGiven) || (last is { IsUndated: false } && !table.IsRedated(last));
        if (given.FirstOrDefault() is { IsUndated: true } undated && !isOverridden && !sides.Agree(table, last, undated))
        {
            rows.Add(table.Redate(undated, firstGiven));
        }

        return [.. rows, .. dated];
    }
}
