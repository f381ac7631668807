using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Expressions.Words;
using MethodologyEngine.Language.Schedules;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Language.Plans;

internal sealed record ReviewPlan(RuleLabel Rule, Group Candidates, RankingPlan? Ranking, SelectPlan? Select, ReservesPlan? Reserves)
{
    public IEnumerable<Term?> Terms =>
        [Candidates, Ranking?.Per, Ranking?.Lines, .. Ranking?.Keys.Select(key => key.By) ?? [], .. Select?.Terms ?? []];

    /// <summary>Those of its terms that settle the ranks.</summary>
    public IEnumerable<Term?> RankingTerms =>
        [Candidates, Ranking?.Per, Ranking?.Lines, .. Ranking?.Keys.Select(key => key.By) ?? [], Select?.Within, Select?.Coverage?.Of];

    /// <summary>The words about the running review that its rules read, such as `rank`.</summary>
    public string[] StandingWords => [.. Needs.Of(Terms).Named(NeedKind.Standing)];

    public bool ReadsPreviousRank => StandingWords.Contains(SelectionWords.PreviousRank);
}

/// <param name="Sign">1 when the largest comes first, else -1.</param>
internal sealed record SortKey(RuleLabel Rule, Node By, int Sign);

/// <param name="Keys">The ranking's figure, then its tie-breaks.</param>
internal sealed record RankingPlan(SortKey[] Keys, Node? Per, Group? Lines)
{
    public RuleLabel Rule => Keys[0].Rule;
}

/// <param name="Seats">The `count`, which may differ by group or by review.</param>
internal sealed record SelectPlan(RuleLabel Rule, Node? Seats, BufferPlan? Buffer, IReadOnlyList<GroupLimitPlan> Limits)
{
    /// <summary>The number of members, or of each group's, when that is the same at every review.</summary>
    public int? Count => Seats?.Constant is { } count ? (int)Math.Round(count.Number) : null;

    public Node? Share { get; init; }

    public CountRounding? Round { get; init; }

    public Node? Within { get; init; }

    public int? MinCount { get; init; }

    public int? MaxCount { get; init; }

    public IReadOnlyList<TierPlan> Tiers { get; init; } = [];

    public CoveragePlan? Coverage { get; init; }

    /// <summary>Whether it takes one fixed count by rank, so that a rank says all there is to explain.</summary>
    public bool IsPlain => Count is not null && Within is null && Tiers.Count == 0 && Coverage is null;

    public IEnumerable<Term?> Terms =>
        [
            .. Limits.Select(limit => limit.Per),
            Seats,
            Share,
            Within,
            .. Tiers.Select(tier => tier.Take),
            Coverage?.Of,
            Coverage?.Target,
            Coverage?.OutOf,
            Coverage?.Marginal,
        ];
}

internal sealed record TierPlan(RuleLabel Rule, Node Take, Schedule? Schedule, bool IsAlwaysTaken);

internal sealed record CoveragePlan(RuleLabel Rule, Node Of, Node? Target, Group? OutOf, Node? Marginal);

internal sealed record BufferPlan(RuleLabel Rule, int Enter, int Stay);

internal sealed record GroupLimitPlan(RuleLabel Rule, int Count, Node Per);

internal sealed record ReservesPlan(RuleLabel Rule, int Count, ReserveOrder Order);
