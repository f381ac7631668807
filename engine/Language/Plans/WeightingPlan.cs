using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Language.Schedules;
using MethodologyEngine.Model;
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
    /// <summary>With it, <see cref="Weight"/> only sizes a security that joins between rebalances.</summary>
    public OptimisePlan? Optimise { get; init; }

    public IReadOnlyList<WeightStepPlan> Steps { get; init; } = [];

    /// <summary>Null when no step drops members.</summary>
    public WeightStepPlan? FirstDrop => Steps.SelectMany(step => step.WithInner).FirstOrDefault(step => step.Effect is DropEffect);

    public RebalancingPlan Rebalancing { get; init; } = new();

    public IEnumerable<FigurePlan> Figures => new[] { Shares, Factor, Weight, StartFrom }.OfType<FigurePlan>();

    public IEnumerable<Term?> Terms =>
        Figures
            .SelectMany(figure => new[] { figure.Value, figure.NewListing, figure.Update?.If })
            .Concat(Optimise?.Terms ?? [])
            .Concat(Caps.SelectMany(cap => new[] { cap.Per, cap.Where }))
            .Concat(Rebalancing.Terms)
            .Concat(Steps.SelectMany(step => step.Terms));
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

internal sealed record CapPlan(RuleLabel Rule, CapLimit Limit, Node? Per, Node? Where)
{
    public RelaxPlan? Relax { get; init; }
}

/// <summary>A limit that cannot be met grows <paramref name="By"/> so much at a time, up <paramref name="To"/> so much.</summary>
internal sealed record RelaxPlan(RuleLabel Rule, double By, double To)
{
    /// <summary>A limit that is already beyond the end stays as it is.</summary>
    public double Raise(double limit, int times) => Math.Max(limit, Math.Min(Decimals.Clean(limit + (times * By)), To));

    /// <summary>How many times a limit can be raised before it reaches the end.</summary>
    public int TimesFrom(double limit) => (int)Math.Max(Math.Ceiling(Decimals.Clean(Decimals.Add(To, -limit) / By)), 0);
}

/// <summary>What a cap asks of the weights of its groups. Without `per`, each member is a group.</summary>
internal abstract record CapLimit(double Most);

/// <summary>Each group weighs from <paramref name="Least"/> to <paramref name="Most"/>.</summary>
internal sealed record EachLimit(double Least, double Most) : CapLimit(Most);

/// <summary>The largest few groups together weigh at most so much.</summary>
internal sealed record LargestLimit(int Count, double Most) : CapLimit(Most);

/// <summary>The groups that weigh more than a threshold together weigh at most so much.</summary>
internal sealed record AboveLimit(double Threshold, double Most) : CapLimit(Most);
