using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Expressions.Terms;

/// <summary>A figure of a security that takes a number or a date, worked out where the word stands. Unknown if that is.</summary>
internal sealed class ArgumentNode : Node
{
    private readonly int slot;
    private readonly Node argument;
    private readonly Func<EvaluationContext, SecurityAsOf, double, RuleValue> read;

    public ArgumentNode(
        FieldType type,
        string meaning,
        int slot,
        Node argument,
        Func<EvaluationContext, SecurityAsOf, double, RuleValue> read,
        Needs needs
    )
        : base(type, $"{slot}.{meaning}", argument)
    {
        (this.slot, this.argument, this.read) = (slot, argument, read);
        Slots |= Only(slot);
        Needs = Needs.With(needs);
    }

    protected override bool IsFigure => true;

    protected override RuleValue Compute(EvaluationContext context)
    {
        context.MayChangeDaily();
        var value = argument.Evaluate(context);
        return value.IsUnknown ? value : read(context, context[slot], value.Number).NamedIfUnknown(Text);
    }
}
