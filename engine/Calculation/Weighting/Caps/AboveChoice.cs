using MethodologyEngine.Calculation.Weighting.Optimisation;
using static MethodologyEngine.Calculation.Weighting.Optimisation.WeightProgramme;

namespace MethodologyEngine.Calculation.Weighting.Caps;

/// <summary>What a search has settled so far of which groups may weigh more than an <see cref="AboveCap"/>'s threshold.</summary>
internal sealed record AboveChoice
{
    /// <summary>Far more than nearness gains by an excess, so an undecided group has one only when the caps need it.</summary>
    private const double CostOfExcess = 50;

    private readonly AboveCap cap;

    /// <summary>The members of each group, the largest group first. The other arrays are in the same order.</summary>
    private readonly int[][] groups;
    private readonly double[] ceilings;
    private readonly int[] classes;

    /// <summary>How many of the largest groups fit under the limit as they are.</summary>
    private readonly int naturalCount;

    /// <param name="others">The weights that the other kinds of cap give.</param>
    public AboveChoice(AboveCap cap, IReadOnlyList<Cap> caps, double[] uncapped, double[] others)
    {
        this.cap = cap;
        groups = [.. cap.WeightedGroups(uncapped).OrderByDescending(members => WeightOf(members, uncapped))];
        ceilings = Array.ConvertAll(groups, members => caps.Min(each => each.CeilingOf(members)));
        classes = InterchangeableGroups.Classes(groups, caps, uncapped);
        naturalCount = cap.CountThatFit(groups.Select(members => WeightOf(members, others)).Where(IsAbove).OrderDescending());
        Sides = Array.ConvertAll(ceilings, ceiling => IsAbove(ceiling) ? Side.Undecided : Side.Below);
        MostAbove = (int)Math.Min(CountOf(Side.Undecided), (cap.Limit + CapSolver.Tolerance) / cap.Threshold);
    }

    private enum Side
    {
        Undecided,
        Above,
        Below,
    }

    public bool HasCount => FewestAbove == MostAbove;

    public bool IsSettled => HasCount && (CountOf(Side.Undecided) == 0 || CountOf(Side.Above) == MostAbove);

    private Side[] Sides { get; init; }

    private int FewestAbove { get; init; }

    private int MostAbove { get; init; }

    /// <summary>Adds constraints that all weights under this choice meet. Once it is settled, they are the cap itself.</summary>
    public void AddTo(WeightProgramme programme)
    {
        if (!IsSettled)
        {
            AddRelaxation(programme);
            return;
        }

        var byIsAbove = groups.Index().ToLookup(group => Sides[group.Index] == Side.Above, group => group.Item);
        programme.AtMost(Sum(byIsAbove[true].SelectMany(members => members)), cap.Limit);
        foreach (var members in byIsAbove[false])
        {
            programme.AtMost(Sum(members), cap.Threshold);
        }
    }

    /// <summary>Halves the range of how many are above. The half that is nearer to the natural count comes first.</summary>
    public (AboveChoice Likely, AboveChoice Other) SplitByCount()
    {
        var middle = (FewestAbove + MostAbove) / 2;
        var (fewer, more) = (this with { MostAbove = middle }, this with { FewestAbove = middle + 1 });
        return naturalCount <= middle ? (fewer, more) : (more, fewer);
    }

    /// <summary>The heaviest undecided group is above, or else neither it nor any smaller one of its class is.</summary>
    public (AboveChoice Likely, AboveChoice Other) SplitByGroup(double[] weights)
    {
        var chosenClass = classes[UndecidedByWeight(weights).First()];
        var ofClass = GroupsOn(Side.Undecided).Where(group => classes[group] == chosenClass).ToList();
        return (With(ofClass.Take(1), Side.Above), With(ofClass, Side.Below));
    }

    /// <summary>
    /// A guess that settles it. The heaviest groups are above: as many as it is known to take, or else those that are above in
    /// these weights, and then as many of the natural count as they leave room for.
    /// </summary>
    public AboveChoice Rounded(double[] weights)
    {
        int[] heaviestFirst = [.. GroupsOn(Side.Above), .. UndecidedByWeight(weights)];
        var sums = Array.ConvertAll(heaviestFirst, group => WeightOf(groups[group], weights));
        var withRoom = cap.CountThatFit(sums.Select(sum => Math.Max(sum, cap.Threshold)));
        var wanted = Math.Max(Array.FindLastIndex(sums, IsAbove) + 1, Math.Min(naturalCount, withRoom));
        var count = Math.Max(CountOf(Side.Above), Math.Min(Math.Clamp(wanted, FewestAbove, MostAbove), sums.Length));
        return With(heaviestFirst.Take(count), Side.Above) with { FewestAbove = count, MostAbove = count };
    }

    /// <summary>By how much some weights break the cap. It is negative when they leave room.</summary>
    public double Overweight(double[] weights) => cap.SumByGroup(weights).Where(IsAbove).Sum() - cap.Limit;

    private static double WeightOf(int[] members, double[] weights) => members.Sum(member => weights[member]);

    // A group that is above counts as the threshold plus its excess. An undecided one takes a part of a place: the part
    // that its excess is of the most that it could be.
    private void AddRelaxation(WeightProgramme programme)
    {
        var (threshold, above) = (cap.Threshold, CountOf(Side.Above));
        var roomForExcess = cap.Limit - (threshold * Math.Max(FewestAbove, above));
        var (excesses, places) = (new List<int>(), new List<LinearTerm>());
        foreach (var (group, members) in groups.Index())
        {
            var mostExcess = Math.Min(ceilings[group] - threshold, roomForExcess);
            if (Sides[group] == Side.Below || mostExcess <= CapSolver.Tolerance)
            {
                programme.AtMost(Sum(members), threshold);
                continue;
            }

            var isUndecided = Sides[group] == Side.Undecided;
            excesses.Add(programme.AddVariable(isUndecided ? CostOfExcess : 0));
            programme.AtMost([.. Sum(members), new(excesses[^1], -1)], threshold);
            if (isUndecided)
            {
                places.Add(new(excesses[^1], threshold / mostExcess));
            }
        }

        programme.AtMost(Sum(excesses), roomForExcess);
        programme.AtMost(places, threshold * (MostAbove - above));
    }

    private bool IsAbove(double weight) => weight > cap.Threshold + CapSolver.Tolerance;

    private int CountOf(Side side) => GroupsOn(side).Count();

    private IEnumerable<int> GroupsOn(Side side) => Enumerable.Range(0, groups.Length).Where(group => Sides[group] == side);

    // Rounded, so that groups at one bound stay in their order of size.
    private IEnumerable<int> UndecidedByWeight(double[] weights) =>
        GroupsOn(Side.Undecided).OrderByDescending(group => Math.Round(WeightOf(groups[group], weights), 9));

    private AboveChoice With(IEnumerable<int> decided, Side side)
    {
        Side[] sides = [.. Sides];
        foreach (var group in decided)
        {
            sides[group] = side;
        }

        return this with
        {
            Sides = sides,
        };
    }
}
