namespace MethodologyEngine.Calculation.Weighting.Caps;

/// <summary>
/// The groups that weigh more than a threshold together weigh at most a limit. Those with no room are held at the threshold.
/// </summary>
internal sealed class AboveCap(int[] groupOf, double threshold, double limit) : JointCap(groupOf)
{
    public double Threshold => threshold;

    public double Limit => limit;

    protected override double MostForOneGroup => Math.Max(threshold, limit);

    public override bool Holds(double[] weights, double tolerance = CapSolver.Tolerance) =>
        SumByGroup(weights).Where(sum => sum > threshold + tolerance).Sum() <= limit + tolerance;

    public override bool IsReached(double[] weights)
    {
        var sums = SumByGroup(weights);
        return Array.Exists(sums, sum => Math.Abs(sum - threshold) <= CapSolver.Tolerance)
            || sums.Where(sum => sum > threshold).Sum() >= limit - CapSolver.Tolerance;
    }

    /// <summary>How many of some groups' weights, from the first on, fit under the limit together.</summary>
    public int CountThatFit(IEnumerable<double> sums)
    {
        var total = 0.0;
        return sums.TakeWhile(sum => (total += sum) <= limit + CapSolver.Tolerance).Count();
    }

    public override double[]? Enforce(double[] weights, BandSet bands)
    {
        var (order, sums) = (LargestFirst(weights, bands.Uncapped), SumByGroup(weights));
        var fitting = CountThatFit(order.Select(group => sums[group]));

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
