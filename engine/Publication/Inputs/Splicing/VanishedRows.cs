using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Publication.Inputs.Layout;

namespace MethodologyEngine.Publication.Inputs.Splicing;

/// <summary>Finds what an earlier evening knew to be coming, and the data no longer has. It may be called off, or only lost.</summary>
internal static class VanishedRows
{
    private static readonly InputTable[] Tables = [InputTable.Actions, InputTable.Symbols, InputTable.Decisions, InputTable.Members];

    public static IEnumerable<Problem> Warnings(Seam seam) =>
        from table in Tables
        from row in Vanished(seam, table)
        select Problem.Warning(
            new Location(seam.Sides.Current.Source),
            $"the data no longer has {Described(seam, table, row)} on {row.Date.Iso()}, which the record had as coming, "
                + "so it does not apply",
            $"unless it was called off or moved, put it back in {(table == InputTable.Symbols ? InputTable.Actions : table).Kind}"
        );

    private static IEnumerable<Row> Vanished(Seam seam, InputTable table)
    {
        var coming = seam.Kept[table].FindAll(row => row.Date > seam.Sides.Past.LastPublished);
        if (table == InputTable.Actions)
        {
            coming.AddRange(seam.Waiting);
        }

        if (coming.Count == 0)
        {
            return [];
        }

        var sameSubject = Row.ByDateAndKeys(table);
        var now = seam.Now[table].ToLookup(row => row, sameSubject);
        return coming.GroupBy(row => row, sameSubject).Where(rows => rows.Count() > now[rows.Key].Count()).Select(rows => rows.Key);
    }

    private static string Described(Seam seam, InputTable table, Row row)
    {
        var symbol = seam.Symbol(row.Security, row.Date.AddDays(-1));
        return table == InputTable.Actions ? $"the {row[table, "action"].Text} of {symbol}"
            : table == InputTable.Symbols ? $"the rename of {symbol}"
            : table == InputTable.Decisions ? $"the decision '{row[table, "decision"].Text}' on {symbol}"
            : $"{symbol} in the list of {row[table, "index"].Text}";
    }
}
