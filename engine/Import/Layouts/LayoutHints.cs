using MethodologyEngine.Import.Cells;
using MethodologyEngine.Import.Layout;
using MethodologyEngine.Import.Tables;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import.Layouts;

/// <summary>Says when a file's headers match a shipped layout. It never applies one.</summary>
internal static class LayoutHints
{
    // Fewer headers could be anybody's.
    private const int TellingHeaders = 4;

    public static string? For(DataTable table, IReadOnlyList<string> headers) =>
        Match(table, headers) is var (layout, _) ? Hint(table, layout) : null;

    public static string? For(Sheet sheet) => Match(sheet) is var (layout, _) ? Hint(sheet.Table, layout) : null;

    /// <summary>A warning for a column that is in use, if a layout that fits its file reads those cells as something else.</summary>
    /// <param name="rows">The rows of one sheet from which the column is read.</param>
    public static Problem? OtherMeaning(Sheet sheet, SourceColumn column, IEnumerable<DataRow> rows)
    {
        if (Match(sheet) is not var (layout, form))
        {
            return null;
        }

        // The layout may take this column from another header, which says the same in every row.
        var proper = sheet.FileColumns.Find(other => Words.Comparer.Equals(other.Header, form.Column(column.Name)?.From?.Text));
        if (proper is not null && rows.All(row => row[proper].SequenceEqual(row[column])))
        {
            return null;
        }

        foreach (var input in column.Inputs)
        {
            if (
                form.Columns.FirstOrDefault(meant => Words.Comparer.Equals(input.Header, meant.Value.From?.Text)) is { } other
                && other.Id != column.Name
            )
            {
                return Problem.Warning(
                    sheet.At(sheet.HeaderLine),
                    $"{Faults.Quote(input.Header)} is used for '{column.Name}', but this file has the headers of the layout {layout}, "
                        + $"in which that column is '{other.Id}'",
                    $"{sheet.Setting($"like: {layout}")}; if the column does mean '{column.Name}', write `like: none` there"
                );
            }
        }

        return null;
    }

    /// <summary>Adds the hint to the first error in a table's files that match a layout.</summary>
    public static IReadOnlyList<Problem> AddedTo(IReadOnlyList<Problem> problems, IEnumerable<Sheet> sheets)
    {
        var (all, given) = (problems.ToList(), new HashSet<string>());
        foreach (var sheet in sheets)
        {
            var first = all.FindIndex(problem => problem.Severity == Severity.Error && problem.At?.File == sheet.At(0).File);
            if (first >= 0 && For(sheet) is { } hint && given.Add(hint))
            {
                all[first] = all[first] with { Hint = all[first].Hint is { } other ? $"{hint}; otherwise {other}" : hint };
            }
        }

        return all;
    }

    private static string Hint(DataTable table, string layout) =>
        $"these headers match the layout {layout}: in dataset.yaml, write `{table.Name}: {{ like: {layout} }}`";

    private static (string Layout, TableSource Form)? Match(Sheet sheet)
    {
        var columns = sheet.FileColumns;
        return sheet.Source.Like is not null || sheet.Grid.Places is not null || columns.TrueForAll(column => column.Header == column.Name)
            ? null
            : Match(sheet.Table, columns.ConvertAll(column => column.Header));
    }

    private static (string Layout, TableSource Form)? Match(DataTable table, IReadOnlyList<string> headers)
    {
        foreach (var name in headers.Count < TellingHeaders ? [] : ShippedLayouts.Names)
        {
            var forms = ShippedLayouts.Find(name)!.Listed(table);
            if (forms.FirstOrDefault(form => form.Headers.Count >= TellingHeaders && SourceForms.Fits(form, headers)) is { } fitting)
            {
                return (name, fitting);
            }
        }

        return null;
    }
}
