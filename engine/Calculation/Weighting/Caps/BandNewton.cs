using MethodologyEngine.Calculation.Weighting.Optimisation;

namespace MethodologyEngine.Calculation.Weighting.Caps;

/// <summary>
/// Finds the weights that fitting bands in turn leads to, by Newton's method. There, each member weighs its uncapped weight times
/// a factor for each of its groups, cut to its own bounds. A factor is below 1 only for a group at its greatest weight, and above 1
/// only for one at its least. Only one set of weights is like that, so a try ends with those or with none.
/// </summary>
internal sealed class BandNewton
{
    /// <summary>A try ends after so many steps in a row that do not halve the error.</summary>
    private const int MostIdleSteps = 4;

    /// <summary>The equations are dense, so with more held groups than this, rounds of fitting are cheaper.</summary>
    private const int MostHeld = 400;

    /// <summary>A step from a relative error below this leaves only the noise of the sums.</summary>
    private const double Near = 1e-12;

    private const int NotHeld = -1;

    private readonly double[] uncapped;
    private readonly List<Band> bands;
    private readonly BandLayout layout;
    private readonly List<BoundedGroup> groups;

    // For each member: its weight, and what that would be without its own bounds.
    private readonly double[] weights;
    private readonly double[] unbounded;

    // For each group: its factor, its weight, and its place among the held.
    private readonly double[] factors;
    private readonly double[] sums;
    private readonly int[] equationOf;

    /// <summary>The groups that must stand at a bound. The whole index is the first.</summary>
    private readonly List<int> held = [];

    public BandNewton(double[] uncapped, List<Band> bands)
    {
        (this.uncapped, this.bands) = (uncapped, bands);
        layout = new BandLayout(uncapped, bands);
        groups = layout.Groups;
        (weights, unbounded) = (new double[uncapped.Length], new double[uncapped.Length]);
        (factors, sums, equationOf) = (new double[groups.Count], new double[groups.Count], new int[groups.Count]);
    }

    public bool HasFloors => layout.HasFloors;

    /// <param name="fitted">The weights as the bands' last fits left them.</param>
    /// <returns>Null when those are not yet near enough.</returns>
    public double[]? SolveFrom(double[] fitted)
    {
        StartFrom(fitted);
        var (lastError, leastError, idleSteps) = (double.PositiveInfinity, double.PositiveInfinity, 0);
        while (idleSteps < MostIdleSteps && !layout.HasCrossedBounds)
        {
            Weigh();
            ChooseHeld(reach: 0);
            var error = LargestError();
            if (error <= Band.Negligible || Math.Max(error, lastError) <= Near)
            {
                return weights;
            }

            if (!double.IsFinite(error) || held.Count > MostHeld)
            {
                return null;
            }

            TakeStep();
            (lastError, leastError, idleSteps) = error < leastError / 2 ? (error, error, 0) : (error, leastError, idleSteps + 1);
        }

        return null;
    }

    /// <summary>Whether the solution raises a member to some least weight.</summary>
    public bool Lifts(int member)
    {
        var isLifted = weights[member] > unbounded[member] * Band.LeastLift;
        foreach (var group in layout.GroupsOf(member))
        {
            isLifted |= factors[group] > Band.LeastLift;
        }

        return isLifted;
    }

    /// <summary>
    /// How much of a held group's weight can move while the others stand, at the least. It is 0 where bounds repeat each other, so
    /// that other factors give the same weights. The smaller it is, the more rounds of fitting it takes to get here.
    /// </summary>
    /// <param name="reach">A weight counts as at its bound when it is within this share of it.</param>
    public double Freedom(double reach)
    {
        ChooseHeld(reach);
        if (held.Count > MostHeld)
        {
            return 0;
        }

        var equations = Equations(reach);
        return Enumerable.Range(0, held.Count).Min(i => equations[i, i] / sums[held[i]]);
    }

