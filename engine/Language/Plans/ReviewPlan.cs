using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Language.Plans;

internal sealed record ReviewPlan(RuleLabel Rule, Group Candidates, RankingPlan? Ranking, SelectPlan? Select, ReservesPlan? Reserves)
{
    public IEnumerable<Term?> Terms =>
        [
            Candidates,
            Ranking?.Per,
            Ranking?.Lines,
            .. Ranking?.Keys.Select(key => key.By) ?? [],
            .. Select?.Limits.Select(limit => limit.Per) ?? [],
        ];
}

/// <param name="Sign">1 when the largest comes first, else -1.</param>
internal sealed record SortKey(RuleLabel Rule, Node By, int Sign);

/// <param name="Keys">The ranking's figure, then its tie-breaks.</param>
internal sealed record RankingPlan(SortKey[] Keys, Node? Per, Group? Lines)
{
    public RuleLabel Rule => Keys[0].Rule;
}

internal sealed record SelectPlan(RuleLabel Rule, int Count, BufferPlan? Buffer, IReadOnlyList<GroupLimitPlan> Limits);

internal sealed record BufferPlan(RuleLabel Rule, int Enter, int Stay);

internal sealed record GroupLimitPlan(RuleLabel Rule, int Count, Node Per);

internal sealed record ReservesPlan(RuleLabel Rule, int Count, ReserveOrder Order);
