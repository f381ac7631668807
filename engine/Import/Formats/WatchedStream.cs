namespace MethodologyEngine.Import.Formats;

/// <summary>Shows every piece that is read from a stream to a watcher, which may hash, count or refuse it.</summary>
internal sealed class WatchedStream(Stream inner, Action<ReadOnlySpan<byte>> watch) : ForwardStream
{
    public override int Read(Span<byte> buffer)
    {
        var count = inner.Read(buffer);
        watch(buffer[..count]);
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        inner.Dispose();
        base.Dispose(disposing);
    }
}
