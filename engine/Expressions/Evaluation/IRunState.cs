using MethodologyEngine.Markets;
using MethodologyEngine.Model;

namespace MethodologyEngine.Expressions.Evaluation;

internal enum ListKind
{
    Members,
    Reserves,
    FormerMembers,
    FormerReserves,
}

/// <summary>What expressions may know of the run itself. NaN is unknown.</summary>
internal interface IRunState
{
    /// <summary>Changes whenever any answer below may have.</summary>
    int Version { get; }

    /// <summary>Like <see cref="Version"/>, but it ignores the indices' present lists, which change far more often.</summary>
    int MemoryVersion { get; }

    /// <summary>"Former" is the list at the previous close.</summary>
    bool IsOn(string index, ListKind list, int security);

    bool HadMembers(string index);

    /// <summary>Whether the latest published list of any index has the security as a member.</summary>
    double IsPublishedIn(string index, int security);

    /// <summary>By security, the weights with which an index opens today, on an earlier day's closes. Null if it has none.</summary>
    double[]? WeightsOf(EvaluationContext context, string index, int day);

    /// <summary>By security, an index's weights at a day's close. Null if the run has no such close.</summary>
    double[]? ClosingWeightsOf(string index, int day);

    /// <summary>Reports a gap to the context if the state could not be tested.</summary>
    double StateOf(EvaluationContext context, string state, int security);

    /// <summary>An index's unscaled level at its latest close up to a day.</summary>
    double LevelOf(IndexId index, Variant variant, int day);

    /// <summary>The day on which the event's condition last held for the security.</summary>
    int? LastDayOf(string eventName, int security);

    /// <summary>The first day of the schedule after the given one, for an index with that calendar.</summary>
    int? NextDayOf(string schedule, NamedCalendar calendar, int after);

    /// <summary>The last day of the schedule before the given one.</summary>
    int? PreviousDayOf(string schedule, NamedCalendar calendar, int before);

    /// <summary>The schedule's latest cut-off that is no later than a moment. Null when that is before the data.</summary>
    SecurityAsOf? LatestCutoffOf(string schedule, NamedCalendar calendar, SecurityAsOf moment);
}
