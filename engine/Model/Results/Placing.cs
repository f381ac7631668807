namespace MethodologyEngine.Model.Results;

/// <summary>Where a ranked security stood in a selection by groups, tiers, a share or coverage. All counts are of its own group.</summary>
/// <param name="Group">As "sector is Energy". Null when there are no groups.</param>
/// <param name="Seats">Null when nothing limits the number of members.</param>
/// <param name="Members">How many seats the review filled.</param>
internal sealed record Placing(string? Group, int Ranked, int? Seats, int Members)
{
    /// <summary>Whether the selection has tiers at this review.</summary>
    public bool HasTiers { get; init; }

    /// <summary>The first tier that it meets, whether or not there was room for it.</summary>
    public RuleLabel? Tier { get; init; }

    public int? PreviousRank { get; init; }

    public CoveragePlacing? Coverage { get; init; }

    /// <summary>For a security that is to be explained: each tier's condition, and the marginal rule if it met that.</summary>
    public IReadOnlyList<RuleCheck> Checks { get; init; } = [];
}

/// <param name="Of">The figure that is summed, as written.</param>
/// <param name="ByRank">What it and all the better ranks cover.</param>
/// <param name="Without">What the members covered when its turn came.</param>
/// <param name="Reached">What the members cover in the end.</param>
internal sealed record CoveragePlacing(string Of, double? Target, double ByRank, double Without, double With, double Reached);
