using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Selection;

/// <summary>Counts a review's members against the limits under `at_most`, across the whole index.</summary>
internal sealed class GroupLimits(GroupLimitPlan[] limits, SecurityAsOf cutoff, TradingDay today, EvaluationContext context, RunLog log)
{
    private readonly Dictionary<(GroupLimitPlan Limit, RuleValue Group), int> members = [];

    /// <summary>The first limit under which the candidate's group is full or unknown. Null when there is room under all.</summary>
    public RuleLabel? FirstFull(int candidate)
    {
        foreach (var limit in limits)
        {
            var group = GroupOf(candidate, limit);
            if (group.IsUnknown)
            {
                log.Warnings.AddLeftOut(today.Symbol(candidate), limit.Rule, group.Missing ?? limit.Per.Text);
            }

            if (group.IsUnknown || members.GetValueOrDefault((limit, group)) >= limit.Count)
            {
                log.NoteRuleApplied(limit.Rule);
                return limit.Rule;
            }
        }

        return null;
    }

    public void Count(int member)
    {
        foreach (var limit in limits)
        {
            var key = (limit, GroupOf(member, limit));
            members[key] = members.GetValueOrDefault(key) + 1;
        }
    }

    private RuleValue GroupOf(int candidate, GroupLimitPlan limit) => context.Evaluate(limit.Rule, limit.Per, cutoff.For(candidate));
}
