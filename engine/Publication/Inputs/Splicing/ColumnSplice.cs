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
    private static readonly IEqualityComparer<Row> SameColumn = Row.ByKeys(KeptTable.Columns.Keys.Length);

    private readonly Dictionary<(FieldTable, string?, string?), ColumnFate> fates = [];

    public ColumnSplice(Seam seam)
    {
        var kept = seam.Kept[KeptTable.Columns].ToLookup(FieldOf);
        foreach (var column in Union(seam.Kept[KeptTable.Columns], seam.Now[KeptTable.Columns]).GroupBy(FieldOf))
        {
            var (table, name, _) = column.Key;
            var isNew = !kept[column.Key].Any(IsPresent) && column.Any(IsPresent);
            var needsRestatement = isNew && seam.Sides.Read.In(table).Any(read => read.Name == name && !read.MayBeEmpty);
            fates[column.Key] =
                !kept.Contains(column.Key) ? ColumnFate.Taken
                : needsRestatement ? ColumnFate.LeftOut
                : ColumnFate.Compared;
            if (fates[column.Key] == ColumnFate.LeftOut)
            {
                seam.Corrections.Add(
                    new Correction(seam.Kept.FirstDate, column.First(IsPresent)[0].Text!, "", name!, null, "a new column")
                );
            }

            Rows.AddRange(fates[column.Key] == ColumnFate.LeftOut ? kept[column.Key] : column);
        }
    }

    public List<Row> Rows { get; } = [];

    /// <summary>The columns that are read now, each present if either side has it.</summary>
    public static IEnumerable<Row> Union(List<Row> kept, List<Row> now)
    {
        var present = kept.Where(IsPresent).ToHashSet(SameColumn);

        // These are listed only where the data has them.
        var unasked = present.Where(row =>
            row[0].Text == PriceParts.Kind
                ? MarketTables.UnaskedPriceColumns.Contains(row[1].Text)
                : row[0].Text == KeptTable.Financials.Kind && row[1].Text == KeptTable.Period
        );
        return now.Select(row => present.Contains(row) ? row.With(3, true) : row).Union(unasked, SameColumn);
    }

    /// <summary>Drops the cells of columns that are not read, and lists a column of facts that only re-dated rows have.</summary>
    public static KeptInputs Tidied(KeptInputs inputs)
    {
        var listed = inputs[KeptTable.Columns].Select(row => (row[0].Text, row[1], row[2])).ToHashSet();
        var dated = inputs[KeptTable.Facts].Where(KeptTable.Facts.IsRedated).Select(row => (row[0], row[1])).ToHashSet();
        return new KeptInputs(inputs.Prices, table => table == KeptTable.Columns
                ? inputs[table]
                    .Select(row => row[0].Text == KeptTable.Facts.Kind && dated.Contains((row[1], row[2])) ? row.With(3, true) : row)
            : table == KeptTable.Facts || table == KeptTable.Financials
                ? inputs[table].Where(row => listed.Contains((table.Kind, row[0], row[1])))
            : inputs[table]);
    }

    /// <summary>That of the column to which a row of a table of states belongs.</summary>
    public ColumnFate FateOf(KeptTable table, Row row) =>
        table == KeptTable.Symbols ? ColumnFate.Compared
        : table == KeptTable.Shares ? fates.GetValueOrDefault((FieldTable.Prices, "shares", "number"))
        : fates.GetValueOrDefault((TableOf(table.Kind), row[0].Text, row[1].Text), ColumnFate.LeftOut);

    /// <summary>The columns of the spliced prices.</summary>
    public Dictionary<string, ColumnFate> OfPrices() =>
        Rows.Where(row => row[0].Text == PriceParts.Kind && IsPresent(row)).ToDictionary(row => row[1].Text!, row => fates[FieldOf(row)]);

    private static bool IsPresent(Row column) => column[3].IsTrue;

    /// <summary>A rule finds a fact in securities too, and a share count in either.</summary>
    private static (FieldTable Table, string? Name, string? Type) FieldOf(Row column) =>
        (TableOf(column[0].Text!), column[1].Text, column[2].Text);

    private static FieldTable TableOf(string kind) =>
        kind == PriceParts.Kind || kind == KeptTable.Shares.Kind ? FieldTable.Prices
        : kind == KeptTable.Financials.Kind ? FieldTable.Financials
        : FieldTable.Facts;
}
