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
internal sealed record FilterDefinition : Cited
{
    [Doc("Which securities the test applies to. Without it, all.")]
    public Formula? When { get; init; }

    [Doc("The condition that keeps a security.")]
    [Shorthand]
    public required Formula Keep { get; init; }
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
    [Doc("The figure.")]
    [Shorthand]
    public required Formula By { get; init; }

    [Doc("Which end comes first. Without it, largest_first.")]
    public SortOrder Order { get; init; }
}

[Doc("An order of securities. A security with no data for it is out.")]
internal sealed record RankingDefinition : SortKeyDefinition
{
    [Doc("Figures that settle a tie, in order. The symbol settles what they leave.")]
    public IReadOnlyList<SortKeyDefinition> Ties { get; init; } = [];

    [Doc("Ranks groups, such as issuer, by the sum of their lines. A group's lines share one rank and one seat.")]
    public Formula? Per { get; init; }

    [Doc("With `per`, the universe whose lines are summed. Without it, those that passed the filters.")]
    public Scalar? LinesFrom { get; init; }
}

[Doc("Which ranks become members.")]
internal sealed record SelectDefinition : Cited
{
    [Doc("The number of members.")]
    [Shorthand]
    public required Formula Count { get; init; }

    [Doc("Favours sitting members near the line.")]
    public BufferDefinition? Buffer { get; init; }

    [Doc("The most members that one group may have.")]
    public IReadOnlyList<GroupLimitDefinition> AtMost { get; init; } = [];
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
