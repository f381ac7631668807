namespace MethodologyEngine.Model.Results;

/// <summary>How one day's level of a series came about.</summary>
/// <param name="Formula">As the edition in force has it.</param>
/// <param name="Workings">What the formula read. Null on a day whose level is given: a base, or a published start.</param>
internal sealed record SeriesTrace(
    DateOnly Date,
    IndexId Index,
    RuleLabel Rule,
    string Formula,
    double Level,
    Workings? Workings,
    IReadOnlyList<MeasureTrace> Measures
)
{
    /// <summary>What the formula's result, and each earlier level that it read, is multiplied by. 1 unless it is rebased.</summary>
    public double Scale { get; init; } = 1;
}

/// <summary>One of a series' measures on a day.</summary>
internal sealed record MeasureTrace(string Name, string Formula, Figure Figure, Workings Workings);
