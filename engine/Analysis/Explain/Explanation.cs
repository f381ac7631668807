using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Analysis.Explain;

/// <summary>Why a security stands where it does on a day; or, without one, what each review did.</summary>
/// <param name="Run">The calculation that it was read from.</param>
internal sealed record Explanation(
    DateOnly Date,
    bool IsProForma,
    ExplainedSecurity? Security,
    IReadOnlyList<IndexExplanation> Indices,
    RunResult Run
)
{
    /// <summary>A sentence for each table that some test reads and the data lacks.</summary>
    public IReadOnlyList<string> AbsentTables { get; init; } = [];

    /// <summary>The same for a page: sentences in place of expressions. Null where there are only series.</summary>
    public Lazy<Explanation>? InWords { get; init; }
}

/// <param name="Symbol">On the day that is explained.</param>
/// <param name="Note">Its other symbols, and any other security that had the one asked for.</param>
internal sealed record ExplainedSecurity(int Position, string Symbol, string? Name, string? Note);

internal sealed record IndexExplanation(IndexId Index, string Name)
{
    /// <summary>The latest review. Null for an index that is tested day by day, or has had none.</summary>
    public ReviewTrace? Review { get; init; }

    /// <summary>When a security was asked for.</summary>
    public Membership? Membership { get; init; }

    /// <summary>When none was.</summary>
    public ReviewFunnel? Funnel { get; init; }

    /// <summary>For a series, which has neither.</summary>
    public SeriesDay? Series { get; init; }

    public IReadOnlyList<ExplainedParameter> Parameters { get; init; } = [];

    /// <summary>The indices whose lists decided this one's.</summary>
    public IReadOnlyList<IndexExplanation> Sources { get; init; } = [];
}

/// <summary>The rule that decided, and the reason in words.</summary>
internal sealed record Grounds(RuleLabel? Rule, string Reason)
{
    /// <summary>In a comparison, the verdict of that day's review.</summary>
    public Verdict? Verdict { get; init; }

    /// <summary>In a comparison, by how much it fails the deciding test.</summary>
    public Margin? Margin { get; init; }

    /// <summary>In a comparison, where the review's relaxations stopped. Empty when it needed none.</summary>
    public IReadOnlyList<Setting> Relaxed { get; init; } = [];

    /// <summary>In a comparison, the indices whose lists the verdict rests on.</summary>
    public IReadOnlyList<IndexId> Sources { get; init; } = [];
}

/// <summary>One security in one index.</summary>
/// <param name="Role">On the day that is explained.</param>
internal sealed record Membership(Role Role, Grounds Grounds)
{
    public Role RoleAtReview { get; init; }

    public Grounds? GroundsAtReview { get; init; }

    /// <summary>Every filter in order, those after a failure too; then the ranking's figure.</summary>
    public IReadOnlyList<RuleFinding> Rules { get; init; } = [];

    public RankPosition? RankPosition { get; init; }

    public WeightSteps? Weight { get; init; }

    public WeightHistory? WeightHistory { get; init; }

    /// <summary>At the day's close.</summary>
    public WeightRow? Holding { get; init; }

    /// <summary>What has happened since the review, in order.</summary>
    public IReadOnlyList<ListEvent> Events { get; init; } = [];
}

/// <param name="Margin">For a failure, the comparison that came nearest to holding; for a pass, the one nearest to failing.</param>
internal sealed record RuleFinding(RuleCheck Check, bool Decides, Margin? Margin);

/// <summary>How far a figure is from its threshold.</summary>
/// <param name="Gap">In the figures' own unit; days for dates.</param>
/// <param name="Share">The gap over the threshold. NaN for dates, and for a threshold of 0.</param>
internal sealed record Margin(Comparison Comparison, double Gap, double Share, string Words);

/// <summary>A security's place in a ranking, and the lines that were drawn through it.</summary>
internal sealed record RankPosition(int Rank, int Ranked, string By, double Score, bool WasMember, string? TieBreak)
{
    /// <summary>What the lines share whose sum is the score, such as issuer. Null when each is ranked by itself.</summary>
    public string? Per { get; init; }

    public int? Seats { get; init; }

    /// <summary>How many reserves the review named.</summary>
    public int Reserves { get; init; }

    public (RuleLabel Rule, int Enter, int Stay)? Buffer { get; init; }

    public Placing? Placing { get; init; }
}

/// <summary>How a weight at a review came about: by price and shares, then with the factor, then with the caps.</summary>
/// <param name="Figures">The weighting's fixed figures, with their workings.</param>
internal sealed record WeightSteps(
    DateOnly PricedOn,
    double Plain,
    double Factor,
    double Uncapped,
    double Capping,
    double Weight,
    IReadOnlyList<RuleLabel> Caps,
    IReadOnlyList<RuleCheck> Figures
);

internal enum ListEventKind
{
    Joins,
    Leaves,
    BecomesReserve,
    LeavesReserves,
    Decision,
    Rebalance,
}

internal sealed record ListEvent(DateOnly Date, string Symbol, ListEventKind Kind, string Rule, string Reason)
{
    /// <summary>What the committee decided, when that is the kind.</summary>
    public DecisionRow? Decision { get; init; }

    public DateOnly? Announced { get; init; }

    /// <summary>The kind, in words.</summary>
    public string What =>
        Kind switch
        {
            ListEventKind.Joins => "joins",
            ListEventKind.Leaves => "leaves",
            ListEventKind.BecomesReserve => "becomes a reserve",
            ListEventKind.LeavesReserves => "leaves the reserves",
            ListEventKind.Rebalance => "weights are set",
            _ => $"decision: {Decision!.Kind.ToString().ToLowerInvariant()}"
                + (Decision.Value is { } value ? $" {Decimals.Text(value)}" : ""),
        };
}

internal sealed record ReviewFunnel(
    int Candidates,
    IReadOnlyList<FunnelStage> Stages,
    int Members,
    int Reserves,
    IReadOnlyList<NearMiss> NearMisses,
    IReadOnlyList<ListEvent> Events
)
{
    /// <summary>Empty for an index that is tested day by day.</summary>
    public IReadOnlyList<ReviewSeat> Seats { get; init; } = [];
}

/// <param name="Removed">Below 0 when events added more than they removed.</param>
/// <param name="NoData">How many of those were removed for want of data.</param>
internal sealed record FunnelStage(string Clause, string Name, int Removed, int NoData, int Left);

internal sealed record NearMiss(string Symbol, Role Role, int? Rank, RuleLabel? Rule, string Reason);
