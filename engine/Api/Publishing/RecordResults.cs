using MethodologyEngine.Publication.Closing;

namespace MethodologyEngine;

/// <summary>What a close or a restatement added to a record, or what was read from one.</summary>
public sealed class RecordResults : AnalysisResults
{
    private readonly Outcome outcome;

    internal RecordResults(Outcome outcome, IReadOnlyList<string>? files)
        : base(outcome.Output) => (this.outcome, Files) = (outcome, files);

    /// <summary>The levels that were published, restated or read, by date and index.</summary>
    public IReadOnlyList<RecordedLevel> Levels =>
        field ??= [.. PublishedTables.InOrder(outcome.Levels).Select(row => new RecordedLevel(row.Series, row.Level))];

    /// <summary>What now differs from what a published day used. For the whole history, those that were let stand.</summary>
    public IReadOnlyList<RecordCorrection> Corrections => field ??= [.. outcome.Corrections.Select(listed => new RecordCorrection(listed))];

    /// <summary>Whether a correction has been neither restated nor let stand.</summary>
    public bool HasOpenCorrections => outcome.Corrections.Any(listed => listed.IsOpen);

    /// <summary>For a close, the levels that restating the open corrections would move.</summary>
    public IReadOnlyList<ChangedLevel> WouldMove => field ??= [.. outcome.WouldMove.Select(change => new ChangedLevel(change, null))];

    /// <summary>Each restated level, with its figures before and after.</summary>
    public IReadOnlyList<ChangedLevel> Restatements =>
        field ??= [.. outcome.Restated.Select(row => new ChangedLevel(row.Change, row.Reason))];

    /// <summary>The names of the files in <see cref="PublishOptions.Folder"/>. Null when none was written.</summary>
    public IReadOnlyList<string>? Files { get; }

    /// <summary>Whether the record took the call, and its folder then could not be put in place. A warning says why.</summary>
    public bool FolderFailed { get; internal init; }
}
