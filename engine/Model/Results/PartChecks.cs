using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Model.Results;

/// <summary>What a table of cases or a list of conditions came to, part by part.</summary>
internal sealed record CompoundCheck(RuleLabel Rule, CompoundForm Form, Figure Result, IReadOnlyList<PartCheck> Parts);

/// <summary>One case or condition.</summary>
/// <param name="Holds">Whether its condition is met. Null when that is unknown, and for a case that was not reached.</param>
/// <param name="IsReached">False when an earlier part had settled the result.</param>
internal sealed record PartCheck(RuleLabel Rule, string Expression, bool? Holds, bool IsReached, Workings Workings);

/// <summary>An expression of an event, as it was worked out for one security.</summary>
/// <param name="Indices">Those that the event watches or changes.</param>
internal sealed record EventCheck(DateOnly Date, int Security, IReadOnlyList<string> Indices, RuleCheck Check);
