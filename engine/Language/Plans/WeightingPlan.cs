using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Language.Schedules;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Language.Plans;

internal sealed record WeightingPlan(
    FigurePlan? Shares,
    FigurePlan? Factor,
    FigurePlan? Weight,
    FigurePlan? StartFrom,
    IReadOnlyList<CapPlan> Caps,
    Schedule? Rebalance
)
{
    public IEnumerable<FigurePlan> Figures => new[] { Shares, Factor, Weight, StartFrom }.OfType<FigurePlan>();

    public IEnumerable<Term?> Terms =>
        Figures
            .SelectMany(figure => new[] { figure.Value, figure.NewListing, figure.Update?.If })
            .Concat(Caps.SelectMany(cap => new[] { cap.Per, cap.Where }));
}

/// <summary>A figure that is fixed on a schedule.</summary>
/// <param name="Schedule">Null for the index's reviews.</param>
/// <param name="SharedAs">Its name under `factors`.</param>
internal sealed record FigurePlan(
    RuleLabel Rule,
    Node Value,
    Node? NewListing,
    Schedule? Schedule,
    Offset? AsOf,
    UpdatePlan? Update,
    string? SharedAs
);

internal sealed record UpdatePlan(RuleLabel Rule, Schedule Schedule, double Threshold, Node? If);

internal sealed record CapPlan(RuleLabel Rule, CapLimit Limit, Node? Per, Node? Where);

/// <summary>What a cap asks of the weights of its groups. Without `per`, each member is a group.</summary>
internal abstract record CapLimit;

/// <summary>Each group weighs from <paramref name="Least"/> to <paramref name="Most"/>.</summary>
internal sealed record EachLimit(double Least, double Most) : CapLimit;

/// <summary>The largest few groups together weigh at most so much.</summary>
internal sealed record LargestLimit(int Count, double Most) : CapLimit;

/// <summary>The groups that weigh more than a threshold together weigh at most so much.</summary>
internal sealed record AboveLimit(double Threshold, double Most) : CapLimit;
