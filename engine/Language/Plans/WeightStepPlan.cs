using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Language.Schedules;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Language.Plans;

/// <summary>One of a weighting's `steps`: whom it is about, when it runs, and what it does.</summary>
/// <param name="Schedule">It runs on these dates alone. Null for every rebalance.</param>
internal sealed record WeightStepPlan(RuleLabel Rule, Schedule? Schedule, StepChoice Choice, StepTrigger Trigger, StepEffect Effect)
{
    public IEnumerable<Term?> Terms =>
        [Choice.Per, Choice.Within, Choice.Those, Choice.By, Choice.Pick, Trigger.If, Trigger.IfAny, Trigger.While, .. Effect.Terms];

    /// <summary>Itself, and the steps that it repeats.</summary>
    public IEnumerable<WeightStepPlan> WithInner => Effect is RepeatEffect repeat ? repeat.Steps.Prepend(this) : [this];
}

internal sealed record StepChoice(Node? Per, Node? Within, Node? Those, int? Largest, Node? By, Node? Pick);

internal sealed record StepTrigger(Node? If, Node? IfAny, Node? While);

internal abstract record StepEffect
{
    public abstract IEnumerable<Term?> Terms { get; }
}

/// <summary>Moves weight between the chosen and the others: by limits, to a total, or to targets.</summary>
internal sealed record ShareOutEffect : StepEffect
{
    public Node? Limit { get; init; }

    public Node? Minimum { get; init; }

    public Node? ScaleTo { get; init; }

    public Node? Target { get; init; }

    public Node? MemberLimit { get; init; }

    public Node? ExcessTo { get; init; }

    public Node? OthersLimit { get; init; }

    public RelaxPlan? Relax { get; init; }

    /// <summary>The limit that <see cref="Relax"/> raises.</summary>
    public Node? Relaxed => Limit ?? MemberLimit ?? OthersLimit;

    public override IEnumerable<Term?> Terms => [Limit, Minimum, ScaleTo, Target, MemberLimit, ExcessTo, OthersLimit];
}

internal sealed record CapsEffect(IReadOnlyList<CapPlan> Caps) : StepEffect
{
    public override IEnumerable<Term?> Terms => Caps.SelectMany(cap => new[] { cap.Per, cap.Where });
}

internal sealed record DropEffect(Node Condition) : StepEffect
{
    public override IEnumerable<Term?> Terms => [Condition];
}

internal sealed record RepeatEffect(IReadOnlyList<WeightStepPlan> Steps) : StepEffect
{
    public override IEnumerable<Term?> Terms => Steps.SelectMany(step => step.Terms);
}
