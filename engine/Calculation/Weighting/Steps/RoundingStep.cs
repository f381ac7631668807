using MethodologyEngine.Language.Plans;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;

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

        var rounded = weights with { CappingFactors = Array.ConvertAll(weights.CappingFactors, factor => Decimals.Round(factor, places)) };
        var rule = new RuleLabel("", "Rounding", inputs.Plan.Definition.Weighting.At);
        return weights.Trace.Count == 0 ? rounded : rounded.Traced(rule, $"capping factors have {places} decimal places");
    }
}
