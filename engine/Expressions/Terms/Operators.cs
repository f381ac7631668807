using System.Runtime.InteropServices;
using MethodologyEngine.Expressions.Binding;
using MethodologyEngine.Expressions.Evaluation;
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
    public override double? Constant { get; } =
        left.Constant is { } a && right.Constant is { } b && Apply(operation, a, b) is var value && double.IsFinite(value) ? value : null;

    public override void FillDays(EvaluationContext frame, int slot, int security, int first, Span<double> days)
    {
        var list = frame.BorrowValues();
        CollectionsMarshal.SetCount(list, days.Length);
        var others = CollectionsMarshal.AsSpan(list);
        left.FillDays(frame, slot, security, first, days);
        right.FillDays(frame, slot, security, first, others);
        for (var i = 0; i < days.Length; i++)
        {
            // A fault becomes an unknown, and the statistic then goes day by day to name it.
            var value = operation == Arithmetic.Multiply ? days[i] * others[i] : Apply(operation, days[i], others[i]);
            days[i] = double.IsFinite(value) ? value : double.NaN;
        }

        frame.Return(list);
    }

    protected override double Compute(EvaluationContext frame)
    {
        double a = left.Evaluate(frame),
            b = right.Evaluate(frame),
            value = Apply(operation, a, b);
        return double.IsFinite(value) || double.IsNaN(a) || double.IsNaN(b)
            ? value
            : throw (
                b == 0
                    ? frame.Fault(at, "divides by zero", $"guard it: {right.Text} == 0 ? ... : ...")
                    : frame.Fault(at, "gives a number that is too large", "check its figures")
            );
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

    protected override double Compute(EvaluationContext frame)
    {
        double a = left.Evaluate(frame),
            b = right.Evaluate(frame);
        var value =
            double.IsNaN(a) || double.IsNaN(b)
                ? double.NaN
                : Truth(
                    Decimals.Compare(a, b) switch
                    {
                        < 0 => whenLess,
                        0 => whenEqual,
                        _ => whenGreater,
                    }
                );
        if (frame.Recorder is { } recorder && left.Type is not (FieldType.Text or FieldType.Boolean))
        {
            var type = right.Type == FieldType.Fraction ? right.Type : left.Type;
            recorder.Add(
                new Comparison(
                    Recorder.FigureOf(left.Text, a, type),
                    symbol,
                    Recorder.FigureOf(right.Text, b, type),
                    double.IsNaN(value) ? null : value == 1
                )
            );
        }

        return value;
    }
}

/// <summary>&amp;&amp; and ||. One side can settle it, though the other is unknown.</summary>
internal sealed class LogicNode(bool isAnd, Node left, Node right) : Node(FieldType.Boolean, isAnd ? "&&" : "||", left, right)
{
    private readonly double settling = isAnd ? 0 : 1;

    protected override double Compute(EvaluationContext frame)
    {
        var unknown = frame.Unknown;
        var a = left.Evaluate(frame);
        var b = a == settling ? a : right.Evaluate(frame);
        if (b != settling)
        {
            return double.IsNaN(a) ? a : b;
        }

        frame.Unknown = unknown;
        return settling;
    }
}

internal sealed class ChoiceNode(Node condition, Node whenTrue, Node whenFalse, FieldType type)
    : Node(type, "?:", condition, whenTrue, whenFalse)
{
    protected override double Compute(EvaluationContext frame) =>
        condition.Evaluate(frame) switch
        {
            1 => whenTrue.Evaluate(frame),
            0 => whenFalse.Evaluate(frame),
            _ => double.NaN,
        };
}

/// <summary>`a ?? b`, and with no fallback `Known(a)`.</summary>
internal sealed class FallbackNode(Node value, Node? fallback)
    : Node(fallback is null ? FieldType.Boolean : value.Type, "??", value, fallback)
{
    protected override double Compute(EvaluationContext frame)
    {
        var unknown = frame.Unknown;
        var first = value.Evaluate(frame);
        var missing = frame.Unknown;
        frame.Unknown = unknown;
        var result =
            fallback is null ? Truth(!double.IsNaN(first))
            : double.IsNaN(first) ? fallback.Evaluate(frame)
            : first;
        frame.Unknown ??= double.IsNaN(result) ? missing : null;
        return result;
    }
}

internal delegate double PureFunction(ReadOnlySpan<double> arguments);

/// <summary>A function of its arguments alone. An unknown argument makes it unknown.</summary>
internal sealed class FunctionNode : Node
{
    private readonly PureFunction function;
    private readonly Node[] arguments;
    private readonly Location at;
    private readonly bool mayBeUnknown;

    public FunctionNode(
        FieldType type,
        string meaning,
        PureFunction function,
        Node[] arguments,
        Location at,
        bool mayBeUnknown = false,
        Needs? needs = null
    )
        : base(type, meaning, arguments)
    {
        (this.function, this.arguments, this.at, this.mayBeUnknown) = (function, arguments, at, mayBeUnknown);
        Needs = Needs.With(needs);
        if (
            needs is null
            && Array.TrueForAll(arguments, argument => argument.Constant is not null)
            && function(Array.ConvertAll(arguments, argument => argument.Constant!.Value)) is var value
            && double.IsFinite(value)
        )
        {
            Constant = value;
        }
    }

    public override double? Constant { get; }

    protected override bool IsFigure => mayBeUnknown;

    protected override double Compute(EvaluationContext frame)
    {
        Span<double> values = stackalloc double[arguments.Length];
        for (var i = 0; i < values.Length; i++)
        {
            if (double.IsNaN(values[i] = arguments[i].Evaluate(frame)))
            {
                return double.NaN;
            }
        }

        double value;
        try
        {
            value = function(values);
        }
        catch (ScriptException failure)
        {
            throw frame.Fault(at, $"calls a function that failed ({failure.Message})", "mend the function's code");
        }

        return double.IsFinite(value) ? value
            : mayBeUnknown && double.IsNaN(value) ? frame.NoData(Text)
            : throw frame.Fault(at, $"has no value for {Text}", "guard the case with a condition, such as x > 0 ? ... : ...");
    }
}

internal sealed class TradingDayNode(Node date) : Node(FieldType.Date, "TradingDayFrom", date)
{
    protected override double Compute(EvaluationContext frame) =>
        date.Evaluate(frame) is var day && double.IsNaN(day)
            ? day
            : frame.View.Calendar[frame.View.Calendar.OnOrAfter(DateOnly.FromDayNumber((int)day))].DayNumber;
}
