using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Expressions.Terms;

/// <summary>A case or a condition of a list.</summary>
/// <param name="Condition">Null for `otherwise`.</param>
/// <param name="Result">Null unless it is a case.</param>
internal sealed record Part(RuleLabel Rule, Node? Condition, Node? Result);

/// <summary>A term that only takes notes. It means what its inner term does, and so has its <see cref="Term.Id"/>.</summary>
internal abstract class NotingNode : Node
{
    protected NotingNode(Node inner)
        : base(inner.Type, "", inner) => (Inner, Id, Cost, Text) = (inner, inner.Id, inner.Cost, inner.Text);

    public override bool TestsMembershipFirst => Inner.TestsMembershipFirst;

    protected Node Inner { get; }
}

/// <summary>A part that cites a clause. It tells the run when it decides, for the scenarios' coverage.</summary>
/// <param name="decidesWhen">The answer with which it settles its list. Null when any value does.</param>
internal sealed class CitedPartNode(Node inner, Location at, bool? decidesWhen) : NotingNode(inner)
{
    protected override RuleValue Compute(EvaluationContext context)
    {
        var value = Inner.Evaluate(context);
        if (decidesWhen is not { } answer || (answer ? value.IsTrue : value.IsFalse))
        {
            context.Evaluator.NotePartDecided?.Invoke(at);
        }

        return value;
    }
}

/// <summary>A table of cases or a list of conditions: the equal expression, and its parts for an explanation.</summary>
internal sealed class CompoundNode : NotingNode
{
    private readonly RuleLabel rule;
    private readonly CompoundForm form;
    private readonly Part[] parts;

    public CompoundNode(Node equal, RuleLabel rule, CompoundForm form, Part[] parts)
        : base(equal) => (this.rule, this.form, this.parts, HasParts) = (rule, form, parts, true);

    /// <inheritdoc cref="CompoundCheck.IsInsideAnother"/>
    public bool IsInsideAnother { get; init; }

    public override void FillSecurities(
        EvaluationContext context,
        SecurityAsOf moment,
        ReadOnlySpan<int> securities,
        Span<double> numbers
    ) => Inner.FillSecurities(context, moment, securities, numbers);

    protected override RuleValue Compute(EvaluationContext context)
    {
        if (context.Recorder is not { TakesParts: true } recorder)
        {
            return Inner.Evaluate(context);
        }

        // Lists inside this one are recorded under the part that reads them.
        var value = Inner.Evaluate(context with { Recorder = recorder.WithoutParts() });
        var result = Recorder.FigureOf(rule.Name, value, Type);
        context.Recorder?.Add(new CompoundCheck(rule, form, result, CheckParts(context)) { IsInsideAnother = IsInsideAnother });
        return value;
    }

    // The run may have passed this part over, so neither a gap nor a fault in it may stop the run.
    private static RuleValue Apart(Node node, Recorder recorder, EvaluationContext context)
    {
        try
        {
            return (context with { Recorder = recorder, Gaps = new GapLog(), Stability = null }).Evaluate(node, context[0]);
        }
        catch (ProblemException)
        {
            return RuleValue.Unknown(node.Text);
        }
    }

    private List<PartCheck> CheckParts(EvaluationContext context)
    {
        List<PartCheck> checks = [];
        var isSettled = false;
        foreach (var part in parts)
        {
            var recorder = new Recorder();
            bool? holds = null;

            // A condition that was not needed is still shown, as a filter after a failed one is. A later case says nothing.
            if (!isSettled || form != CompoundForm.Cases)
            {
                var answer = part.Condition is null ? RuleValue.Of(true) : Apart(part.Condition, recorder, context);
                holds = answer.IsUnknown ? null : answer.IsTrue;
            }

            if (holds == true && part.Result is not null)
            {
                Apart(part.Result, recorder.Indirect(), context);
            }

            var expression = (part.Condition ?? part.Result)!.Text;
            checks.Add(new PartCheck(part.Rule, expression, holds, !isSettled, recorder.Workings));
            isSettled |= form switch
            {
                CompoundForm.All => holds == false,
                CompoundForm.Cases => holds != false,
                _ => holds == true,
            };
        }

        return checks;
    }
}
