namespace MethodologyEngine.Analysis.Live;

/// <summary>Counts the ticks that are taken, and keeps the times of the latest.</summary>
internal sealed class TakenTimes
{
    private const int Kept = 1024;
    private readonly long[] times = new long[Kept];
    private int next;
    private int known;

    public long Count { get; private set; }

    public void Add(long time)
    {
        (times[next], next, known) = (time, (next + 1) % Kept, Math.Min(known + 1, Kept));
        Count++;
    }

    /// <summary>For a time that the clock jumped over, how many ticks have been taken since. Otherwise null.</summary>
    public int? SinceJumpOver(long time)
    {
        var since = 0;
        while (since < known && Latest(since) >= time)
        {
            since++;
        }

        return since is > 0 and < Kept && TickOrder.IsBehind(time, Latest(since - 1)) ? since : null;
    }

    /// <summary>Forgets the times of the latest ticks. They still count as taken.</summary>
    public void Forget(int count) => (next, known) = ((next - count + Kept) % Kept, known - count);

    private long Latest(int before) => times[(next - 1 - before + Kept) % Kept];
}
