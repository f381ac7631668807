using System.IO.Compression;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import.Formats;

/// <summary>
/// A <see cref="GZipStream"/> that fails when its input breaks off. The framework's own check for that is a switch of the whole
/// process, which a library cannot set for its host. So one more gzip member, of known text, is read after the input: it unpacks
/// to that text only if all before it was whole.
/// </summary>
internal sealed class CheckedGzipStream : ForwardStream
{
    private readonly MarkedInput input;
    private readonly GZipStream gzip;
    private readonly Func<ProblemException> cutShort;
    private bool isComplete;

    private CheckedGzipStream(Stream packed, Func<ProblemException> cutShort)
    {
        (input, this.cutShort) = (new MarkedInput(packed), cutShort);
        gzip = new GZipStream(input, CompressionMode.Decompress);
    }

    public static ReadOnlySpan<byte> Magic => [0x1F, 0x8B, 0x08];

    private static ReadOnlySpan<byte> EndMarker => "end"u8;

    public static Stream OfPipe(Stream packed, string name) =>
        new CheckedGzipStream(packed, () => new(new Location(name), "this gzip stream is cut short", "check the program that sends it"));

    /// <summary>Also refuses a file that unpacks to more than the limits allow.</summary>
    /// <param name="packed">The bytes of <paramref name="file"/>, from its start.</param>
    public static Stream OfFile(Stream packed, FileStream file, string path, DataLimits limits)
    {
        var text = new CheckedGzipStream(packed, () => new(new Location(path), "this gzip file is cut short", "copy or download it again"));
        var unpackedBytes = 0L;
        return new WatchedStream(text, piece =>
        {
            // Measured against what has been read so far, so that the refusal comes early.
            var limit = limits.Unpacked(file.Position, limits.FileBytes);
            unpackedBytes += piece.Length;
            if (unpackedBytes > limit)
            {
                throw limits.UnpacksTooFar(path, limit);
            }
        });
    }

    public override int Read(Span<byte> buffer)
    {
        if (isComplete || buffer.IsEmpty)
        {
            return 0;
        }

        try
        {
            var count = gzip.Read(buffer);
            if (count > 0 && !input.HasEnded)
            {
                return count;
            }

            if (!input.HasEnded)
            {
                // Unpacking stopped after a whole member, at bytes that are no gzip.
                isComplete = input.RestIsZeros();
                return isComplete ? 0 : throw cutShort();
            }

            var rest = new byte[EndMarker.Length + 1];
            var restLength = gzip.ReadAtLeast(rest, rest.Length, throwOnEndOfStream: false);
            isComplete = EndMarker.SequenceEqual([.. buffer[..count], .. rest.AsSpan(0, restLength)]);
        }
        catch (InvalidDataException) when (input.HasEnded)
        {
            // The marker was taken for the rest of a member that broke off.
        }

        return isComplete ? 0 : throw cutShort();
    }

    protected override void Dispose(bool disposing)
    {
        gzip.Dispose();
        input.Dispose();
        base.Dispose(disposing);
    }

    /// <summary>The packed bytes, and then the packed end marker. Zeros that may be padding are handed over by themselves.</summary>
    private sealed class MarkedInput(Stream packed) : ForwardStream
    {
        private MemoryStream? marker;
        private int heldZeros;
        private bool lastPieceWasZeros;

        public bool HasEnded => marker is not null;

        public override int Read(Span<byte> buffer)
        {
            if (heldZeros > 0)
            {
                var zeros = Math.Min(heldZeros, buffer.Length);
                buffer[..zeros].Clear();
                (heldZeros, lastPieceWasZeros) = (heldZeros - zeros, true);
                return zeros;
            }

            var count = HasEnded ? 0 : packed.Read(buffer);
            if (count == 0)
            {
                return (marker ??= PackMarker()).Read(buffer);
            }

            var beforeZeros = buffer[..count].LastIndexOfAnyExcept((byte)0) + 1;
            (heldZeros, lastPieceWasZeros) = (count - beforeZeros, false);
            return beforeZeros > 0 ? beforeZeros : Read(buffer);
        }

        /// <summary>Whether there are only zeros from the last piece on, as when a tape or a transfer fills up a block.</summary>
        public bool RestIsZeros()
        {
            var piece = new byte[4096];
            while (lastPieceWasZeros && packed.Read(piece) is > 0 and var count)
            {
                lastPieceWasZeros = !piece.AsSpan(0, count).ContainsAnyExcept((byte)0);
            }

            return lastPieceWasZeros;
        }

        private static MemoryStream PackMarker()
        {
            var bytes = new MemoryStream();
            using (var packer = new GZipStream(bytes, CompressionMode.Compress, leaveOpen: true))
            {
                packer.Write(EndMarker);
            }

            bytes.Position = 0;
            return bytes;
        }
    }
}
