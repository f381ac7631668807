using MethodologyEngine.Calculation.Weighting.Optimisation;

namespace MethodologyEngine.Calculation.Weighting.Optimised;

/// <summary>A member, a group or the whole index, with the limits that one constraint sets on its weight or on its mean.</summary>
/// <param name="Name">A symbol, or the value of `per`. Null when the constraint has just this group.</param>
/// <param name="Members">Their places among the weights. A group that only the parent has is empty.</param>
internal sealed record LimitedGroup(string? Name, int[] Members)
{
    /// <summary>For a limit on a mean, each member's figure.</summary>
    public double[]? Figures { get; init; }

    /// <summary>Its weight or mean in the index that the limits are relative to.</summary>
    public double? InParent { get; init; }

    public double? AtLeast { get; init; }

    public double? AtMost { get; init; }

    public double? Within { get; init; }

    public double Least => Math.Max(AtLeast * (InParent ?? 1) ?? double.NegativeInfinity, InParent - Within ?? double.NegativeInfinity);

    public double Most => Math.Min(AtMost * (InParent ?? 1) ?? double.PositiveInfinity, InParent + Within ?? double.PositiveInfinity);

    /// <summary>With another number for its one limit.</summary>
    public LimitedGroup Loosened(double limit) =>
        this with
        {
            AtLeast = AtLeast is null ? null : limit,
            AtMost = AtMost is null ? null : limit,
            Within = Within is null ? null : limit,
        };

    /// <summary>Its weight, or its mean. That is NaN if it has no weight.</summary>
    public double ValueUnder(double[] weights)
    {
        var total = Members.Sum(member => weights[member]);
        return Figures is null ? total : Members.Select((member, i) => weights[member] * Figures[i]).Sum() / total;
    }

    /// <summary>That it is at least <see cref="Least"/>. Null if no weights could break that.</summary>
    public Constraint? Floor() => (Figures is null ? Least > 0 : Figures.Any(figure => figure < Least)) ? Row(Least, sign: -1) : null;

    /// <summary>That it is at most <see cref="Most"/>. Null if no weights could break that.</summary>
    public Constraint? Ceiling() => (Figures is null ? Most < 1 : Figures.Any(figure => figure > Most)) ? Row(Most, sign: 1) : null;

    private Constraint Row(double limit, int sign)
    {
        if (Figures is null)
        {
            return new([.. WeightProgramme.Sum(Members, sign)], sign * limit);
        }

        // A mean is at most the limit if Σ weight × (figure − limit) is at most 0, whatever the group weighs and whatever the unit.
        var unit = Figures.Max(figure => Math.Abs(figure - limit));
        return new([.. Members.Select((member, i) => new LinearTerm(member, sign * (Figures[i] - limit) / unit))], 0);
    }
}
