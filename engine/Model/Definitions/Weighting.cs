namespace MethodologyEngine.Model.Definitions;

[Doc("A member counts as price × shares × factor × capping factor.")]
internal sealed record WeightingDefinition : Cited
{
    [Doc(
        "A share count that is fixed at each review, and then moves only with splits. 1 makes a price-weighted index. Without it, "
            + "the shares in force each day."
    )]
    public FixedFigureDefinition? Shares { get; init; }

    [Doc("A multiplier that is fixed at each review, such as free_float; or the name of one under `factors`.")]
    public FactorDefinition? Factor { get; init; }

    [Doc("Sets the weights in proportion to this figure at each rebalance, in place of market value. 1 gives equal weights.")]
    [InPlaceOf(nameof(Optimise))]
    public FixedFigureDefinition? Weight { get; init; }

    [Doc("Sets the weights at each rebalance by an objective and constraints, in place of `weight`.")]
    [InPlaceOf(nameof(Weight))]
    public OptimiseDefinition? Optimise { get; init; }

    [Doc("Changes to the weights, made in order at each rebalance. Each works on the result of the one before.")]
    [MergeByName]
    public IReadOnlyList<WeightStepDefinition> Steps { get; init; } = [];

    [Doc("Limits on weights. All of them hold together after each rebalance. They come after any `steps`.")]
    [MergeByName]
    public IReadOnlyList<CapDefinition> Caps { get; init; } = [];

    [Doc("What happens when limits cannot be met, even after `relax`. Without it, `caps` give equal weights, and all else stops.")]
    public IfUnmet? IfUnmet { get; init; }

    [Doc("What a rebalance does about a member that is delisted between its cut-off and the day on which it takes effect.")]
    public LateDelisting LateDelisting { get; init; }

    [Doc(
        "A schedule on which weights and caps are set, beside each review. Its cut-off gives the prices. Without it, "
            + "they are set at each review on the previous close."
    )]
    public Scalar? Rebalance { get; init; }

    [Doc("Breaches that set off a rebalance between the scheduled ones.")]
    [MergeByName]
    public IReadOnlyList<BreachDefinition> AlsoWhen { get; init; } = [];

    [Doc("Spreads each scheduled rebalance over several closes, such as `5 trading days`. Leavers are held until the last.")]
    public Scalar? Over { get; init; }

    [Doc("What joiners, published lists and corporate actions do to the weights until the next rebalance.")]
    public BetweenRebalancesDefinition BetweenRebalances { get; init; } = new();

    [Doc("The capping factor that a member has before any cap acts. Without it, 1.")]
    public FixedFigureDefinition? StartFrom { get; init; }

    [Doc("The decimal places of capping factors. Without it, not rounded.")]
    public int? Round { get; init; }
}

internal enum IfUnmet
{
    [Doc("The run stops with an error that names the rule and the day.")]
    Stop,

    [Doc("The weights are equal, and the run warns of it.")]
    EqualWeights,
}

internal enum LateDelisting
{
    [Doc("The weights are worked out without it, so every limit holds.")]
    Reweigh,

    [Doc("The weights are worked out with it, as they were announced. It is then dropped, and the others scale up.")]
    ScaleUp,
}

[Doc("Loosens a limit that cannot be met, a little at a time, until it can.")]
internal sealed record RelaxLimitDefinition : Cited
{
    [Doc("How much the limit grows each time, such as 1%.")]
    public required Formula By { get; init; }

    [Doc("The most that the limit may become.")]
    public required Formula To { get; init; }
}

[Doc("A figure that is taken on a schedule and then stays fixed.")]
internal record FixedFigureDefinition : Cited
{
    [Doc("The figure.")]
    [Shorthand]
    public required Formula Value { get; init; }

    [Doc("The schedule on which it is taken. Without it, the index's reviews.")]
    public Scalar? Schedule { get; init; }

    [Doc("The day whose data is used, if not the schedule's cut-off: `effective date`, or a phrase such as `3 trading days before`.")]
    public Scalar? AsOf { get; init; }

    [Doc("The figure of a security that was listed after the cut-off, at its first close. Without it, `value` on that day.")]
    public Formula? NewListing { get; init; }
}

[Doc("A weighting factor.")]
internal sealed record FactorDefinition : FixedFigureDefinition
{
    [Doc("Takes a new figure between reviews when it has moved far enough.")]
    public FactorUpdateDefinition? Update { get; init; }
}

[Doc("An update of a factor between reviews.")]
internal sealed record FactorUpdateDefinition : Cited
{
    [Doc("When it is tested, on that schedule's cut-off.")]
    public required Scalar Schedule { get; init; }

    [Doc("The least change that is taken. Without it, any.")]
    public Formula? Threshold { get; init; }

    [Doc("Which securities are tested. Without it, all.")]
    public Formula? If { get; init; }
}

[Doc("A limit on weights. What it takes from some members goes to the others in proportion.")]
internal sealed record CapDefinition : Cited
{
    [Doc("The most that one member or group may weigh. With `largest` or `above`, the most that those weigh together.")]
    [Shorthand]
    public Formula? Limit { get; init; }

    [Doc("The least that one member or group may weigh.")]
    public Formula? Minimum { get; init; }

    [Doc("Applies to groups, such as issuer or sector, in place of single members.")]
    public Formula? Per { get; init; }

    [Doc("Applies only to the members for which this holds.")]
    public Formula? Where { get; init; }

    [Doc("This many of the largest may together weigh at most `limit`. No other member may weigh more than the smallest of them.")]
    public Formula? Largest { get; init; }

    [Doc("Members that weigh more than this may together weigh at most `limit`. Those for which there is no room are cut to this weight.")]
    public Formula? Above { get; init; }

    [Doc("Raises `limit` when the caps cannot be met. Of several caps, the first is raised to its end before the next.")]
    public RelaxLimitDefinition? Relax { get; init; }
}
