namespace MethodologyEngine.Model.Definitions;

[Doc("One change to the weights. In its expressions, `weight` is the weight so far, and other figures are those of the cut-off.")]
internal record SingleStepDefinition : Cited
{
    [Doc("Runs only at the rebalances that fall on this schedule's dates. Without it, at all.")]
    public Scalar? Schedule { get; init; }

    [Doc("Works on groups, such as issuer or sector, in place of single members. A group's members share its weight in proportion.")]
    public Formula? Per { get; init; }

    [Doc("Runs inside each of these groups by itself, so each group keeps its weight.")]
    public Formula? Within { get; init; }

    [Doc("Chooses the members or groups that the step is about, such as weight > 4.5%. Without it, all.")]
    public Formula? Those { get; init; }

    [Doc("Chooses only this many, the largest first.")]
    public Formula? Largest { get; init; }

    [Doc("The figure that `largest` goes by, summed over a group's members. Without it, the weight.")]
    public Formula? By { get; init; }

    [Doc("Runs only if this holds of the chosen as a whole, such as together > 48%.")]
    public Formula? If { get; init; }

    [Doc("Runs only if this holds for one of the chosen at least, such as weight > 24%.")]
    public Formula? IfAny { get; init; }

    [Doc("Runs again and again as long as this holds of the chosen as a whole. They are chosen afresh each time.")]
    public Formula? While { get; init; }

    [Doc("Acts on only one of the chosen: the heaviest for which this holds, such as running_total > 50% or weight == smallest.")]
    public Formula? Pick { get; init; }

    [Doc("The most that each of the chosen may weigh. It can differ from one to the next.")]
    public Formula? Limit { get; init; }

    [Doc("The least that each of the chosen may weigh.")]
    public Formula? Minimum { get; init; }

    [Doc("Scales the chosen so that they weigh this much together.")]
    public Formula? ScaleTo { get; init; }

    [Doc("The weight that each of the chosen gets. If all are chosen, they share the whole in proportion to it.")]
    public Formula? Target { get; init; }

    [Doc("With `per`, the most that one member may weigh. What a group's members cannot hold goes to the other groups.")]
    public Formula? MemberLimit { get; init; }

    [Doc("Who takes what the chosen lose, or gives what they gain, in proportion. Without it, all who can.")]
    public Formula? ExcessTo { get; init; }

    [Doc("The most that each of those others may weigh afterwards. Here `smallest` and `together` are the chosen's new weights.")]
    public Formula? OthersLimit { get; init; }

    [Doc("Limits that all hold together after this step, as the weighting's own `caps` do at the end.")]
    public IReadOnlyList<CapDefinition> Caps { get; init; } = [];

    [Doc("The members or groups for which this holds leave the index, and the others scale up.")]
    public Formula? Drop { get; init; }

    [Doc("Raises the step's limit when it cannot be met: `limit`, or else `member_limit`, or else `others_limit`.")]
    public RelaxLimitDefinition? Relax { get; init; }
}

[Doc("One change to the weights. In its expressions, `weight` is the weight so far, and other figures are those of the cut-off.")]
internal sealed record WeightStepDefinition : SingleStepDefinition
{
    [Doc("Steps that run in order, again and again, until a whole round changes no weight.")]
    public IReadOnlyList<SingleStepDefinition> Repeat { get; init; } = [];
}
