using MethodologyEngine.Markets;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import.Ticks;

/// <summary>A tick with all that a message may say of it, for use after the reader has moved on.</summary>
/// <param name="Fault">What is wrong with the row, when it is malformed.</param>
internal sealed record TickRow(Tick Tick, Location At, string Symbol, string Session, string? Fault)
{
    /// <summary>Whether it is a well-formed tick of a security that the data has.</summary>
    public bool IsKnown => Fault is null && Tick.Symbol >= 0;

    public static TickRow Of(in Tick tick, TickReader reader) => new(tick, reader.At, reader.Symbol, reader.Session, reader.Fault);
}
