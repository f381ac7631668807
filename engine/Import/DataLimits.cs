using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import;

/// <summary>The sizes past which data is refused. All are well above real use; docs/data.md lists them.</summary>
internal sealed record DataLimits
{
    public static DataLimits Standard { get; } = new();

    public long FileBytes { get; init; } = 16L << 30;

    /// <summary>How many times its own size a packed file may unpack to, once past <see cref="UnpackedFreely"/>.</summary>
    public int UnpackedRatio { get; init; } = 100;

    public long UnpackedFreely { get; init; } = 32L << 20;

    /// <summary>A workbook, unpacked.</summary>
    public long WorkbookBytes { get; init; } = 1L << 30;

    /// <summary>A sheet's rows times its columns, empty cells included.</summary>
    public long SheetCells { get; init; } = 500_000_000;

    /// <summary>A Parquet row group, unpacked.</summary>
    public long GroupBytes { get; init; } = 2L << 30;

    public long HtmlBytes { get; init; } = 32L << 20;

    public int LineLength { get; init; } = 1 << 20;

    public int Columns { get; init; } = 50_000;

    /// <summary>Days from first to last close, summed over the securities.</summary>
    public long PriceDays { get; init; } = 500_000_000;

    /// <summary>The share of this process's memory that one table may be expected to take.</summary>
    public double MemoryShare { get; init; } = 0.7;

    /// <summary>How much is read before a table is given up for its errors.</summary>
    public int Errors { get; init; } = 100_000;

    public long MemoryBytes => (long)(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes * MemoryShare);

    public long Unpacked(long packedBytes, long most) => Math.Min(most, Math.Max(UnpackedFreely, packedBytes * UnpackedRatio));

    public ProblemException UnpacksTooFar(string path, long most) =>
        new(
            new Location(path),
            $"this file unpacks to more than {Size(most)}, the limit for a file of its size",
            $"no table packs to less than 1/{UnpackedRatio}; if this one is real, save it as plain CSV"
        );

    public static string Size(long bytes) =>
        bytes >= 1L << 30 ? $"{bytes >> 30} GB"
        : bytes >= 1L << 20 ? $"{bytes >> 20} MB"
        : $"{bytes} bytes";
}
