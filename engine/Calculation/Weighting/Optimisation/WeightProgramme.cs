namespace MethodologyEngine.Calculation.Weighting.Optimisation;

/// <summary>A variable times a number.</summary>
internal readonly record struct LinearTerm(int Variable, double Coefficient);

/// <summary>The terms add up to at most the bound.</summary>
internal sealed record Constraint(LinearTerm[] Terms, double Bound);

/// <param name="Weights">They sum to 1.</param>
/// <param name="Violation">How far every bound had to give way. It is next to nothing when the constraints can be met.</param>
/// <param name="IsOptimal">Whether the conditions of optimality hold. If not, the violation proves nothing.</param>
/// <param name="Multipliers">For each constraint, how fast the objective would fall if its bound were raised.</param>
internal sealed record ProgrammeSolution(double[] Weights, double Violation, bool IsOptimal, double[] Multipliers)
{
    public bool IsInfeasibleBy(double margin) => IsOptimal && Violation > margin;
}

/// <summary>
/// Asks for the weights that minimise a convex objective under linear constraints.
/// The first variables are the weights, and no variable is negative.
/// </summary>
/// <param name="hasWeight">A member that has none here gets none, and must be in no constraint.</param>
internal sealed class WeightProgramme(IObjective objective, bool[] hasWeight)
{
    public const double UsualCostOfViolation = 1e7;

    // A member with no weight is in no sum, so it needs a cost to hold it at 0.
    private readonly List<double> costs = [.. hasWeight.Select(has => has ? 0.0 : 1)];
    private readonly List<Constraint> constraints = [];

    /// <summary>Asks for the weights that are nearest to some others, by <see cref="RelativeEntropy"/>.</summary>
    public WeightProgramme(double[] reference)
        : this(new RelativeEntropy(reference), Array.ConvertAll(reference, weight => weight > 0)) { }

    public IObjective Objective => objective;

    public bool[] HasWeight => hasWeight;

    /// <summary>For each variable, what a unit of it adds to the objective.</summary>
    public IReadOnlyList<double> Costs => costs;

    public IReadOnlyList<Constraint> Constraints => constraints;

    public static IEnumerable<LinearTerm> Sum(IEnumerable<int> variables, double times = 1) =>
        variables.Select(variable => new LinearTerm(variable, times));

    public int AddVariable(double cost = 0)
    {
        costs.Add(cost);
        return costs.Count - 1;
    }

    public void AtMost(IEnumerable<LinearTerm> terms, double bound) => constraints.Add(new Constraint([.. terms], bound));

    /// <summary>Bounds the weight of some members together.</summary>
    public void Between(IEnumerable<int> members, double least, double most)
    {
        if (least > 0)
        {
            AtMost(Sum(members, -1), -least);
        }

        if (most < 1)
        {
            AtMost(Sum(members), most);
        }
    }

    /// <param name="costOfViolation">It must exceed the sum of the multipliers, or bounds give way that need not.</param>
    public ProgrammeSolution Solve(double costOfViolation = UsualCostOfViolation) => new InteriorPoint(this, costOfViolation).Solve();
}
