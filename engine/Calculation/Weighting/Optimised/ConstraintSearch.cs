using MethodologyEngine.Calculation.Weighting.Optimisation;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Calculation.Weighting.Optimised;

/// <summary>Finds how far constraints must be loosened, or which of them are in conflict.</summary>
/// <param name="mayHaveWeight">For each member.</param>
internal sealed class ConstraintSearch(bool[] mayHaveWeight)
{
    /// <summary>The first stage of the relaxation that is not proved infeasible, or else the last.</summary>
    public (AppliedConstraint[] Constraints, Feasibility Feasibility) Relax(AppliedConstraint[] constraints, RelaxOrder order)
    {
        var steps =
            from constraint in constraints.Index()
            from step in Enumerable.Range(0, constraint.Item.Steps)
            orderby order == RelaxOrder.InTurn ? step : 0
            select constraint.Index;
        var loosened = steps.ToList();

        // Each stage allows all that the one before does, so halving finds the first. Most often that is the very first.
        var (low, high) = (0, loosened.Count);
        var found = Feasibility.Infeasible;
        for (var stage = 0; low <= high; stage = (low + high) / 2)
        {
            var feasibility = Decide(AtStage(stage));
            (low, high, found) = feasibility == Feasibility.Infeasible ? (stage + 1, high, found) : (low, stage - 1, feasibility);
        }

        return (AtStage(Math.Min(low, loosened.Count)), found);

        AppliedConstraint[] AtStage(int stage) =>
            [.. constraints.Select((constraint, i) => constraint.After(loosened.Take(stage).Count(each => each == i)))];
    }

    /// <summary>Of constraints that cannot be met, some that cannot be met together, though they could without any one of them.</summary>
    public List<AppliedConstraint> Conflict(AppliedConstraint[] constraints)
    {
        List<AppliedConstraint> needed = [.. constraints];
        for (var i = needed.Count - 1; i >= 0; i--)
        {
            if (Decide([.. needed[..i], .. needed[(i + 1)..]]) == Feasibility.Infeasible)
            {
                needed.RemoveAt(i);
            }
        }

        return needed;
    }

    private Feasibility Decide(AppliedConstraint[] constraints) => Optimiser.Decide(AppliedConstraint.Together(constraints, mayHaveWeight));
}
