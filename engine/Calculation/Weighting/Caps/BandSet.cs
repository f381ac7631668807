using MethodologyEngine.Calculation.Weighting.Optimisation;

namespace MethodologyEngine.Calculation.Weighting.Caps;

/// <summary>
/// Bands that must hold together. Fitting one band is exact. Several are fitted in turn, each first undoing its own last
/// correction, until nothing moves.
/// </summary>
/// <param name="uncapped">The weights before any cap.</param>
internal sealed class BandSet(double[] uncapped)
{
    private const int MostRounds = 4000;

    /// <summary>Bands that can hold have mostly settled by now, and asking whether they can costs about as much again.</summary>
    private const int RoundOfDoubt = 100;

    private readonly List<Band> bands = [];

    public double[] Uncapped => uncapped;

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
    public bool Lifts(int member) => bands.Exists(band => band.Lifts(member));

    private double[]? Fit()
    {
        var weights = (double[])uncapped.Clone();
        bands.ForEach(band => band.Reset());
        for (var round = 0; round < MostRounds; round++)
        {
            var moved = 0.0;
            foreach (var band in bands)
            {
                moved += band.Fit(weights);
            }

            if (moved <= Band.Negligible || double.IsNaN(moved) || bands.Count == 1)
            {
                break;
            }

            if (round == RoundOfDoubt && CannotHold())
            {
                return null;
            }
        }

        return Array.TrueForAll(weights, double.IsFinite) && bands.TrueForAll(band => band.Holds(weights)) ? weights : null;
    }

    private bool CannotHold()
    {
        var programme = new WeightProgramme(uncapped);
        bands.ForEach(band => band.AddTo(programme));
        return programme.Solve().IsInfeasibleBy(100 * CapSolver.Tolerance);
    }
}
