using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Expressions.Terms;

internal enum Arithmetic
{
    Add,
    Subtract,
    Multiply,
    Divide,
}

internal sealed class ArithmeticNode(Arithmetic operation, Node left, Node right, FieldType type, Location at)
    : BinaryNode(type, $"arithmetic {(int)operation}", left, right)
{
    public override RuleValue? Constant { get; } = Fold(operation, left.Constant, right.Constant);

    protected override void Combine(Span<double> lefts, ReadOnlySpan<double> rights)
    {
        if (operation is Arithmetic.Multiply or Arithmetic.Divide)
        {
            Columns.Scale(lefts, rights, divides: operation == Arithmetic.Divide);
            return;
        }

        for (var i = 0; i < lefts.Length; i++)
        {
            var value = Apply(operation, lefts[i], rights[i]);
            lefts[i] = double.IsFinite(value) ? value : double.NaN;
        }
    }

    protected override RuleValue Compute(EvaluationContext context)
    {
        var (a, b) = (Left.Evaluate(context), Right.Evaluate(context));
        if (a.IsUnknown || b.IsUnknown)
        {
            return a.IsUnknown ? a : b;
        }

        var value = Apply(operation, a.Number, b.Number);
        return double.IsFinite(value) ? value
            : b.Number == 0 ? context.Fail(at, "divides by zero", $"guard it: {Right.Text} == 0 ? ... : ...")
            : context.Fail(at, "gives a number that is too large", "check its figures");
    }

    private static RuleValue? Fold(Arithmetic operation, RuleValue? a, RuleValue? b)
    {
        var value = Apply(operation, a?.Number ?? double.NaN, b?.Number ?? double.NaN);
        return double.IsFinite(value) ? (RuleValue)value : null;
    }

    private static double Apply(Arithmetic operation, double a, double b) =>
        operation switch
        {
            Arithmetic.Multiply => a * b,
            Arithmetic.Divide => a / b,
            Arithmetic.Add => Decimals.Add(a, b),
            _ => Decimals.Add(a, -b),
        };
}
