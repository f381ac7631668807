namespace MethodologyEngine.Calculation.Weighting.Optimisation;

/// <summary>The weights may rise above the earlier ones by so much in all. If both sum to 1, that is the one-way turnover.</summary>
internal sealed record TurnoverLimit(double[] Earlier, double Most)
{
    public double Of(double[] weights) => weights.Select((weight, i) => Math.Max(weight - Earlier[i], 0)).Sum();
}

/// <summary>The weights that sum to 1, lie within their bounds, and meet some more constraints.</summary>
/// <param name="Least">For each member. None is negative.</param>
/// <param name="Rows">Their variables are the members, and no coefficient is far above 1.</param>
internal sealed record FeasibleSet(double[] Least, double[] Most, IReadOnlyList<Constraint> Rows, TurnoverLimit? Turnover)
{
    public int Count => Least.Length;

    public static double ValueOf(Constraint row, double[] weights) => row.Terms.Sum(term => term.Coefficient * weights[term.Variable]);

    /// <summary>The furthest that some weights are beyond any constraint. It is NaN if one of them is.</summary>
    public double ViolationBy(double[] weights) =>
        weights
            .Select((weight, i) => Math.Max(Least[i] - weight, weight - Most[i]))
            .Concat(Rows.Select(row => ValueOf(row, weights) - row.Bound))
            .Append(Turnover is null ? 0 : Turnover.Of(weights) - Turnover.Most)
            .Aggregate(Math.Abs(weights.Sum() - 1), Math.Max);

    /// <summary>Whether the bounds alone allow weights that sum to 1.</summary>
    public bool BoundsHaveRoom(double tolerance) =>
        Least.Sum() <= 1 + tolerance && Most.Sum() >= 1 - tolerance && Least.Zip(Most).All(pair => pair.First <= pair.Second + tolerance);

    /// <summary>
    /// A number that Σ cost × weight cannot fall below, anywhere in the set: the least that it can be within the bounds alone, when
    /// each other constraint is charged at its multiplier. That holds for any multipliers, so it does not rest on the solver.
    /// </summary>
    /// <param name="multipliers">One for each row, and then the turnover's. None is negative.</param>
    public double LowerBoundOn(double[] costs, double[] multipliers)
    {
        double[] charged = [.. costs];
        var bound = 0.0;
        foreach (var (row, multiplier) in Rows.Zip(multipliers))
        {
            bound -= multiplier * row.Bound;
            foreach (var (member, coefficient) in row.Terms)
            {
                charged[member] += multiplier * coefficient;
            }
        }

        // Each member starts at its least. It can rise to its earlier weight at one price, and beyond it at a higher one.
        var costOfBuying = Turnover is null ? 0 : multipliers[Rows.Count];
        bound += Turnover is null ? 0 : costOfBuying * (Turnover.Of(Least) - Turnover.Most);
        var offers = new List<(double Price, double Amount)>();
        for (var i = 0; i < Count; i++)
        {
            var most = Math.Max(Least[i], Most[i]);
            var held = Math.Clamp(Turnover?.Earlier[i] ?? most, Least[i], most);
            bound += charged[i] * Least[i];
            offers.Add((charged[i], held - Least[i]));
            offers.Add((charged[i] + costOfBuying, most - held));
        }

        var left = 1 - Least.Sum();
        foreach (var (price, amount) in offers.OrderBy(offer => offer.Price))
        {
            var taken = Math.Min(amount, left);
            (bound, left) = (bound + (price * taken), left - taken);
        }

        return bound;
    }
}
