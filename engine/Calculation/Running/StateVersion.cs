using MethodologyEngine.Expressions.Evaluation;

namespace MethodologyEngine.Calculation.Running;

/// <summary>Counts the changes to what expressions can read of a run, so that a cached answer is dropped when it may be stale.</summary>
internal sealed class StateVersion
{
    /// <inheritdoc cref="IRunState.Version"/>
    public int OfAll { get; private set; }

    /// <inheritdoc cref="IRunState.MemoryVersion"/>
    public int OfMemory { get; private set; }

    /// <summary>An index's present list has changed.</summary>
    public void ListChanged() => OfAll++;

    /// <summary>Something else has: yesterday's lists, a published list, a state or an event.</summary>
    public void MemoryChanged() => (OfAll, OfMemory) = (OfAll + 1, OfMemory + 1);
}
