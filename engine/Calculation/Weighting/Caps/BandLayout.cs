namespace MethodologyEngine.Calculation.Weighting.Caps;

/// <summary>The bounds on the weight of several members together.</summary>
/// <param name="Band">Null for the whole index.</param>
/// <param name="Number">Its number in that band.</param>
internal sealed record BoundedGroup(Band? Band, int Number, double Least, double Most);

/// <summary>Some bands, sorted into bounds on single members and bounds on groups. Members with no weight are left out.</summary>
internal sealed class BandLayout
{
    /// <summary>The place of the whole index among the <see cref="Groups"/>.</summary>
    public const int Whole = 0;

    private const int Unplaced = -1;

    /// <summary>Each member has a row, with room for a group of each band.</summary>
    private readonly int[] places;
    private readonly int[] placeCounts;
    private readonly int rowLength;

    public BandLayout(double[] uncapped, List<Band> bands)
    {
        (Least, Most) = (new double[uncapped.Length], new double[uncapped.Length]);
        Array.Fill(Most, double.PositiveInfinity);
        (places, placeCounts, rowLength) = (new int[uncapped.Length * bands.Count], new int[uncapped.Length], bands.Count);
        bands.ForEach(band => Add(band, uncapped));
    }

    /// <summary>For each member, the highest of its own least weights.</summary>
    public double[] Least { get; }

    /// <summary>For each member, the lowest of its own greatest weights.</summary>
    public double[] Most { get; }

    public List<BoundedGroup> Groups { get; } = [new(Band: null, Number: 0, Least: 1, Most: 1)];

    public bool HasFloors { get; private set; }

    /// <summary>Whether some member's least weight is above its greatest.</summary>
    public bool HasCrossedBounds { get; private set; }

    /// <summary>The places of a member's groups, apart from the whole index.</summary>
    public ReadOnlySpan<int> GroupsOf(int member) => places.AsSpan(member * rowLength, placeCounts[member]);

    private void Add(Band band, double[] uncapped)
    {
        var groupOf = band.GroupOf;
        var (sizes, placeOf) = (new int[band.Least.Length], new int[band.Least.Length]);
        Array.Fill(placeOf, Unplaced);
        for (var member = 0; member < uncapped.Length; member++)
        {
            sizes[groupOf[member]] += uncapped[member] > 0 ? 1 : 0;
        }

        for (var member = 0; member < uncapped.Length; member++)
        {
            var group = groupOf[member];
            var (least, most) = (band.Least[group], band.Most[group]);
            if (uncapped[member] == 0 || (least == 0 && most >= 1))
            {
                continue;
            }

            HasFloors |= least > 0;
            if (sizes[group] == 1)
            {
                (Least[member], Most[member]) = (Math.Max(Least[member], least), Math.Min(Most[member], most));
                HasCrossedBounds |= Least[member] > Most[member];
                continue;
            }

            if (placeOf[group] == Unplaced)
            {
                placeOf[group] = Groups.Count;
                Groups.Add(new BoundedGroup(band, group, least, most));
            }

            places[(member * rowLength) + placeCounts[member]++] = placeOf[group];
        }
    }
}
