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

    public int Rank { get; set; }

    /// <summary>In words, how a tie with a neighbour was settled.</summary>
    public string? TieBreak { get; set; }

    public Role Role { get; set; }

    public Ground Ground { get; set; } = Ground.Rank;

    /// <summary>The rule that gave it its role.</summary>
    public required RuleLabel Rule { get; set; }
}
