using System.Runtime.CompilerServices;
using MethodologyEngine.Expressions.Binding;
using MethodologyEngine.Expressions.Evaluation;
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
        if (needs is null && Array.TrueForAll(arguments, argument => argument.Constant is not null))
        {
            var value = function(Array.ConvertAll(arguments, argument => argument.Constant!.Value));
            Constant = double.IsFinite(value.Number) ? value : null;
        }
    }

    public override RuleValue? Constant { get; }

    protected override bool IsFigure => mayBeUnknown;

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
}
