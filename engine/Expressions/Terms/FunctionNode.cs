using System.Runtime.CompilerServices;
using MethodologyEngine.Expressions.Binding;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Expressions.Terms;

internal delegate RuleValue PureFunction(ReadOnlySpan<RuleValue> arguments);

/// <summary>A function of its arguments alone. An unknown argument makes it unknown.</summary>
internal sealed class FunctionNode : Node
{
    private readonly PureFunction function;
    private readonly Node[] arguments;
    private readonly Location at;
    private readonly bool mayBeUnknown;

    /// <summary>Whether it is built in, and takes and gives no text. It can then be applied to whole columns.</summary>
    private readonly bool isOfNumbers;

    /// <param name="mayBeUnknown">Whether it may have no value, as a lookup may. For any other function that is a fault.</param>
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
        (this.function, this.arguments) = (function, arguments);
        (this.at, this.mayBeUnknown) = (at, mayBeUnknown);
        Needs = Needs.With(needs);
        isOfNumbers = needs is null && type != FieldType.Text && Array.TrueForAll(arguments, argument => argument.Type != FieldType.Text);
        if (needs is null && Array.TrueForAll(arguments, argument => argument.Constant is not null))
        {
            var value = function(Array.ConvertAll(arguments, argument => argument.Constant!.Value));
            Constant = double.IsFinite(value.Number) ? value : null;
        }
    }

    public override RuleValue? Constant { get; }

    protected override bool IsFigure => mayBeUnknown;

    public override void FillDays(EvaluationContext context, int slot, int security, int first, Span<double> days)
    {
        using var columns = new Scratch<double>(arguments.Length * days.Length);
        for (var i = 0; i < arguments.Length; i++)
        {
            var column = columns.Span.Slice(i * days.Length, days.Length);
            if (isOfNumbers)
            {
                arguments[i].FillDays(context, slot, security, first, column);
            }

            // On a day when one argument is unknown, those after it must not be read.
            if (!isOfNumbers || Columns.HasUnknown(column))
            {
                base.FillDays(context, slot, security, first, days);
                return;
            }
        }

        Apply(columns.Span, days);
    }

    public override void FillSecurities(EvaluationContext context, SecurityAsOf moment, ReadOnlySpan<int> securities, Span<double> numbers)
    {
        if (!isOfNumbers)
        {
            base.FillSecurities(context, moment, securities, numbers);
            return;
        }

        using var columns = new Scratch<double>(arguments.Length * numbers.Length);
        for (var i = 0; i < arguments.Length; i++)
        {
            arguments[i].FillSecurities(context, moment, securities, columns.Span.Slice(i * numbers.Length, numbers.Length));
        }

        Apply(columns.Span, numbers);
    }

    protected override RuleValue Compute(EvaluationContext context)
    {
        InlineArray3<RuleValue> few = default;
        Span<RuleValue> values = arguments.Length <= 3 ? few[..arguments.Length] : new RuleValue[arguments.Length];
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = arguments[i].Evaluate(context);
            if (values[i].IsUnknown)
            {
                return values[i];
            }
        }

        RuleValue value;
        try
        {
            value = function(values);
        }
        catch (ScriptException failure)
        {
            return context.Fail(at, $"calls a function that failed ({failure.Message})", "mend the function's code");
        }

        return double.IsFinite(value.Number) ? value
            : mayBeUnknown && value.IsUnknown ? RuleValue.Unknown(Text)
            : context.Fail(at, $"has no value for {Text}", "guard the case with a condition, such as x > 0 ? ... : ...");
    }

    /// <param name="columns">Each argument's values, one argument after another.</param>
    /// <param name="results">Gets NaN where an argument is unknown or there is no value.</param>
    private void Apply(ReadOnlySpan<double> columns, Span<double> results)
    {
        Span<RuleValue> values = new RuleValue[arguments.Length];
        for (var row = 0; row < results.Length; row++)
        {
            var isKnown = true;
            for (var i = 0; i < values.Length; i++)
            {
                values[i] = columns[(i * results.Length) + row];
                isKnown &= !values[i].IsUnknown;
            }

            var result = isKnown ? function(values).Number : double.NaN;
            results[row] = double.IsFinite(result) ? result : double.NaN;
        }
    }
}
