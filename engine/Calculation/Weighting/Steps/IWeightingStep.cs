using MethodologyEngine.Language.Plans;
using MethodologyEngine.Model;

namespace MethodologyEngine.Calculation.Weighting.Steps;

/// <summary>One step of a rebalance. It is pure: weights go in, and new weights come out with what it has to say of them.</summary>
internal interface IWeightingStep
{
    /// <summary>Whether it makes an index's weights depend on the day on which they are set, as a cap does.</summary>
    bool ReweightsUnder(IndexPlan plan);

    /// <summary>Gives back the same weights when it has nothing to do.</summary>
    Weights Apply(Weights weights, StepInputs inputs);
}

/// <summary>What a step may read, in one rebalance of one index.</summary>
/// <param name="Securities">The members, in the order of the weights.</param>
/// <param name="PublishedFactors">The capping factors of a published list, by security.</param>
internal sealed record StepInputs(
    IndexId Index,
    IndexPlan Plan,
    int[] Securities,
    CommitteeOverrides Overrides,
    IReadOnlyDictionary<int, double> PublishedFactors,
    RebalanceFigures Figures
)
{
    /// <summary>Of the steps that have a schedule, those that are due in this rebalance.</summary>
    public IReadOnlyList<WeightStepPlan> StepsDue { get; init; } = [];

    /// <summary>The index's own, which remembers from one rebalance to the next.</summary>
    public MemberGroups Groups { get; init; } = new();

    /// <summary>Whether every member has a published capping factor, which leaves the steps nothing to decide.</summary>
    public bool AreAllPublished => Array.TrueForAll(Securities, PublishedFactors.ContainsKey);
}
