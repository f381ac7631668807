using System.Runtime.InteropServices;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Expressions.Terms;

internal enum Arithmetic
{
    Add,
    Subtract,
    Multiply,
    Divide,
}

internal sealed class ArithmeticNode(Arithmetic operation, Node left, Node right, FieldType type, Location at)
    : Node(type, $"arithmetic {(int)operation}", left, right)
{
    public override RuleValue? Constant { get; } = Fold(operation, left.Constant, right.Constant);

    public override void FillDays(EvaluationContext context, int slot, int security, int first, Span<double> days)
    {
        var borrowed = context.Workspace.BorrowValues();
        CollectionsMarshal.SetCount(borrowed, days.Length);
        var rights = CollectionsMarshal.AsSpan(borrowed);
        left.FillDays(context, slot, security, first, days);
        right.FillDays(context, slot, security, first, rights);
        for (var i = 0; i < days.Length; i++)
        {
            // A fault becomes an unknown, and the statistic then goes day by day to name it.
            var value = operation == Arithmetic.Multiply ? days[i] * rights[i] : Apply(operation, days[i], rights[i]);
            days[i] = double.IsFinite(value) ? value : double.NaN;
        }

        context.Workspace.Return(borrowed);
    }

    protected override RuleValue Compute(EvaluationContext context)
    {
        var (a, b) = (left.Evaluate(context), right.Evaluate(context));
        if (a.IsUnknown || b.IsUnknown)
        {
            return a.IsUnknown ? a : b;
        }

        var value = Apply(operation, a.Number, b.Number);
        return double.IsFinite(value) ? value
            : b.Number == 0 ? context.Fail(at, "divides by zero", $"guard it: {right.Text} == 0 ? ... : ...")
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

internal sealed class ComparisonNode(string symbol, Node left, Node right) : Node(FieldType.Boolean, $"compare {symbol}", left, right)
{
    private readonly bool whenLess = symbol is "<" or "<=" or "!=";
    private readonly bool whenEqual = symbol is "<=" or ">=" or "==";
    private readonly bool whenGreater = symbol is ">" or ">=" or "!=";

    protected override RuleValue Compute(EvaluationContext context)
    {
        var (a, b) = (left.Evaluate(context), right.Evaluate(context));
        var result =
            a.IsUnknown ? a
            : b.IsUnknown ? b
            : RuleValue.Of(Holds(a, b));
        if (context.Recorder is { } recorder && left.Type is not (FieldType.Text or FieldType.Boolean))
        {
            var shownAs = right.Type == FieldType.Fraction ? right.Type : left.Type;
            var (leftFigure, rightFigure) = (Recorder.FigureOf(left.Text, a, shownAs), Recorder.FigureOf(right.Text, b, shownAs));
            recorder.Add(new Comparison(leftFigure, symbol, rightFigure, result.IsUnknown ? null : result.IsTrue));
        }

        return result;
    }

    private bool Holds(RuleValue a, RuleValue b)
    {
        var order = left.Type == FieldType.Text ? string.CompareOrdinal(a.Text, b.Text) : Decimals.Compare(a.Number, b.Number);
        return order switch
        {
            < 0 => whenLess,
            0 => whenEqual,
            _ => whenGreater,
        };
    }
}

/// <summary>&amp;&amp; and ||. One side can settle it, though the other is unknown.</summary>
internal sealed class LogicNode(bool isAnd, Node left, Node right) : Node(FieldType.Boolean, isAnd ? "&&" : "||", left, right)
{
    public override bool TestsMembershipFirst => left.TestsMembershipFirst;

    protected override RuleValue Compute(EvaluationContext context)
    {
        var a = left.Evaluate(context);
        if (Settles(a))
        {
            return a;
        }

        var b = right.Evaluate(context);
        return a.IsUnknown && !Settles(b) ? a : b;
    }

    private bool Settles(RuleValue side) => isAnd ? side.IsFalse : side.IsTrue;
}

/// <summary>`a ? b : c`.</summary>
internal sealed class ChoiceNode(Node condition, Node whenTrue, Node whenFalse, FieldType type)
    : Node(type, "?:", condition, whenTrue, whenFalse)
{
    public override bool TestsMembershipFirst => condition.TestsMembershipFirst;

    protected override RuleValue Compute(EvaluationContext context)
    {
        var choice = condition.Evaluate(context);
        return choice.IsUnknown ? choice : (choice.IsTrue ? whenTrue : whenFalse).Evaluate(context);
    }
}

/// <summary>`a ?? b`.</summary>
internal sealed class FallbackNode(Node value, Node fallback) : Node(value.Type, "??", value, fallback)
{
    protected override RuleValue Compute(EvaluationContext context)
    {
        var first = value.Evaluate(context);
        return first.IsUnknown ? fallback.Evaluate(context) : first;
    }
}

/// <summary>`Known(a)`.</summary>
internal sealed class KnownNode(Node value) : Node(FieldType.Boolean, "Known", value)
{
    protected override RuleValue Compute(EvaluationContext context) => RuleValue.Of(!value.Evaluate(context).IsUnknown);
}

/// <summary>`TradingDayFrom(date)`.</summary>
internal sealed class TradingDayNode(Node date, NamedCalendar days) : Node(FieldType.Date, $"TradingDayFrom {days}", date)
{
    protected override RuleValue Compute(EvaluationContext context)
    {
        var (from, calendar) = (date.Evaluate(context), days.In(context.View.Market));
        return from.IsUnknown ? from : calendar[calendar.OnOrAfter(DateOnly.FromDayNumber((int)from.Number))].DayNumber;
    }
}
