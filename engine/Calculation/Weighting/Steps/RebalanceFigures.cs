using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Calculation.Selection;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Weighting.Steps;

/// <summary>Evaluates the steps' expressions in one rebalance. An unknown figure is a gap, so look at <see cref="HasGap"/>.</summary>
internal sealed record RebalanceFigures(EvaluationContext Context, TradingDay Today, SecurityAsOf Cutoff)
{
    public bool HasGap => Context.HasGap;

    /// <summary>For many figures of one rule, which then need no context each.</summary>
    public RebalanceFigures Under(RuleLabel rule) => this with { Context = Context with { Rule = rule } };

    public RuleValue AtOpening(RuleLabel rule, Node node, int security) => Context.Require(rule, node, Today, security);

    /// <summary>A security that had no close by the cut-off is read at its first.</summary>
    public RuleValue AtCutoff(RuleLabel rule, Node node, int security)
    {
        var asOf = Today.FirstKnown(Cutoff, security);
        var value = node.Constant ?? Context.Evaluate(rule, node, asOf);
        RuleChecks.NoteParts(rule, node, asOf, Today.Date, Context);
        return value.IsUnknown ? Context.ReportUnknown(rule, value.Missing ?? node.Text, Today, asOf) : value;
    }

    /// <summary>The one value that some securities must share at the cut-off.</summary>
    /// <param name="fault">Makes the error from words that name two which differ.</param>
    public RuleValue SameFor(RuleLabel rule, Node node, IReadOnlyList<int> securities, string whose, Func<string, ProblemException> fault)
    {
        var first = AtCutoff(rule, node, securities[0]);
        foreach (var security in node.Constant is null ? securities.Skip(1) : [])
        {
            if (Decimals.Compare(AtCutoff(rule, node, security).Number, first.Number) != 0 && !HasGap)
            {
                var (one, other) = (Today.Symbol(securities[0]), Today.Symbol(security));
                throw fault($"needs one value of {node.Text} for all {whose}, but it differs between {one} and {other}");
            }
        }

        return first;
    }

    /// <summary>For expressions that read `weight` and its like.</summary>
    public RebalanceFigures Seeing(IStepWeights weights) =>
        this with
        {
            Context = Context with { Inputs = new RuleInputs { Weights = weights } },
        };
}
