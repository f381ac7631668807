using MethodologyEngine.Import.Layout;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import.Layouts;

/// <summary>Says when a file's headers match a shipped layout. It never applies one.</summary>
internal static class LayoutHints
{
    // Fewer headers could be anybody's.
    private const int TellingHeaders = 4;

    public static string? For(DataTable table, IReadOnlyList<string> headers) =>
        ShippedLayouts.Names.FirstOrDefault(name =>
            ShippedLayouts.Find(name)!.Listed(table).Any(form => form.Headers.Count >= TellingHeaders && SourceForms.Fits(form, headers))
        )
            is { } layout
            ? $"these headers match the layout {layout}: in dataset.yaml, write `{table.Name}: {{ like: {layout} }}`"
            : null;

    public static string? For(Sheet sheet)
    {
        var columns = sheet.FileColumns;
        return sheet.Source.Like is not null || sheet.Grid.Places is not null || columns.TrueForAll(column => column.Header == column.Name)
            ? null
            : For(sheet.Table, columns.ConvertAll(column => column.Header));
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
}
