using System.Text;
using MethodologyEngine.Import.Formats;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import.Ticks;

/// <summary>Opens a file or a pipe of ticks as UTF-8, whether it is packed or in UTF-16. It never waits for more than has come.</summary>
internal static class TickSource
{
    public static FileStream OpenFile(string path) =>
        File.Exists(path)
            ? new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0)
            : throw new ProblemException(
                new Location(path),
                Directory.Exists(path) ? "this is a folder, and ticks come in one file" : "there is no such file",
                "give --ticks a CSV file, or - for standard input"
            );

    /// <param name="watch">Is shown the bytes as they are saved.</param>
    public static Stream Decode(Stream source, string name, Action<ReadOnlySpan<byte>>? watch)
    {
        var stream = new PeekedStream(watch is null ? source : new WatchedStream(source, watch));
        if (stream.Start.StartsWith(CheckedGzipStream.Magic))
        {
            stream = new PeekedStream(
                source is FileStream { CanSeek: true } file
                    ? CheckedGzipStream.OfFile(stream, file, name, DataLimits.Standard)
                    : CheckedGzipStream.OfPipe(stream, name)
            );
        }

        return stream.Start is [(byte)'P', (byte)'K', 3, 4] or [0xD0, 0xCF, 0x11, 0xE0] || stream.Start.SequenceEqual("PAR1"u8)
                ? throw new ProblemException(
                    new Location(name),
                    "this is a workbook, an archive or a Parquet file, and ticks are read as text",
                    "save them as CSV, packed with gzip if you like"
                )
            : Encodings.FromStart(stream.Start) is { } encoding and not UTF8Encoding
                ? Encoding.CreateTranscodingStream(stream, encoding, Encoding.UTF8)
            : stream;
    }

    /// <summary>Shows the first bytes of a stream that cannot go back, and then gives them again.</summary>
    private sealed class PeekedStream : ForwardStream
    {
        private readonly Stream inner;
        private readonly byte[] start = new byte[4];
        private readonly int length;
        private int given;

        public PeekedStream(Stream inner) =>
            (this.inner, length) = (inner, inner.ReadAtLeast(start, start.Length, throwOnEndOfStream: false));

        public ReadOnlySpan<byte> Start => start.AsSpan(0, length);

        public override int Read(Span<byte> buffer)
        {
            if (given == length)
            {
                return inner.Read(buffer);
            }

            var count = Math.Min(buffer.Length, length - given);
            Start.Slice(given, count).CopyTo(buffer);
            given += count;
            return count;
        }
    }
}
