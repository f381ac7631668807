using MethodologyEngine.Calculation.Weighting.Optimisation;

namespace MethodologyEngine.Calculation.Weighting.Caps;

/// <summary>A least and a greatest weight for each of some groups. The last group holds the members that are in none.</summary>
internal sealed class Band
{
    /// <summary>A move of a weight that is only the noise of doubles.</summary>
    public const double Negligible = 1e-15;

    private readonly int[] groupOf;
    private readonly double[] least;
    private readonly double[] most;

    /// <summary>What the last fit multiplied each group by, beyond the scale that all shared.</summary>
    private readonly double[] corrections;
    private double lastScale;

    private Band(int[] groupOf, double[] least, double[] most)
    {
        this.groupOf = Array.ConvertAll(groupOf, group => group == Cap.NoGroup ? least.Length : group);
        this.least = [.. least, 0];
        this.most = [.. most, 1];
        corrections = new double[this.least.Length];
    }

    public static Band Each(Cap cap, Func<int, double> least, Func<int, double> most)
    {
        var groups = Enumerable.Range(0, cap.GroupCount);
        return new(cap.GroupOf, [.. groups.Select(least)], [.. groups.Select(most)]);
    }

    /// <summary>Some of a cap's groups, taken as one.</summary>
    public static Band Together(Cap cap, HashSet<int> groups, double most) =>
        new(Array.ConvertAll(cap.GroupOf, group => groups.Contains(group) ? 0 : Cap.NoGroup), [0], [most]);

    public void Reset() => Array.Fill(corrections, 1);

    public bool Lifts(int member) => corrections[groupOf[member]] > 1 + 1e-9;

    public bool Holds(double[] weights)
    {
        const double Tolerance = CapSolver.Tolerance;
        var sums = SumByGroup(weights);
        return Math.Abs(weights.Sum() - 1) <= Tolerance && Enumerable.Range(0, sums.Length).All(IsWithinBounds);

        bool IsWithinBounds(int group) =>
            sums[group] <= most[group] + Tolerance && (sums[group] == 0 || sums[group] >= least[group] - Tolerance);
    }

    public void AddTo(WeightProgramme programme)
    {
        var weighted = Enumerable.Range(0, groupOf.Length).Where(member => programme.HasWeight[member]);
        foreach (var members in weighted.GroupBy(member => groupOf[member]))
        {
            programme.Between(members, least[members.Key], most[members.Key]);
        }
    }

    /// <summary>Scales all groups by one number, holding each within its bounds, so that they sum to 1.</summary>
    /// <returns>The largest move of a group's weight.</returns>
    public double Fit(double[] weights)
    {
        var sums = SumByGroup(weights);
        var uncorrected = sums.Select((sum, group) => sum / corrections[group]).ToArray();
        var scale = lastScale = ScaleNearLast(uncorrected) ?? ScaleToOne(uncorrected);
        var ratios = new double[sums.Length];
        var largestMove = 0.0;
        for (var group = 0; group < sums.Length; group++)
        {
            if (sums[group] > 0)
            {
                var target = Bounded(group, scale * uncorrected[group]);
                corrections[group] = target / (scale * uncorrected[group]);
                ratios[group] = target / sums[group];
                largestMove = Math.Max(largestMove, Math.Abs(target - sums[group]));
            }
        }

        // Weights that already fit are left to the last bit.
        if (largestMove <= Negligible)
        {
            return largestMove;
        }

        for (var i = 0; i < weights.Length; i++)
        {
            weights[i] *= ratios[groupOf[i]];
        }

        return largestMove;
    }

    private double Bounded(int group, double weight) => Math.Min(Math.Max(weight, least[group]), most[group]);

    private double[] SumByGroup(double[] weights)
    {
        var sums = new double[least.Length];
        for (var i = 0; i < weights.Length; i++)
        {
            sums[groupOf[i]] += weights[i];
        }

        return sums;
    }

    // The total is linear between the corners: the scales at which some group meets a bound.
    private double ScaleToOne(double[] sums)
    {
        var corners = new List<double> { 0 };
        for (var group = 0; group < sums.Length; group++)
        {
            if (sums[group] > 0)
            {
                corners.Add(least[group] / sums[group]);
                corners.Add(most[group] / sums[group]);
            }
        }

        corners.Sort();
        int low = 0,
            high = corners.Count - 1;
        if (TotalAt(corners[high], sums) <= 1)
        {
            return corners[high];
        }

        while (high - low > 1)
        {
            var middle = (low + high) / 2;
            (low, high) = TotalAt(corners[middle], sums) <= 1 ? (middle, high) : (low, middle);
        }

        var (totalLow, totalHigh) = (TotalAt(corners[low], sums), TotalAt(corners[high], sums));
        if (totalLow >= 1)
        {
            // A scale of 0 would erase the weights.
            return corners[low > 0 ? low : high];
        }

        return Interpolate(corners[low], totalLow, corners[high], totalHigh);
    }

    /// <summary>The same scale without the sorting, when it still lies between the same two corners, as it does in most rounds.</summary>
    private double? ScaleNearLast(double[] sums)
    {
        var (low, high) = (0.0, double.PositiveInfinity);
        for (var group = 0; group < sums.Length; group++)
        {
            if (sums[group] > 0)
            {
                Narrow(least[group] / sums[group]);
                Narrow(most[group] / sums[group]);
            }
        }

        var (totalLow, totalHigh) = (TotalAt(low, sums), TotalAt(high, sums));
        return totalLow < 1 && totalHigh > 1 ? Interpolate(low, totalLow, high, totalHigh) : null;

        void Narrow(double corner)
        {
            low = corner <= lastScale && corner > low ? corner : low;
            high = corner > lastScale && corner < high ? corner : high;
        }
    }

    private static double Interpolate(double low, double totalLow, double high, double totalHigh) =>
        low + ((high - low) * (1 - totalLow) / (totalHigh - totalLow));

    private double TotalAt(double scale, double[] sums)
    {
        var total = 0.0;
        for (var group = 0; group < sums.Length; group++)
        {
            total += sums[group] > 0 ? Bounded(group, scale * sums[group]) : 0;
        }

        return total;
    }
}
