using MethodologyEngine.Calculation.Weighting.Optimisation;

namespace MethodologyEngine.Calculation.Weighting.Caps;

/// <summary>A least and a greatest weight for each group. A group with no weight is not lifted.</summary>
internal sealed class EachCap(int[] groupOf, double least, double most) : Cap(groupOf), ILinearCap
{
    public double Least => least;

    public double Most => most;

    protected override double MostForOneGroup => most;

    public Band ToBand() => Band.Each(this, _ => least, _ => most);

    public override bool Holds(double[] weights, double tolerance = CapSolver.Tolerance) =>
        Array.TrueForAll(SumByGroup(weights), sum => sum <= most + tolerance && (sum == 0 || sum >= least - tolerance));

    public void AddTo(WeightProgramme programme) =>
        Array.ForEach(WeightedGroups(programme), members => programme.Between(members, least, most));

    /// <summary>The members of the groups that stand at the least weight.</summary>
    public IEnumerable<int> MembersAtLeast(double[] weights) =>
        WeightedGroups(weights)
            .Where(members => least > 0 && members.Sum(member => weights[member]) <= least + CapSolver.Tolerance)
            .SelectMany(members => members);

    public override bool IsReached(double[] weights) =>
        Array.Exists(SumByGroup(weights), sum => sum > 0 && (sum >= most - CapSolver.Tolerance || sum <= least + CapSolver.Tolerance));

    public bool IsAloneInGroup(int member) => GroupOf.Count(group => group == GroupOf[member]) == 1;

    public EachCap Without(int member) => new([.. GroupOf.Select((group, i) => i == member ? NoGroup : group)], least, most);
}
