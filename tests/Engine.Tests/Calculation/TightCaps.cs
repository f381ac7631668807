using MethodologyEngine.Calculation.Weighting.Caps;
using MethodologyEngine.Language.Plans;

namespace Engine.Tests.Calculation;

/// <summary>Random values, and caps that can be met because they are drawn tightly round some other weights.</summary>
internal sealed class TightCaps
{
    private readonly Random random;

    /// <summary>How much room the caps leave round the witness. Often it is none.</summary>
    private readonly double room;

    public TightCaps(int seed, int fewestMembers = 3, int mostMembers = 40)
    {
        random = new Random(seed);
        var count = random.Next(fewestMembers, mostMembers + 1);
        var (spread, unevenness) = (OneOf(2.0, 7, 14), OneOf(0, 0.1, 0.5, 1.5, 4));
        Values = Draw(count, i => i > 1 && random.Next(30) == 0 ? 0 : Math.Exp(spread * random.NextDouble()));
        var isStepped = random.Next(3) == 0;
        var sizes = Draw(count, i => Values[i] == 0 ? 0 : Math.Exp(unevenness * (isStepped ? random.Next(3) / 2.0 : random.NextDouble())));
        var total = sizes.Sum();
        Witness = Array.ConvertAll(sizes, size => size / total);
        room = OneOf(0, 0, 1e-6, 0.002, 0.03);

        var members = Draw(count, i => i);
        int[][] groupings = [members, members, members, Draw(count, i => i - (i % 5 == 1 ? 1 : 0)), Sectors(count), Sectors(count)];
        Limits =
        [
            .. Draw(random.Next(2, 7), _ => Where(OneOf(groupings))).Select(groupOf => (LimitRound(Sums(groupOf, Witness)), groupOf)),
        ];
    }

    public double[] Values { get; }

    /// <summary>Weights that meet every cap.</summary>
    public double[] Witness { get; }

    public List<(CapLimit Limit, int[] GroupOf)> Limits { get; }

    public CapSolution Solve() => CapSolver.Solve(Values, Limits.ConvertAll(cap => Cap.Of(cap.Limit, cap.GroupOf)));

    /// <summary>Checked without the engine's own test.</summary>
    public bool AreMetBy(double[] weights) =>
        Math.Abs(weights.Sum() - 1) < 1e-9
        && weights.All(weight => weight >= 0)
        && Limits.TrueForAll(cap => IsMet(cap.Limit, Sums(cap.GroupOf, weights)));

    private static bool IsMet(CapLimit limit, double[] sums) =>
        limit switch
        {
            LargestLimit(var count, var most) => sums.Take(count).Sum() <= most + 1e-9,
            AboveLimit(var line, var most) => sums.Where(sum => sum > line + 1e-9).Sum() <= most + 1e-9,
            EachLimit(var least, var most) => sums.All(sum => sum <= most + 1e-9 && sum >= least - 1e-9),
            _ => false,
        };

    private static T[] Draw<T>(int count, Func<int, T> each) => [.. Enumerable.Range(0, count).Select(each)];

    /// <summary>The weights of the groups that have a value, largest first.</summary>
    private double[] Sums(int[] groupOf, double[] weights) =>
        [
            .. Enumerable
                .Range(0, weights.Length)
                .Where(i => groupOf[i] != Cap.NoGroup && Values[i] > 0)
                .GroupBy(i => groupOf[i], i => weights[i])
                .Select(group => group.Sum())
                .OrderDescending(),
        ];

    private T OneOf<T>(params T[] choices) => choices[random.Next(choices.Length)];

    private int[] Sectors(int count)
    {
        var sectors = random.Next(2, 12);
        return Draw(count, _ => Math.Min(random.Next(sectors), random.Next(sectors + 2)));
    }

    // Some caps apply to a part of the index, or to one member as the committee's do.
    private int[] Where(int[] groupOf) =>
        random.Next(10) switch
        {
            0 => Draw(groupOf.Length, i => i > 0 && random.Next(2) == 0 ? Cap.NoGroup : groupOf[i]),
            1 => Draw(groupOf.Length, i => i == 0 ? 0 : Cap.NoGroup),
            _ => groupOf,
        };

    private CapLimit LimitRound(double[] sums)
    {
        var count = random.Next(1, Math.Min(sums.Length, 10) + 1);
        var threshold = Loose(sums[Math.Min(count, sums.Length - 1)]);
        return random.Next(8) switch
        {
            0 or 1 => new EachLimit(0, Loose(sums[0])),
            2 => new EachLimit(sums[^1] * (1 - room), 1),
            3 => new EachLimit(sums[^1] * (1 - room), Loose(sums[0])),
            4 or 5 => new LargestLimit(count, Loose(sums.Take(count).Sum())),
            _ => new AboveLimit(threshold, Loose(Math.Max(0.001, sums.Where(sum => sum > threshold + 1e-12).Sum()))),
        };
    }

    private double Loose(double limit) => Math.Min(1, limit * (1 + room));
}
