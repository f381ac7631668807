namespace MethodologyEngine.Import.Ticks;

/// <summary>
/// Gives each line of a stream as soon as it has ended. Sep, like other CSV readers, waits until its buffer is full, which a
/// pipe of ticks may take minutes to do.
/// </summary>
/// <param name="beforeWaiting">Is called before each read, which may block.</param>
internal sealed class LineFeed(Stream stream, Action beforeWaiting)
{
    public const int LongestLine = 1 << 16;
    private readonly byte[] buffer = new byte[2 * LongestLine];
    private int lineStart;
    private int lineLength;
    private int start;
    private int end;
    private bool isAfterReturn;
    private bool hasEnded;

    public long Number { get; private set; }

    /// <summary>Without its line end. It is empty when <see cref="IsTooLong"/>.</summary>
    public ReadOnlySpan<byte> Line => buffer.AsSpan(lineStart, IsTooLong ? 0 : lineLength);

    public bool IsTooLong { get; private set; }

    /// <summary>The stream ended on this line, with no line end.</summary>
    public bool IsUnfinished => hasEnded;

    public bool Next()
    {
        IsTooLong = false;
        while (!hasEnded)
        {
            if (isAfterReturn && start < end)
            {
                (start, isAfterReturn) = (buffer[start] == '\n' ? start + 1 : start, false);
            }

            var length = buffer.AsSpan(start, end - start).IndexOfAny((byte)'\n', (byte)'\r');
            if (length >= 0)
            {
                isAfterReturn = buffer[start + length] == '\r';
                return Take(length);
            }

            hasEnded = !Fill();
            if (hasEnded && (end > 0 || IsTooLong))
            {
                return Take(end);
            }
        }

        return false;
    }

    private bool Take(int length)
    {
        (lineStart, lineLength, start) = (start, length, start + length + 1);
        IsTooLong |= length > LongestLine;
        Number++;
        return true;
    }

    private bool Fill()
    {
        IsTooLong |= end - start > LongestLine;
        var kept = IsTooLong ? 0 : end - start;
        buffer.AsSpan(start, kept).CopyTo(buffer);
        beforeWaiting();
        (start, end) = (0, kept + stream.Read(buffer, kept, buffer.Length - kept));
        return end > kept;
    }
}
