using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Weighting.Steps;

/// <summary>One step of a rebalance. It is pure: weights go in, and new weights come out with what it has to say of them.</summary>
internal interface IWeightingStep
{
    Weights Apply(Weights weights);
}

/// <summary>What a step is made from, for one rebalance of one index.</summary>
/// <param name="Securities">The members, in the order of the weights.</param>
/// <param name="PublishedFactors">The capping factors of a published list, by security.</param>
/// <param name="FigureOf">Evaluates a rule's expression for a member at today's opening.</param>
internal sealed record StepInputs(
    IndexId Index,
    IndexPlan Plan,
    IReadOnlyList<int> Securities,
    CommitteeOverrides Overrides,
    IReadOnlyDictionary<int, double> PublishedFactors,
    Func<RuleLabel, Node, int, RuleValue> FigureOf
);
