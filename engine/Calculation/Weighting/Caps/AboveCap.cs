namespace MethodologyEngine.Calculation.Weighting.Caps;

/// <summary>
/// The groups that weigh more than a threshold together weigh at most a limit. Those with no room are held at the threshold.
/// </summary>
internal sealed class AboveCap(int[] groupOf, double threshold, double limit) : JointCap(groupOf)
{
    public override bool Holds(double[] weights, double tolerance = CapSolver.Tolerance) =>
        SumByGroup(weights).Where(sum => sum > threshold + tolerance).Sum() <= limit + tolerance;

    public override double[]? Enforce(double[] weights, BandSet bands)
    {
        var (order, sums) = (LargestFirst(weights, bands.Uncapped), SumByGroup(weights));
        var fitting = 0;
        while (fitting < order.Length && order.Take(fitting + 1).Sum(group => sums[group]) <= limit + CapSolver.Tolerance)
        {
            fitting++;
        }

        // As many of the largest stay above as fit under the limit. Failing that, one more does; failing that, ever fewer.
        int[] counts = [fitting, fitting + 1, .. Enumerable.Range(0, fitting).Reverse()];
        foreach (var count in counts)
        {
            var above = order.Take(count).ToHashSet();
            var othersAtThreshold = Band.Each(this, _ => 0, group => above.Contains(group) ? 1 : threshold);
            if (bands.TryAdd(Band.Together(this, above, limit), othersAtThreshold) is { } fitted)
            {
                return fitted;
            }
        }

        return null;
    }
}
