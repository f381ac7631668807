using MethodologyEngine.Import.Cells;
using MethodologyEngine.Import.Layout;

namespace MethodologyEngine.Import.Tables;

/// <summary>
/// Warns of values that differ only in case or spacing. Rules take them for two, which splits a market, a sector or a list.
/// </summary>
internal sealed class SpellingVariants
{
    // Securities and facts share their fields, and members, levels and decisions share their indices.
    private readonly Dictionary<string, Dictionary<string, Occurrence>> fields = new(Words.Comparer);
    private readonly Dictionary<string, Occurrence> indices = [];

    public void Check(DataTable table, IReadOnlyList<Sheet> sheets, List<DataRow> rows, Faults faults)
    {
        if (table.Columns.Contains("index"))
        {
            Check("index", indices, rows, faults);
        }
        else if (table == DataTables.Securities || table == DataTables.Facts)
        {
            var done = new HashSet<string>(Words.Comparer);
            foreach (var sheet in sheets)
            {
                foreach (var column in sheet.Columns)
                {
                    if (!IsExempt(column.Name) && done.Add(column.Name))
                    {
                        fields.TryAdd(column.Name, []);
                        Check(column.Name, fields[column.Name], rows, faults);
                    }
                }
            }
        }
    }

    private static bool IsExempt(string column) =>
        column is "date" or "listed" or "delisted" or "ที่อยู่" or "เว๊บไซต์" or "เว็บไซต์"
        || Array.Exists(column.Split('_'), word =>
            word is "symbol" or "name" or "address" or "website" or "description" or "note" or "notes" or "remark" or "remarks"
        );

    private static void Check(string column, Dictionary<string, Occurrence> firsts, List<DataRow> rows, Faults faults)
    {
        var seen = new HashSet<string>().GetAlternateLookup<ReadOnlySpan<char>>();
        Sheet? sheet = null;
        SourceColumn? source = null;
        foreach (var row in rows)
        {
            if (row.Sheet != sheet)
            {
                (sheet, source) = (row.Sheet, row.Sheet[column]);
            }

            // GBp is pence, and GBP is pounds.
            var cell = row[source];
            if (cell is "GBp" || !cell.ContainsAnyExceptInRange(' ', '9') || !seen.Add(cell))
            {
                continue;
            }

            var text = CodeList.Standard(column, cell.ToString());
            var key = string.Concat(text.Split((char[]?)null)).ToUpperInvariant();
            if (!firsts.TryAdd(key, new Occurrence(text, row)) && firsts[key].Text != text)
            {
                Report(column, new Occurrence(text, row), firsts[key], faults);
            }
        }
    }

    private static void Report(string column, Occurrence occurrence, Occurrence first, Faults faults)
    {
        var (text, sheet) = (occurrence.Text, occurrence.Row.Sheet);
        var isText =
            double.IsNaN(Words.Boolean(text))
            && !Words.IsNoFigure(text)
            && FigureText.Read(text).IsNone
            && DateText.Read(text, sheet.Source.Dates, sheet.Source.Years).IsNone;
        if (isText || column == "index")
        {
            var (here, there) = (Faults.Quote(text), Faults.Quote(first.Text));
            faults.Warning(
                $"twin texts {column}",
                occurrence.Row.At,
                $"the {column} {here} here and {there} at {first.Row.At} differ only in case or spacing, but count as two",
                $"spell both as the methodology does; if {there} is right, "
                    + $"{sheet.Setting($"columns: {{ {column}: {{ codes: {{ {here}: {there} }} }} }}")}"
            );
        }
    }

    private sealed record Occurrence(string Text, DataRow Row);
}
