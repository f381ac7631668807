namespace MethodologyEngine.Markets;

/// <summary>One row of a tick stream. A price that is unchanged is NaN.</summary>
/// <param name="Time">Local, in nanoseconds since midnight.</param>
/// <param name="Symbol">Its position among the symbols that the reader was given; -1 when it is none of them.</param>
/// <param name="Session">Likewise among the sessions; <see cref="NoSession"/> when the row names none.</param>
internal readonly record struct Tick(DateOnly Date, long Time, int Symbol, double Trade, double Bid, double Offer, int Session)
{
    public const long Second = 1_000_000_000;
    public const int NoSession = -2;
}

/// <summary>Why a tick is skipped.</summary>
internal enum TickFault
{
    None,
    Malformed,
    OtherDay,
    UnknownSymbol,
    UnknownSession,
    OutOfHours,
    Late,

    /// <summary>Its time is far past that of the ticks after it.</summary>
    Ahead,

    /// <summary>A trade or a followed quote in a security whose action waits for a day on which the prices show it trading.</summary>
    AwaitsAction,
}
