using MethodologyEngine.Calculation.Weighting.Staged;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Weighting.Steps;

/// <summary>Runs a weighting's `steps`, each on the result of the one before.</summary>
internal sealed class StagedStep : IWeightingStep
{
    public bool ReweightsUnder(IndexPlan plan) => plan.Weighting.Steps.Count > 0;

    public Weights Apply(Weights weights, StepInputs inputs)
    {
        if (!ReweightsUnder(inputs.Plan) || inputs.AreAllPublished)
        {
            return weights;
        }

        var start = new RuleLabel("", "Starting weight", inputs.Plan.Definition.Weighting.At);
        var traced = weights.Trace.Count > 0 ? weights : weights.Traced(start, summary: "");
        return inputs.Plan.Weighting.Steps.Aggregate(traced, (before, step) => new StepRun(step, inputs, before).Run());
    }
}
