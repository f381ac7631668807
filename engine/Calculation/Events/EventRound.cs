using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Calculation.Selection;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Events;

/// <summary>The changes that fall due on one day. Each vacancy and joining goes on the agenda, where it may set off more.</summary>
/// <param name="DueDay">Before today when a new list catches up with what happened after its cut-off.</param>
/// <param name="Concerns">Which indices the changes apply to.</param>
internal sealed record EventRound(TradingDay Today, int DueDay, Func<IndexRun, bool> Concerns, Agenda Agenda)
{
    /// <summary>False for changes to a new list alone, which has no say over those that it left out.</summary>
    public bool ReachesLeavers { get; init; } = DueDay == Today.Number;

    /// <returns>False when it is a member already, or is no longer listed.</returns>
    public bool Add(IndexRun index, int security, Cause cause)
    {
        if (Today.IsDelisted(security) || !index.Constituents.Set(security, Role.Member, cause))
        {
            return false;
        }

        Agenda.Announce(
            new Occurrence(Trigger.Joining, Today.Number, security) { Index = index.Plan.Id, Announcement = cause.Announcement }
        );
        return true;
    }

    /// <returns>False when it had no place in the index.</returns>
    public bool Remove(IndexRun index, int security, Cause cause, EvaluationContext context)
    {
        var constituents = index.Constituents;
        var wasMember = constituents.IsMember(security);
        var hadSeatHeld = constituents.HeldSeats.Remove(security);
        var wasOnList = constituents.Set(security, Role.Out, cause);

        // A seat that several lines share is free only when the last of them has gone.
        if (hadSeatHeld || (wasMember && !new Seating(index, Today, context).HasSeat(security)))
        {
            Agenda.Announce(
                new Occurrence(Trigger.Vacancy, Today.Number, security) { Index = index.Plan.Id, Announcement = cause.Announcement }
            );
        }

        var wasLeaver = (wasMember || ReachesLeavers) && index.SellAtOnce(security, cause);
        return index.Release(security, cause) || wasOnList || hadSeatHeld || wasLeaver;
    }
}
