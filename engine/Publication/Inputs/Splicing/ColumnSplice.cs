using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Publication.Inputs.Layout;

namespace MethodologyEngine.Publication.Inputs.Splicing;

internal enum ColumnFate
{
    /// <summary>The record's cells stand, and any that differ are corrections.</summary>
    Compared,

    /// <summary>No published day read it, so the current cells are taken.</summary>
    Taken,

    /// <summary>No rule reads it any more; or the published days were calculated without it, and so it waits for a restatement.</summary>
    LeftOut,
}

/// <summary>Decides what becomes of each column of prices, securities, facts and financials.</summary>
internal sealed class ColumnSplice
{
    private readonly Dictionary<(FieldTable, string, string), ColumnFate> fates = [];
    private readonly List<ListedColumn> columns = [];

    public ColumnSplice(Seam seam)
    {
        var (kept, read) = (seam.Kept.Columns.ToLookup(FieldOf), seam.Sides.Read);
        var used = read.ColumnsThrough(seam.Through).ToLookup(column => (column.Table, column.Name));
        foreach (var column in Union(seam.Kept, seam.Now).GroupBy(FieldOf))
        {
            var (table, name, _) = column.Key;
            var isNew = !kept[column.Key].Any(one => one.IsPresent) && column.Any(one => one.IsPresent);
            var fate = fates[column.Key] =
                !kept.Contains(column.Key) || (table == FieldTable.Facts && read.IsLabel(name)) ? ColumnFate.Taken
                : !isNew ? ColumnFate.Compared
                : !used.Contains((table, name)) ? ColumnFate.Taken
                : used[(table, name)].All(one => one.MayBeEmpty) ? ColumnFate.Compared
                : ColumnFate.LeftOut;
            if (fate == ColumnFate.LeftOut)
            {
                var source = column.First(one => one.IsPresent).Table;
                seam.Corrections.Add(new Correction(seam.Kept.FirstDate, source, "", name, null, "a new column"));
            }

            columns.AddRange(fate == ColumnFate.LeftOut ? kept[column.Key] : column);
        }
    }

    public List<Row> Rows => columns.ConvertAll(column => column.ToRow());

    /// <summary>The columns that are read now, each present if either side has it.</summary>
    public static IEnumerable<ListedColumn> Union(KeptInputs kept, KeptInputs now)
    {
        var present = kept.Columns.FindAll(column => column.IsPresent);

        // These are listed only where the data has them.
        var unasked = present.Where(column =>
            column.Table == PriceParts.Kind
                ? MarketTables.UnaskedPriceColumns.Contains(column.Name)
                : column.Table == InputTable.Financials.Kind && column.Name == InputTable.Period
        );
        return now.Columns.Select(column => present.Find(one => one.Key == column.Key) ?? column).UnionBy(unasked, column => column.Key);
    }

    /// <summary>Drops the cells of columns that are not read, and lists a column of facts that only re-dated rows have.</summary>
    public static KeptInputs Tidied(KeptInputs inputs)
    {
        var facts = InputTable.Facts;
        var listed = inputs.Columns.Select(column => column.Key).ToHashSet();
        var redated = inputs[facts].Where(facts.IsRedated).Select(row => ListedColumn.KeyOf(facts, row)).ToHashSet();
        var relisted = inputs.Columns.Select(column => column with { IsPresent = column.IsPresent || redated.Contains(column.Key) });
        return new KeptInputs(inputs.Prices, table => table == InputTable.Columns ? relisted.Select(column => column.ToRow())
            : table == facts || table == InputTable.Financials ? inputs[table].Where(row => listed.Contains(ListedColumn.KeyOf(table, row)))
            : inputs[table]);
    }

    /// <summary>That of the column to which a row of a table of states belongs.</summary>
    public ColumnFate FateOf(InputTable table, Row row) =>
        table == InputTable.Symbols ? ColumnFate.Compared
        : table == InputTable.Shares ? fates.GetValueOrDefault((FieldTable.Prices, "shares", "number"))
        : fates.GetValueOrDefault((TableOf(table.Kind), row[table, "column"].Text!, row[table, "type"].Text!), ColumnFate.LeftOut);

    /// <summary>The columns of the spliced prices.</summary>
    public Dictionary<string, ColumnFate> OfPrices() =>
        columns
            .Where(column => column.Table == PriceParts.Kind && column.IsPresent)
            .ToDictionary(column => column.Name, column => fates[FieldOf(column)]);

    /// <summary>A rule finds a fact in securities too, and a share count in either.</summary>
    private static (FieldTable Table, string Name, string Type) FieldOf(ListedColumn column) =>
        (TableOf(column.Table), column.Name, column.Type);

    private static FieldTable TableOf(string kind) =>
        kind == PriceParts.Kind || kind == InputTable.Shares.Kind ? FieldTable.Prices
        : kind == InputTable.Financials.Kind ? FieldTable.Financials
        : FieldTable.Facts;
}
