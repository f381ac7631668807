namespace MethodologyEngine.Calculation.Weighting.Caps;

internal enum CapOutcome
{
    Met,

    /// <summary>No weights meet every cap, so they are equal.</summary>
    Impossible,

    /// <summary>The search gave up, so the weights are equal.</summary>
    NotFound,
}

/// <param name="Factors">What each value is multiplied by. 1 for a member that no cap touches.</param>
/// <param name="Binding">For each cap, whether it holds some weight down or up. If they are not met, whether it conflicts.</param>
internal sealed record CapSolution(double[] Weights, double[] Factors, CapOutcome Outcome, bool[] Binding)
{
    public bool IsMet => Outcome == CapOutcome.Met;

    /// <summary>Whether the caps have taken all of some member's weight.</summary>
    public bool HasEmptied
    {
        get
        {
            for (var i = 0; i < Weights.Length; i++)
            {
                if (CapSearch.IsEmptied(Weights[i], Factors[i]))
                {
                    return true;
                }
            }

            return false;
        }
    }
}

/// <summary>
/// Finds weights near in proportion to the members' values that meet every cap. It first goes as rulebooks do, scaling the groups
/// that break a cap. That fixes the largest groups once and for all, and can miss. Then <see cref="CapSearch"/> decides.
/// </summary>
internal static class CapSolver
{
    public const double Tolerance = 1e-10;

    public static CapSolution Solve(double[] values, IReadOnlyList<Cap> caps)
    {
        var uncapped = Weights.SharesOf(values);
        var bands = new BandSet(uncapped, caps);
        var fitted = bands.TryAdd(BandsOf(caps));
        if (bands.AreInConflict)
        {
            return Unmet(uncapped, caps, CapOutcome.Impossible);
        }

        return ByScaling(fitted, bands, caps) ?? BySearch(uncapped, caps);
    }

    /// <summary>Whether it is shown that no weights meet the caps.</summary>
    public static bool AreImpossible(IReadOnlyList<Cap> caps, double[] uncapped)
    {
        var bands = new BandSet(uncapped, caps);
        var areMet = bands.TryAdd(BandsOf(caps)) is { } fitted && FirstBroken(caps, fitted) is null;
        return !areMet && (bands.AreInConflict || new CapSearch(uncapped, caps).Run().IsImpossible);
    }

    private static Band[] BandsOf(IReadOnlyList<Cap> caps) => [.. caps.OfType<EachCap>().Select(cap => cap.ToBand())];

    /// <summary>A cap on each group is a band from the start. A cap on several together adds its bands once the weights break it.</summary>
    /// <param name="weights">Those that fit the first bands, if any were found.</param>
    private static CapSolution? ByScaling(double[]? weights, BandSet bands, IReadOnlyList<Cap> caps)
    {
        var (uncapped, enforced) = (bands.Uncapped, new HashSet<Cap>());
        while (weights is not null && FirstBroken(caps, weights) is { } broken)
        {
            weights = broken is JointCap joint && enforced.Add(joint) ? joint.Enforce(weights, bands) : null;
        }

        if (weights is null)
        {
            return null;
        }

        var hasMoved = !weights.SequenceEqual(uncapped);
        var binding = caps.Select(cap => enforced.Contains(cap) || (hasMoved && cap is EachCap && cap.IsReached(weights)));
        return new CapSolution(weights, FactorsOf(weights, uncapped, bands.Lifts), CapOutcome.Met, [.. binding]);
    }

    private static CapSolution BySearch(double[] uncapped, IReadOnlyList<Cap> caps)
    {
        var found = new CapSearch(uncapped, caps).Run();
        if (found.Weights is { } weights)
        {
            var lifted = caps.OfType<EachCap>().SelectMany(cap => cap.MembersAtLeast(weights)).ToHashSet();
            var binding = caps.Select(cap => cap.IsReached(weights));
            return new CapSolution(weights, FactorsOf(weights, uncapped, lifted.Contains), CapOutcome.Met, [.. binding]);
        }

        return Unmet(uncapped, caps, found.IsImpossible ? CapOutcome.Impossible : CapOutcome.NotFound);
    }

    private static CapSolution Unmet(double[] uncapped, IReadOnlyList<Cap> caps, CapOutcome outcome)
    {
        var equal = EqualWeights(uncapped, caps);
        var conflicting = outcome == CapOutcome.Impossible ? CapConflicts.Among(caps, uncapped) : [.. caps];
        return new CapSolution(equal, FactorsOf(equal, uncapped, isLifted: _ => false), outcome, [.. caps.Select(conflicting.Contains)]);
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
        // Floors can leave nothing for the others, whose ratio is then no yardstick.
        const double Emptied = 1e-9;
        var factors = new double[weights.Length];
        var (highestUnlifted, lowest) = (double.NegativeInfinity, double.PositiveInfinity);
        for (var i = 0; i < factors.Length; i++)
        {
            if (uncapped[i] > 0)
            {
                var ratio = factors[i] = weights[i] / uncapped[i];
                highestUnlifted = ratio > highestUnlifted && !isLifted(i) ? ratio : highestUnlifted;
                lowest = ratio > Emptied && ratio < lowest ? ratio : lowest;
            }
        }

        var untouchedRatio = highestUnlifted > Emptied ? highestUnlifted : lowest;
        for (var i = 0; i < factors.Length; i++)
        {
            var factor = uncapped[i] > 0 ? factors[i] / untouchedRatio : 1;
            factors[i] = Math.Abs(factor - 1) > 1e-12 ? factor : 1;
        }

        return factors;
    }
}
