using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Running;

/// <summary>Collects a run's rows, its warnings, and which rules had an effect.</summary>
internal sealed class RunLog
{
    private readonly HashSet<Location> exercised = new(ReferenceEqualityComparer.Instance);

    public List<ReviewRow> Reviews { get; } = [];

    public List<ChangeRow> Changes { get; } = [];

    public List<RebalanceRow> Rebalances { get; } = [];

    public List<ReserveList> Reserves { get; } = [];

    public RowList<WeightRow> Weights { get; } = [];

    public LastWeights LastWeights { get; } = new();

    public List<DecisionRow> Decisions { get; } = [];

    public List<FigureRow> Figures { get; } = [];

    public List<AlertRow> Alerts { get; } = [];

    public List<ThinDay> ThinDays { get; } = [];

    /// <summary>The seats that did not pass to a member's successor, since nothing says that it will trade.</summary>
    public List<(int Day, string Index, int Heir)> UnheldSeats { get; } = [];

    public List<ReviewTrace> Traces { get; } = [];

    public List<ReviewTrace> LastDay { get; } = [];

    public Dictionary<string, StandIn> StandIns { get; } = [];

    public PartTrail Parts { get; } = new();

    public WarningLog Warnings { get; } = new();

    /// <inheritdoc cref="RunResult.Exercised"/>
    public HashSet<Location> Exercised => [.. exercised];

    /// <summary>Notes that a rule decided or changed something.</summary>
    public void NoteRuleApplied(RuleLabel rule) => exercised.Add(rule.At);

    public void NoteRuleApplied(Location rule) => exercised.Add(rule);
}
