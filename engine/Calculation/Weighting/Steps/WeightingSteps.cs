using MethodologyEngine.Language.Plans;

namespace MethodologyEngine.Calculation.Weighting.Steps;

/// <summary>Every kind of weighting step, in the order in which they run.</summary>
internal static class WeightingSteps
{
    private static readonly IWeightingStep[] All =
    [
        new StagedStep(), // `steps`
        new CapsStep(), // `caps`, and the committee's limits
        new RoundingStep(), // `round`
        new PublishedFactorsStep(), // the `factor` column of the members table
    ];

    /// <summary>If so, the index is priced at its rebalance's cut-off, and a run starts from its latest rebalance.</summary>
    public static bool ReweightUnder(IndexPlan plan) =>
        Array.Exists(All, step => step.ReweightsUnder(plan)) || plan.Weighting.Rebalancing.DepartsFromCounts;

    /// <summary>Whether it weights by anything but each day's market value.</summary>
    public static bool HasOwnWeights(IndexPlan plan) => plan.Weighting.Figures.Any() || ReweightUnder(plan);

    public static Weights Apply(Weights start, StepInputs inputs) => All.Aggregate(start, (weights, step) => step.Apply(weights, inputs));

    /// <summary>What the report compares with, for the effect of the caps.</summary>
    public static Weights ApplyWithoutCaps(Weights start, StepInputs inputs) => new RoundingStep().Apply(start, inputs);
}
