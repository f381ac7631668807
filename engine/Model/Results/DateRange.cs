namespace MethodologyEngine.Model.Results;

/// <summary>The days from one date to another, both included.</summary>
internal sealed record DateRange(DateOnly From, DateOnly To)
{
    public bool Contains(DateOnly date) => date >= From && date <= To;

    public bool Overlaps(DateRange other) => other.From <= To && other.To >= From;
}
