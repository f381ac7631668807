namespace MethodologyEngine.Calculation.Weighting.Staged;

/// <summary>One that takes part in a fill: what its share is in proportion to, and its bounds.</summary>
internal readonly record struct Claim(double Size, double Least, double Most)
{
    public double At(double scale) => Math.Min(Math.Max(Size * scale, Least), Most);

    /// <summary>The most that any scale gives it.</summary>
    public double Room => Size > 0 ? Most : Least;
}

/// <summary>Shares a total in proportion, holds whoever passes a bound at that bound, and shares the rest among the others.</summary>
internal static class Fill
{
    public const double Tolerance = 1e-12;

    /// <returns>Null when the bounds do not allow that total.</returns>
    public static double[]? Of(Claim[] claims, double total)
    {
        var (least, room) = (0.0, 0.0);
        foreach (var claim in claims)
        {
            if (!(claim.Least <= claim.Most + Tolerance))
            {
                return null;
            }

            (least, room) = (least + claim.Least, room + claim.Room);
        }

        return least <= total + Tolerance && room >= total - Tolerance ? SharesOf(claims, total, ScaleNear(claims, total)) : null;
    }

    private static double[] SharesOf(Claim[] claims, double total, double near)
    {
        var (held, free) = (0.0, 0.0);
        foreach (var claim in claims)
        {
            (held, free) = IsFree(claim) ? (held, free + claim.Size) : (held + claim.At(near), free);
        }

        var shares = new double[claims.Length];
        for (var i = 0; i < shares.Length; i++)
        {
            shares[i] = claims[i].At(IsFree(claims[i]) ? (total - held) / free : near);
        }

        return shares;

        bool IsFree(Claim claim) => claim.Size * near > claim.Least && claim.Size * near < claim.Most;
    }

    /// <summary>A scale at which the same claims are at their bounds as at the right one.</summary>
    private static double ScaleNear(Claim[] claims, double total)
    {
        var scales = ScalesAtBounds(claims);
        scales.Add((2 * scales[^1]) + 1);
        var (low, high) = (0, scales.Count - 1);
        while (high - low > 1)
        {
            var (middle, sum) = ((low + high) / 2, 0.0);
            foreach (var claim in claims)
            {
                sum += claim.At(scales[middle]);
            }

            (low, high) = sum < total ? (middle, high) : (low, middle);
        }

        return (scales[low] + scales[high]) / 2;
    }

    /// <summary>0, and each scale at which a claim reaches a bound: in order, and each once.</summary>
    private static List<double> ScalesAtBounds(Claim[] claims)
    {
        List<double> scales = [0];
        foreach (var claim in claims)
        {
            if (claim.Size > 0)
            {
                Add(claim.Least / claim.Size);
                Add(claim.Most / claim.Size);
            }
        }

        scales.Sort();
        return scales.Count == 1 ? scales : [.. scales.Distinct()];

        void Add(double scale)
        {
            if (scale != 0 && double.IsFinite(scale))
            {
                scales.Add(scale);
            }
        }
    }
}
