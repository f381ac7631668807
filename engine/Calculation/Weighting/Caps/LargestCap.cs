using MethodologyEngine.Calculation.Weighting.Optimisation;
using static MethodologyEngine.Calculation.Weighting.Optimisation.WeightProgramme;

namespace MethodologyEngine.Calculation.Weighting.Caps;

/// <summary>The largest few groups together weigh at most a limit, and no other outweighs the smallest of them.</summary>
internal sealed class LargestCap(int[] groupOf, int count, double limit) : JointCap(groupOf), ILinearCap
{
    protected override double MostForOneGroup => limit;

    public override bool Holds(double[] weights, double tolerance = CapSolver.Tolerance) =>
        SumByGroup(weights).OrderDescending().Take(count).Sum() <= limit + tolerance;

    public override bool IsReached(double[] weights) => !Holds(weights, -CapSolver.Tolerance);

    // For any line, the largest few weigh at most the line times their number, plus all that is over it. With the line at the
    // smallest of them, they weigh just that.
    public void AddTo(WeightProgramme programme)
    {
        var groups = WeightedGroups(programme);
        var line = programme.AddVariable();
        var excesses = Array.ConvertAll(groups, _ => programme.AddVariable());
        foreach (var (members, excess) in groups.Zip(excesses))
        {
            programme.AtMost([.. Sum(members), new(line, -1), new(excess, -1)], 0);
        }

        programme.AtMost([new(line, Math.Min(count, groups.Length)), .. Sum(excesses)], limit);
    }

    public override double[]? Enforce(double[] weights, BandSet bands)
    {
        var order = LargestFirst(weights, bands.Uncapped);
        var largest = order.Take(count).ToHashSet();
        if (bands.TryAdd(Band.Together(this, largest, limit)) is not { } held)
        {
            return null;
        }

        // The others must be able to take the rest without overtaking.
        var sums = SumByGroup(held);
        var evenShareOfRest = AppliesToAll ? (1 - limit) / (order.Length - count) : 0;
        var line = Math.Max(largest.Min(group => sums[group]), evenShareOfRest);
        var justBelowLine = line * (1 - 1e-13);
        return bands.TryAdd(
            Band.Each(this, group => largest.Contains(group) ? justBelowLine : 0, group => largest.Contains(group) ? 1 : line)
        );
    }
}
