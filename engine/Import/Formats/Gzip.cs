using System.Buffers.Binary;
using System.IO.Compression;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import.Formats;

/// <summary>Unpacks gzip within the limits, and notices a file that was cut short, which GZipStream does not.</summary>
internal static class Gzip
{
    private const int SearchedBytes = 64 << 20;

    public static ReadOnlySpan<byte> Magic => [0x1F, 0x8B, 0x08];

    /// <param name="packed">The bytes of <paramref name="file"/>, from its start.</param>
    public static Stream Unpack(Stream packed, FileStream file, string path, DataLimits limits)
    {
        var total = 0L;
        return new WatchedStream(new GZipStream(packed, CompressionMode.Decompress, leaveOpen: true), piece =>
        {
            // Measured against what has been read so far, so that the refusal comes early.
            var most = limits.Unpacked(file.Position, limits.FileBytes);
            if ((total += piece.Length) > most)
            {
                throw limits.UnpacksTooFar(path, most);
            }

            if (piece.IsEmpty && (uint)total != LastLength(file) && !EndsWithWholePart(file, most))
            {
                throw new ProblemException(new Location(path), "this gzip file is cut short", "copy or download it again");
            }
        });
    }

    /// <summary>The unpacked length, modulo 4 GB, that the file's last part claims.</summary>
    public static uint LastLength(FileStream file)
    {
        Span<byte> length = stackalloc byte[4];
        RandomAccess.Read(file.SafeFileHandle, length, Math.Max(file.Length - length.Length, 0));
        return BinaryPrimitives.ReadUInt32LittleEndian(length);
    }

    // Several gzip files joined end to end are one, and the length at the end is then that of the last alone.
    private static bool EndsWithWholePart(FileStream file, long most)
    {
        var tail = new byte[Math.Min(file.Length - 1, SearchedBytes)];
        RandomAccess.Read(file.SafeFileHandle, tail, file.Length - tail.Length);
        for (int at = tail.Length, tries = 0; tries < 20 && (at = tail.AsSpan(0, at).LastIndexOf(Magic)) >= 0; tries++)
        {
            var total = 0L;
            using var part = new WatchedStream(
                new GZipStream(new MemoryStream(tail, at, tail.Length - at), CompressionMode.Decompress),
                piece => total += total <= most ? piece.Length : throw new InvalidDataException()
            );
            try
            {
                part.CopyTo(Stream.Null);
                if ((uint)total == LastLength(file))
                {
                    return true;
                }
            }
            catch (InvalidDataException)
            {
                // The three bytes were there by chance.
            }
        }

        return false;
    }
}
