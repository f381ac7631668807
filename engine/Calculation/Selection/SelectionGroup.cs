using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Model;

namespace MethodologyEngine.Calculation.Selection;

/// <summary>The candidates that compete for the same seats: all of a review's, or under `within` those of one group.</summary>
/// <param name="value">Its value of `within`. The default when there are no groups.</param>
/// <param name="name">As "sector is Energy". Null when there are no groups.</param>
/// <param name="ranked">Best first, and never empty.</param>
internal sealed class SelectionGroup(RuleValue value, string? name, int[] ranked)
{
    private double covered;

    public RuleValue Value => value;

    public string? Name => name;

    public int[] Ranked => ranked;

    /// <summary>What its count or share asks for. Null in a selection by coverage, or by tiers alone.</summary>
    public int? Seats { get; set; }

    public int FewestMembers { get; set; }

    public int? MostMembers { get; set; }

    /// <summary>The coverage that it is to reach.</summary>
    public double? Target { get; set; }

    /// <summary>What coverage is a share of.</summary>
    public double Total { get; set; }

    public int Members { get; private set; }

    public int Reserves { get; set; }

    /// <summary>Whether the marginal candidate has had its turn.</summary>
    public bool IsPastMargin { get; set; }

    /// <summary>Of the members taken so far.</summary>
    public double Coverage => ShareOf(covered);

    public bool IsCovered => Target is { } target && (IsPastMargin || Decimals.Compare(Coverage, target) >= 0);

    /// <summary>A total of nothing is covered from the start.</summary>
    public double ShareOf(double size) => Total > 0 ? size / Total : 1;

    public double CoverageWith(double size) => ShareOf(covered + size);

    public void AddMember(double size)
    {
        Members++;
        covered += size;
    }
}
