using MethodologyEngine.Import.Formats;
using MethodologyEngine.Import.Layout;
using MethodologyEngine.Import.Prices.Adjusted;

namespace MethodologyEngine.Import.Prices.Plain;

/// <summary>Reads the headers of the price files, just as the general reader does, and tells whether all of them are plain.</summary>
internal static class PlainFiles
{
    /// <summary>Hashes the large files. That cannot be shared out, so it is best done while there is little else to do.</summary>
    public static bool HashLarge(IReadOnlyList<TablePart> parts, PlainParallelism parallelism, ReadingContext context)
    {
        var large = parts
            .Select(part => part.File)
            .OfType<DataFile>()
            .Where(file => new FileInfo(file.Path).Length > parallelism.TurnBytes)
            .ToList();
        return parallelism.All(large.Count, () => Hash, context.Request.Cancellation);

        bool Hash(int position)
        {
            large[position].FindHash(context.Limits, context.Request.Cancellation);
            return true;
        }
    }

    /// <summary>Null when one is not plain. The context gains the warnings of the headers.</summary>
    public static PlainFile[]? Open(IReadOnlyList<TablePart> parts, PlainParallelism parallelism, ReadingContext context)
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
            (files[position], faults[position]) = (Open(parts[position], sheets, parallelism, own)!, own.Faults);
            return files[position] is not null && own.Faults.Errors == 0;
        }
    }

    private static PlainFile? Open(TablePart part, List<Sheet> siblings, PlainParallelism parallelism, ReadingContext context)
    {
        if (
            part is not { File: { } file, Forms: null, Source.SharesAdjusted: null }
            || ActionColumns.NeedsWork(part.Source)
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
        if (SheetLayout.Open(sheet, context) is not { } rows || PlainShape.Of(rows, context.Request) is not { } shape)
        {
            return null;
        }

        UnterminatedLine.Check(sheet, context.Faults);
        return reader is ParquetRows parquet ? PlainParquet.Of(file, sheet, shape, parquet, context.Limits)
            : sheet.Grid.Separator == ',' ? PlainText.Of(file, sheet, shape, context.Limits, parallelism)
            : null;
    }
}
