namespace MethodologyEngine.Model.Definitions;

[Doc("A set of securities: those of `from` that pass every filter.")]
internal record UniverseDefinition : Cited
{
    [Doc("The universes or indices to start from, joined. Without it, every listed security.")]
    public IReadOnlyList<Scalar> From { get; init; } = [];

    [Doc("Only these symbols.")]
    public IReadOnlyList<Scalar> Symbols { get; init; } = [];

    [Doc("Tests that a security must pass, in order.")]
    [MergeByName]
    public IReadOnlyList<FilterDefinition> Filters { get; init; } = [];

    [Doc("How the filters loosen when too few pass.")]
    public RelaxDefinition? Relax { get; init; }
}

[Doc("A test. A security with no data for it fails.")]
internal sealed record FilterDefinition : Compound
{
    [Doc("Which securities the test applies to. Without it, all.")]
    public Formula? When { get; init; }

    [Doc("The condition that keeps a security.")]
    [Shorthand]
    [OneOf]
    public Formula? Keep { get; init; }

    public override Formula? Single => Keep;
}

[Doc("Loosens parameters step by step, keeping earlier steps, until enough securities pass.")]
internal sealed record RelaxDefinition : Cited
{
    [Doc("How many must pass.")]
    public required Formula Until { get; init; }

    [Doc("The parameters to loosen, in order.")]
    public required IReadOnlyList<RelaxStepDefinition> Steps { get; init; }
}

[Doc("Moves one parameter: `by` a step at a time `to` a limit, or through `values`.")]
internal sealed record RelaxStepDefinition : Cited
{
    [Doc("The parameter's name.")]
    public required Scalar Parameter { get; init; }

    [Doc("The last value to try.")]
    public Formula? To { get; init; }

    [Doc("The size of each step. Without it, 1.")]
    public Formula? By { get; init; }

    [Doc("The values to try, in order.")]
    public IReadOnlyList<Formula> Values { get; init; } = [];
}

[Doc("How members are chosen at each review, on the data of its cut-off.")]
internal sealed record ReviewDefinition : UniverseDefinition
{
    [Doc("The schedule of reviews. Without it, the one called `review`.")]
    public Scalar? Schedule { get; init; }

    [Doc("The order of the securities that pass.")]
    public RankingDefinition? Ranking { get; init; }

    [Doc("How many of them become members. Without it, all.")]
    public SelectDefinition? Select { get; init; }

    [Doc("How many of the others wait as reserves.")]
    public ReservesDefinition? Reserves { get; init; }
}

internal enum SortOrder
{
    [Doc("The largest figure is rank 1.")]
    LargestFirst,

    [Doc("The smallest figure is rank 1.")]
    SmallestFirst,
}

[Doc("A figure to sort by.")]
internal record SortKeyDefinition : Cited
{
    [Doc("The figure. A condition, such as WasIn(INDEX), puts those that meet it first.")]
    [Shorthand]
    public required Formula By { get; init; }

    [Doc("Which end comes first. Without it, largest_first.")]
    public SortOrder Order { get; init; }
}

[Doc("An order of securities. A security with no data for it is out.")]
internal sealed record RankingDefinition : SortKeyDefinition
{
    [Doc("Figures that settle a tie, in order. A text, such as issuer, takes smallest_first. The symbol settles what they leave.")]
    public IReadOnlyList<SortKeyDefinition> Ties { get; init; } = [];

    [Doc("Ranks groups, such as issuer, by the sum of their lines. A group's lines share one rank and one seat.")]
    public Formula? Per { get; init; }

    [Doc("With `per`, the universe whose lines are summed. Without it, those that passed the filters.")]
    public Scalar? LinesFrom { get; init; }
}

[Doc("Which ranks become members: a `count`, a `share`, enough for a `coverage`, or all that its `tiers` take.")]
internal sealed record SelectDefinition : Cited
{
    [Doc("The number of members. With `within`, of each group, and it may differ by group.")]
    [Shorthand]
    public Formula? Count { get; init; }

    [Doc("The number of members as a share of those that are ranked, such as 25%.")]
    public Formula? Share { get; init; }

    [Doc("How a `share` becomes a whole number.")]
    public CountRounding? Round { get; init; }

    [Doc("Ranks and selects in each group by itself, such as sector.")]
    public Formula? Within { get; init; }

    [Doc("Without a `count`, the fewest members. With `within`, of each group.")]
    public Formula? MinCount { get; init; }

    [Doc("Without a `count`, the most members. With `within`, of each group.")]
    public Formula? MaxCount { get; init; }

    [Doc("Who goes first: each tier in order, by rank, and then the others by rank.")]
    public IReadOnlyList<TierDefinition> Tiers { get; init; } = [];

    [Doc("What the members cover, and how much of it they must.")]
    public CoverageDefinition? Coverage { get; init; }

    [Doc("Favours sitting members near the line.")]
    public BufferDefinition? Buffer { get; init; }

    [Doc("The most members that one group may have.")]
    public IReadOnlyList<GroupLimitDefinition> AtMost { get; init; } = [];
}

internal enum CountRounding
{
    [Doc("A part of a member counts as a whole one.")]
    Up = 1,

    [Doc("A part of a member is dropped.")]
    Down,

    [Doc("The number is rounded to the nearest, and a half goes up.")]
    Nearest,
}

[Doc("Securities that are selected before those of later tiers, and before the others.")]
internal sealed record TierDefinition : Cited
{
    [Doc("The condition, such as WasIn(INDEX) && rank <= 50. With `per`, one line that meets it is enough.")]
    [Shorthand]
    public required Formula Take { get; init; }

    [Doc("The tier counts only at the reviews that are on a date of this schedule.")]
    public Scalar? Schedule { get; init; }

    [Doc("Takes all that meet it, even when the count or the coverage is reached.")]
    public bool Always { get; init; }
}

[Doc("The share of a total that securities make up together.")]
internal sealed record CoverageDefinition : Cited
{
    [Doc("The figure that is summed, such as the free-float value. It need not be the one that they are ranked by.")]
    public required Formula Of { get; init; }

    [Doc("Members are taken until they cover this share. Without it, coverage is only measured, for the tiers to read.")]
    public Formula? Target { get; init; }

    [Doc("A universe or index whose other securities count towards the total. Without it, the total is of those that are ranked.")]
    public Scalar? OutOf { get; init; }

    [Doc("Whether to take the one that would bring the coverage above the target, which is the last looked at. Without it, true.")]
    public Formula? Marginal { get; init; }
}

[Doc("Ranks up to `enter` go in first, then sitting members up to `stay`, then the others by rank.")]
internal sealed record BufferDefinition : Cited
{
    [Doc("The last rank that always enters.")]
    public required Formula Enter { get; init; }

    [Doc("The last rank at which a sitting member is favoured.")]
    public required Formula Stay { get; init; }
}

[Doc("A limit on the members of one group.")]
internal sealed record GroupLimitDefinition : Cited
{
    [Doc("The most members.")]
    public required Formula Count { get; init; }

    [Doc("What makes a group, such as sector.")]
    public required Formula Per { get; init; }
}

internal enum ReserveOrder
{
    [Doc("The order in which members were chosen, buffer included.")]
    Selection,

    [Doc("By rank alone.")]
    Rank,
}

[Doc("The securities that wait for a vacancy.")]
internal sealed record ReservesDefinition : Cited
{
    [Doc("How many, or `all`.")]
    [Shorthand]
    public required Formula Count { get; init; }

    [Doc("How they are picked. Without it, selection.")]
    public ReserveOrder Order { get; init; }
}
