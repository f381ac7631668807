using MethodologyEngine.Model.Tables;
using MethodologyEngine.Publication.Inputs;

namespace MethodologyEngine.Publication.Storage;

internal enum EntryKind
{
    Close,
    Restate,

    /// <summary>Corrections were let stand, and no day was published.</summary>
    LetStand,
}

/// <summary>One call that added to the record.</summary>
/// <param name="Number">From 1.</param>
/// <param name="FirstDay">With <paramref name="LastDay"/>, the days that it published or restated.</param>
internal sealed record Entry(
    int Number,
    EntryKind Kind,
    DateOnly FirstDay,
    DateOnly LastDay,
    string? Reason,
    string EngineVersion,
    DateTimeOffset Time
);

/// <summary>All that one call adds to the record.</summary>
internal sealed record NewEntry(EntryKind Kind, DateOnly FirstDay, DateOnly LastDay, string EngineVersion, DateTimeOffset Time)
{
    public string? Reason { get; init; }

    /// <summary>Each replaces an earlier option of its name.</summary>
    public IReadOnlyDictionary<string, string> Options { get; init; } = new Dictionary<string, string>();

    /// <summary>Every part that is in force from now on. Only those that differ from the record's are stored.</summary>
    public required IReadOnlyList<InputPart> Parts { get; init; }

    /// <summary>The levels that it publishes, restates or withdraws.</summary>
    public IReadOnlyList<KeptSeries> Levels { get; init; } = [];

    /// <summary>The corrections that it lets stand.</summary>
    public IReadOnlyList<Correction> Standing { get; init; } = [];

    public IReadOnlyList<ResultTable> Tables { get; init; } = [];
}

/// <summary>A correction that was let stand. The entry has the reason.</summary>
internal sealed record StandingCorrection(Entry Entry, Correction Correction);
