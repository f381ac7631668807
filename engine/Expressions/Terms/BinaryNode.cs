using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Expressions.Terms;

/// <summary>An operator that always works out both its sides, and so can do it for a whole column.</summary>
internal abstract class BinaryNode(FieldType type, string meaning, Node left, Node right) : Node(type, meaning, left, right)
{
    protected Node Left => left;

    protected Node Right => right;

    public override void FillDays(EvaluationContext context, int slot, int security, int first, Span<double> days)
    {
        using var rights = new Scratch<double>(days.Length);
        left.FillDays(context, slot, security, first, days);
        right.FillDays(context, slot, security, first, rights.Span);
        Combine(days, rights.Span);
    }

    public override void FillSecurities(EvaluationContext context, SecurityAsOf moment, ReadOnlySpan<int> securities, Span<double> numbers)
    {
        using var rights = new Scratch<double>(numbers.Length);
        left.FillSecurities(context, moment, securities, numbers);
        right.FillSecurities(context, moment, securities, rights.Span);
        Combine(numbers, rights.Span);
    }

    /// <summary>Puts the results in place of the left sides. A fault becomes NaN, so that it is met again by itself.</summary>
    protected abstract void Combine(Span<double> lefts, ReadOnlySpan<double> rights);
}
