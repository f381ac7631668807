namespace MethodologyEngine.Calculation.Weighting.Caps;

/// <param name="Factors">What each value is multiplied by. 1 for a member that no cap touches.</param>
/// <param name="IsMet">False when no weights were found that meet every cap, and they are equal instead.</param>
/// <param name="Binding">For each cap, whether it holds some weight down or up.</param>
internal sealed record CapSolution(double[] Weights, double[] Factors, bool IsMet, bool[] Binding);

/// <summary>
/// Finds the weights nearest in proportion to the members' values that meet every cap. A cap on each group is a band
/// from the start. A cap on several together adds its bands only once the weights break it.
/// </summary>
internal static class CapSolver
{
    public const double Tolerance = 1e-10;

    public static CapSolution Solve(double[] values, IReadOnlyList<Cap> caps)
    {
        var total = values.Sum();
        var uncapped = Array.ConvertAll(values, value => value / total);
        var (bands, enforced) = (new BandSet(uncapped), new HashSet<Cap>());
        var weights = bands.TryAdd([.. caps.OfType<EachCap>().Select(cap => cap.ToBand())]);
        while (weights is not null && FirstBroken(caps, weights) is { } broken)
        {
            weights = broken is JointCap joint && enforced.Add(joint) ? joint.Enforce(weights, bands) : null;
        }

        if (weights is null)
        {
            var equal = EqualWeights(uncapped, caps);
            var unmet = caps.Select(cap => enforced.Contains(cap) || !cap.Holds(uncapped));
            return new CapSolution(equal, FactorsOf(equal, uncapped, isLifted: _ => false), IsMet: false, [.. unmet]);
        }

        var hasMoved = !weights.SequenceEqual(uncapped);
        var binding = caps.Select(cap => enforced.Contains(cap) || (hasMoved && cap is EachCap each && each.IsReached(weights)));
        return new CapSolution(weights, FactorsOf(weights, uncapped, bands.Lifts), IsMet: true, [.. binding]);
    }

    private static Cap? FirstBroken(IReadOnlyList<Cap> caps, double[] weights) => caps.FirstOrDefault(cap => !cap.Holds(weights));

    // Under one cap on groups, the groups are equal. Otherwise the members are.
    private static double[] EqualWeights(double[] uncapped, IReadOnlyList<Cap> caps)
    {
        if (caps is [{ AppliesToAll: true } cap])
        {
            var sums = cap.SumByGroup(uncapped);
            var groups = sums.Count(sum => sum > 0);
            return [.. uncapped.Select((weight, i) => weight > 0 ? weight / sums[cap.GroupOf[i]] / groups : 0)];
        }

        var members = uncapped.Count(weight => weight > 0);
        return Array.ConvertAll(uncapped, weight => weight > 0 ? 1.0 / members : 0);
    }

    /// <summary>Scaled so that the members which no cap touches have a factor of exactly 1.</summary>
    private static double[] FactorsOf(double[] weights, double[] uncapped, Func<int, bool> isLifted)
    {
        var weighted = Enumerable.Range(0, weights.Length).Where(i => uncapped[i] > 0).ToList();
        var notLifted = weighted.FindAll(i => !isLifted(i));
        var untouchedRatio = notLifted.Count > 0 ? notLifted.Max(RatioOf) : weighted.Min(RatioOf);
        var factors = new double[weights.Length];
        for (var i = 0; i < factors.Length; i++)
        {
            var factor = uncapped[i] > 0 ? RatioOf(i) / untouchedRatio : 1;
            factors[i] = Math.Abs(factor - 1) > 1e-12 ? factor : 1;
        }

        return factors;

        double RatioOf(int member) => weights[member] / uncapped[member];
    }
}
