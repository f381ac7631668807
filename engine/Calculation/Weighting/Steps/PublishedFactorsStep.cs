namespace MethodologyEngine.Calculation.Weighting.Steps;

/// <summary>Gives each member that has a published capping factor that one, in place of ours.</summary>
internal sealed class PublishedFactorsStep(IReadOnlyDictionary<int, double> published) : IWeightingStep
{
    public static IWeightingStep? For(StepInputs inputs) =>
        inputs.PublishedFactors.Count > 0 ? new PublishedFactorsStep(inputs.PublishedFactors) : null;

    public Weights Apply(Weights weights)
    {
        var factors = weights.Members.Select((member, i) => published.GetValueOrDefault(member.Security, weights.CappingFactors[i]));
        return weights with { CappingFactors = [.. factors] };
    }
}
