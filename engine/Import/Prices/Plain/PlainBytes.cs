using System.Buffers.Binary;
using MethodologyEngine.Import.Formats;
using Microsoft.Win32.SafeHandles;

namespace MethodologyEngine.Import.Prices.Plain;

/// <summary>The text of a plain prices file, read in pieces from any thread.</summary>
internal sealed class PlainBytes : IDisposable
{
    /// <summary>Lines longer than this are not plain.</summary>
    public const int LongestLine = 4096;

    /// <summary>Spare bytes on both sides of a piece, so that vectors can be loaded across its ends.</summary>
    public const int Margin = 128;

    private const int MostUnpacked = 128 << 20;
    private readonly FileStream? file;
    private readonly SafeFileHandle? handle;
    private readonly byte[]? unpacked;

    public PlainBytes(FileStream file) => (this.file, handle, Length) = (file, file.SafeFileHandle, file.Length);

    public PlainBytes(byte[] unpacked) => (this.unpacked, Length) = (unpacked, unpacked.Length);

    public long Length { get; }

    /// <summary>The text of a gzip file; null when it is too large to hold in memory.</summary>
    public static byte[]? Unpack(DataFile source, DataLimits limits)
    {
        using var file = source.OpenBytes(limits);
        if (ClaimedLength(file) is not (<= MostUnpacked and var length))
        {
            return null;
        }

        using var text = CheckedGzipStream.OfFile(file, file, source.Path, limits);
        var bytes = GC.AllocateUninitializedArray<byte>((int)length);
        return text.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) == bytes.Length && text.ReadByte() < 0 ? bytes : null;
    }

    /// <summary>The size of a buffer that holds a piece.</summary>
    public static int BufferBytes(int pieceBytes) => Margin + pieceBytes + LongestLine + Margin;

    public int Read(Span<byte> into, long offset)
    {
        into = into[..(int)Math.Clamp(Length - offset, 0, into.Length)];
        if (unpacked is not null)
        {
            unpacked.AsSpan((int)Math.Min(offset, Length), into.Length).CopyTo(into);
            return into.Length;
        }

        for (var done = 0; done < into.Length; )
        {
            done += RandomAccess.Read(handle!, into[done..], offset + done) is > 0 and var count
                ? count
                : throw new IOException("it became shorter while it was being read");
        }

        return into.Length;
    }

    /// <summary>
    /// The whole lines that follow a line end in bytes <paramref name="from"/> to before <paramref name="to"/>, each with its
    /// own line end. So pieces side by side share out every line but the header. False when a line is too long.
    /// </summary>
    public bool TryReadLines(long from, long to, byte[] buffer, out Span<byte> lines)
    {
        var own = (int)(Math.Min(to, Length) - from);
        var read = buffer.AsSpan(Margin, Read(buffer.AsSpan(Margin, own + LongestLine), from));
        if (from + read.Length == Length)
        {
            read = buffer.AsSpan(Margin, read.Length + 1);
            read[^1] = (byte)'\n';
        }

        var (start, end) = (read[..own].IndexOf((byte)'\n'), read[own..].IndexOf((byte)'\n'));
        lines = start < 0 || end < 0 ? default : read[(start + 1)..(own + end + 1)];
        return end >= 0;
    }

    public void Dispose() => file?.Dispose();

    // A gzip file ends with the unpacked length of its last member, modulo 4 GB.
    private static uint ClaimedLength(FileStream gzip)
    {
        Span<byte> length = stackalloc byte[sizeof(uint)];
        RandomAccess.Read(gzip.SafeFileHandle, length, Math.Max(gzip.Length - length.Length, 0));
        return BinaryPrimitives.ReadUInt32LittleEndian(length);
    }
}
