using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Selection;

/// <summary>
/// Those that a review ranked. A candidate takes one place in the ranking: it is a security, or with `per` the lines of one group, such
/// as an issuer's. It goes by the number of its first line, and the columns are by that number.
/// </summary>
/// <param name="verdicts">Has each line's rank and score.</param>
/// <param name="lines">By security, all the lines of its candidate. Null without `per`.</param>
/// <param name="groupNumbers">By security, a position in <see cref="Groups"/>. Null without `within`.</param>
internal sealed class Candidates(VerdictColumns verdicts, int[]?[]? lines, int[]? groupNumbers)
{
    /// <summary>Of all the groups.</summary>
    public required int[] BestFirst { get; init; }

    /// <summary>In the order of their best candidates. Most reviews have one.</summary>
    public required List<SelectionGroup> Groups { get; init; }

    /// <summary>The first tier that each meets. Null when no tier counts.</summary>
    public TierPlan?[]? Tiers { get; set; }

    /// <summary>Null unless the selection measures coverage.</summary>
    public CoverageFigures[]? Coverages { get; set; }

    public int SecurityCount => verdicts.Length;

    public bool IsRanked(int security) => verdicts.RankOf(security) > 0;

    /// <summary>The candidate that a ranked security is a line of.</summary>
    public int Of(int security) => lines is null ? security : lines[security]![0];

    public int[] LinesOf(int candidate) => lines is null ? [candidate] : lines[candidate]!;

    public int LineCountOf(int candidate) => lines is null ? 1 : lines[candidate]!.Length;

    /// <summary>Among those of its group.</summary>
    public int RankOf(int candidate) => verdicts.Ranks[candidate];

    /// <summary>The figure that it is ranked by.</summary>
    public double ScoreOf(int candidate) => verdicts.Scores[candidate];

    public SelectionGroup GroupOf(int candidate) => Groups[groupNumbers is null ? 0 : groupNumbers[candidate]];

    /// <summary>Under `within`, the value of a ranked security's group.</summary>
    public RuleValue? GroupValueOf(int security) =>
        groupNumbers is not null && IsRanked(security) ? GroupOf(security).Value : (RuleValue?)null;

    public TierPlan? TierOf(int candidate) => Tiers?[candidate];

    public bool IsSitting(int candidate) =>
        lines is null ? verdicts.WasMember(candidate) : Array.Exists(lines[candidate]!, verdicts.WasMember);

    /// <summary>The lines of some candidates, in their order.</summary>
    public int[] LinesOf(int[] candidates) => lines is null ? candidates : [.. candidates.SelectMany(LinesOf)];

    /// <summary>Gives each candidate's verdict to its other lines.</summary>
    public void ShareVerdicts()
    {
        foreach (var candidate in lines is null ? [] : BestFirst)
        {
            foreach (var line in LinesOf(candidate).AsSpan(1))
            {
                verdicts.Copy(candidate, line);
            }
        }
    }
}

/// <summary>A candidate's part in the coverage of its group.</summary>
/// <param name="Size">Its part of the total that coverage is measured on.</param>
/// <param name="ByRank">The share of that total which it and all the better ranks make up.</param>
/// <param name="Without">What the members of its group covered when its turn came.</param>
internal record struct CoverageFigures(double Size, double ByRank, double Without = double.NaN, double With = double.NaN);
