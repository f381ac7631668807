using MethodologyEngine.Markets;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Selection;

/// <summary>A review's verdicts, before the events of its day have had their say.</summary>
internal sealed record ReviewOutcome(SecurityAsOf Cutoff, VerdictColumns Verdicts)
{
    public bool IsGiven { get; init; }

    public Announcement Announcement { get; init; } = Announcement.Unstated;

    public IReadOnlyList<RuleLabel> Steps { get; init; } = [];

    public IReadOnlyList<RelaxationTrace> Relaxations { get; init; } = [];

    /// <summary>Every rule with its figures, for the securities that are to be explained.</summary>
    public Dictionary<int, List<RuleCheck>> Checks { get; init; } = [];

    public IReadOnlyList<OneRuleShort> OneRuleShort { get; init; } = [];

    /// <summary>Whether every security that it considered has its checks.</summary>
    public bool IsWhollyExplained => Checks.Count > 0 && Checks.Count == Verdicts.Count;
}
