namespace MethodologyEngine.Calculation.Weighting.Caps;

/// <summary>A least and a greatest weight for each group. A group with no weight is not lifted.</summary>
internal sealed class EachCap(int[] groupOf, double least, double most) : Cap(groupOf)
{
    public double Least => least;

    public double Most => most;

    public Band ToBand() => Band.Each(this, _ => least, _ => most);

    public override bool Holds(double[] weights, double tolerance = CapSolver.Tolerance) =>
        Array.TrueForAll(SumByGroup(weights), sum => sum <= most + tolerance && (sum == 0 || sum >= least - tolerance));

    /// <summary>Whether some group stands at one of its bounds.</summary>
    public bool IsReached(double[] weights) =>
        Array.Exists(SumByGroup(weights), sum => sum > 0 && (sum >= most - CapSolver.Tolerance || sum <= least + CapSolver.Tolerance));

    public bool IsAloneInGroup(int member) => GroupOf.Count(group => group == GroupOf[member]) == 1;

    public EachCap Without(int member) => new([.. GroupOf.Select((group, i) => i == member ? NoGroup : group)], least, most);
}
