using MethodologyEngine.Language.Plans;
using MethodologyEngine.Model;

namespace MethodologyEngine.Calculation.Weighting.Steps;

/// <summary>Rounds the capping factors, as a rulebook that publishes them does.</summary>
internal sealed class RoundingStep : IWeightingStep
{
    public bool ReweightsUnder(IndexPlan plan) => false;

    public Weights Apply(Weights weights, StepInputs inputs)
    {
        if (inputs.Plan.Definition.Weighting.Round is not { } places)
        {
            return weights;
        }

        return weights with
        {
            CappingFactors = Array.ConvertAll(weights.CappingFactors, factor => Decimals.Round(factor, places)),
        };
    }
}
