namespace MethodologyEngine.Model.Results;

/// <summary>What to calculate.</summary>
internal sealed record RunSettings
{
    public DateOnly? From { get; init; }

    public DateOnly? To { get; init; }

    /// <summary>Ids, a family's id or one of its indices. Empty for all.</summary>
    public IReadOnlyList<IndexId> Indices { get; init; } = [];

    /// <summary>Values that stand in for columns which the data lacks.</summary>
    public IReadOnlyDictionary<string, string> Assumed { get; init; } = new Dictionary<string, string>();

    public bool GivenMembers { get; init; }

    /// <summary>Calculates from the first possible day, and gives the results from <see cref="From"/>.</summary>
    public bool WarmUp { get; init; }

    /// <summary>A warm-up starts no earlier than this, so that two runs can be given the same history.</summary>
    public DateOnly? WarmUpFrom { get; init; }

    /// <summary>Warns of each index whose results may depend on days that the data has and the run leaves out.</summary>
    public bool WarnsOfEarlierHistory { get; init; }

    /// <summary>Makes an error of each warning about the data, and of each index that is skipped or stops.</summary>
    public bool Strict { get; init; }

    /// <summary>Keeps no portfolio for an index that is read only for its members, and so gives no warning about its prices.</summary>
    public bool SparesUnreadPortfolios { get; init; }

    public RowsKept Rows { get; init; }

    public bool DailyWeights { get; init; }

    /// <summary>Is given the weights of every day, whichever days the result has.</summary>
    public IWeightStore? WeightStore { get; init; }

    /// <summary>Also records <see cref="IndexSummary.Contributions"/> and <see cref="IndexSummary.UncappedGrowth"/>.</summary>
    public bool Attribution { get; init; }

    /// <summary>By date and symbol, which reviews record <see cref="ReviewTrace.Checks"/>. By date and id, which series do too.</summary>
    public Func<DateOnly, string, bool>? Detail { get; init; }

    /// <summary>The position of a security whose events, weighting steps and price rules are recorded part by part.</summary>
    public int? Explained { get; init; }

    /// <summary>Told the two currencies and the day, whenever an earlier day's exchange rate stands in.</summary>
    public Action<string, string, DateOnly>? NoteCarriedRate { get; init; }

    /// <summary>Told the share of the days that is done.</summary>
    public IProgress<double>? Progress { get; init; }

    public CancellationToken Cancellation { get; init; }
}

/// <summary>Which of the results that grow with the members a run keeps. Levels and warnings are the same under each.</summary>
internal enum RowsKept
{
    All,

    /// <summary>The reviews with their traces, and each index's last weights. No adjustments.</summary>
    Reviews,

    /// <summary>Only each index's last weights.</summary>
    LastWeights,
}
