namespace MethodologyEngine.Expressions.Evaluation;

internal enum StandingFigure
{
    PreviousRank,
    Rank,
    Ranked,
    RankingFigure,
    Seats,
    Coverage,
    CoverageWithout,
    CoverageWith,
}

/// <summary>Where each security stands in the review that is running. Each figure is of its own group, under `within`.</summary>
internal interface IStandings
{
    /// <summary>The day of the review's cut-off.</summary>
    int Day { get; }

    /// <summary>NaN for a security that has no such figure.</summary>
    double FigureOf(StandingFigure figure, int security);

    /// <summary>The security at a rank of this one's group, or the last if there are fewer. -1 when this one is not ranked.</summary>
    int AtRank(int rank, int security);

    /// <summary>The same, of the first security whose coverage reaches a share.</summary>
    int AtCoverage(double share, int security);

    /// <summary>How many of this one's group have a ranking figure of that size or more. NaN when this one is not ranked.</summary>
    double CountAtLeast(double size, int security);
}
