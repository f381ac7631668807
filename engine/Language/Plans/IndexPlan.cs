using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Language.Schedules;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Language.Plans;

/// <summary>One declaration under `indices`, bound.</summary>
internal sealed record IndexPlan(string Id, IndexDefinition Definition)
{
    /// <summary>The securities that it follows day by day. Null when it has lists of its own.</summary>
    public Group? Source { get; init; }

    /// <summary>When its sources are all indices, their ids.</summary>
    public string[] Follows { get; init; } = [];

    public bool IsGiven { get; init; }

    public ReviewPlan? Review { get; init; }

    /// <summary>When it is reviewed and its figures are fixed: its review's schedule, or the one called `review`.</summary>
    public Schedule? Schedule { get; init; }

    public Node? Family { get; init; }

    public required WeightingPlan Weighting { get; init; }

    public required IReadOnlyList<VariantPlan> Variants { get; init; }

    public required IReadOnlyList<(string Code, double? BaseRate)> Currencies { get; init; }

    public required PriceRulePlan[] PriceRules { get; init; }

    public required IReadOnlyList<ListCheckPlan> Checks { get; init; }

    public required AlertPlan[] Alerts { get; init; }

    public IEnumerable<Term?> ListTerms => Review?.Terms ?? [Source];

    /// <summary>The furthest that its lists and weights look back from a cut-off.</summary>
    public Reach Reach =>
        ListTerms.Concat(Weighting.Terms).Aggregate(default(Reach), (longest, term) => longest.Max(term?.Reach ?? default));

    public bool SurelyReads(string column, bool givenMembers) =>
        (column == "shares" && Weighting is { Shares: null, Weight: null })
        || ListTerms
            .Where(_ => Source is not null || !(givenMembers || IsGiven))
            .Concat(Weighting.Figures.Select(figure => figure.Value))
            .Append(Family)
            .Any(term => term?.SurelyReads(column) == true);

    /// <summary>What choosing its members reads.</summary>
    public Needs ListNeeds => Needs.Of(ListTerms);

    /// <summary>What all else about it reads.</summary>
    public Needs OtherNeeds =>
        Needs
            .Of([
                Family,
                .. Weighting.Terms,
                .. Variants.Select(v => v.Withholding),
                .. PriceRules.SelectMany(p => new[] { p.When, p.Use }),
                .. Checks.Select(c => c.Condition),
                .. Alerts.Select(a => a.Per),
            ])
            .With(Needs.Of(NeedKind.FormerIndex, Variants.Select(v => v.Base.LevelOf).OfType<string>()))
            .With(Weighting is { Shares: null, Weight: null } ? Needs.Of(NeedKind.Field, "shares") : null);
}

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

internal sealed record WeightingPlan(
    FigurePlan? Shares,
    FigurePlan? Factor,
    FigurePlan? Weight,
    FigurePlan? StartFrom,
    IReadOnlyList<CapPlan> Caps,
    Schedule? Rebalance,
    int? Round
)
{
    public IEnumerable<FigurePlan> Figures => new[] { Shares, Factor, Weight, StartFrom }.OfType<FigurePlan>();

    public IEnumerable<Term?> Terms =>
        Figures
            .SelectMany(figure => new[] { figure.Value, figure.NewListing, figure.Update?.If })
            .Concat(Caps.SelectMany(cap => new[] { cap.Per, cap.Where }));
}

/// <summary>A figure that is fixed on a schedule.</summary>
/// <param name="Schedule">Null for the index's reviews.</param>
/// <param name="SharedAs">Its name under `factors`.</param>
internal sealed record FigurePlan(
    RuleLabel Rule,
    Node Value,
    Node? NewListing,
    Schedule? Schedule,
    Offset? AsOf,
    UpdatePlan? Update,
    string? SharedAs
);

internal sealed record UpdatePlan(RuleLabel Rule, Schedule Schedule, double Threshold, Node? If);

internal sealed record CapPlan(RuleLabel Rule, CapBounds Bounds, Node? Per, Node? Where);

internal sealed record BasePlan(DateOnly? Date, double Value, string? LevelOf);

internal sealed record VariantPlan(Variant Variant, RuleLabel Rule, BasePlan Base, Node? Withholding);

internal sealed record PriceRulePlan(RuleLabel Rule, Node When, Node Use);

internal sealed record ListCheckPlan(RuleLabel Rule, Node Condition, bool IsForEach);

internal sealed record AlertPlan(RuleLabel Rule, double Above, Node? Per, AlertDays On);

/// <summary>Bounds on each group's weight; or, with <paramref name="Largest"/> or <paramref name="Above"/>, on those groups together.</summary>
internal sealed record CapBounds(double Least, double Most, int? Largest = null, double? Above = null)
{
    public bool IsJoint => Largest is not null || Above is not null;
}
