using MethodologyEngine.Calculation.Weighting.Optimisation;
using MethodologyEngine.Language.Plans;

namespace MethodologyEngine.Calculation.Weighting.Caps;

/// <summary>A limit on the weights of some groups of members.</summary>
/// <param name="groupOf">For each member, its group, counted from 0; or <see cref="NoGroup"/>.</param>
internal abstract class Cap(int[] groupOf)
{
    /// <summary>The group of a member that the cap does not apply to.</summary>
    public const int NoGroup = -1;

    public int[] GroupOf { get; } = groupOf;

    public int GroupCount { get; } = groupOf.Length == 0 ? 0 : groupOf.Max() + 1;

    public bool AppliesToAll => !GroupOf.Contains(NoGroup);

    protected abstract double MostForOneGroup { get; }

    public static Cap Of(CapLimit limit, int[] groupOf) =>
        limit switch
        {
            EachLimit each => new EachCap(groupOf, each.Least, each.Most),
            LargestLimit largest => new LargestCap(groupOf, largest.Count, largest.Most),
            AboveLimit above => new AboveCap(groupOf, above.Threshold, above.Most),
            _ => throw new ArgumentOutOfRangeException(nameof(limit)),
        };

    public abstract bool Holds(double[] weights, double tolerance = CapSolver.Tolerance);

    /// <summary>Whether weights that meet it stand at one of its bounds.</summary>
    public abstract bool IsReached(double[] weights);

    /// <summary>A weight that it lets some members never pass together.</summary>
    public double CeilingOf(int[] members) =>
        Array.Exists(members, member => GroupOf[member] == NoGroup)
            ? 1
            : members.DistinctBy(member => GroupOf[member]).Count() * MostForOneGroup;

    public int[][] WeightedGroups(WeightProgramme programme) => WeightedGroups(Array.ConvertAll(programme.HasWeight, has => has ? 1.0 : 0));

    /// <summary>The members of each group, leaving out the members and groups that have no weight.</summary>
    public int[][] WeightedGroups(double[] weights) =>
        [
            .. Enumerable
                .Range(0, weights.Length)
                .Where(member => weights[member] > 0 && GroupOf[member] != NoGroup)
                .GroupBy(member => GroupOf[member])
                .Select(members => members.ToArray()),
        ];

    /// <summary>The weight of each group.</summary>
    public double[] SumByGroup(double[] weights)
    {
        var sums = new double[GroupCount];
        for (var i = 0; i < weights.Length; i++)
        {
            if (GroupOf[i] != NoGroup)
            {
                sums[GroupOf[i]] += weights[i];
            }
        }

        return sums;
    }
}

/// <summary>A cap that linear constraints state exactly.</summary>
internal interface ILinearCap
{
    void AddTo(WeightProgramme programme);
}

/// <summary>
/// A limit on several groups together. Which groups those are depends on the weights, so it is no band until it picks them.
/// </summary>
internal abstract class JointCap(int[] groupOf) : Cap(groupOf)
{
    /// <summary>Picks its groups from weights that break it, and adds the bands that make it hold.</summary>
    /// <returns>The weights that fit all the bands. Null when none were found.</returns>
    public abstract double[]? Enforce(double[] weights, BandSet bands);

    /// <summary>The groups that have any weight. Of two that other caps made equal, the one that was larger before goes first.</summary>
    protected int[] LargestFirst(double[] weights, double[] uncapped)
    {
        var (sums, sizes) = (SumByGroup(weights), SumByGroup(uncapped));
        var weighted = Enumerable.Range(0, GroupCount).Where(group => sizes[group] > 0);
        return [.. weighted.OrderByDescending(group => Math.Round(sums[group], 12)).ThenByDescending(group => sizes[group])];
    }
}
