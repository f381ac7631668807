namespace MethodologyEngine.Calculation.Weighting.Optimisation;

internal enum Feasibility
{
    /// <summary>Weights were found that meet every constraint.</summary>
    Feasible,

    /// <summary>It is proved that there are none.</summary>
    Infeasible,

    /// <summary>Neither could be shown, as the constraints are met or missed by less than doubles can tell.</summary>
    Undecided,
}

/// <summary>
/// Minimises a <see cref="Quadratic"/> over a <see cref="FeasibleSet"/>. The interior-point method only proposes weights and
/// multipliers. Every answer is then proved from the set itself, so a search that goes astray can give no wrong one.
/// </summary>
internal static class Optimiser
{
    /// <summary>How far weights that are used may pass a constraint, as a share of the index.</summary>
    public const double Tolerance = 1e-9;

    /// <summary>Constraints that are missed by less than this are met: 25 limits of 4% need not sum to exactly 1.</summary>
    private const double Rounding = 1e-12;

    /// <summary>The first nearly always serves. Too low a cost lets constraints give way, and too high a one loses digits.</summary>
    private static readonly double[] CostsOfViolation = [1e7, 1e9, 1e5, 1e11, 1e3, 1e13];

    public static Feasibility Decide(FeasibleSet set)
    {
        if (!set.BoundsHaveRoom(Rounding))
        {
            return Feasibility.Infeasible;
        }

        var programme = ProgrammeOf(Quadratic.Zero(set.Count), set);
        foreach (var solution in CostsOfViolation.Select(programme.Solve))
        {
            if (set.ViolationBy(solution.Weights) <= Rounding)
            {
                return Feasibility.Feasible;
            }

            // If a cost of nothing cannot be as low as 0, the set is empty (Farkas's lemma).
            var multipliers = MultipliersOf(solution, set);
            if (set.LowerBoundOn(new double[set.Count], multipliers) > Rounding / 10 * multipliers.Sum())
            {
                return Feasibility.Infeasible;
            }
        }

        return Feasibility.Undecided;
    }

    /// <summary>The best weights of a feasible set. Null if none were found that could be proved so.</summary>
    public static double[]? Minimise(Quadratic objective, FeasibleSet set)
    {
        var programme = ProgrammeOf(objective, set);
        foreach (var solution in CostsOfViolation.Select(programme.Solve))
        {
            // Very many weights that are each a hair from a bound may together be too much to move.
            foreach (var weights in new[] { OnBounds(solution.Weights, set), solution.Weights })
            {
                if (set.ViolationBy(weights) <= Tolerance && IsOptimal(weights, objective, set, MultipliersOf(solution, set)))
                {
                    return weights;
                }
            }
        }

        return null;
    }

    /// <summary>A convex function is least where no move within the set goes down its gradient.</summary>
    private static bool IsOptimal(double[] weights, Quadratic objective, FeasibleSet set, double[] multipliers)
    {
        var gradient = objective.Gradient(weights);
        var here = gradient.Zip(weights, (slope, weight) => slope * weight).Sum();
        return here - set.LowerBoundOn(gradient, multipliers) <= (1e-8 * (1 + here)) + (1e-13 * multipliers.Sum());
    }

    /// <summary>The method never quite reaches a bound, and a weight that should be 0 must be exactly that.</summary>
    private static double[] OnBounds(double[] weights, FeasibleSet set) =>
        [
            .. weights.Select(
                (weight, i) =>
                {
                    var nearer = weight - set.Least[i] <= set.Most[i] - weight ? set.Least[i] : set.Most[i];
                    return Math.Abs(weight - nearer) <= 10 * Rounding ? nearer : weight;
                }
            ),
        ];

    private static double[] MultipliersOf(ProgrammeSolution solution, FeasibleSet set) =>
        Array.ConvertAll(solution.Multipliers[..(set.Rows.Count + (set.Turnover is null ? 0 : 1))], multiplier => Math.Max(multiplier, 0));

    /// <summary>Its first constraints are the set's rows, and the next is the turnover.</summary>
    private static WeightProgramme ProgrammeOf(Quadratic objective, FeasibleSet set)
    {
        var programme = new WeightProgramme(objective, Array.ConvertAll(set.Most, most => most > 0));
        var members = Enumerable.Range(0, set.Count).Where(member => programme.HasWeight[member]).ToList();
        foreach (var row in set.Rows)
        {
            programme.AtMost(row.Terms.Where(term => programme.HasWeight[term.Variable]), row.Bound);
        }

        if (set.Turnover is { } turnover)
        {
            // Each purchase is a variable that is at least 0, and at least the rise in weight.
            var purchases = members.ConvertAll(_ => programme.AddVariable());
            programme.AtMost(WeightProgramme.Sum(purchases), turnover.Most);
            foreach (var (member, purchase) in members.Zip(purchases))
            {
                programme.AtMost([new(member, 1), new(purchase, -1)], turnover.Earlier[member]);
            }
        }

        members.ForEach(member => programme.Between([member], set.Least[member], set.Most[member]));
        return programme;
    }
}
