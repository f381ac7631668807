using MethodologyEngine.Import.Formats;
using MethodologyEngine.Import.Layout;
using MethodologyEngine.Import.Tables;

namespace MethodologyEngine.Import.Prices.Plain;

/// <summary>Reads the headers of the price files, just as the general reader does, and tells whether all of them are plain.</summary>
internal static class PlainFiles
{
    /// <summary>Null when one is not plain. The context gains the warnings of the headers.</summary>
    public static PlainFile[]? Open(
        IReadOnlyList<TablePart> parts,
        SymbolDirectory directory,
        PlainParallelism parallelism,
        ReadingContext context
    )
    {
        var (files, faults) = (new PlainFile[parts.Count], new Faults[parts.Count]);
        var sheets = new List<Sheet>();
        if (parts.Count == 0 || !parallelism.All(parts.Count, () => OpenPart, context.Request.Cancellation))
        {
            return null;
        }

        Array.ForEach(faults, context.Faults.Add);
        sheets.AddRange(files.Select(file => file.Sheet));
        return Array.TrueForAll(files, file => file.Shape.HasFieldsOf(files[0].Shape)) ? files : null;

        bool OpenPart(int position)
        {
            var own = context.WithOwnFaults();
            (files[position], faults[position]) = (Open(parts[position], sheets, directory, parallelism, own)!, own.Faults);
            return files[position] is not null && own.Faults.Errors == 0;
        }
    }

    private static PlainFile? Open(
        TablePart part,
        List<Sheet> siblings,
        SymbolDirectory directory,
        PlainParallelism parallelism,
        ReadingContext context
    )
    {
        if (
            part is not { File: { } file, Forms: null, Source.SharesAdjusted: null }
            || Path.GetExtension(file.Name).ToLowerInvariant() is not (".csv" or ".gz" or ".txt" or ".parquet")
        )
        {
            return null;
        }

        using var grids = part.Open(context).GetEnumerator();
        if (!grids.MoveNext())
        {
            return null;
        }

        using var reader = grids.Current.Rows;
        var sheet = new Sheet(DataTables.Prices, grids.Current, part.Source, siblings);
        if (SheetLayout.Open(sheet, context) is not { } rows || PlainShape.Of(rows, directory, context.Request) is not { } shape)
        {
            return null;
        }

        UnterminatedLine.Check(sheet, context.Faults);
        return reader is ParquetRows parquet ? PlainParquet.Of(file, sheet, shape, parquet)
            : sheet.Grid.Separator == ',' ? PlainText.Of(file, sheet, shape, context.Limits, parallelism)
            : null;
    }
}
