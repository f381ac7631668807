using MethodologyEngine.Analysis.Diff;

namespace MethodologyEngine;

/// <summary>A rule that differs between A and B.</summary>
public sealed class ChangedRule
{
    private readonly RuleDifference rule;

    internal ChangedRule(RuleDifference rule) => this.rule = rule;

    /// <summary>The keys that lead to it, such as <c>parameters.min_free_float</c>.</summary>
    public string Place => rule.Place;

    /// <summary>What it is, in words.</summary>
    public string Title => rule.Title;

    /// <summary>As A has it. Null when only B has it.</summary>
    public string? A => rule.A;

    /// <summary>As B has it. Null when only A has it.</summary>
    public string? B => rule.B;

    /// <summary>The clause of A's rulebook, if it cites one.</summary>
    public string RuleA => rule.ClauseA;

    /// <summary>The clause of B's rulebook, if it cites one.</summary>
    public string RuleB => rule.ClauseB;

    /// <summary>When it differs between some editions only, which.</summary>
    public string? Editions => rule.Editions;
}

/// <summary>What one differing rule does when it alone is applied to A.</summary>
public sealed class RuleImpact
{
    private readonly RuleEffect effect;

    internal RuleImpact(RuleEffect effect) => this.effect = effect;

    /// <summary>The rule.</summary>
    public ChangedRule Rule => new(effect.Rule);

    /// <summary>The other differences that it needs in order to be sound.</summary>
    public IReadOnlyList<ChangedRule> With => field ??= [.. effect.With.Select(item => new ChangedRule(item))];

    /// <summary>The indices and families whose results it changes.</summary>
    public IReadOnlyList<string> Indices => effect.Indices;

    /// <summary>How many of the differing roles it turns into B's.</summary>
    public int Roles => effect.Roles;

    /// <summary>How many roles it changes to something that B does not have.</summary>
    public int OtherRoles => effect.OtherRoles;

    /// <summary>How many of the one-sided changes it gives.</summary>
    public int Changes => effect.Changes;

    /// <summary>Its share of the gap in level, where 1 is the whole. Null when there is no gap.</summary>
    public double? LevelShare => effect.LevelShare.OrNull();

    /// <summary>Why it could not be tried alone.</summary>
    public string? Failure => effect.Failure;
}