    private void StartFrom(double[] fitted)
    {
        var member = Array.FindIndex(uncapped, weight => weight > 0);
        var sharedScale = fitted[member] / uncapped[member];
        foreach (var band in bands)
        {
            sharedScale /= band.Corrections[band.GroupOf[member]];
        }

        for (var group = 0; group < groups.Count; group++)
        {
            factors[group] = groups[group].Band is { } band ? band.Corrections[groups[group].Number] : sharedScale;
        }
    }

    private void Weigh()
    {
        Array.Clear(sums);
        var total = 0.0;
        for (var member = 0; member < weights.Length; member++)
        {
            var own = layout.GroupsOf(member);
            var weight = uncapped[member] * factors[BandLayout.Whole];
            foreach (var group in own)
            {
                weight *= factors[group];
            }

            unbounded[member] = weight;
            weights[member] = weight = Math.Min(Math.Max(weight, layout.Least[member]), layout.Most[member]);
            total += weight;
            foreach (var group in own)
            {
                sums[group] += weight;
            }
        }

        sums[BandLayout.Whole] = total;
    }

    /// <param name="reach">How near to a bound a group with a factor of 1 must be.</param>
    private void ChooseHeld(double reach)
    {
        held.Clear();
        for (var group = 0; group < groups.Count; group++)
        {
            var isInside = sums[group] > groups[group].Least * (1 + reach) && sums[group] < groups[group].Most * (1 - reach);
            equationOf[group] = factors[group] == 1 && isInside ? NotHeld : held.Count;
            if (equationOf[group] != NotHeld)
            {
                held.Add(group);
            }
        }
    }

    private bool IsHeldDown(int group) => factors[group] < 1 || (factors[group] == 1 && sums[group] >= groups[group].Most);

    private double ShortfallOf(int group) => (IsHeldDown(group) ? groups[group].Most : groups[group].Least) - sums[group];

    private double LargestError()
    {
        var error = 0.0;
        foreach (var group in held)
        {
            error = Math.Max(error, Math.Abs(ShortfallOf(group)) / sums[group]);
        }

        return error;
    }

    /// <summary>How each held group's weight answers to the logarithm of each factor: by the free weight that the two share.</summary>
    /// <param name="reach">A member that is nearer to one of its own bounds is not free.</param>
    private DenseLdl Equations(double reach)
    {
        var equations = new DenseLdl(held.Count);
        var rows = new int[bands.Count];
        var allFree = 0.0;
        for (var member = 0; member < weights.Length; member++)
        {
            var weight = unbounded[member];
            if (weight < layout.Least[member] * (1 + reach) || weight > layout.Most[member] * (1 - reach))
            {
                continue;
            }

            allFree += weight;
            var count = 0;
            foreach (var group in layout.GroupsOf(member))
            {
                if (equationOf[group] is not NotHeld and var row)
                {
                    rows[count++] = row;
                    equations[row, BandLayout.Whole] += weight;
                    foreach (var column in rows.AsSpan(0, count))
                    {
                        equations[row, column] += weight;
                    }
                }
            }
        }

        equations[BandLayout.Whole, BandLayout.Whole] = allFree;
        equations.Factorise();
        return equations;
    }

    private void TakeStep()
    {
        var changes = new double[held.Count];
        for (var i = 0; i < changes.Length; i++)
        {
            changes[i] = ShortfallOf(held[i]);
        }

        Equations(reach: 0).Solve(changes);
        var shortening = 1.0;
        foreach (var change in changes)
        {
            shortening = Math.Max(shortening, Math.Abs(change));
        }

        for (var i = 0; i < changes.Length; i++)
        {
            // Near enough to the exponential, whose last bit differs between machines.
            var (group, change) = (held[i], changes[i] / shortening);
            var factor = factors[group] * (2 + change) / (2 - change);

            // A bound can only push. A group that it would pull is let go.
            factors[group] =
                groups[group].Least == groups[group].Most ? factor
                : IsHeldDown(group) ? Math.Min(factor, 1)
                : Math.Max(factor, 1);
        }
    }
}
