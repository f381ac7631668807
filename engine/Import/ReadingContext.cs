using MethodologyEngine.Import.Prices.Plain;
using MethodologyEngine.Import.Tables;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import;

/// <summary>What the readers of one market share.</summary>
/// <param name="Parallelism">Null to read even plain prices the general way.</param>
internal sealed record ReadingContext(DataRequest Request, DataLimits Limits, PlainParallelism? Parallelism)
{
    /// <summary>What the caller wants, and then what the other tables turn out to need of the prices.</summary>
    public DataRequest Request { get; set; } = Request;

    public bool UsedPlainReader { get; set; }

    public Faults Faults { get; private init; } = new();

    /// <summary>The securities' symbols, once they have been read.</summary>
    public SymbolDirectory? Symbols { get; set; }

    public bool Knows(string symbol) => Symbols?.Knows(symbol) == true;

    /// <summary>Called every so many rows, to stop a reading that is cancelled, hopeless or about to exhaust the memory.</summary>
    public void CheckLimits(Location at, int errorsBefore)
    {
        Request.Cancellation.ThrowIfCancellationRequested();
        if (Faults.Errors - errorsBefore > Limits.Errors)
        {
            throw new ProblemException(at, $"reading stopped here, after more than {Limits.Errors} errors", "mend those first");
        }

        if (
            GC.GetTotalMemory(forceFullCollection: false) > Limits.MemoryBytes
            && GC.GetTotalMemory(forceFullCollection: true) > Limits.MemoryBytes * 0.9
        )
        {
            throw new ProblemException(
                at,
                "reading stopped here: the table is too large for this machine's memory",
                "use fewer years or securities, or allow more memory"
            );
        }
    }

    /// <summary>For a reading on another thread, or one that may be thrown away. The caller adds its faults to these.</summary>
    public ReadingContext WithOwnFaults() => this with { Faults = new Faults() };
}
