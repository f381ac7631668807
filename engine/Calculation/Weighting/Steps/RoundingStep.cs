using MethodologyEngine.Model;

namespace MethodologyEngine.Calculation.Weighting.Steps;

/// <summary>Rounds the capping factors, as a rulebook that publishes them does.</summary>
internal sealed class RoundingStep(int places) : IWeightingStep
{
    public static IWeightingStep? For(StepInputs inputs) =>
        inputs.Plan.Definition.Weighting.Round is { } places ? new RoundingStep(places) : null;

    public Weights Apply(Weights weights) =>
        weights with
        {
            CappingFactors = Array.ConvertAll(weights.CappingFactors, factor => Decimals.Round(factor, places)),
        };
}
