using MethodologyEngine.Import.Formats;
using MethodologyEngine.Import.Layout;
using MethodologyEngine.Import.Tables;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import;

/// <summary>Looks for a missing column in the headers of the files that no table reads. It only words a hint.</summary>
/// <param name="named">The files and folders that are read by their names alone.</param>
internal sealed class UnreadFiles(
    List<DataFile> files,
    DatasetDefinition dataset,
    (List<string> Securities, List<string> Facts) named,
    DataLimits limits
)
{
    private const int MostFiles = 50;
    private const string YamlPunctuation = ",[]{}#";
    private readonly Lazy<List<Sheet>> lists = new(() => [.. files.Take(MostFiles).SelectMany(file => Open(file, dataset, limits))]);

    public string? HowToRead(string column)
    {
        if (lists.Value.Find(sheet => (column == "shares" ? ShareRows.ColumnOf(sheet) : sheet[column]) is not null) is { } holder)
        {
            return $"{holder.Grid.Name} has it, but is not read: {Line(holder, null)}";
        }

        return column == "shares" && lists.Value.Find(sheet => MarketValues.ColumnOf(sheet) is not null) is { } valued
            ? $"{valued.Grid.Name} has market values, but is not read: "
                + Line(valued, $"columns: {{ {MarketValues.Setting(MarketValues.ColumnOf(valued)!)} }}")
            : null;
    }

    private static List<Sheet> Open(DataFile file, DatasetDefinition dataset, DataLimits limits)
    {
        var context = new ReadingContext(new DataRequest(), limits, null);
        var source = (dataset with { Securities = [] }).SourcesOf(DataTables.Securities)[0];
        try
        {
            // Only the first sheet: going on would read a text file to its end.
            foreach (var grid in file.Open(DataTables.Securities, source, context).Take(1))
            {
                using var rows = grid.Rows;
                var sheet = new Sheet(DataTables.Securities, grid, source, []);
                return SheetLayout.Open(sheet, context) is null ? [] : [sheet];
            }
        }
        catch (Exception fault) when (fault is ProblemException or IOException or UnauthorizedAccessException or InvalidDataException)
        {
            // It is no list of securities, and nobody asked for it.
        }

        return [];
    }

    private string Line(Sheet sheet, string? setting)
    {
        var (table, others) = sheet["date"] is null ? (DataTables.Securities, named.Securities) : (DataTables.Facts, named.Facts);
        var file = sheet.Grid.Name.Any(YamlPunctuation.Contains) ? $"\"{sheet.Grid.Name}\"" : sheet.Grid.Name;
        var source = setting is null ? file : $"{{ file: {file}, {setting} }}";
        return dataset.Listed(table).Count == 0
            ? $"in dataset.yaml, write `{table.Name}: [{string.Join(", ", others.Append(source))}]`"
            : $"in dataset.yaml, list `{source}` under `{table.Name}` too, as in `{table.Name}: [..., {source}]`";
    }
}
