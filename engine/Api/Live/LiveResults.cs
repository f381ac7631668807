using MethodologyEngine.Analysis.Live;

namespace MethodologyEngine;

/// <summary>How a day's ticks were used.</summary>
public sealed class LiveResults
{
    private readonly LiveRun live;

    internal LiveResults(LiveRun live) => this.live = live;

    /// <summary>The day of the ticks.</summary>
    public DateOnly Date => live.Date;

    /// <summary>Whether the day opened from the built-in market, which is made up.</summary>
    public bool IsMadeUp => live.IsMadeUp;

    /// <summary>How many ticks were used.</summary>
    public long TicksTaken => live.TicksTaken;

    /// <summary>How many were skipped. Warnings say why.</summary>
    public long TicksSkipped => live.TicksSkipped;
}
