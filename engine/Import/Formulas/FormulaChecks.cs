using MethodologyEngine.Expressions.Parsing;
using MethodologyEngine.Import.Cells;
using MethodologyEngine.Import.Layout;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import.Formulas;

/// <summary>What can be said of `where` and `calculate` only when all the files of a table have been read.</summary>
internal static class FormulaChecks
{
    public static void Check(IReadOnlyList<Sheet> sheets, Faults faults)
    {
        foreach (var sheet in sheets)
        {
            if (sheet.AssumedPoint is var (header, line) && sheet.ShownNearby(shown => shown.Marks).HasFlag(Convention.Second))
            {
                faults.Error(
                    $"{sheet.Table.Name} assumed point",
                    sheet.At(line),
                    $"the figure in column '{header}' may have a decimal point, but other figures of this table have a decimal comma",
                    $"{sheet.Setting("decimal: comma")}, or `decimal: point`"
                );
            }
        }

        foreach (var source in sheets.Where(sheet => sheet.LeftOut > 0 || sheet.Rows > 0).GroupBy(sheet => sheet.Source.Where))
        {
            if (source.Key is not { } where || source.Any(sheet => sheet.Rows > 0))
            {
                continue;
            }

            // Prices that are read once for their dividends and once for their splits may well have no split.
            var (first, testsText) = (source.First(), RowSyntax.Pieces(RowSyntax.Parse(where)).Any(piece => piece.Form == Form.Text));
            if (first.Table == DataTables.Actions && !testsText && sheets.Any(sheet => sheet.Rows > 0))
            {
                continue;
            }

            var files = source.Count() == 1 ? first.Grid.Name : $"{first.Grid.Name} and the other files";
            var problem = Problem.Error(
                where.At,
                $"`where` keeps none of the {source.Sum(sheet => sheet.LeftOut)} rows of {files}",
                testsText ? "check its texts against the cells: capitals and spaces count" : "check it against the cells"
            );
            var isNeeded = first.Table == DataTables.Prices || first.Table == DataTables.Securities;
            faults.Once(isNeeded ? problem : problem with { Severity = Severity.Warning });
        }
    }
}
