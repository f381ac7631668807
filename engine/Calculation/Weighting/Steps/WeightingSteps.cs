namespace MethodologyEngine.Calculation.Weighting.Steps;

/// <summary>Every kind of weighting step, in the order in which they run.</summary>
internal static class WeightingSteps
{
    /// <summary>Each gives null when it has nothing to do in a rebalance.</summary>
    private static readonly Func<StepInputs, IWeightingStep?>[] Kinds =
    [
        CapsStep.For, // `caps`, and the committee's limits
        RoundingStep.For, // `round`
        PublishedFactorsStep.For, // the `factor` column of the members table
    ];

    public static List<IWeightingStep> For(StepInputs inputs) => [.. Kinds.Select(kind => kind(inputs)).OfType<IWeightingStep>()];
}
