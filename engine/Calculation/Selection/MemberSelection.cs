using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Selection;

/// <summary>Gives each ranked seat its role: the buffer sets the order, and group limits and the count cut it.</summary>
internal sealed class MemberSelection(RunContext run, ReviewPlan plan, SecurityAsOf cutoff, List<Seat> ranked)
{
    private readonly Dictionary<(GroupLimitPlan Limit, double Group), int> taken = [];

    public void Decide()
    {
        if (plan.Select is not { } select)
        {
            ranked.ForEach(seat => (seat.Role, seat.Ground, seat.Rule) = (Role.Member, Ground.Passed, plan.Rule));
            return;
        }

        run.Log.Exercise(select.Rule);
        var order = select.Buffer is not { } buffer
            ? ranked
            :
            [
                .. ranked.OrderBy(seat =>
                    seat.Rank <= buffer.Enter ? 0
                    : seat.IsSitting && seat.Rank <= buffer.Stay ? 1
                    : 2
                ),
            ];
        var members = 0;
        foreach (var seat in order)
        {
            seat.Rule = select.Rule;
            if (members < select.Count && HasRoom(select, seat))
            {
                seat.Role = Role.Member;
                members++;
            }
        }

        CreditBuffer(select.Buffer, members);
        if (plan.Reserves is { } reserves)
        {
            foreach (
                var seat in (reserves.Order == ReserveOrder.Rank ? ranked : order)
                    .Where(seat => seat.Role == Role.Out && seat.Ground != Ground.GroupLimit)
                    .Take(reserves.Count)
            )
            {
                seat.Role = Role.Reserve;
                run.Log.Exercise(reserves.Rule);
            }
        }
    }

    // The buffer decided wherever the outcome is not what rank alone would give.
    private void CreditBuffer(BufferPlan? buffer, int members)
    {
        foreach (var (place, seat) in ranked.Where(seat => buffer is not null && seat.Ground != Ground.GroupLimit).Index())
        {
            if (place < members != (seat.Role == Role.Member))
            {
                (seat.Ground, seat.Rule) = (Ground.Buffer, buffer!.Rule);
                run.Log.Exercise(buffer.Rule);
            }
        }
    }

    private bool HasRoom(SelectPlan select, Seat seat)
    {
        var groups = new List<(GroupLimitPlan Limit, double Group)>();
        foreach (var limit in select.Limits)
        {
            var group = run.EvaluationContext.Run(limit.Rule, limit.Per, cutoff.For(seat.Lines[0]));
            if (double.IsNaN(group) || taken.GetValueOrDefault((limit, group)) >= limit.Count)
            {
                (seat.Ground, seat.Rule) = (Ground.GroupLimit, limit.Rule);
                run.Log.Exercise(limit.Rule);
                if (double.IsNaN(group))
                {
                    run.Log.NoData(limit.Rule, run.EvaluationContext.Unknown ?? limit.Per.Text, seat.Lines[0]);
                }

                return false;
            }

            groups.Add((limit, group));
        }

        groups.ForEach(group => taken[group] = taken.GetValueOrDefault(group) + 1);
        return true;
    }
}
