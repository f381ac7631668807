using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;

namespace MethodologyEngine.Calculation.Weighting;

/// <summary>The fixed figures of an index's weighting. Each is null when the weighting has no such key.</summary>
internal sealed class WeightingFigures(FixedFigure? shares, FixedFigure? factor, FixedFigure? weight, FixedFigure? startFrom)
{
    public static WeightingFigures None { get; } = new(null, null, null, null);

    public FixedFigure? Shares { get; } = shares;

    public FixedFigure? Factor { get; } = factor;

    public FixedFigure? Weight { get; } = weight;

    public FixedFigure? StartFrom { get; } = startFrom;

    public FixedFigure[] All { get; } = [.. new[] { shares, factor, weight, startFrom }.OfType<FixedFigure>()];

    /// <summary>Whether some member's share count or factor may have changed.</summary>
    public bool ChangedOn(TradingDay day) => Shares?.ChangedOn == day.Number || Factor?.ChangedOn == day.Number;

    /// <summary>The figures under a new edition. What was taken under the old one stands until it is next due.</summary>
    /// <param name="shared">The run's shared factors, by name. A new one is added.</param>
    public WeightingFigures Under(WeightingPlan plan, Dictionary<string, FixedFigure> shared) =>
        new(
            Carry(Shares, plan.Shares, shared),
            Carry(Factor, plan.Factor, shared),
            Carry(Weight, plan.Weight, shared),
            Carry(StartFrom, plan.StartFrom, shared)
        );

    /// <summary>For a rebalance that a breach sets off. A count or a factor with a schedule of its own keeps to that.</summary>
    public WeightingFigures TakenAgainAt(SecurityAsOf close)
    {
        return new(Again(Shares), Again(Factor), Weight?.TakenAgainAt(close), Again(StartFrom));

        FixedFigure? Again(FixedFigure? figure) => figure is { Plan.Schedule: null } ? figure.TakenAgainAt(close) : figure;
    }

    private static FixedFigure? Carry(FixedFigure? known, FigurePlan? plan, Dictionary<string, FixedFigure> shared)
    {
        if (plan is null)
        {
            return null;
        }

        FixedFigure figure;
        if (plan.SharedAs is { } name)
        {
            shared.TryAdd(name, new FixedFigure(plan));
            figure = shared[name];
        }
        else
        {
            figure = known is { Plan.SharedAs: null } ? known : new FixedFigure(plan);
        }

        figure.Plan = plan;
        return figure;
    }
}
