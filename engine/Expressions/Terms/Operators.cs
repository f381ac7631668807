using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Expressions.Terms;

/// <summary>&amp;&amp; and ||. One side can settle it, though the other is unknown.</summary>
internal sealed class LogicNode(bool isAnd, Node left, Node right) : Node(FieldType.Boolean, isAnd ? "&&" : "||", left, right)
{
    public override bool TestsMembershipFirst => left.TestsMembershipFirst;

    public override void FillSecurities(EvaluationContext context, SecurityAsOf moment, ReadOnlySpan<int> securities, Span<double> numbers)
    {
        using var borrowed = new Scratch<double>(numbers.Length);
        var rights = borrowed.Span;
        left.FillSecurities(context, moment, securities, numbers);
        right.FillSecurities(context, moment, securities, rights);
        for (var i = 0; i < numbers.Length; i++)
        {
            numbers[i] = double.IsNaN(numbers[i]) || Settles(numbers[i]) ? numbers[i] : rights[i];
        }
    }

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
    public override void FillSecurities(
        EvaluationContext context,
        SecurityAsOf moment,
        ReadOnlySpan<int> securities,
        Span<double> numbers
    ) => value.FillSecurities(context, moment, securities, numbers);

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
