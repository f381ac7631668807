using MethodologyEngine.Language.Plans;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Weighting.Steps;

/// <summary>Gives each member that has a published capping factor that one, in place of ours.</summary>
internal sealed class PublishedFactorsStep : IWeightingStep
{
    public bool ReweightsUnder(IndexPlan plan) => false;

    public Weights Apply(Weights weights, StepInputs inputs)
    {
        var published = inputs.PublishedFactors;
        if (published.Count == 0)
        {
            return weights;
        }

        var factors = weights.Members.Select((member, i) => published.GetValueOrDefault(member.Security, weights.CappingFactors[i]));
        var result = weights with { CappingFactors = [.. factors] };
        var rule = new RuleLabel("", "Published factors", inputs.Plan.Definition.Weighting.At);
        return weights.Trace.Count == 0 ? result : result.Traced(rule, "the members table gives capping factors");
    }
}
