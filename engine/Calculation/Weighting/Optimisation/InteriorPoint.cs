namespace MethodologyEngine.Calculation.Weighting.Optimisation;

/// <summary>
/// Solves a <see cref="WeightProgramme"/> by Mehrotra's primal-dual interior-point method. One more variable, at a very high cost,
/// loosens every bound. So there is always a solution, and that variable tells whether the constraints can be met.
/// </summary>
/// <remarks>
/// Each array has the variables, then the constraints, then the sum of the weights. For a variable, the primal is its value and the
/// dual is the multiplier of its bound at 0. For a constraint, they are its slack and its multiplier. The sum has only a multiplier.
/// The equations have one more unknown for each factor of the objective, which keeps them sparse.
/// </remarks>
internal sealed class InteriorPoint
{
    private const int MostIterations = 150;

    /// <summary>How much of the way to the nearest bound a step may go.</summary>
    private const double Reach = 0.99;

    // The conditions of optimality: each constraint holds, each variable's forces balance, and only bounds that are reached push.
    private const double ConstraintTolerance = 1e-13;
    private const double BalanceTolerance = 1e-7;
    private const double GapTolerance = 1e-20;

    private readonly IObjective objective;
    private readonly bool[] hasWeight;
    private readonly double[] costs;
    private readonly Constraint[] constraints;
    private readonly SparseLdl equations;
    private readonly double[] primal;
    private readonly double[] dual;
    private readonly int variableCount;
    private readonly int violation;

    /// <summary>The place of the sum of the weights, and so the number of primal and dual pairs.</summary>
    private readonly int pairCount;

    public InteriorPoint(WeightProgramme programme, double costOfViolation)
    {
        (objective, hasWeight) = (programme.Objective, programme.HasWeight);
        (costs, violation) = ([.. programme.Costs, costOfViolation], programme.Costs.Count);
        var sumOfWeights = new Constraint([.. WeightProgramme.Sum(Enumerable.Range(0, hasWeight.Length).Where(IsWeight))], 1);
        constraints = [.. programme.Constraints.Select(each => each with { Terms = [.. each.Terms, new(violation, -1)] }), sumOfWeights];
        (variableCount, pairCount) = (costs.Length, costs.Length + programme.Constraints.Count);
        var entries = constraints.SelectMany((each, i) => each.Terms.Select(term => (variableCount + i, term.Variable, term.Coefficient)));
        equations = new SparseLdl(UnknownCount, [.. entries, .. FactorEntries()], last: pairCount);
        (primal, dual) = (new double[pairCount + 1], new double[pairCount + 1]);
    }

    private double CostOfViolation => costs[violation];

    /// <summary>Keeps the equations solvable when constraints repeat each other. It changes only the path.</summary>
    private double ConstraintDamping => 1e-15 * (WeightProgramme.UsualCostOfViolation / CostOfViolation);

    private int UnknownCount => pairCount + 1 + objective.Factors.Length;

    public ProgrammeSolution Solve()
    {
        Start();
        var residuals = Residuals();
        for (var iteration = 0; iteration < MostIterations && !IsOptimal(residuals); iteration++)
        {
            TakeStep(residuals);
            residuals = Residuals();
        }

        var weights = hasWeight.Select((_, i) => IsWeight(i) ? primal[i] : 0).ToArray();
        var total = weights.Sum();
        var fractions = Array.ConvertAll(weights, weight => weight / total);
        return new ProgrammeSolution(fractions, primal[violation], IsOptimal(residuals), dual[variableCount..pairCount]);
    }

    private bool IsWeight(int variable) => variable < hasWeight.Length && hasWeight[variable];

    private IEnumerable<(int, int, double)> FactorEntries() =>
        from factor in objective.Factors.Index()
        from member in Enumerable.Range(0, hasWeight.Length).Where(IsWeight)
        select (pairCount + 1 + factor.Index, member, factor.Item[member]);

    /// <summary>Equal weights, with the bounds loosened until all have room.</summary>
    private void Start()
    {
        Array.Fill(primal, 1.0 / constraints[^1].Terms.Length, 0, violation);
        primal[violation] = 1 + constraints.Max(each => ValueOf(each) - each.Bound);
        for (var i = variableCount; i < pairCount; i++)
        {
            primal[i] = constraints[i - variableCount].Bound - ValueOf(constraints[i - variableCount]);
        }

        for (var i = 0; i < pairCount; i++)
        {
            dual[i] = CostOfViolation / constraints.Length / primal[i];
        }
    }

    private double ValueOf(Constraint constraint)
    {
        var value = 0.0;
        foreach (var (variable, coefficient) in constraint.Terms)
        {
            value += coefficient * primal[variable];
        }

        return value;
    }

    /// <summary>For a variable, how far its forces are from balance. For a constraint with its slack, from its bound.</summary>
    private double[] Residuals()
    {
        var residuals = new double[pairCount + 1];
        for (var i = variableCount; i <= pairCount; i++)
        {
            var constraint = constraints[i - variableCount];
            residuals[i] = ValueOf(constraint) - constraint.Bound + primal[i];
            foreach (var (variable, coefficient) in constraint.Terms)
            {
                residuals[variable] += coefficient * dual[i];
            }
        }

        var gradient = objective.Gradient([.. hasWeight.Select((has, i) => has ? primal[i] : 0)]);
        for (var i = 0; i < variableCount; i++)
        {
            residuals[i] += costs[i] - dual[i] + (IsWeight(i) ? gradient[i] : 0);
        }

        return residuals;
    }

