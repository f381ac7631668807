using System.Buffers;
using MethodologyEngine.Import.Formats;
using MethodologyEngine.Import.Layout;

namespace MethodologyEngine.Import.Prices.Plain;

/// <summary>A comma-separated ASCII file with ISO dates.</summary>
internal sealed class PlainText(DataFile source, Sheet sheet, PlainShape shape, Func<PlainBytes> open, PlainParallelism parallelism)
    : PlainFile(source, sheet, shape)
{
    // Sampling takes many small readings, which a small piece does not repay.
    private const int FewestBuffersSampled = 8;

    /// <summary>Null when the file is not plain.</summary>
    public static PlainText? Of(DataFile source, Sheet sheet, PlainShape shape, DataLimits limits, PlainParallelism parallelism)
    {
        var isPacked = sheet.Grid.Format.EndsWith("gzip", StringComparison.Ordinal);
        var unpacked = isPacked ? PlainBytes.Unpack(source, limits) : null;
        if (isPacked && unpacked is null)
        {
            return null;
        }

        using var bytes = unpacked is null ? new PlainBytes(source.OpenBytes(limits)) : new PlainBytes(unpacked);
        if (!EndsItsHeaderPlainly(bytes))
        {
            return null;
        }

        var kept = new WeakReference<byte[]?>(unpacked);
        var file = new PlainText(source, sheet, shape, Open, parallelism);
        for (var from = 0L; from < bytes.Length; from += parallelism.TurnBytes)
        {
            file.Pieces.Add(new PlainPiece(file, file.Pieces.Count, Math.Min(parallelism.TurnBytes, bytes.Length - from)));
        }

        return file;

        PlainBytes Open()
        {
            if (!isPacked)
            {
                return new PlainBytes(source.OpenBytes(limits));
            }

            // The text is kept only while memory allows.
            lock (kept)
            {
                if (!kept.TryGetTarget(out var text))
                {
                    kept.SetTarget(text = PlainBytes.Unpack(source, limits) ?? throw new IOException("it changed while it was being read"));
                }

                return new PlainBytes(text);
            }
        }
    }

    public override IPieceReader Open() => new Reader(open(), Shape, parallelism);

    // Lines are found by their LF, so a lone CR in the header would hide a row.
    private static bool EndsItsHeaderPlainly(PlainBytes bytes)
    {
        Span<byte> start = stackalloc byte[PlainBytes.LongestLine];
        bytes.Read(start, 0);
        return start.IndexOf((byte)'\n') is > 0 and var end && !start[..(end - 1)].Contains((byte)'\r');
    }

    private sealed class Reader(PlainBytes bytes, PlainShape shape, PlainParallelism parallelism) : IPieceReader
    {
        private readonly byte[] buffer = ArrayPool<byte>.Shared.Rent(PlainBytes.BufferBytes(parallelism.BufferBytes));

        public bool FindDates(PlainPiece piece, SeenDates seen, bool maySample)
        {
            var dates = new PlainDates(bytes, shape.DateColumn, seen);
            var start = piece.Number * parallelism.TurnBytes;
            var samples = maySample && piece.Bytes >= Math.Min(FewestBuffersSampled * parallelism.BufferBytes, parallelism.TurnBytes);
            return (samples && dates.TrySample(start, Math.Min(start + piece.Bytes, bytes.Length)))
                || InBuffers(piece, (from, to) => dates.Scan(from, to, buffer));
        }

        public bool Read(PlainPiece piece, PlainBatch batch)
        {
            var parser = new PlainParser(shape);
            return InBuffers(piece, (from, to) => bytes.TryReadLines(from, to, buffer, out var lines) && parser.Parse(lines, batch));
        }

        public void Dispose()
        {
            ArrayPool<byte>.Shared.Return(buffer);
            bytes.Dispose();
        }

        private bool InBuffers(PlainPiece piece, Func<long, long, bool> read)
        {
            var start = piece.Number * parallelism.TurnBytes;
            for (var from = start; from < Math.Min(start + piece.Bytes, bytes.Length); from += parallelism.BufferBytes)
            {
                if (!read(from, from + parallelism.BufferBytes))
                {
                    return false;
                }
            }

            return true;
        }
    }
}
