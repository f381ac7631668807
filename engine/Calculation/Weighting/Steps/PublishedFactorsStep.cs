using MethodologyEngine.Language.Plans;

namespace MethodologyEngine.Calculation.Weighting.Steps;

/// <summary>Gives each member that has a published capping factor that one, in place of ours.</summary>
internal sealed class PublishedFactorsStep : IWeightingStep
{
    public bool ReweightsUnder(IndexPlan plan) => false;

    public Weights Apply(Weights weights, StepInputs inputs)
    {
        var published = inputs.PublishedFactors;
        var factors = weights.Members.Select((member, i) => published.GetValueOrDefault(member.Security, weights.CappingFactors[i]));
        return weights with { CappingFactors = [.. factors] };
    }
}
