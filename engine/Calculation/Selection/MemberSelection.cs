using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Selection;

/// <summary>Gives each ranked candidate its role: the buffer sets the order, and group limits and the count cut it.</summary>
internal sealed class MemberSelection(ReviewPlan plan, SecurityAsOf cutoff, TradingDay today, EvaluationContext context, RunLog log)
{
    private readonly Dictionary<(GroupLimitPlan Limit, RuleValue Group), int> membersByGroup = [];

    public void Decide(List<Candidate> ranked)
    {
        if (plan.Select is not { } select)
        {
            ranked.ForEach(candidate => (candidate.Role, candidate.Ground, candidate.Rule) = (Role.Member, Ground.Passed, plan.Rule));
            return;
        }

        log.NoteRuleApplied(select.Rule);
        var order = select.Buffer is null ? ranked : [.. ranked.OrderBy(candidate => TierOf(candidate, select.Buffer))];
        var members = 0;
        foreach (var candidate in order)
        {
            candidate.Rule = select.Rule;
            if (members < select.Count && TryTakePlaceInGroups(select.Limits, candidate))
            {
                candidate.Role = Role.Member;
                members++;
            }
        }

        if (select.Buffer is not null)
        {
            CreditBuffer(select.Buffer, ranked, members);
        }

        if (plan.Reserves is { } reserves)
        {
            NameReserves(reserves, reserves.Order == ReserveOrder.Rank ? ranked : order);
        }
    }

    /// <summary>First those that always enter, then the sitting members that may stay, then the rest.</summary>
    private static int TierOf(Candidate candidate, BufferPlan buffer) =>
        candidate.Rank <= buffer.Enter ? 0
        : candidate.IsSitting && candidate.Rank <= buffer.Stay ? 1
        : 2;

    // The buffer decided wherever the outcome is not what rank alone would give.
    private void CreditBuffer(BufferPlan buffer, List<Candidate> ranked, int members)
    {
        foreach (var (place, candidate) in ranked.Where(candidate => candidate.Ground != Ground.GroupLimit).Index())
        {
            var (isInByRank, isIn) = (place < members, candidate.Role == Role.Member);
            if (isIn != isInByRank)
            {
                (candidate.Ground, candidate.Rule) = (Ground.Buffer, buffer.Rule);
                log.NoteRuleApplied(buffer.Rule);
            }
        }
    }

    private void NameReserves(ReservesPlan reserves, List<Candidate> order)
    {
        var waiting = order.Where(candidate => candidate.Role == Role.Out && candidate.Ground != Ground.GroupLimit);
        foreach (var candidate in waiting.Take(reserves.Count))
        {
            candidate.Role = Role.Reserve;
            log.NoteRuleApplied(reserves.Rule);
        }
    }

    /// <summary>False, with the ground noted on the candidate, when one of its groups is full or unknown.</summary>
    private bool TryTakePlaceInGroups(IReadOnlyList<GroupLimitPlan> limits, Candidate candidate)
    {
        var (security, groups) = (candidate.Lines[0], new List<(GroupLimitPlan Limit, RuleValue Group)>());
        foreach (var limit in limits)
        {
            var group = context.Evaluate(limit.Rule, limit.Per, cutoff.For(security));
            if (group.IsUnknown)
            {
                log.Warnings.AddLeftOut(today.Symbol(security), limit.Rule, group.Missing ?? limit.Per.Text);
            }

            if (group.IsUnknown || membersByGroup.GetValueOrDefault((limit, group)) >= limit.Count)
            {
                (candidate.Ground, candidate.Rule) = (Ground.GroupLimit, limit.Rule);
                log.NoteRuleApplied(limit.Rule);
                return false;
            }

            groups.Add((limit, group));
        }

        groups.ForEach(group => membersByGroup[group] = membersByGroup.GetValueOrDefault(group) + 1);
        return true;
    }
}
