using MethodologyEngine.Publication.Inputs.Layout;

namespace MethodologyEngine.Publication.Inputs.Splicing;

/// <summary>Splices each table in its own way, and makes the whole consistent.</summary>
internal static class TableSplice
{
    public static KeptInputs Of(Seam seam)
    {
        if (seam.Through < seam.Kept.FirstDate)
        {
            return seam.Now;
        }

        var columns = new ColumnSplice(seam);
        var prices = new PriceSplice(seam, columns).Days();
        var tables = new Dictionary<KeptTable, List<Row>>
        {
            [KeptTable.Market] = seam.Now[KeptTable.Market],
            [KeptTable.Columns] = columns.Rows,
            [KeptTable.Statuses] = [.. StatusSplice.Of(seam)],
            [KeptTable.Days] =
            [
                .. seam.Kept[KeptTable.Days].Where(row => row.Date < seam.Days[0]),
                .. seam.Now[KeptTable.Days].Where(row => row.Date > seam.Days[^1]),
            ],
        };
        foreach (var table in KeptTable.OfStates)
        {
            tables[table] = new StateSplice(seam, table, columns).Rows();
        }

        foreach (var table in KeptTable.OfEvents)
        {
            tables[table] = new EventSplice(seam, table).Rows();
        }

        // A security that has left the data with no price stays only as long as some row names it.
        var other = KeptTable.Actions.PositionOf("other");
        HashSet<int> named =
        [
            .. KeptTable.OfEvents.SelectMany(table => tables[table]).Select(row => row.Security),
            .. tables[KeptTable.Actions].Where(row => !row[other].IsEmpty).Select(row => (int)row[other].Number),
        ];
        tables[KeptTable.Securities] = [.. ListingSplice.Of(seam, named)];
        var symbols = tables[KeptTable.Symbols];
        var nameless = tables[KeptTable.Securities].Select(row => row.Security).Except(symbols.Select(row => row.Security)).ToHashSet();
        tables[KeptTable.Symbols] = [.. symbols, .. seam.Kept[KeptTable.Symbols].Where(row => nameless.Contains(row.Security))];
        return ColumnSplice.Tidied(new KeptInputs(prices, table => tables[table]));
    }
}
