using MethodologyEngine.Import.Cells;
using MethodologyEngine.Import.Layout;
using MethodologyEngine.Markets;

namespace MethodologyEngine.Import.Tables;

/// <summary>Compares the rows that several files of securities have for one security.</summary>
internal static class SecurityRows
{
    /// <summary>The column that says as of when a file's figures hold, if it has one.</summary>
    public static SourceColumn? DateColumn(Sheet sheet) => sheet["date"] ?? sheet["as_of"] ?? sheet["as_of_date"];

    /// <summary>As of when a row's figures hold: its own date, or else that of its file's title or name.</summary>
    public static DateOnly? DateOf(DataRow row, Faults faults) =>
        DateColumn(row.Sheet) is { } column ? row.Date(column.Name, faults) : row.Sheet.SnapshotDate;

    /// <summary>Whether two rows are of files with different columns, which complete each other.</summary>
    public static bool AreParts(DataRow row, DataRow other) =>
        row.Sheet != other.Sheet && (HasMore(row.Sheet, other.Sheet) || HasMore(other.Sheet, row.Sheet));

    /// <summary>Whether a row of a file with the same columns only says again what another did.</summary>
    public static bool Repeats(DataRow row, DataRow other) =>
        row.Sheet.Columns.All(column => row.Agrees(other, column.Name) || (column.Name == "name" && row.Sheet != other.Sheet));

    /// <summary>Reports each column that both rows fill, and differently. Every vendor has its own spelling of a name.</summary>
    public static void ReportConflicts(DataRow row, DataRow other, Faults faults)
    {
        foreach (var column in row.Sheet.Columns.Where(column => column.Name is not ("symbol" or "name")))
        {
            if (
                column != DateColumn(row.Sheet)
                && row.Text(column.Name) is { } here
                && other.Text(column.Name) is { } there
                && !Agree(row, other, column.Name, here, there)
            )
            {
                row.Error(
                    faults,
                    $"conflict {column.Name}",
                    $"{row.Text("symbol")} is given twice and differently: its {column.Name} is {Faults.Quote(here)} here, "
                        + $"and {Faults.Quote(there)} at {other.At}",
                    "correct one; or keep both, by giving this file's column another name in dataset.yaml: "
                        + $"`columns: {{ other_{column.Name}: {Faults.Quote(column.Header)} }}`"
                );
            }
        }
    }

    private static bool HasMore(Sheet sheet, Sheet other) => sheet.Columns.Any(column => other[column.Name] is null);

    private static bool Agree(DataRow row, DataRow other, string column, string here, string there) =>
        row.Agrees(other, column)
        || column switch
        {
            "listed" or "delisted" => row.Date(column, new Faults()) == other.Date(column, new Faults()),
            "currency" => Hundredths.Of(CodeList.Standard(column, here)) == Hundredths.Of(CodeList.Standard(column, there)),
            _ => CodeList.Standard(column, here) == CodeList.Standard(column, there),
        };
}
