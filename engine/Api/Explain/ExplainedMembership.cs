using MethodologyEngine.Analysis.Explain;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine;

/// <summary>Where one security stands in one index, and why.</summary>
public sealed class ExplainedMembership
{
    private readonly Membership membership;

    internal ExplainedMembership(Membership membership) => this.membership = membership;

    /// <summary>Its role on the day that is explained.</summary>
    public IndexRole Role => membership.Role.ToPublic();

    /// <summary>The clause that decided, if the rule cites one.</summary>
    public string Rule => membership.Grounds.Rule?.Clause ?? "";

    /// <summary>The reason, in words.</summary>
    public string Reason => membership.Grounds.Reason;

    /// <summary>Its rank at the review, if it was ranked.</summary>
    public int? Rank => membership.RankPosition?.Rank;

    /// <summary>Its weight at the review, if that made it a member.</summary>
    public double? Weight => membership.Weight?.Weight;

    /// <summary>Every filter in order, those after a failure too; then the ranking.</summary>
    public IReadOnlyList<ExplainedRule> Rules => field ??= [.. membership.Rules.Select(item => new ExplainedRule(item))];
}

/// <summary>One rule, worked out for one security.</summary>
public sealed class ExplainedRule
{
    private readonly RuleFinding finding;

    internal ExplainedRule(RuleFinding finding) => this.finding = finding;

    /// <summary>The clause of the rulebook, if the rule cites one.</summary>
    public string Rule => finding.Check.Rule.Clause;

    /// <summary>The rule's name.</summary>
    public string Name => finding.Check.Rule.Name;

    /// <summary>The rule as it is written.</summary>
    public string Expression => finding.Check.Expression;

    /// <summary>What came of it.</summary>
    public RuleStatus Status => finding.Check.Outcome.ToPublic();

    /// <summary>Whether this is the rule that decided the review's verdict.</summary>
    public bool Decides => finding.Decides;

    /// <summary>How far the figure is from its threshold, in its own unit, or in days for a date.</summary>
    public double? Margin => finding.Margin?.Gap;

    /// <summary>Each field, parameter, measure and statistic that it read.</summary>
    public IReadOnlyList<ExplainedFigure> Figures =>
        field ??= [.. finding.Check.Workings.Figures.Select(item => new ExplainedFigure(item))];
}

/// <summary>A figure that a rule read.</summary>
public sealed class ExplainedFigure
{
    private readonly Figure figure;

    internal ExplainedFigure(Figure figure) => this.figure = figure;

    /// <summary>As the rule writes it.</summary>
    public string Name => figure.Name;

    /// <summary>The value as people read it.</summary>
    public string Text => figure.Shown;

    /// <summary>Null unless it is a known number.</summary>
    public double? Value => figure.Value.OrNull();
}

/// <summary>What came of a rule for one security.</summary>
public enum RuleStatus
{
    /// <summary>The filter keeps it.</summary>
    Passed,

    /// <summary>The filter does not keep it.</summary>
    Failed,

    /// <summary>A figure that the rule needs is unknown.</summary>
    NoData,

    /// <summary>The filter's <c>when</c> does not hold.</summary>
    NotApplicable,

    /// <summary>A ranking, which has no pass or fail.</summary>
    Measured,
}
