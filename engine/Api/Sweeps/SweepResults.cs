using MethodologyEngine.Analysis.Sweeps;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine;

/// <summary>The figures of each variant of a sweep, or of one shard of it.</summary>
public sealed class SweepResults : AnalysisResults
{
    private readonly Sweep sweep;
    private readonly bool isMerged;

    internal SweepResults(Sweep sweep, IReadOnlyList<Problem> warnings, bool isMerged = false)
        : base(SweepOutput.Of(sweep, warnings)) => (this.sweep, this.isMerged) = (sweep, isMerged);

    /// <summary>In the order of their numbers.</summary>
    public IReadOnlyList<SweepVariant> Variants => field ??= [.. sweep.Outcomes.Select(outcome => new SweepVariant(outcome, sweep.Grid))];

    /// <summary>Joins written shards into the whole sweep. It calculates nothing.</summary>
    /// <param name="folders">Each is a shard's output folder, or a folder of such folders.</param>
    /// <exception cref="MethodologyException">A shard is missing, repeated, damaged or of another sweep.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public static SweepResults Merge(IEnumerable<string> folders, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(folders);
        return MethodologyException.Guard(() => new SweepResults(ShardMerger.Merge(folders, cancellation), [], isMerged: true));
    }

    private protected override void CheckMayReplace(string folder)
    {
        if (sweep.Shard is { } shard)
        {
            ShardFolders.RefuseOtherShard(folder, shard);
        }
        else if (isMerged)
        {
            ShardFolders.RefuseMergeOverShard(folder);
        }
    }
}

/// <summary>One combination of the parameters' values.</summary>
public sealed class SweepVariant
{
    private readonly VariantOutcome outcome;
    private readonly SweepGrid grid;

    internal SweepVariant(VariantOutcome outcome, SweepGrid grid) => (this.outcome, this.grid) = (outcome, grid);

    /// <summary>Its place in the whole sweep, from 0.</summary>
    public int Number => outcome.Number;

    /// <summary>The value of each varied parameter.</summary>
    public IReadOnlyDictionary<string, string> Parameters => field ??= grid.SettingsOf(Number).ToDictionary();

    /// <summary>One for each index that was calculated, by id.</summary>
    public IReadOnlyList<IndexStatistics> Statistics =>
        field ??= [.. outcome.Rows.Where(row => row.Error is null).Select(item => new IndexStatistics(item))];

    /// <summary>Why the variant failed, or why an index of it was skipped.</summary>
    public IReadOnlyList<string> Errors =>
        [
            .. outcome
                .Rows.Where(row => row.Error is not null)
                .Select(row => row.Index is null ? row.Error! : $"{row.Index} was {row.Error}"),
        ];

    /// <summary>What its run warned of.</summary>
    public IReadOnlyList<string> Warnings => outcome.Warnings;
}
