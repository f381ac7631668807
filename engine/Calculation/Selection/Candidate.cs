using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Selection;

/// <summary>What takes one place in a ranking: a security, or with `per` the lines of one group, such as an issuer's.</summary>
internal sealed class Candidate
{
    public required int[] Lines { get; init; }

    /// <summary>The first of its lines' symbols, which settles a tie.</summary>
    public required string Symbol { get; init; }

    /// <summary>The figure that it is ranked by.</summary>
    public required double Score { get; init; }

    /// <summary>That figure and its tie-breaks, turned so that larger is better.</summary>
    public required double[] Keys { get; init; }

    public required bool IsSitting { get; init; }

    /// <summary>Its value of `within`. The default when there are no groups.</summary>
    public required RuleValue Group { get; init; }

    /// <summary>Among those of its group.</summary>
    public int Rank { get; set; }

    /// <summary>Its part of the total that coverage is measured on.</summary>
    public double Size { get; set; }

    /// <summary>The share of that total which it and all the better ranks make up.</summary>
    public double Coverage { get; set; } = double.NaN;

    /// <summary>What the members of its group covered when its turn came.</summary>
    public double CoverageWithout { get; set; } = double.NaN;

    public double CoverageWith { get; set; } = double.NaN;

    /// <summary>The first tier that it meets.</summary>
    public TierPlan? Tier { get; set; }

    /// <summary>In words, how a tie with a neighbour was settled.</summary>
    public string? TieBreak { get; set; }

    public Role Role { get; set; }

    public Ground Ground { get; set; } = Ground.Rank;

    /// <summary>The rule that gave it its role.</summary>
    public required RuleLabel Rule { get; set; }

    /// <summary>Each group's candidates, in their order. Most reviews have one group, which is then the list itself.</summary>
    public static List<List<Candidate>> ByGroup(List<Candidate> candidates) =>
        candidates is [var first, ..] && candidates.TrueForAll(candidate => candidate.Group == first.Group)
            ? [candidates]
            : [.. candidates.GroupBy(candidate => candidate.Group).Select(same => same.ToList())];
}
