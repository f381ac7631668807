using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Model.Results;

/// <summary>What a table of cases or a list of conditions came to, part by part.</summary>
internal sealed record CompoundCheck(RuleLabel Rule, CompoundForm Form, Figure Result, IReadOnlyList<PartCheck> Parts)
{
    /// <summary>Whether it is written as a part of another, and is no measure or filter.</summary>
    public bool IsInsideAnother { get; init; }
}

/// <summary>One case or condition.</summary>
/// <param name="Holds">Whether its condition is met. Null when that is unknown, and for a case that was not reached.</param>
/// <param name="IsReached">False when an earlier part had settled the result.</param>
internal sealed record PartCheck(RuleLabel Rule, string Expression, bool? Holds, bool IsReached, Workings Workings)
{
    /// <summary>The expression in words. Only an explanation has it.</summary>
    public string? Sentence { get; init; }
}

/// <summary>An expression of an event, a weighting step or a price rule, as it was worked out on a day.</summary>
/// <param name="Indices">The declarations under `indices` that it was for.</param>
internal sealed record DatedCheck(DateOnly Date, IReadOnlyList<string> Indices, RuleCheck Check);
