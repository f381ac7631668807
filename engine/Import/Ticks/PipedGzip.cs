using System.IO.Compression;
using MethodologyEngine.Import.Formats;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import.Ticks;

/// <summary>
/// Unpacks gzip from a pipe, and notices when it breaks off, which GZipStream does not. A known part is added at the
/// pipe's end, and comes out as it went in only when all before it was whole.
/// </summary>
internal sealed class PipedGzip : ForwardStream
{
    private readonly Sealed source;
    private readonly GZipStream unpacked;
    private readonly string name;
    private bool isWhole;

    public PipedGzip(Stream packed, string name)
    {
        (source, this.name) = (new Sealed(packed), name);
        unpacked = new GZipStream(source, CompressionMode.Decompress);
    }

    private static ReadOnlySpan<byte> Seal => "whole"u8;

    public override int Read(Span<byte> buffer)
    {
        if (isWhole)
        {
            return 0;
        }

        try
        {
            var count = unpacked.Read(buffer);
            if (!source.HasEnded)
            {
                return count;
            }

            var rest = new byte[Seal.Length + 1];
            isWhole = Seal.SequenceEqual([
                .. buffer[..count],
                .. rest.AsSpan(0, unpacked.ReadAtLeast(rest, rest.Length, throwOnEndOfStream: false)),
            ]);
        }
        catch (InvalidDataException) when (source.HasEnded)
        {
            // The added part was taken for the rest of one that broke off.
        }

        return isWhole
            ? 0
            : throw new ProblemException(new Location(name), "this gzip stream is cut short", "check the program that sends it");
    }

    protected override void Dispose(bool disposing)
    {
        unpacked.Dispose();
        source.Dispose();
        base.Dispose(disposing);
    }

    private sealed class Sealed(Stream packed) : ForwardStream
    {
        private byte[]? seal;

        public bool HasEnded => seal is not null;

        public override int Read(Span<byte> buffer)
        {
            if (seal is null && packed.Read(buffer) is > 0 and var count)
            {
                return count;
            }

            seal ??= Pack();
            var given = Math.Min(seal.Length, buffer.Length);
            seal.AsSpan(0, given).CopyTo(buffer);
            seal = seal[given..];
            return given;
        }

        private static byte[] Pack()
        {
            using var bytes = new MemoryStream();
            using (var gzip = new GZipStream(bytes, CompressionMode.Compress))
            {
                gzip.Write(Seal);
            }

            return bytes.ToArray();
        }
    }
}
