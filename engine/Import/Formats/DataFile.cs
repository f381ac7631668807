using System.Collections.Concurrent;
using System.Globalization;
using System.IO.Hashing;
using MethodologyEngine.Import.Layout;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import.Formats;

/// <summary>A file of a data folder. Its content decides its format, since exports often carry the wrong extension.</summary>
/// <param name="name">Relative to the data folder.</param>
internal sealed class DataFile(string path, string name)
{
    private readonly Lock hashing = new();

    public string Path { get; } = path;

    public string Name { get; } = name;

    /// <summary>Known once the file has been read to its end.</summary>
    public string? Hash { get; set; }

    /// <summary>The sheets of a workbook that some table has read.</summary>
    public ConcurrentQueue<string> SheetsRead { get; } = [];

    /// <summary>The sheets of a workbook that seem to hold a table, and that some table has passed over.</summary>
    public ConcurrentQueue<PassedSheet> SheetsPassed { get; } = [];

    public static string Hex(XxHash128 hash) => hash.GetCurrentHashAsUInt128().ToString("x32", CultureInfo.InvariantCulture);

    public FileStream OpenBytes(DataLimits limits)
    {
        // A pipe or a device has no length, and would never end.
        var info = new FileInfo(Path);
        var isLink = info.Exists && info.Attributes.HasFlag(FileAttributes.ReparsePoint);
        var length = ((isLink ? info.ResolveLinkTarget(returnFinalTarget: true) as FileInfo : null) ?? info).Length;
        return length == 0 ? throw new ProblemException(new Location(Path), "this file is empty", "give it at least a header, or remove it")
            : length > limits.FileBytes
                ? throw new ProblemException(
                    new Location(Path),
                    $"this file is larger than the limit of {DataLimits.Size(limits.FileBytes)}",
                    "split it into a folder of files"
                )
            : new FileStream(Path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
    }

    /// <summary>Reads the file for its <see cref="Hash"/> alone, unless some thread has done so.</summary>
    public void FindHash(DataLimits limits, CancellationToken cancellation)
    {
        lock (hashing)
        {
            if (Hash is null)
            {
                var hash = new XxHash128();
                using var file = OpenBytes(limits);
                using var hashed = Hashed(file, hash, cancellation);
                hashed.CopyTo(Stream.Null);
                Hash = Hex(hash);
            }
        }
    }

    public IEnumerable<Grid> Open(DataTable table, TableSource source, ReadingContext context)
    {
        using var file = OpenBytes(context.Limits);
        var start = new byte[4];
        RandomAccess.Read(file.SafeFileHandle, start, 0);
        if (start.AsSpan().SequenceEqual("PAR1"u8))
        {
            foreach (var grid in ParquetRows.Open(file, this, table, source, context))
            {
                yield return grid;
            }

            FindHash(context.Limits, context.Request.Cancellation);
            yield break;
        }

        if (start is [(byte)'P', (byte)'K', 3, 4] or [0xD0, 0xCF, 0x11, 0xE0] or [0x09, 0x00 or 0x02 or 0x04 or 0x08, _, 0])
        {
            FindHash(context.Limits, context.Request.Cancellation);
            foreach (var grid in Workbook.Open(file, this, table, source, context.Limits))
            {
                yield return grid;
            }

            yield break;
        }

        var hash = new XxHash128();
        using var hashed = Hashed(file, hash, context.Request.Cancellation);
        var isPacked = start.AsSpan().StartsWith(CheckedGzipStream.Magic);
        using var unpacked = isPacked ? CheckedGzipStream.OfFile(hashed, file, Path, context.Limits) : null;
        using var text = new DecodingReader(unpacked ?? hashed, Path, source.Encoding is null ? null : Encodings.Named(source.Encoding));
        yield return TextGrid(text, isPacked, table, source, context.Limits) with
        {
            UnterminatedLine = isPacked ? null : UnterminatedLine.Of(file),
        };
        hashed.CopyTo(Stream.Null);
        Hash = Hex(hash);
    }

    private static WatchedStream Hashed(FileStream file, XxHash128 hash, CancellationToken cancellation) => new(file, piece =>
        {
            cancellation.ThrowIfCancellationRequested();
            hash.Append(piece);
        });

    private Grid TextGrid(DecodingReader text, bool isPacked, DataTable table, TableSource source, DataLimits limits)
    {
        var packing = isPacked ? ", gzip" : "";
        if (text.Ahead.TrimStart() is ['<', ..] && text.Ahead.Contains("<Workbook", StringComparison.Ordinal))
        {
            throw new ProblemException(
                new Location(Path),
                "this is an XML spreadsheet, which cannot be read",
                "open it in Excel and save it as .xlsx or CSV"
            );
        }

        if (
            text.Ahead.TrimStart() is ['<', ..]
            && (
                text.Ahead.Contains("<table", StringComparison.OrdinalIgnoreCase)
                || text.Ahead.Contains("<html", StringComparison.OrdinalIgnoreCase)
            )
        )
        {
            return new Grid(Path, Name, "HTML" + packing, new ListedRows(HtmlTables.Read(text, Path, limits))) { Text = text };
        }

        var separator = source.Separator is null ? Separators.Guess(text.Ahead, table) : Separators.Named(source.Separator);
        return new Grid(Path, Name, (separator == '\t' ? "TSV" : "CSV") + packing, new DelimitedRows(text, separator, Path, limits))
        {
            Separator = separator,
            Text = text,
        };
    }
}

/// <param name="Beside">The sheet of that table which it seems to continue; null when it has the table's own name.</param>
internal sealed record PassedSheet(string Name, DataTable Table, string? Beside);
