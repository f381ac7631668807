using System.Diagnostics.CodeAnalysis;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Model;

namespace MethodologyEngine.Calculation.Selection;

/// <summary>The groups and ranks of the review that is running, as its expressions read them.</summary>
/// <param name="previousRanks">By security, at the review before; 0 for one that was not ranked. Empty when none was.</param>
internal sealed class Standings(int cutoffDay, int[] previousRanks) : IStandings
{
    // Every security of a group asks the same question.
    private (SelectionGroup? Group, double Size, int Count) lastCounted;

    public int Day => cutoffDay;

    /// <summary>Null until the securities are ranked for a selection.</summary>
    public Candidates? Candidates { get; set; }

    /// <summary>A context whose expressions read these standings. It has cached nothing of them yet.</summary>
    public EvaluationContext In(EvaluationContext context) => context with { Inputs = new RuleInputs { Standings = this } };

    /// <summary>A new line of a company that was ranked has the company's rank.</summary>
    public int? PreviousRankOf(int security) =>
        IsRanked(security) ? Candidates.LinesOf(Candidates.Of(security)).Min(OwnPreviousRank) : OwnPreviousRank(security);

    public double FigureOf(StandingFigure figure, int security)
    {
        if (figure == StandingFigure.PreviousRank)
        {
            return PreviousRankOf(security) ?? double.NaN;
        }

        if (!IsRanked(security))
        {
            return double.NaN;
        }

        var candidate = Candidates.Of(security);
        return figure switch
        {
            StandingFigure.Rank => Candidates.RankOf(candidate),
            StandingFigure.Ranked => Candidates.GroupOf(candidate).Ranked.Length,
            StandingFigure.RankingFigure => Candidates.ScoreOf(candidate),
            StandingFigure.Seats => Candidates.GroupOf(candidate).Seats ?? double.NaN,
            StandingFigure.Coverage => Candidates.Coverages![candidate].ByRank,
            StandingFigure.CoverageWithout => Candidates.Coverages![candidate].Without,
            _ => Candidates.Coverages![candidate].With,
        };
    }

    public int AtRank(int rank, int security) =>
        IsRanked(security) && Candidates.GroupOf(security).Ranked is var ranked ? ranked[Math.Min(rank, ranked.Length) - 1] : -1;

    public int AtCoverage(double share, int security)
    {
        if (!IsRanked(security))
        {
            return -1;
        }

        // Coverage grows with the rank.
        var (ranked, coverages) = (Candidates.GroupOf(security).Ranked, Candidates.Coverages!);
        var (first, last) = (0, ranked.Length - 1);
        while (first < last)
        {
            var middle = (first + last) / 2;
            (first, last) = Decimals.Compare(coverages[ranked[middle]].ByRank, share) >= 0 ? (first, middle) : (middle + 1, last);
        }

        return ranked[first];
    }

    public double CountAtLeast(double size, int security)
    {
        if (!IsRanked(security))
        {
            return double.NaN;
        }

        var group = Candidates.GroupOf(security);
        if (lastCounted.Group != group || lastCounted.Size != size)
        {
            lastCounted = (group, size, group.Ranked.Count(candidate => Decimals.Compare(Candidates.ScoreOf(candidate), size) >= 0));
        }

        return lastCounted.Count;
    }

    [MemberNotNullWhen(true, nameof(Candidates))]
    private bool IsRanked(int security) => security >= 0 && Candidates?.IsRanked(security) == true;

    private int? OwnPreviousRank(int security) =>
        security >= 0 && security < previousRanks.Length && previousRanks[security] > 0 ? previousRanks[security] : null;
}
