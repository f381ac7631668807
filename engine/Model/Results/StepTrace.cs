namespace MethodologyEngine.Model.Results;

/// <summary>What one step of a rebalance did.</summary>
/// <param name="Summary">For the index as a whole, such as why the step did not run.</param>
/// <param name="Weights">After the step, by security.</param>
/// <param name="Notes">By security, what there is to say of that member alone.</param>
internal sealed record StepTrace(
    RuleLabel Rule,
    string Summary,
    IReadOnlyDictionary<int, double> Weights,
    IReadOnlyDictionary<int, string> Notes
);

/// <summary>The steps of one rebalance of one index.</summary>
/// <param name="PricedOn">The day whose closes gave the weights.</param>
internal sealed record RebalanceTrace(IndexId Index, DateOnly Date, DateOnly PricedOn, IReadOnlyList<StepTrace> Steps);
