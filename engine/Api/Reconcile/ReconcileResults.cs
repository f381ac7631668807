using MethodologyEngine.Analysis.Reconcile;
using MethodologyEngine.Analysis.Runs;

namespace MethodologyEngine;

/// <summary>Calculated levels and lists, against the published ones.</summary>
public sealed class ReconcileResults : AnalysisResults
{
    private readonly Reconciliation found;

    internal ReconcileResults(Reconciliation found, AnalysisOutput output)
        : base(output) => this.found = found;

    /// <summary>Whether a level departs by more than the tolerance, or a list differs.</summary>
    public bool IsOff => found.IsOff;

    /// <summary>Each series that has published closes.</summary>
    public IReadOnlyList<ReconciledSeries> Series => field ??= [.. found.Series.Select(item => new ReconciledSeries(item))];

    /// <summary>Each published list that a calculated review can be compared with.</summary>
    public IReadOnlyList<ReconciledList> Lists => field ??= [.. found.Lists.Select(item => new ReconciledList(item))];
}
