using System.Buffers.Binary;
using System.IO.Hashing;
using MethodologyEngine.Import.Formats;

namespace MethodologyEngine.Import.Prices.Plain;

/// <summary>The text of a plain prices file, read in pieces from any thread.</summary>
internal sealed class PlainBytes : IDisposable
{
    /// <summary>Lines longer than this are not plain.</summary>
    public const int LongestLine = 4096;

    /// <summary>Spare bytes on both sides of a piece, so that vectors can be loaded across its ends.</summary>
    public const int Margin = 128;

    private const int MostUnpacked = 128 << 20;
    private readonly FileStream file;
    private readonly Microsoft.Win32.SafeHandles.SafeFileHandle handle;
    private readonly byte[]? unpacked;

    private PlainBytes(FileStream file, byte[]? unpacked) =>
        (this.file, handle, this.unpacked, Length) = (file, file.SafeFileHandle, unpacked, unpacked?.Length ?? file.Length);

    public long Length { get; }

    /// <summary>Null for a gzip file that is too large to unpack in memory.</summary>
    public static PlainBytes? Open(DataFile source, bool isPacked, DataLimits limits)
    {
        var file = source.OpenBytes(limits);
        if (!isPacked)
        {
            return new PlainBytes(file, null);
        }

        PlainBytes? whole = null;
        try
        {
            if (ClaimedLength(file) is <= MostUnpacked and var length)
            {
                using var text = CheckedGzipStream.OfFile(file, file, source.Path, limits);
                var bytes = GC.AllocateUninitializedArray<byte>((int)length);
                whole =
                    text.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) == bytes.Length && text.ReadByte() < 0
                        ? new PlainBytes(file, bytes)
                        : null;
            }

            return whole;
        }
        finally
        {
            if (whole is null)
            {
                file.Dispose();
            }
        }
    }

    public static byte[] NewBuffer(int pieceBytes) => new byte[Margin + pieceBytes + LongestLine + Margin];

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
            done += RandomAccess.Read(handle, into[done..], offset + done) is > 0 and var count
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

    /// <summary>The hash of the file as it is stored.</summary>
    public string Hash(byte[] buffer)
    {
        var hash = new XxHash128();
        file.Position = 0;
        for (int count; (count = file.Read(buffer)) > 0; )
        {
            hash.Append(buffer.AsSpan(0, count));
        }

        return DataFile.Hex(hash);
    }

    public void Dispose() => file.Dispose();

    // A gzip file ends with the unpacked length of its last member, modulo 4 GB.
    private static uint ClaimedLength(FileStream gzip)
    {
        Span<byte> length = stackalloc byte[sizeof(uint)];
        RandomAccess.Read(gzip.SafeFileHandle, length, Math.Max(gzip.Length - length.Length, 0));
        return BinaryPrimitives.ReadUInt32LittleEndian(length);
    }
}
