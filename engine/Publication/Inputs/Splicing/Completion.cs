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

        return new KeptInputs(prices, table => table == InputTable.Actions ? rounding.Undone(given[table])
            : table == InputTable.Shares ? WithKeptSnapshots(given[table])
            : StartsLate ? WithEarlier(table, given)
            : given[table]);
    }

    private IEnumerable<Row> WithKeptSnapshots(List<Row> shares)
    {
        var snapshots = kept[InputTable.Shares].Where(row => row.IsUndated).ToDictionary(row => row.Security);
        return shares.Select(row =>
            row.IsUndated && snapshots.TryGetValue(row.Security, out var earlier) && sides.Agree(InputTable.Shares, earlier, row)
                ? earlier with
                {
                    At = row.At,
                }
                : row
        );
    }

    /// <summary>The other tables are whole, as <see cref="RecentFolder"/> has checked.</summary>
    private IEnumerable<Row> WithEarlier(InputTable table, KeptInputs given) =>
        InputTable.Daily.Contains(table) ? given[table].Union(kept[table].Where(row => row.Date < start), Row.ByDateAndKeys(table))
        : table == InputTable.Columns ? ColumnSplice.Union(kept, given).Select(column => column.ToRow())
        : table == InputTable.Days ? kept[table].Where(row => row.Date < kept.FirstDate).Concat(given[table].Where(row => row.Date > start))
        : given[table];
}
