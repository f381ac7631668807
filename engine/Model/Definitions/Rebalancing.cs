namespace MethodologyEngine.Model.Definitions;

[Doc("What new members and corporate actions do to the index's share counts between two rebalances.")]
internal sealed record BetweenRebalancesDefinition : Cited
{
    [Doc("The weight of a security that joins. Without it, own_weight.")]
    public JoinerWeight Joiner { get; init; }

    [Doc(
        "What a list in the members table does on a day that is no review. Without it, rebalances; "
            + "but with `joiner: leavers_weight`, changes_members."
    )]
    public PublishedListEffect? PublishedList { get; init; }

    [Doc("What becomes of a spun-off company. Without it, it is left out, and the parent keeps its weight only under `weight`.")]
    public SpinOffHolding? SpinOff { get; init; }

    [Doc("What rights do to the count. Without it, keep_weight under `weight`, keep_count under `shares`, and otherwise take_up.")]
    public RightsHolding? Rights { get; init; }

    [Doc("For a special dividend that `actions` takes off the price. Without it, keep_weight under `weight`, and otherwise keep_count.")]
    public PayoutHolding? SpecialDividend { get; init; }

    [Doc("For a capital repayment. Without it, keep_weight under `weight`, and otherwise keep_count.")]
    public PayoutHolding? CapitalRepayment { get; init; }
}

internal enum JoinerWeight
{
    [Doc("A joiner is weighted by its own figures, as the members were.")]
    OwnWeight,

    [Doc("A day's joiners share equally what its leavers were worth, and no other count moves.")]
    LeaversWeight,
}

internal enum PublishedListEffect
{
    [Doc("A published list that adds a member sets all the weights again. With no schedule of reviews, every list does.")]
    Rebalances,

    [Doc("A published list only adds and removes members. One that repeats the list before changes nothing.")]
    ChangesMembers,
}

internal enum SpinOffHolding
{
    [Doc("A spun-off company is held until the next rebalance. It enters at the action's price, which comes off its parent's.")]
    Keep,

    [Doc("A spun-off company is held until the next rebalance. It enters at a price of zero, and its parent's price stands.")]
    KeepAtZero,

    [Doc("A spun-off company is left out. Its parent's count grows as its price is lowered.")]
    ParentKeepsWeight,

    [Doc("A spun-off company is left out. Its parent's count stays, and the divisor moves.")]
    ParentKeepsCount,
}

internal enum RightsHolding
{
    [Doc("After rights, the count grows as the price is lowered, so the weight stays.")]
    KeepWeight,

    [Doc("After rights, the count stays, and the divisor moves.")]
    KeepCount,

    [Doc("After rights, the count grows by the new shares, and the divisor moves.")]
    TakeUp,
}

internal enum PayoutHolding
{
    [Doc("The count grows as the price is lowered, so the weight stays.")]
    KeepWeight,

    [Doc("The count stays, and the divisor moves.")]
    KeepCount,
}

[Doc("A breach at a close that sets off a rebalance, on that close's figures. In its conditions, `weight` is the weight at the close.")]
internal sealed record BreachDefinition : Cited
{
    [Doc("It is a breach if this holds for one member or group at least, such as weight > 25%.")]
    [Shorthand]
    public Formula? Any { get; init; }

    [Doc("Tests groups, such as issuer or sector, in place of single members.")]
    public Formula? Per { get; init; }

    [Doc("Chooses the members or groups that are tested, such as weight > 4.5%. Without it, all.")]
    public Formula? Those { get; init; }

    [Doc("It is a breach if this holds of the chosen as a whole, such as together > 48%.")]
    public Formula? If { get; init; }

    [Doc("Tests only the closes of the days that this schedule names. Without it, every close.")]
    public Scalar? Schedule { get; init; }

    [Doc("The new weights hold from the opening of the day this long after the close, such as `3 trading days`. Without it, the next.")]
    public Scalar? After { get; init; }
}
