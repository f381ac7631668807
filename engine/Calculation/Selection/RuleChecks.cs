using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Selection;

/// <summary>Records rules as an explanation shows them.</summary>
internal static class RuleChecks
{
    public static RuleCheck Of(RuleLabel rule, Node expression, CheckOutcome outcome, Workings workings) =>
        new(rule, expression.Text, outcome, workings)
        {
            IndicesAskedAbout = [.. expression.IndicesAskedAbout.Distinct()],
            TestsMembershipFirst = expression.TestsMembershipFirst,
        };

    /// <summary>Runs a rule that decides nothing, only so that an explanation can show its figures.</summary>
    public static RuleCheck ForInformation(Filter filter, SecurityAsOf asOf, EvaluationContext context) =>
        Record(filter.Rule, filter.Keep, context, recorded => filter.Test(recorded, asOf).Outcome);

    public static RuleCheck ForInformation(RuleLabel rule, Node figure, SecurityAsOf asOf, EvaluationContext context) =>
        Record(rule, figure, context, recorded =>
            recorded.Evaluate(rule, figure, asOf).IsUnknown ? CheckOutcome.NoData : CheckOutcome.Measured
        );

    /// <summary>Takes down the cases and conditions of a rule that has just run, if it ran for the security that is being explained.</summary>
    public static void NoteParts(RuleLabel rule, Node? node, SecurityAsOf asOf, DateOnly date, EvaluationContext context)
    {
        if (node is { HasParts: true } && context.Evaluator.Explained is var (security, trail) && security == asOf.Security)
        {
            var check =
                node.Type == FieldType.Boolean
                    ? ForInformation(new Filter(rule, null, node), asOf, context)
                    : ForInformation(rule, node, asOf, context);
            trail.Add(new DatedCheck(date, context.Indices, check));
        }
    }

    // The run itself would not have run this rule, so neither a gap nor a fault in it may stop the run.
    private static RuleCheck Record(RuleLabel rule, Node expression, EvaluationContext context, Func<EvaluationContext, CheckOutcome> test)
    {
        var recorder = new Recorder();
        var apart = context with { Recorder = recorder, Gaps = new GapLog() };
        CheckOutcome outcome;
        try
        {
            outcome = test(apart);
        }
        catch (ProblemException)
        {
            outcome = CheckOutcome.NoData;
        }

        return Of(rule, expression, apart.HasGap ? CheckOutcome.NoData : outcome, recorder.Workings);
    }
}
