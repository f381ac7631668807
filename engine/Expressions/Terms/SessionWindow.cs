using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Rolling;
using MethodologyEngine.Markets;

namespace MethodologyEngine.Expressions.Terms;

/// <summary>The latest sessions of the security's own exchange, without those before it was listed and had a price.</summary>
internal sealed class SessionWindow : Sequence
{
    private readonly int slot;
    private readonly int count;

    /// <param name="calendar">The index's, which says whose exchanges must have the history before a run can start.</param>
    public SessionWindow(int slot, int count, NamedCalendar calendar)
        : base(ItemKind.Day, $"{slot}.Sessions {count}")
    {
        (this.slot, this.count) = (slot, count);
        Slots = Only(slot);
        Lookback = Lookback.OfDays(0, calendar) with { Sessions = count - 1 };
        (Size, HasReach) = (count, true);
    }

    public override Reach? ReachAt(EvaluationContext context) =>
        Reach.OfSessions(SessionsOf(context.View, context[slot].Security), context[slot].Last, count);

    public override SessionCalendar SessionsOf(MarketView view, int security) => view.Market.Exchanges.Of(security);

    public override DayRun? AsDays(EvaluationContext context) =>
        Stretch(context) is { } run && context.View.Market.Exchanges.Of(run.Security).CountFrom(run.First, run.Last) == run.Count
            ? run
            : null;

    public override bool TryFill(EvaluationContext context, List<SecurityAsOf> items, out string? missing)
    {
        if (Stretch(context) is not { } run)
        {
            missing = $"{count} sessions, which start before the prices do";
            return false;
        }

        run.AddTo(items, context.View, context.View.Market.Exchanges.Of(run.Security));
        missing = null;
        return true;
    }

    /// <summary>From its first session to its last, with the other exchanges' days in between.</summary>
    private DayRun? Stretch(EvaluationContext context)
    {
        var asOf = context.View.EndOfWindow(context[slot]);
        return DayRun.Known(context.View, asOf, context.View.Market.Exchanges.Of(asOf.Security).Before(asOf.Last + 1, count));
    }
}
