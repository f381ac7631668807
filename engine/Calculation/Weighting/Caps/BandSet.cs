using MethodologyEngine.Calculation.Weighting.Optimisation;

namespace MethodologyEngine.Calculation.Weighting.Caps;

/// <summary>
/// Bands that must hold together. Fitting one band is exact. Several are fitted in turn, each first undoing its own last
/// correction, until nothing moves. That can take thousands of rounds, so after 2, 4, 8 and so on, <see cref="BandNewton"/> tries
/// to go straight to where they lead, and <see cref="BandConflict"/> to show that they lead nowhere.
/// </summary>
/// <param name="uncapped">The weights before any cap.</param>
/// <param name="caps">Those that the bands come from.</param>
internal sealed class BandSet(double[] uncapped, IReadOnlyList<Cap> caps)
{
    private const int MostRounds = 4000;

    /// <summary>Bands that can hold have mostly settled by now, and asking whether they can costs about as much again.</summary>
    private const int RoundOfDoubt = 256;

    /// <summary>With a <see cref="BandNewton.Freedom"/> above this, the bands settle well before the last round.</summary>
    private const double FreedomThatSettles = 0.02;

    private readonly List<Band> bands = [];

    /// <summary>Null unless it gave the last fit.</summary>
    private BandNewton? finish;

    public double[] Uncapped => uncapped;

    /// <summary>Whether it is shown that the bands of the last try cannot hold, so that the fit did not just give up.</summary>
    public bool AreInConflict { get; private set; }

    /// <summary>Gives the weights that fit these bands and all the earlier ones. When none are found, these are not kept.</summary>
    public double[]? TryAdd(params Band[] more)
    {
        bands.AddRange(more);
        var weights = Fit();
        if (weights is null)
        {
            bands.RemoveRange(bands.Count - more.Length, more.Length);
        }

        return weights;
    }

    /// <summary>Whether the last fit raised a member to some least weight.</summary>
    public bool Lifts(int member) => finish?.Lifts(member) ?? AnyBandLifts(member);

    private bool AnyBandLifts(int member)
    {
        foreach (var band in bands)
        {
            if (band.Lifts(member))
            {
                return true;
            }
        }

        return false;
    }

    private double[]? Fit()
    {
        finish = null;
        var conflict = new BandConflict(uncapped, bands);
        if (AreInConflict = conflict.ShowsInBounds())
        {
            return null;
        }

        var weights = (double[])uncapped.Clone();
        bands.ForEach(band => band.Reset());
        BandNewton? newton = null;
        for (var round = 1; round <= MostRounds && FitEach(weights); round++)
        {
            if (round == 1 || !int.IsPow2(round))
            {
                continue;
            }

            if (CapsOverlap())
            {
                newton ??= new BandNewton(uncapped, bands);
                if (newton.SolveFrom(weights) is { } solved && StandsForRounds(newton))
                {
                    (weights, finish) = (solved, newton);
                    break;
                }
            }

            if (AreInConflict = conflict.ShowsInCorrections() || (round == RoundOfDoubt && CannotHold()))
            {
                return null;
            }
        }

        return double.IsFinite(Weights.SumOf(weights)) && bands.TrueForAll(band => band.Holds(weights)) ? weights : null;
    }

    /// <returns>Whether another round is needed.</returns>
    private bool FitEach(double[] weights)
    {
        var moved = 0.0;
        foreach (var band in bands)
        {
            moved += band.Fit(weights);
        }

        return moved > Band.Negligible && bands.Count > 1;
    }

    /// <summary>
    /// Two things depend on the way to the weights, and are left to the rounds: whether they give up, which makes a joint cap pick
    /// other groups; and who counts as lifted where bounds repeat each other, which decides who keeps a capping factor of 1.
    /// </summary>
    private bool StandsForRounds(BandNewton newton) =>
        caps.Any(cap => cap is JointCap)
            ? newton.Freedom(reach: 0.005) > FreedomThatSettles
            : !newton.HasFloors || newton.Freedom(reach: 1e-9) > 0;

    /// <summary>One cap, or caps that share no member, settle soon enough by rounds, and stored records have those last bits.</summary>
    private bool CapsOverlap()
    {
        for (var member = 0; member < uncapped.Length; member++)
        {
            var count = 0;
            for (var i = 0; i < caps.Count; i++)
            {
                count += caps[i].GroupOf[member] == Cap.NoGroup ? 0 : 1;
            }

            if (count > 1)
            {
                return true;
            }
        }

        return false;
    }

    private bool CannotHold()
    {
        var programme = new WeightProgramme(uncapped);
        bands.ForEach(band => band.AddTo(programme));
        return programme.Solve().IsInfeasibleBy(BandConflict.Margin);
    }
}
