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
        var isPossible =
            Array.TrueForAll(claims, claim => claim.Least <= claim.Most + Tolerance)
            && claims.Sum(claim => claim.Least) <= total + Tolerance
            && claims.Sum(claim => claim.Room) >= total - Tolerance;
        if (!isPossible)
        {
            return null;
        }

        var near = ScaleNear(claims, total);
        var held = claims.Where(claim => !IsFree(claim)).Sum(claim => claim.At(near));
        var free = claims.Where(IsFree).Sum(claim => claim.Size);
        return Array.ConvertAll(claims, claim => claim.At(IsFree(claim) ? (total - held) / free : near));

        bool IsFree(Claim claim) => claim.Size * near > claim.Least && claim.Size * near < claim.Most;
    }

    /// <summary>A scale at which the same claims are at their bounds as at the right one.</summary>
    private static double ScaleNear(Claim[] claims, double total)
    {
        var reached = claims
            .Where(claim => claim.Size > 0)
            .SelectMany(claim => new[] { claim.Least / claim.Size, claim.Most / claim.Size });
        List<double> scales = [.. reached.Where(double.IsFinite).Append(0).Distinct().Order()];
        scales.Add((2 * scales[^1]) + 1);
        var (low, high) = (0, scales.Count - 1);
        while (high - low > 1)
        {
            var middle = (low + high) / 2;
            (low, high) = claims.Sum(claim => claim.At(scales[middle])) < total ? (middle, high) : (low, middle);
        }

        return (scales[low] + scales[high]) / 2;
    }
}
