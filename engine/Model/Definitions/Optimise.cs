namespace MethodologyEngine.Model.Definitions;

[Doc("Finds the weights that best meet an objective under constraints. They sum to 100%, and none is negative.")]
internal sealed record OptimiseDefinition : Cited
{
    [Doc("Keeps the weights w as near as can be to this figure b, such as Weight(WORLD): the sum of (w − b)² ÷ b is least.")]
    [InPlaceOf(nameof(LeastVariance))]
    public Formula? NearestTo { get; init; }

    [Doc("Makes the variance of the index's daily return as low as can be.")]
    [InPlaceOf(nameof(NearestTo))]
    public LeastVarianceDefinition? LeastVariance { get; init; }

    [Doc("The constraints. All of them hold together. Their figures are those of the cut-off.")]
    [MergeByName]
    public IReadOnlyList<ConstraintDefinition> SubjectTo { get; init; } = [];

    [Doc("How several constraints with `relax` are loosened. Without it, one_by_one.")]
    public RelaxOrder? RelaxOrder { get; init; }
}

internal enum RelaxOrder
{
    [Doc("In the order written, each is loosened to its end before the next starts.")]
    OneByOne,

    [Doc("In the order written, each is loosened by one step, and then each again.")]
    InTurn,
}

[Doc("The sample covariance of the members' daily returns up to the cut-off.")]
internal sealed record LeastVarianceDefinition : Cited
{
    [Doc("How many daily returns are used. A day counts if the exchange of any member trades on it.")]
    [Shorthand]
    public required Formula Days { get; init; }

    [Doc("The share that is taken off each covariance of two different members: 20% multiplies them by 0.8. Without it, none.")]
    public Formula? Shrink { get; init; }

    [Doc("A day's return in the security's own currency, such as total_return. Without it, price_return.")]
    public Formula? Returns { get; init; }

    [Doc("Leaves exchange rates out of the returns. Without it, they are converted to the methodology's currency.")]
    public bool InLocalCurrency { get; init; }
}

[Doc("A constraint on optimised weights. Without `per`, `together`, `mean` or `turnover`, it is about each member's weight.")]
internal sealed record ConstraintDefinition : Cited
{
    [Doc("Limits the weighted mean of this figure, in place of a weight.")]
    public Formula? Mean { get; init; }

    [Doc("Applies to each of these groups, such as sector or country.")]
    public Formula? Per { get; init; }

    [Doc("Applies to one group: the securities for which this holds.")]
    public Formula? Together { get; init; }

    [Doc("Looks only at the securities for which this holds, in the index under `of` too.")]
    public Formula? Where { get; init; }

    [Doc("The least that the weight or mean may be. With `of`, as a multiple of that index's.")]
    public Formula? AtLeast { get; init; }

    [Doc("The most that the weight or mean may be. With `of`, as a multiple of that index's.")]
    public Formula? AtMost { get; init; }

    [Doc("How far the weight or mean may be from that of the index under `of`, either way: 3% is 3 percentage points.")]
    public Formula? Within { get; init; }

    [Doc("The index that the limits are relative to. All its members count, and so does a group that only it has.")]
    public Scalar? Of { get; init; }

    [Doc("The most one-way turnover, against the index's own weights on the closes that the rebalance uses. Leavers count.")]
    public Formula? Turnover { get; init; }

    [Doc("Loosens its limit, which must be one plain number, when the constraints cannot be met. `at_least` is lowered.")]
    public RelaxLimitDefinition? Relax { get; init; }
}
