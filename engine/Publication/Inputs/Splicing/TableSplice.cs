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
        var tables = new Dictionary<InputTable, List<Row>>
        {
            [InputTable.Market] = seam.Now[InputTable.Market],
            [InputTable.Columns] = columns.Rows,
            [InputTable.Statuses] = [.. StatusSplice.Of(seam)],
            [InputTable.Days] =
            [
                .. seam.Kept[InputTable.Days].Where(row => row.Date < seam.Days[0]),
                .. seam.Now[InputTable.Days].Where(row => row.Date > seam.Days[^1]),
            ],
        };
        foreach (var table in InputTable.OfStates)
        {
            tables[table] = new StateSplice(seam, table, columns).Rows();
        }

        foreach (var table in InputTable.OfEvents)
        {
            tables[table] = new EventSplice(seam, table).Rows();
        }

        // A security that has left the data with no price stays only as long as some row names it.
        var other = InputTable.Actions.PositionOf("other");
        HashSet<int> named =
        [
            .. InputTable.OfEvents.SelectMany(table => tables[table]).Select(row => row.Security),
            .. tables[InputTable.Actions].Where(row => !row[other].IsEmpty).Select(row => (int)row[other].Number),
        ];
        tables[InputTable.Securities] = [.. ListingSplice.Of(seam, named)];
        var symbols = tables[InputTable.Symbols];
        var nameless = tables[InputTable.Securities].Select(row => row.Security).Except(symbols.Select(row => row.Security)).ToHashSet();
        tables[InputTable.Symbols] = [.. symbols, .. seam.Kept[InputTable.Symbols].Where(row => nameless.Contains(row.Security))];
        return ColumnSplice.Tidied(new KeptInputs(prices, table => tables[table]));
    }
}
