using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Expressions.Terms;

/// <summary>What a filter made of a security.</summary>
/// <param name="Missing">With no data, what was unknown.</param>
internal readonly record struct FilterResult(CheckOutcome Outcome, string? Missing = null)
{
    public bool Excludes => Outcome is CheckOutcome.Failed or CheckOutcome.NoData;
}

/// <summary>One test of a universe.</summary>
/// <param name="When">Null when it applies to every security.</param>
internal sealed record Filter(RuleLabel Rule, Node? When, Node Keep)
{
    /// <summary>The universe that it belongs to, once that is bound. Its members are known to pass.</summary>
    public Group? Owner { get; init; }

    /// <summary>
    /// 1 for each security that passes or is not concerned, 0 for one that fails, and NaN for one that must be tested by itself.
    /// </summary>
    public void FillOutcomes(EvaluationContext context, SecurityAsOf moment, ReadOnlySpan<int> securities, Span<double> outcomes)
    {
        context.FillSecurities(Keep, moment, securities, outcomes);
        if (When is not null)
        {
            using var borrowed = new Scratch<double>(outcomes.Length);
            var applies = borrowed.Span;
            context.FillSecurities(When, moment, securities, applies);
            for (var i = 0; i < outcomes.Length; i++)
            {
                outcomes[i] = applies[i] == 1 ? outcomes[i] : 1 - applies[i];
            }
        }
    }

    public FilterResult Test(EvaluationContext context, SecurityAsOf asOf)
    {
        var applies = When is null ? RuleValue.Of(true) : context.Indirect.Evaluate(Rule, When, asOf);
        if (applies.IsFalse)
        {
            return new(CheckOutcome.NotApplicable);
        }

        var keeps = applies.IsUnknown ? applies : context.Evaluate(Rule, Keep, asOf);
        return keeps.IsUnknown ? new(CheckOutcome.NoData, keeps.Missing) : new(keeps.IsTrue ? CheckOutcome.Passed : CheckOutcome.Failed);
    }
}

/// <summary>The filters of a universe at one moment, and how far they had to be relaxed.</summary>
internal sealed record Screen(Filter[] Filters, IReadOnlyList<RelaxationTrace> Relaxations, IReadOnlyList<Location> StepsTaken)
{
    public static Screen Empty { get; } = new([], [], []);

    /// <summary>Those of some securities that pass, in their order. What cannot be settled in bulk is tested one by one.</summary>
    public int[] Passing(EvaluationContext context, SecurityAsOf moment, int[] securities)
    {
        if (Filters.Length == 0)
        {
            return securities;
        }

        using Scratch<double> ofAll = new Scratch<double>(securities.Length),
            ofNext = new Scratch<double>(securities.Length);
        Span<double> outcomes = ofAll.Span,
            next = ofNext.Span;
        Filters[0].FillOutcomes(context, moment, securities, outcomes);
        for (var filter = 1; filter < Filters.Length; filter++)
        {
            Filters[filter].FillOutcomes(context, moment, securities, next);
            for (var i = 0; i < outcomes.Length; i++)
            {
                outcomes[i] = outcomes[i] == 1 ? next[i] : outcomes[i];
            }
        }

        using var borrowed = new Scratch<int>(securities.Length);
        var (passed, count) = (borrowed.Array, 0);
        for (var i = 0; i < securities.Length; i++)
        {
            var passes = double.IsNaN(outcomes[i]) ? Passes(context, moment.For(securities[i])) : outcomes[i] == 1;
            passed[count] = securities[i];
            count += passes ? 1 : 0;
        }

        return count == securities.Length ? securities : passed[..count];
    }

    public bool Passes(EvaluationContext context, SecurityAsOf asOf)
    {
        foreach (var filter in Filters)
        {
            if (filter.Test(context, asOf).Excludes)
            {
                return false;
            }
        }

        return true;
    }
}
