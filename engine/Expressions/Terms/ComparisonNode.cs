using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Expressions.Terms;

internal sealed class ComparisonNode(string symbol, Node left, Node right) : BinaryNode(FieldType.Boolean, $"compare {symbol}", left, right)
{
    private readonly bool whenLess = symbol is "<" or "<=" or "!=";
    private readonly bool whenEqual = symbol is "<=" or ">=" or "==";
    private readonly bool whenGreater = symbol is ">" or ">=" or "!=";

    public override void FillDays(EvaluationContext context, int slot, int security, int first, Span<double> days)
    {
        if (Left.Type == FieldType.Text)
        {
            FillStretches(context, slot, security, first, days);
        }
        else
        {
            base.FillDays(context, slot, security, first, days);
        }
    }

    public override void FillSecurities(EvaluationContext context, SecurityAsOf moment, ReadOnlySpan<int> securities, Span<double> numbers)
    {
        if ((Left, Right.Constant) is not (FieldNode { Type: FieldType.Text } column, { } text))
        {
            base.FillSecurities(context, moment, securities, numbers);
            return;
        }

        var source = context.Evaluator.Fields.SourceIfOpen(column.Field);
        for (var i = 0; i < securities.Length; i++)
        {
            var own = source.Read(context, moment.For(securities[i]));
            numbers[i] = own.IsUnknown ? double.NaN : RuleValue.Of(Holds(own, text)).Number;
        }
    }

    protected override void Combine(Span<double> lefts, ReadOnlySpan<double> rights)
    {
        // By the order's sign, since a branch on it could not be predicted.
        ReadOnlySpan<double> answers = [whenLess ? 1 : 0, whenEqual ? 1 : 0, whenGreater ? 1 : 0];
        for (var i = 0; i < lefts.Length; i++)
        {
            lefts[i] = double.IsNaN(lefts[i]) || double.IsNaN(rights[i]) ? double.NaN : answers[Decimals.Compare(lefts[i], rights[i]) + 1];
        }
    }

    protected override RuleValue Compute(EvaluationContext context)
    {
        var (a, b) = (Left.Evaluate(context), Right.Evaluate(context));
        var result =
            a.IsUnknown ? a
            : b.IsUnknown ? b
            : RuleValue.Of(Holds(a, b));
        if (context.Recorder is { } recorder && Left.Type is not (FieldType.Text or FieldType.Boolean))
        {
            var shownAs = Right.Type == FieldType.Fraction ? Right.Type : Left.Type;
            var (leftFigure, rightFigure) = (Recorder.FigureOf(Left.Text, a, shownAs), Recorder.FigureOf(Right.Text, b, shownAs));
            recorder.Add(new Comparison(leftFigure, symbol, rightFigure, result.IsUnknown ? null : result.IsTrue));
        }

        return result;
    }

    private bool Holds(RuleValue a, RuleValue b)
    {
        var order = Left.Type == FieldType.Text ? string.CompareOrdinal(a.Text, b.Text) : Decimals.Compare(a.Number, b.Number);
        return order switch
        {
            < 0 => whenLess,
            0 => whenEqual,
            _ => whenGreater,
        };
    }
}
