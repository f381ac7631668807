using MethodologyEngine.Publication.Closing;

namespace MethodologyEngine;

/// <summary>A published level, and the figure that has taken its place or would.</summary>
public sealed class ChangedLevel
{
    private readonly LevelChange change;

    internal ChangedLevel(LevelChange change, string? reason) => (this.change, Reason) = (change, reason);

    /// <summary>As published. Null for a day that had been missed.</summary>
    public RecordedLevel? Before => change.Before is { } level ? new(change.Series, level) : null;

    /// <summary>On the corrected inputs. Null when they give no level that day.</summary>
    public RecordedLevel? After => change.After is { } level ? new(change.Series, level) : null;

    /// <summary>The restatement's reason. Null while there has been none.</summary>
    public string? Reason { get; }
}
