namespace MethodologyEngine.Model.Results;

/// <summary>Takes each day's weights as a run goes, sorted as in a result, so that they need not stay in memory.</summary>
internal interface IWeightStore : IReadOnlyList<WeightRow>
{
    void Add(in WeightRow row);

    /// <summary>Forgets every row, since the run starts again.</summary>
    void Clear();
}
