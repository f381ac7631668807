using MethodologyEngine.Calculation.Weighting.Optimisation;
using MethodologyEngine.Language.Plans;

namespace MethodologyEngine.Calculation.Weighting.Optimised;

/// <summary>A constraint with the figures of one rebalance.</summary>
/// <param name="Turnover">Null for another kind of constraint, and when the index has no earlier weights.</param>
internal sealed record AppliedConstraint(ConstraintPlan Plan, IReadOnlyList<LimitedGroup> Groups, TurnoverLimit? Turnover = null)
{
    /// <summary>How many steps of its relaxation have been taken.</summary>
    public int StepsTaken { get; private init; }

    /// <summary>How many steps its relaxation has.</summary>
    public int Steps => Plan.Relax is { } relax && (Groups.Count > 0 || Turnover is not null) ? relax.Limits.Length - 1 : 0;

    /// <summary>The weights that meet all of some constraints.</summary>
    /// <param name="mayHaveWeight">For each member.</param>
    public static FeasibleSet Together(IReadOnlyList<AppliedConstraint> constraints, bool[] mayHaveWeight)
    {
        var (least, most) = (new double[mayHaveWeight.Length], Array.ConvertAll(mayHaveWeight, may => may ? 1.0 : 0));
        var rows = new List<Constraint>();
        foreach (var group in constraints.SelectMany(constraint => constraint.Groups))
        {
            if (group is { Figures: null, Members: [var member] })
            {
                (least[member], most[member]) = (Math.Max(least[member], group.Least), Math.Min(most[member], group.Most));
            }
            else
            {
                rows.AddRange(new[] { group.Floor(), group.Ceiling() }.OfType<Constraint>());
            }
        }

        var turnover = constraints.Select(constraint => constraint.Turnover).OfType<TurnoverLimit>().MinBy(limit => limit.Most);
        return new FeasibleSet(least, most, rows, turnover);
    }

    public AppliedConstraint After(int steps)
    {
        if (steps == StepsTaken)
        {
            return this;
        }

        var limit = Plan.Relax!.Limits[steps];
        return this with
        {
            StepsTaken = steps,
            Groups = [.. Groups.Select(group => group.Loosened(limit))],
            Turnover = Turnover is null ? null : Turnover with { Most = limit },
        };
    }
}
