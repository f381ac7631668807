namespace MethodologyEngine.Model.Results;

/// <summary>The price variant of one index in one currency, during a day.</summary>
/// <param name="Position">Its place among the day's series, which are sorted by index and currency.</param>
internal sealed record LiveSeries(int Position, IndexId Index, string Currency, int Places);

internal enum LiveStatus
{
    /// <summary>The first value of a session.</summary>
    Open,
    Firm,

    /// <summary>The last value of a session.</summary>
    Close,
}

/// <param name="Time">Local, in nanoseconds since midnight.</param>
internal readonly record struct LiveLevel(long Time, LiveSeries Series, string Session, double Exact, LiveStatus Status);
