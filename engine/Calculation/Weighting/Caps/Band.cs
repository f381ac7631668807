using MethodologyEngine.Calculation.Weighting.Optimisation;

namespace MethodologyEngine.Calculation.Weighting.Caps;

/// <summary>A least and a greatest weight for each of some groups. The last group holds the members that are in none.</summary>
internal sealed class Band
{
    /// <summary>A move of a weight that is only the noise of doubles.</summary>
    public const double Negligible = 1e-15;

    /// <summary>A group that is multiplied by more than this is held up by its least weight.</summary>
    public const double LeastLift = 1 + 1e-9;

    private const int MostGuesses = 8;

    private readonly int[] groupOf;
    private readonly double[] least;
    private readonly double[] most;

    /// <summary>What the last fit multiplied each group by, beyond the scale that all shared.</summary>
    private readonly double[] corrections;

    // Each fit works in these.
    private readonly double[] sums;
    private readonly double[] uncorrected;
    private double lastScale;

    /// <param name="least">With a last place for the members that are in no group, as <paramref name="most"/> has.</param>
    private Band(int[] groupOf, double[] least, double[] most)
    {
        var rest = least.Length - 1;
        this.groupOf = groupOf.Contains(Cap.NoGroup) ? Array.ConvertAll(groupOf, group => group == Cap.NoGroup ? rest : group) : groupOf;
        (this.least, this.most) = (least, most);
        (corrections, sums, uncorrected) = (new double[least.Length], new double[least.Length], new double[least.Length]);
    }

    public ReadOnlySpan<int> GroupOf => groupOf;

    public ReadOnlySpan<double> Least => least;

    public ReadOnlySpan<double> Most => most;

    public ReadOnlySpan<double> Corrections => corrections;

    public static Band Each(Cap cap, Func<int, double> least, Func<int, double> most)
    {
        var (leastOf, mostOf) = (new double[cap.GroupCount + 1], new double[cap.GroupCount + 1]);
        for (var group = 0; group < cap.GroupCount; group++)
        {
            (leastOf[group], mostOf[group]) = (least(group), most(group));
        }

        mostOf[^1] = 1;
        return new(cap.GroupOf, leastOf, mostOf);
    }

    /// <summary>Some of a cap's groups, taken as one.</summary>
    public static Band Together(Cap cap, HashSet<int> groups, double most) =>
        new(Array.ConvertAll(cap.GroupOf, group => groups.Contains(group) ? 0 : Cap.NoGroup), [0, 0], [most, 1]);

    public void Reset() => Array.Fill(corrections, 1);

    public bool Lifts(int member) => corrections[groupOf[member]] > LeastLift;

    public bool Holds(double[] weights)
    {
        const double Tolerance = CapSolver.Tolerance;
        SumByGroup(weights);
        for (var group = 0; group < sums.Length; group++)
        {
            if (sums[group] > most[group] + Tolerance || (sums[group] != 0 && sums[group] < least[group] - Tolerance))
            {
                return false;
            }
        }

        return Math.Abs(Weights.SumOf(weights) - 1) <= Tolerance;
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
        SumByGroup(weights);
        for (var group = 0; group < sums.Length; group++)
        {
            uncorrected[group] = sums[group] / corrections[group];
        }

        var scale = lastScale = ScaleFromLast() ?? ScaleToOne();
        var ratios = sums;
        var largestMove = 0.0;
        for (var group = 0; group < sums.Length; group++)
        {
            if (sums[group] is > 0 and var sum)
            {
                var target = Bounded(group, scale * uncorrected[group]);
                corrections[group] = target / (scale * uncorrected[group]);
                ratios[group] = target / sum;
                largestMove = Math.Max(largestMove, Math.Abs(target - sum));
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

    private void SumByGroup(double[] weights)
    {
        Array.Clear(sums);
        for (var i = 0; i < weights.Length; i++)
        {
            sums[groupOf[i]] += weights[i];
        }
    }

    // The total is linear between the corners: the scales at which some group meets a bound.
    private double ScaleToOne()
    {
        var corners = new List<double>(sums.Length + 1) { 0 };
        var hasNoFloor = false;
        for (var group = 0; group < sums.Length; group++)
        {
            if (uncorrected[group] > 0)
            {
                // One corner at 0 stands for all the groups that have no least weight.
                if (least[group] > 0 || !hasNoFloor)
                {
                    corners.Add(least[group] / uncorrected[group]);
                }

                hasNoFloor |= least[group] == 0;
                corners.Add(most[group] / uncorrected[group]);
            }
        }

        corners.Sort();
        int low = 0,
            high = corners.Count - 1;
        if (TotalAt(corners[high]) <= 1)
        {
            return corners[high];
        }

        while (high - low > 1)
        {
            var middle = (low + high) / 2;
            (low, high) = TotalAt(corners[middle]) <= 1 ? (middle, high) : (low, middle);
        }

        var (totalLow, totalHigh) = (TotalAt(corners[low]), TotalAt(corners[high]));
        if (totalLow >= 1)
        {
            // A scale of 0 would erase the weights.
            return corners[low > 0 ? low : high];
        }

        return Interpolate(corners[low], totalLow, corners[high], totalHigh);
    }

    /// <summary>
    /// The same scale without the sorting. In most rounds it still lies between the same two corners, and otherwise the line through
    /// those two points to others that are nearer.
    /// </summary>
    private double? ScaleFromLast()
    {
        var scale = lastScale;
        for (var guess = 0; guess < MostGuesses && scale >= 0; guess++)
        {
            var (low, high) = CornersRound(scale);
            var (totalLow, totalHigh) = (TotalAt(low), TotalAt(high));
            scale = Interpolate(low, totalLow, high, totalHigh);
            if (totalLow < 1 && totalHigh > 1 && (guess == 0 || double.IsFinite(high)))
            {
                return scale;
            }
        }

        return null;
    }

    private (double Low, double High) CornersRound(double scale)
    {
        var (low, high) = (0.0, double.PositiveInfinity);
        for (var group = 0; group < sums.Length; group++)
        {
            if (uncorrected[group] is > 0 and var weight)
            {
                var (floor, ceiling) = (least[group] > 0 ? least[group] / weight : 0, most[group] / weight);
                low = floor > low && floor <= scale ? floor : low;
                low = ceiling > low && ceiling <= scale ? ceiling : low;
                high = floor < high && floor > scale ? floor : high;
                high = ceiling < high && ceiling > scale ? ceiling : high;
            }
        }

        return (low, high);
    }

    private static double Interpolate(double low, double totalLow, double high, double totalHigh) =>
        low + ((high - low) * (1 - totalLow) / (totalHigh - totalLow));

    private double TotalAt(double scale)
    {
        var total = 0.0;
        for (var group = 0; group < sums.Length; group++)
        {
            total += uncorrected[group] > 0 ? Bounded(group, scale * uncorrected[group]) : 0;
        }

        return total;
    }
}
