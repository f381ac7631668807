using System.Buffers;
using System.Text;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import.Formats;

/// <summary>Reads text in any encoding. It guesses only when it meets the first byte that is not ASCII, however late.</summary>
internal sealed class DecodingReader : TextReader
{
    private const int BufferBytes = 1 << 16;
    private readonly Stream stream;
    private readonly string path;
    private byte[] bytes = ArrayPool<byte>.Shared.Rent(BufferBytes);
    private char[] chars = ArrayPool<char>.Shared.Rent(BufferBytes + 16);
    private Encoding? encoding;
    private Decoder? decoder;
    private int start;
    private int end;
    private int line = 1;

    public DecodingReader(Stream stream, string path, Encoding? given)
    {
        (this.stream, this.path, encoding) = (stream, path, given);
        Fill(isFirst: true);
        start = Ahead.Length - Ahead.TrimStart('\uFEFF').Length;
    }

    /// <summary>Some of the text that is yet to be read; at first, its beginning.</summary>
    public ReadOnlySpan<char> Ahead => chars.AsSpan(start, end - start);

    public string EncodingName => (encoding ?? Encodings.Utf8).WebName;

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        if (start == end)
        {
            Fill(isFirst: false);
        }

        var count = Math.Min(buffer.Length, end - start);
        Ahead[..count].CopyTo(buffer);
        start += count;
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        if (bytes.Length > 0)
        {
            ArrayPool<byte>.Shared.Return(bytes);
            ArrayPool<char>.Shared.Return(chars);
            (bytes, chars) = ([], []);
        }

        base.Dispose(disposing);
    }

    private void Fill(bool isFirst)
    {
        line += chars.AsSpan(0, end).Count('\n');
        var read = bytes.AsSpan(0, stream.ReadAtLeast(bytes.AsSpan(0, BufferBytes), BufferBytes, throwOnEndOfStream: false));
        var isLast = read.Length < BufferBytes;
        encoding = (isFirst ? Encodings.FromStart(read) : null) ?? encoding ?? (Ascii.IsValid(read) ? null : Encodings.Guess(read, isLast));
        try
        {
            start = 0;
            end = encoding is null
                ? Encoding.ASCII.GetChars(read, chars)
                : (decoder ??= encoding.GetDecoder()).GetChars(read, chars, isLast);
        }
        catch (DecoderFallbackException fault)
        {
            throw new ProblemException(
                new Location(path, line + read[..Math.Clamp(fault.Index, 0, read.Length)].Count((byte)'\n')),
                "this line is not UTF-8, though the file began as UTF-8 or was said to be",
                "save the whole file in one encoding, or correct `encoding` in dataset.yaml"
            );
        }

        if (Ahead.IndexOf('\0') is >= 0 and var zero)
        {
            throw new ProblemException(
                new Location(path, line + Ahead[..zero].Count('\n')),
                "this is not text, or the file is damaged here",
                "save the table as CSV, Excel or Parquet"
            );
        }
    }
}
