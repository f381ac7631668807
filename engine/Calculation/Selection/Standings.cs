using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Model;

namespace MethodologyEngine.Calculation.Selection;

/// <summary>The groups and ranks of the review that is running, as its expressions read them.</summary>
/// <param name="previousRanks">By security, at the review before.</param>
internal sealed class Standings(int cutoffDay, IReadOnlyDictionary<int, int> previousRanks) : IStandings
{
    private Dictionary<int, (Candidate Candidate, SelectionGroup Group)>? places;

    // Every security of a group asks the same question.
    private (SelectionGroup? Group, double Size, int Count) lastCounted;

    public int Day => cutoffDay;

    /// <summary>Empty until the securities are ranked for a selection.</summary>
    public List<SelectionGroup> Groups { get; } = [];

    /// <summary>By security. A plain selection never asks, and so does not pay for it.</summary>
    private Dictionary<int, (Candidate Candidate, SelectionGroup Group)> Places =>
        places ??= (
            from ranking in Groups
            from candidate in ranking.Ranked
            from line in candidate.Lines
            select (line, (candidate, ranking))
        ).ToDictionary();

    /// <summary>A context whose expressions read these standings. It has cached nothing of them yet.</summary>
    public EvaluationContext In(EvaluationContext context) => context with { Inputs = new RuleInputs { Standings = this } };

    public void Take(IEnumerable<SelectionGroup> groups)
    {
        Groups.AddRange(groups);
        places = null;
    }

    public bool IsRanked(int security) => Places.ContainsKey(security);

    public SelectionGroup GroupOf(Candidate candidate) => Groups is [var only] ? only : Places[candidate.Lines[0]].Group;

    /// <summary>A new line of a company that was ranked has the company's rank.</summary>
    public int? PreviousRankOf(int security) =>
        Places.TryGetValue(security, out var place) ? place.Candidate.Lines.Min(OwnPreviousRank) : OwnPreviousRank(security);

    public double FigureOf(StandingFigure figure, int security)
    {
        if (figure == StandingFigure.PreviousRank)
        {
            return PreviousRankOf(security) ?? double.NaN;
        }

        if (!Places.TryGetValue(security, out var place))
        {
            return double.NaN;
        }

        return figure switch
        {
            StandingFigure.Rank => place.Candidate.Rank,
            StandingFigure.Ranked => place.Group.Ranked.Count,
            StandingFigure.RankingFigure => place.Candidate.Score,
            StandingFigure.Seats => place.Group.Seats ?? double.NaN,
            StandingFigure.Coverage => place.Candidate.Coverage,
            StandingFigure.CoverageWithout => place.Candidate.CoverageWithout,
            _ => place.Candidate.CoverageWith,
        };
    }

    public int AtRank(int rank, int security) =>
        Places.TryGetValue(security, out var place) ? place.Group.Ranked[Math.Min(rank, place.Group.Ranked.Count) - 1].Lines[0] : -1;

    public int AtCoverage(double share, int security)
    {
        if (!Places.TryGetValue(security, out var place))
        {
            return -1;
        }

        // Coverage grows with the rank.
        var ranked = place.Group.Ranked;
        var (first, last) = (0, ranked.Count - 1);
        while (first < last)
        {
            var middle = (first + last) / 2;
            (first, last) = Decimals.Compare(ranked[middle].Coverage, share) >= 0 ? (first, middle) : (middle + 1, last);
        }

        return ranked[first].Lines[0];
    }

    public double CountAtLeast(double size, int security)
    {
        if (!Places.TryGetValue(security, out var place))
        {
            return double.NaN;
        }

        if (lastCounted.Group != place.Group || lastCounted.Size != size)
        {
            lastCounted = (place.Group, size, place.Group.Ranked.Count(candidate => Decimals.Compare(candidate.Score, size) >= 0));
        }

        return lastCounted.Count;
    }

    /// <summary>Under `within`, the group of a ranked security.</summary>
    public RuleValue? GroupValueOf(int security) =>
        Groups is [{ Name: not null }, ..] && Places.TryGetValue(security, out var place) ? place.Candidate.Group : (RuleValue?)null;

    private int? OwnPreviousRank(int security) => previousRanks.TryGetValue(security, out var rank) && rank > 0 ? rank : null;
}
