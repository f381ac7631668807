using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Rolling;
using MethodologyEngine.Markets;

namespace MethodologyEngine.Expressions.Terms;

/// <summary>Leads to the same security on an earlier day, or to another security: `DaysAgo(1)`, `other`.</summary>
internal sealed class SecurityReference : Term
{
    private readonly int slot;
    private readonly Func<EvaluationContext, SecurityAsOf, SecurityAsOf> follow;

    public SecurityReference(
        string meaning,
        int slot,
        Func<EvaluationContext, SecurityAsOf, SecurityAsOf> follow,
        Lookback lookback = default,
        Needs? needs = null
    )
        : base($"{slot}.{meaning}")
    {
        (this.slot, this.follow) = (slot, follow);
        Slots = Only(slot);
        Lookback = lookback;
        Needs = needs ?? Needs.None;
    }

    /// <summary>Puts what it leads to in a slot. False when there is no such security.</summary>
    public bool TryFollow(EvaluationContext context, int intoSlot)
    {
        var target = follow(context, context[slot]);
        context[intoSlot] = target;

        // A year before the prices has no days to count back from.
        return (target.Security >= 0 || context.Series is not null) && (target.IsYear || !context[slot].IsYearBeforePrices);
    }
}

/// <summary>A figure of the security that a reference leads to: `DaysAgo(1).close`.</summary>
internal sealed class ReferencedNode : Node
{
    private readonly SecurityReference reference;
    private readonly int slot;
    private readonly Node inner;

    public ReferencedNode(SecurityReference reference, int slot, Node inner)
        : base(inner.Type, $"at {slot}", reference, inner)
    {
        (this.reference, this.slot, this.inner) = (reference, slot, inner);
        Slots = SlotsOtherThan(slot);
        Lookback = reference.Lookback.Then(inner.Lookback);
    }

    protected override RuleValue Compute(EvaluationContext context) =>
        reference.TryFollow(context, slot) ? inner.Evaluate(context) : RuleValue.Unknown(Text);
}

/// <summary>A series of the security that a reference leads to: `MonthsAgo(1).Months(11)`.</summary>
internal sealed class ReferencedSequence : Sequence
{
    private readonly SecurityReference reference;
    private readonly int slot;
    private readonly Sequence inner;

    public ReferencedSequence(SecurityReference reference, int slot, Sequence inner)
        : base(inner.Item, $"at {slot}", reference, inner)
    {
        (this.reference, this.slot, this.inner) = (reference, slot, inner);
        Slots = SlotsOtherThan(slot);
        (Size, HasReach) = (inner.Size, inner.HasReach);
        Lookback = reference.Lookback.Then(inner.Lookback);
    }

    public override Reach? ReachAt(EvaluationContext context) => reference.TryFollow(context, slot) ? inner.ReachAt(context) : null;

    public override SessionCalendar SessionsOf(MarketView view, int security) => inner.SessionsOf(view, security);

    public override DayRun? AsDays(EvaluationContext context) => reference.TryFollow(context, slot) ? inner.AsDays(context) : null;

    public override bool TryFill(EvaluationContext context, List<SecurityAsOf> items, out string? missing)
    {
        missing = null;
        return reference.TryFollow(context, slot) && inner.TryFill(context, items, out missing);
    }
}
