using MethodologyEngine.Import.Cells;
using MethodologyEngine.Import.Formats;
using MethodologyEngine.Import.Formulas;
using MethodologyEngine.Import.Layout;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import.Layouts;

/// <summary>The forms that the files of one source may have. Each file's headers choose one.</summary>
/// <param name="forms">Each with the source's own keys.</param>
/// <param name="like">The layout's name, if they come from one.</param>
/// <param name="standard">For files with the standard headers, when the layout is the whole folder's.</param>
internal sealed class SourceForms(DataTable table, List<TableSource> forms, Scalar? like, TableSource? standard)
{
    // Files that are written alike share one source, by which they settle each other's doubts.
    private readonly Dictionary<(int Form, string Absent), TableSource> fitted = [];

    /// <summary>Null when all the files of a source that has no layout are read the same way.</summary>
    public static SourceForms? Of(DataTable table, TableSource source) =>
        source.Headers.Count > 0 || source.Columns.Any(column => column.Value.Optional == true)
            ? new SourceForms(table, [source], null, null)
            : null;

    public static bool Fits(TableSource form, IEnumerable<string> headers) => !Lacking(form, headers).Any();

    /// <summary>How to read a grid, which is given back with its rows unread.</summary>
    public (Grid Grid, TableSource Source) Fit(Grid grid)
    {
        var head = new GridHead(grid, forms[0]);
        if (head.Headers.Count == 0)
        {
            return (head.Whole, forms[0]);
        }

        for (var form = 0; form < forms.Count; form++)
        {
            if (head.Headers.FindAll(row => Fits(forms[form], row.Cells)) is [var first, ..] rows)
            {
                var headers = forms[form].Headers.Count > 0 ? first.Cells : [.. rows.SelectMany(row => row.Cells)];
                return (head.Whole, WithoutAbsentColumns(form, headers));
            }
        }

        if (standard is not null && head.Headers.Exists(row => table.Required.All(row.Cells.Contains)))
        {
            return (head.Whole, standard);
        }

        // One of a workbook's several sheets may hold notes.
        return grid.IsOptional && head.Headers.TrueForAll(row => row.Cells.Count(cell => cell.Length > 0) < 2)
            ? (head.Whole, standard ?? forms[0])
            : throw Misfit(grid, head);
    }

    private static IEnumerable<Scalar> Lacking(TableSource form, IEnumerable<string> headers) =>
        form.Headers.Where(wanted => !headers.Contains(wanted.Text, Words.Comparer));

    private TableSource WithoutAbsentColumns(int form, string[] headers)
    {
        var source = forms[form];
        var absent = source.Columns.Where(column => column.Value.Optional == true && !Inputs(column).All(Has)).ToList();
        var key = (form, string.Join('\n', absent.Select(column => column.Id)));
        lock (fitted)
        {
            return fitted.TryGetValue(key, out var known)
                ? known
                : fitted[key] = source with { Columns = [.. source.Columns.Except(absent)] };
        }

        bool Has(string name) =>
            InFile(name) || (source.Column(name) is { } other && ((other.From is { } from && InFile(from.Text)) || IsCertain(other)));

        bool InFile(string name) =>
            Array.Exists(headers, header => Words.Comparer.Equals(header, name) || ColumnNames.Standard(table, header) == name);

        static bool IsCertain(ColumnSource column) => column.Optional != true && (column.Value ?? column.Calculate) is not null;

        static IEnumerable<string> Inputs(Named<ColumnSource> column) =>
            column.Value switch
            {
                { Calculate: { } formula } => RowSyntax.Names(formula),
                { Value: not null } => [],
                _ => [column.Value.From?.Text ?? column.Id],
            };
    }

    private ProblemException Misfit(Grid grid, GridHead head)
    {
        var (row, lacking, _) = head
            .Headers.SelectMany(row => forms.Select(form => (Row: row, Lacking: Lacking(form, row.Cells).ToList(), form.Headers.Count)))
            .MaxBy(pair => (pair.Count - pair.Lacking.Count, -pair.Lacking.Count));
        var names = string.Join(", ", lacking.Select(header => Faults.Quote(header.Text)));
        return like is null
            ? new ProblemException(grid.At(row.Line), $"this file lacks {names}, which `headers` asks for", "correct the one or the other")
            : new ProblemException(
                grid.At(row.Line),
                $"this file fits no form that the layout {like.Text} has for {table.Name}: for the nearest, it lacks {names}",
                LayoutHints.For(table, row.Cells) ?? "give the file as it was downloaded, or give it a source of its own with `like: none`"
            );
    }
}
