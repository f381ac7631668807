using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Language.Plans;

/// <summary>How an edition turns ticks into levels.</summary>
/// <param name="Sessions">In the order of the day.</param>
/// <param name="Frequencies">For each declaration under `indices`.</param>
/// <param name="OtherCurrencies">Null for as often as the index.</param>
internal sealed record IntradayPlan(
    TickPrice Price,
    IReadOnlyList<SessionPlan> Sessions,
    IReadOnlyDictionary<string, Frequency> Frequencies,
    Frequency? OtherCurrencies
);

/// <param name="Hours">In nanoseconds since midnight, both included. Null for a session that lasts as long as its ticks.</param>
internal sealed record SessionPlan(string Name, (long Open, long Close)? Hours)
{
    public const string Main = "main";
    public const string Additional = "additional";
}

/// <param name="Period">In nanoseconds; 0 unless it goes by the clock.</param>
internal sealed record Frequency(long Period, bool IsEachTick = false)
{
    public static Frequency EachTick { get; } = new(0, IsEachTick: true);

    public static Frequency EndOfDay { get; } = new(0);
}
