using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using Parquet.Meta;

namespace MethodologyEngine.Import.Formats;

/// <summary>
/// The bytes of a Parquet file, for a library that trusts them. It takes the end of a stream for one more digit, and follows
/// whatever sizes and nesting the file claims, so on a damaged file it would never return. This stream throws instead.
/// </summary>
internal sealed class ParquetBytes(Stream file) : Stream
{
    private const string ThriftReader = "Parquet.Meta.Proto.ThriftCompactProtocolReader, Parquet";
    private long allowance;

    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => false;

    public override long Length { get; } = file.Length;

    public override long Position
    {
        get => file.Position;
        set => file.Position = value;
    }

    /// <summary>The library parses the footer from a copy of its own, out of this stream's reach. So its parser is tried here first.</summary>
    public void TryFooter()
    {
        Span<byte> size = stackalloc byte[4];
        file.Seek(-8, SeekOrigin.End);
        file.ReadExactly(size);
        var length = BinaryPrimitives.ReadInt32LittleEndian(size);
        file.Seek(-8L - length, SeekOrigin.End);
        var footer = new byte[length];
        file.ReadExactly(footer);
        using var bytes = new ParquetBytes(new MemoryStream(footer));
        bytes.StartPass();
        ReadFooter(null, NewThriftReader(bytes));
    }

    /// <summary>Before the footer or a row group. Neither has cause to read more than the whole file twice over.</summary>
    public void StartPass() => allowance = 2 * Length;

    public override int ReadByte()
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        Spend(1);
        return file.ReadByte() is >= 0 and var value ? value : throw new EndOfStreamException();
    }

    public override int Read(Span<byte> buffer) => Spend(file.Read(buffer));

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) => new(Read(buffer.Span));

    public override Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        Task.FromResult(Read(buffer, offset, count));

    // Skipping counts as reading, or a list that claims two billion bytes would be skipped to its end.
    public override long Seek(long offset, SeekOrigin origin)
    {
        Spend(origin == SeekOrigin.Current ? 1 : 0);
        return file.Seek(offset, origin);
    }

    public override void Flush() { }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    // Both are internal to the library. If an upgrade renames them, every test that reads Parquet fails.
    [UnsafeAccessor(UnsafeAccessorKind.Constructor)]
    [return: UnsafeAccessorType(ThriftReader)]
    private static extern object NewThriftReader(Stream bytes);

    [UnsafeAccessor(UnsafeAccessorKind.StaticMethod, Name = "Read")]
    private static extern FileMetaData ReadFooter(FileMetaData? owner, [UnsafeAccessorType(ThriftReader)] object reader);

    private int Spend(int bytes) => (allowance -= bytes) >= 0 ? bytes : throw new InvalidDataException();
}
