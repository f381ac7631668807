using MethodologyEngine.Import.Cells;
using MethodologyEngine.Import.Formats;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import;

/// <summary>Tables held in memory.</summary>
internal sealed class MemoryOrigin : TableOrigin
{
    private readonly IReadOnlyList<TextTable> tables;

    public MemoryOrigin(IReadOnlyList<TextTable> tables, string name, Faults faults)
    {
        (this.tables, Name) = (tables, name);
        foreach (var table in tables.Where(table => !DataTables.All.Any(known => Words.Comparer.Equals(known.Name, table.Name))))
        {
            faults.Once(
                Problem.Error(
                    table.At,
                    $"there is no table called '{table.Name}'",
                    Spelling.Hint(table.Name, DataTables.All.Select(known => known.Name))
                )
            );
        }
    }

    public override string Name { get; }

    public override IReadOnlyList<TablePart> PartsOf(DataTable table) =>
        [.. tables.Where(given => Words.Comparer.Equals(given.Name, table.Name)).Select(Part)];

    public override string HowToAdd(DataTable table) => $"add a table called {table.Name}";

    private static TablePart Part(TextTable table)
    {
        List<RawRow> rows = [new(1, table.Header)];
        List<Location> places = [table.At];
        foreach (var row in table.Rows)
        {
            places.Add(row.At);
            rows.Add(new RawRow(places.Count, row.Cells));
        }

        return new TablePart(TableSource.Plain, table.At, _ => [
                new Grid(table.At.File, table.Name, "memory", new ListedRows(rows))
                {
                    Separator = ',',
                    StartsWithHeader = true,
                    Places = places,
                },
            ]);
    }
}
