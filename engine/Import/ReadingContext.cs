using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Import.Prices.Plain;
using MethodologyEngine.Import.Tables;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import;

/// <summary>What the readers of one market share.</summary>
internal sealed class ReadingContext(DataRequest request, DataLimits limits, PlainPace? pace)
{
    [ThreadStatic]
    private static Faults? aside;

    public DataRequest Request { get; } = request;

    public DataLimits Limits { get; } = limits;

    /// <summary>Null to read even plain prices the general way.</summary>
    public PlainPace? Pace { get; } = pace;

    public bool UsedPlainReader { get; set; }

    public Faults Faults
    {
        get => aside ?? field;
        set;
    } = new();

    /// <summary>The securities' symbols, once they have been read.</summary>
    public SymbolBook? Book { get; set; }

    public bool Knows(string symbol) => Book?.Knows(symbol) == true;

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

    /// <summary>Reads on this thread with faults of its own, while another thread reads the prices.</summary>
    public static (T Result, Faults Faults) Aside<T>(Func<T> read)
    {
        var faults = aside = new Faults();
        try
        {
            return (read(), faults);
        }
        finally
        {
            aside = null;
        }
    }
}
