using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Publication.Storage;

namespace MethodologyEngine.Publication.Closing;

/// <summary>What a close, a restatement or a reading of the record came to.</summary>
internal sealed record Outcome(AnalysisOutput Output, IReadOnlyList<KeptSeries> Levels)
{
    /// <summary>What is to be added to the record. Null when nothing is.</summary>
    public NewEntry? Entry { get; init; }

    public IReadOnlyList<ListedCorrection> Corrections { get; init; } = [];

    /// <summary>What the open corrections would move.</summary>
    public IReadOnlyList<LevelChange> WouldMove { get; init; } = [];

    public IReadOnlyList<RestatedRow> Restated { get; init; } = [];
}

internal sealed record RestatedRow(LevelChange Change, string Reason, int Entry);