    private bool IsOptimal(double[] residuals)
    {
        // Once the violation is sure to stay, the weights are of no use, and need no more digits.
        var (gap, loosening) = (MeanProduct(primal, dual), primal[violation]);
        if (loosening > 10 * ConstraintTolerance && gap * pairCount <= 1e-4 * CostOfViolation * loosening)
        {
            return AreWithin(residuals[..variableCount], 0.1)
                && AreWithin(residuals[variableCount..], Math.Max(1e-3 * loosening, ConstraintTolerance));
        }

        // The weights balance as nearly as the largest multiplier allows, so that members which are held alike get one factor.
        return gap <= GapTolerance
            && AreWithin(residuals[variableCount..], ConstraintTolerance)
            && AreWithin(residuals[hasWeight.Length..variableCount], BalanceTolerance)
            && AreWithin(residuals[..hasWeight.Length], 1e-14 * (objective.GradientScale + dual[variableCount..].Max(Math.Abs)));
    }

    private static bool AreWithin(double[] residuals, double tolerance) =>
        Array.TrueForAll(residuals, residual => Math.Abs(residual) <= tolerance);

    private double MeanProduct(double[] primals, double[] duals)
    {
        var sum = 0.0;
        for (var i = 0; i < pairCount; i++)
        {
            sum += primals[i] * duals[i];
        }

        return sum / pairCount;
    }

    private void TakeStep(double[] residuals)
    {
        var diagonal = new double[UnknownCount];
        Array.Fill(diagonal, -1, pairCount + 1, objective.Factors.Length);
        for (var i = 0; i < pairCount; i++)
        {
            diagonal[i] =
                i < variableCount
                    ? ((dual[i] + (IsWeight(i) ? objective.CurvatureTimesWeight(i, primal[i]) : 0)) / primal[i]) + objective.Damping
                    : -(primal[i] / dual[i]) - ConstraintDamping;
        }

        equations.Factorise(diagonal);

        // The predictor aims straight at the solution. The further it gets, the less the corrector keeps to the centre.
        var gap = MeanProduct(primal, dual);
        var predictor = NewtonStep(residuals, new double[pairCount]);
        var reach = Math.Min(1, LongestStep(predictor));
        var shrink = MeanProduct(Moved(primal, predictor.Primal, reach), Moved(dual, predictor.Dual, reach)) / gap;
        var centre = Math.Max(gap * shrink * shrink * shrink, GapTolerance / 10);
        var products = new double[pairCount];
        for (var i = 0; i < pairCount; i++)
        {
            products[i] = centre - (reach * predictor.Primal[i] * predictor.Dual[i]);
        }

        var corrector = NewtonStep(residuals, products);
        var length = Math.Min(1, Reach * LongestStep(corrector));
        Moved(primal, corrector.Primal, length).CopyTo(primal, 0);
        Moved(dual, corrector.Dual, length).CopyTo(dual, 0);
    }

    /// <summary>The step that would clear the residuals, and bring each primal times its dual to the given product.</summary>
    private Step NewtonStep(double[] residuals, double[] products)
    {
        double[] rightSide = [.. Array.ConvertAll(residuals, residual => -residual), .. new double[objective.Factors.Length]];
        for (var i = 0; i < pairCount; i++)
        {
            rightSide[i] += i < variableCount ? (products[i] / primal[i]) - dual[i] : primal[i] - (products[i] / dual[i]);
        }

        var solved = equations.Solve(rightSide);
        var step = new Step(new double[pairCount + 1], new double[pairCount + 1]);
        for (var i = 0; i < pairCount; i++)
        {
            var change = products[i] - (primal[i] * dual[i]);
            (step.Primal[i], step.Dual[i]) =
                i < variableCount
                    ? (solved[i], (change - (dual[i] * solved[i])) / primal[i])
                    : ((change - (primal[i] * solved[i])) / dual[i], solved[i]);
        }

        step.Dual[pairCount] = solved[pairCount];
        return step;
    }

    /// <summary>The multiple of a step at which some primal or dual would reach 0.</summary>
    private double LongestStep(Step step)
    {
        var longest = double.MaxValue;
        for (var i = 0; i < pairCount; i++)
        {
            longest = step.Primal[i] < 0 ? Math.Min(longest, -primal[i] / step.Primal[i]) : longest;
            longest = step.Dual[i] < 0 ? Math.Min(longest, -dual[i] / step.Dual[i]) : longest;
        }

        return longest;
    }

    private static double[] Moved(double[] from, double[] step, double length)
    {
        var moved = new double[from.Length];
        for (var i = 0; i < moved.Length; i++)
        {
            moved[i] = from[i] + (length * step[i]);
        }

        return moved;
    }

    private sealed record Step(double[] Primal, double[] Dual);
}
