namespace MethodologyEngine.Calculation.Weighting;

/// <summary>A least and a greatest weight for each of some groups. The last group holds the members that are in none.</summary>
internal sealed class Band
{
    private readonly int[] groupOf;
    private readonly double[] least;
    private readonly double[] most;
    private readonly double[] corrections;

    private Band(int[] groupOf, double[] least, double[] most)
    {
        this.groupOf = Array.ConvertAll(groupOf, group => group < 0 ? least.Length : group);
        (this.least, this.most, corrections) = ([.. least, 0], [.. most, 1], new double[least.Length + 1]);
    }

    public static Band Each(Cap cap, Func<int, double> least, Func<int, double> most) =>
        new(cap.GroupOf, [.. Enumerable.Range(0, cap.Groups).Select(least)], [.. Enumerable.Range(0, cap.Groups).Select(most)]);

    public static Band Together(Cap cap, HashSet<int> groups, double most) =>
        new(Array.ConvertAll(cap.GroupOf, group => groups.Contains(group) ? 0 : -1), [0], [most]);

    public void Reset() => Array.Fill(corrections, 1);

    public bool Lifts(int member) => corrections[groupOf[member]] > 1 + 1e-9;

    public bool Holds(double[] weights) =>
        Math.Abs(weights.Sum() - 1) <= CapSolver.Tolerance
        && Sum(weights)
            .Select((sum, g) => sum <= most[g] + CapSolver.Tolerance && (sum == 0 || sum >= least[g] - CapSolver.Tolerance))
            .All(holds => holds);

    /// <summary>Scales all groups by one number, holding each within its bounds, so that they sum to 1.</summary>
    /// <returns>The largest move of a group's weight.</returns>
    public double Fit(double[] weights)
    {
        var sums = Sum(weights);
        var free = sums.Select((sum, g) => sum / corrections[g]).ToArray();
        var scale = Scale(free);
        var (ratios, moved) = (new double[sums.Length], 0.0);
        for (var g = 0; g < sums.Length; g++)
        {
            if (sums[g] > 0)
            {
                var target = Math.Min(Math.Max(scale * free[g], least[g]), most[g]);
                (corrections[g], ratios[g], moved) = (
                    target / (scale * free[g]),
                    target / sums[g],
                    Math.Max(moved, Math.Abs(target - sums[g]))
                );
            }
        }

        // Weights that already fit are left to the last bit.
        for (var i = 0; i < weights.Length && !(moved <= 1e-15); i++)
        {
            weights[i] *= ratios[groupOf[i]];
        }

        return moved;
    }

    private double[] Sum(double[] weights)
    {
        var sums = new double[least.Length];
        for (var i = 0; i < weights.Length; i++)
        {
            sums[groupOf[i]] += weights[i];
        }

        return sums;
    }

    // The total is linear between the scales at which a group meets a bound.
    private double Scale(double[] free)
    {
        var corners = new List<double> { 0 };
        for (var g = 0; g < free.Length; g++)
        {
            if (free[g] > 0)
            {
                corners.Add(least[g] / free[g]);
                corners.Add(most[g] / free[g]);
            }
        }

        corners.Sort();
        int low = 0,
            high = corners.Count - 1;
        if (Total(corners[high]) <= 1)
        {
            return corners[high];
        }

        while (high - low > 1)
        {
            var middle = (low + high) / 2;
            (low, high) = Total(corners[middle]) <= 1 ? (middle, high) : (low, middle);
        }

        double from = Total(corners[low]),
            to = Total(corners[high]);
        return from >= 1 ? corners[low > 0 ? low : high] : corners[low] + ((corners[high] - corners[low]) * (1 - from) / (to - from));

        double Total(double scale)
        {
            var total = 0.0;
            for (var g = 0; g < free.Length; g++)
            {
                total += free[g] > 0 ? Math.Min(Math.Max(scale * free[g], least[g]), most[g]) : 0;
            }

            return total;
        }
    }
}
