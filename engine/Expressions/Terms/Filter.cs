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

    /// <summary>1 for each security that passes, 0 for one that fails, and NaN for one that must be tested by itself.</summary>
    public void FillOutcomes(EvaluationContext context, SecurityAsOf moment, ReadOnlySpan<int> securities, Span<double> outcomes)
    {
        if (When is null)
        {
            context.FillSecurities(Keep, moment, securities, outcomes);
        }
        else
        {
            outcomes.Fill(double.NaN);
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
