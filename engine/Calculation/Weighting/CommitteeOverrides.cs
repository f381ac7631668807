namespace MethodologyEngine.Calculation.Weighting;

/// <summary>What the committee has set for one index's weights. It holds until the next review.</summary>
internal sealed class CommitteeOverrides
{
    /// <summary>Weighting factors, by security.</summary>
    public Dictionary<int, double> Factors { get; } = [];

    /// <summary>Limits on the weights of single members, by security.</summary>
    public Dictionary<int, double> MemberLimits { get; } = [];

    /// <summary>The limit on every member's weight.</summary>
    public double? IndexLimit { get; set; }

    public bool HasLimits => IndexLimit is not null || MemberLimits.Count > 0;

    public void Clear()
    {
        Factors.Clear();
        MemberLimits.Clear();
        IndexLimit = null;
    }
}
