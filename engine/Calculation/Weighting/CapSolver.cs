using MethodologyEngine.Expressions.Binding;
using MethodologyEngine.Language.Plans;

namespace MethodologyEngine.Calculation.Weighting;

/// <param name="GroupOf">For each member, its group, counted from 0; or -1 when the cap does not apply to it.</param>
internal sealed record Cap(CapBounds Bounds, int[] GroupOf)
{
    public int Groups { get; } = GroupOf.Length == 0 ? 0 : GroupOf.Max() + 1;

    public double[] Sum(double[] weights)
    {
        var sums = new double[Groups];
        for (var i = 0; i < weights.Length; i++)
        {
            if (GroupOf[i] >= 0)
            {
                sums[GroupOf[i]] += weights[i];
            }
        }

        return sums;
    }
}

/// <param name="Factors">What each value is multiplied by. 1 for a member that no cap touches.</param>
/// <param name="Binding">For each cap, whether it holds some weight down or up.</param>
internal sealed record CapSolution(double[] Weights, double[] Factors, bool IsMet, bool[] Binding);

/// <summary>
/// Finds the weights nearest in proportion to the members' values that meet every cap. Each cap is a band of bounds
/// on groups. Fitting one band is exact; with several, they are fitted in turn, each first undoing its own last
/// correction, until nothing moves. A cap on the largest few picks its groups, and then becomes two such bands.
/// </summary>
internal static class CapSolver
{
    public const double Tolerance = 1e-10;
    private const int MostRounds = 4000;

    public static CapSolution Solve(double[] values, IReadOnlyList<Cap> caps)
    {
        var total = values.Sum();
        var natural = Array.ConvertAll(values, value => value / total);
        var bands = caps.Where(cap => !cap.Bounds.IsJoint)
            .Select(cap => Band.Each(cap, _ => cap.Bounds.Least, _ => cap.Bounds.Most))
            .ToList();
        var weights = Fit(natural, bands);
        var forced = new HashSet<Cap>();
        while (weights is not null && caps.FirstOrDefault(cap => !Holds(cap, weights)) is { } broken)
        {
            weights = broken.Bounds.IsJoint && forced.Add(broken) ? FitJoint(natural, weights, broken, bands) : null;
        }

        var isMet = weights is not null;
        weights ??= Equal(natural, caps);
        var binding = caps.Select(cap =>
                forced.Contains(cap) || (isMet ? Touches(cap, weights) && !weights.SequenceEqual(natural) : !Holds(cap, natural))
            )
            .ToArray();
        return new CapSolution(weights, Factors(natural, weights, isMet ? bands : []), isMet, binding);
    }

    public static bool Holds(Cap cap, double[] weights)
    {
        var (sums, bounds) = (cap.Sum(weights), cap.Bounds);
        return bounds.Largest is { } count ? sums.OrderDescending().Take(count).Sum() <= bounds.Most + Tolerance
            : bounds.Above is { } line ? sums.Where(sum => sum > line + Tolerance).Sum() <= bounds.Most + Tolerance
            : Array.TrueForAll(sums, sum => sum <= bounds.Most + Tolerance && (sum == 0 || sum >= bounds.Least - Tolerance));
    }

    private static bool Touches(Cap cap, double[] weights) =>
        !cap.Bounds.IsJoint
        && Array.Exists(cap.Sum(weights), sum => sum > 0 && (sum >= cap.Bounds.Most - Tolerance || sum <= cap.Bounds.Least + Tolerance));

    private static double[]? Fit(double[] natural, List<Band> bands)
    {
        var weights = (double[])natural.Clone();
        bands.ForEach(band => band.Reset());
        for (var round = 0; round < MostRounds; round++)
        {
            var moved = 0.0;
            foreach (var band in bands)
            {
                moved += band.Fit(weights);
            }

            if (!(moved > 1e-15) || bands.Count == 1)
            {
                break;
            }
        }

        return Array.TrueForAll(weights, double.IsFinite) && bands.TrueForAll(band => band.Holds(weights)) ? weights : null;
    }

    private static double[]? FitJoint(double[] natural, double[] weights, Cap cap, List<Band> bands)
    {
        var (sums, sizes, limit) = (cap.Sum(weights), cap.Sum(natural), cap.Bounds.Most);
        var order = Enumerable
            .Range(0, cap.Groups)
            .Where(g => sizes[g] > 0)
            .OrderByDescending(g => Math.Round(sums[g], 12))
            .ThenByDescending(g => sizes[g])
            .ToArray();
        if (cap.Bounds.Largest is { } count)
        {
            var top = order.Take(count).ToHashSet();
            bands.Add(Band.Together(cap, top, limit));
            if (Fit(natural, bands) is not { } held)
            {
                return null;
            }

            // The others must be able to take the rest without overtaking.
            var heldSums = cap.Sum(held);
            var line = Math.Max(top.Min(g => heldSums[g]), cap.GroupOf.Contains(-1) ? 0 : (1 - limit) / (order.Length - count));
            bands.Add(Band.Each(cap, g => top.Contains(g) ? line * (1 - 1e-13) : 0, g => top.Contains(g) ? 1 : line));
            return Fit(natural, bands);
        }

        // As many of the largest stay above the line as fit under the limit.
        var above = cap.Bounds.Above!.Value;
        var fitting = Enumerable.Range(1, order.Length).TakeWhile(n => order.Take(n).Sum(g => sums[g]) <= limit + Tolerance).Count();
        foreach (var kept in Enumerable.Range(0, fitting).Reverse().Prepend(fitting + 1).Prepend(fitting))
        {
            var top = order.Take(kept).ToHashSet();
            bands.AddRange(Band.Together(cap, top, limit), Band.Each(cap, _ => 0, g => top.Contains(g) ? 1 : above));
            if (Fit(natural, bands) is { } fitted)
            {
                return fitted;
            }

            bands.RemoveRange(bands.Count - 2, 2);
        }

        return null;
    }

    // Under one cap on groups, the groups are equal. Otherwise the members are.
    private static double[] Equal(double[] natural, IReadOnlyList<Cap> caps)
    {
        var sums = caps is [var only] && !only.GroupOf.Contains(-1) ? only.Sum(natural) : null;
        var count = (sums ?? natural).Count(weight => weight > 0);
        return [.. natural.Select((weight, i) => weight > 0 ? (sums is null ? 1 : weight / sums[caps[0].GroupOf[i]]) / count : 0)];
    }

    private static double[] Factors(double[] natural, double[] weights, List<Band> bands)
    {
        var weighted = Enumerable.Range(0, natural.Length).Where(i => natural[i] > 0).ToList();
        var notLifted = weighted.FindAll(i => !bands.Exists(band => band.Lifts(i)));
        var unit = notLifted.Count > 0 ? notLifted.Max(i => weights[i] / natural[i]) : weighted.Min(i => weights[i] / natural[i]);
        return
        [
            .. natural.Select(
                (weight, i) => weight > 0 && weights[i] / weight / unit is var factor && Math.Abs(factor - 1) > 1e-12 ? factor : 1
            ),
        ];
    }
}
