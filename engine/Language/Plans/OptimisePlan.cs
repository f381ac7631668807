using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Language.Plans;

/// <summary>A weighting's `optimise`. It has one of the two objectives.</summary>
internal sealed record OptimisePlan(
    RuleLabel Rule,
    Node? NearestTo,
    VariancePlan? Variance,
    IReadOnlyList<ConstraintPlan> Constraints,
    RelaxOrder RelaxOrder
)
{
    public IEnumerable<Term?> Terms => [NearestTo, Variance?.Reads, Variance?.Returns, .. Constraints.SelectMany(each => each.Terms)];
}

/// <param name="Returns">Null for the price return.</param>
internal sealed record VariancePlan(RuleLabel Rule, int Days, double Shrinkage, Node? Returns, bool IsConverted, Term Reads);

/// <summary>What a rule reads without an expression, so that the run loads it, keeps it, or starts late enough for it.</summary>
internal sealed class ImpliedReads : Term
{
    public ImpliedReads(string meaning, Needs needs, Lookback lookback = default)
        : base(meaning) => (Needs, Lookback) = (needs, lookback);
}

internal enum ConstraintKind
{
    MemberWeights,
    GroupWeights,
    Mean,
    Turnover,
}

/// <summary>One constraint. A limit on turnover is its <see cref="AtMost"/>.</summary>
internal sealed record ConstraintPlan(RuleLabel Rule, ConstraintKind Kind)
{
    public Node? Mean { get; init; }

    public Node? Per { get; init; }

    /// <summary>A security counts if it meets all of these.</summary>
    public IReadOnlyList<Node> Conditions { get; init; } = [];

    public Node? AtLeast { get; init; }

    public Node? AtMost { get; init; }

    public Node? Within { get; init; }

    /// <summary>The id of the index that the limits are relative to.</summary>
    public string? Parent { get; init; }

    public Term? Reads { get; init; }

    public LooseningPlan? Relax { get; init; }

    public IEnumerable<Term?> Terms => [Mean, Per, .. Conditions, AtLeast, AtMost, Within, Reads];
}

/// <param name="Limits">The constraint's one limit as it is written, and then after each step of its relaxation.</param>
internal sealed record LooseningPlan(RuleLabel Rule, double[] Limits);
