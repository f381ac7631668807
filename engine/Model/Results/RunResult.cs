using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Model.Results;

/// <summary>Everything that a run gives. Rows are sorted by date, index and symbol, ordinally.</summary>
internal sealed record RunResult
{
    /// <summary>A result with no days and no rows, for others to fill in.</summary>
    public static RunResult Empty { get; } =
        new()
        {
            From = DateOnly.MaxValue,
            To = DateOnly.MinValue,
            Levels = [],
            Reviews = [],
            Changes = [],
            Adjustments = [],
            Weights = [],
            Decisions = [],
            Figures = [],
            Alerts = [],
            Traces = [],
            Indices = [],
            Skipped = [],
            Warnings = [],
            StandIns = [],
            Exercised = new HashSet<Location>(),
        };

    public required DateOnly From { get; init; }

    public required DateOnly To { get; init; }

    /// <summary>The first day of the warm-up that led to <see cref="From"/>. Null when there was none.</summary>
    public DateOnly? WarmedUpFrom { get; init; }

    /// <summary>The day from which its levels are chained.</summary>
    public DateOnly FirstCalculated => WarmedUpFrom ?? From;

    /// <summary>Sorted by index, variant and currency, the index's own currency first.</summary>
    public required IReadOnlyList<LevelSeries> Levels { get; init; }

    public required IReadOnlyList<ReviewRow> Reviews { get; init; }

    public required IReadOnlyList<ChangeRow> Changes { get; init; }

    /// <summary>The rebalances that a breach set off, and the steps of those that are spread over several days.</summary>
    public IReadOnlyList<RebalanceRow> Rebalances { get; init; } = [];

    /// <summary>The latest rebalance of each index that weights in steps, or by optimising.</summary>
    public IReadOnlyList<RebalanceTrace> LatestSteps { get; init; } = [];

    /// <summary>An index's reserves on the first day, and on each day that they change.</summary>
    public IReadOnlyList<ReserveList> Reserves { get; init; } = [];

    /// <summary>Within a day and index, in the order in which they moved the divisor.</summary>
    public required IReadOnlyList<AdjustmentRow> Adjustments { get; init; }

    public required IReadOnlyList<WeightRow> Weights { get; init; }

    public required IReadOnlyList<DecisionRow> Decisions { get; init; }

    public required IReadOnlyList<FigureRow> Figures { get; init; }

    public required IReadOnlyList<AlertRow> Alerts { get; init; }

    /// <summary>Of the indices that are written or that a series reads, in a warm-up too. One warning tells of them.</summary>
    public IReadOnlyList<ThinDay> ThinDays { get; init; } = [];

    /// <summary>Of the indices' schedules. One of <see cref="Warnings"/> tells of them.</summary>
    public IReadOnlyList<UnconfirmedDate> UnconfirmedDates { get; init; } = [];

    /// <summary>The divisors as the rulebook states them: on each index's first and last day, and when they change.</summary>
    public IReadOnlyList<FigureRow> Divisors { get; init; } = [];

    /// <summary>A trace of each review, with the one before <see cref="From"/> when that had to be calculated.</summary>
    public required IReadOnlyList<ReviewTrace> Traces { get; init; }

    /// <summary>
    /// For each declaration under `indices`, where the securities that <see cref="RunSettings.Detail"/> names stand on the last day.
    /// An index that follows a universe has its filters' checks too.
    /// </summary>
    public IReadOnlyList<ReviewTrace> LastDay { get; init; } = [];

    /// <summary>For <see cref="RunSettings.Explained"/>, the latest workings of each rule that has parts, outside the reviews.</summary>
    public IReadOnlyList<DatedCheck> DatedChecks { get; init; } = [];

    /// <summary>The workings of each day and series that <see cref="RunSettings.Detail"/> names.</summary>
    public IReadOnlyList<SeriesTrace> SeriesTraces { get; init; } = [];

    /// <summary>One for each index or series that is written.</summary>
    public required IReadOnlyList<IndexSummary> Indices { get; init; }

    public required IReadOnlyList<SkippedIndex> Skipped { get; init; }

    public IReadOnlyList<StoppedIndex> Stopped { get; init; } = [];

    /// <summary>The calculation's own, from <see cref="LostIndexWarnings"/> on. Those from reading the data are on the market.</summary>
    public required IReadOnlyList<Problem> Warnings { get; init; }

    /// <summary>One for each index that is skipped or stops.</summary>
    public IEnumerable<Problem> LostIndexWarnings => Warnings.Take(Skipped.Count + Stopped.Count);

    /// <summary>Fields for which a declared default or an assumed value stood in.</summary>
    public required IReadOnlyList<StandIn> StandIns { get; init; }

    /// <summary>
    /// The <see cref="Section.At"/> of each rule that decided or changed something. These are recorded: filters, relaxations
    /// and their steps, rankings, selections, buffers, group limits, reserves, states, events, fixed figures and their
    /// updates, caps, price rules, list checks, alerts, the net variant and the treatments of actions.
    /// </summary>
    public required IReadOnlySet<Location> Exercised { get; init; }
}

internal enum SeriesStart
{
    /// <summary>From the published level of its first day.</summary>
    Published,

    /// <summary>Scaled so that the base date has the base value.</summary>
    BaseDate,

    /// <summary>From another index's level.</summary>
    OtherIndex,

    /// <summary>It carries on a series that had another id in the edition before.</summary>
    Continued,

    /// <summary>From the base value, on a day that is not the base date.</summary>
    Rebased,
}

/// <summary>One series of closes. It has no entry for a day on which the index is empty.</summary>
internal sealed record LevelSeries(
    IndexId Index,
    Variant Variant,
    string Currency,
    DateOnly[] Dates,
    double[] Exact,
    double[] Divisors,
    int Places,
    SeriesStart Start
)
{
    public double Level(int position) => Decimals.Round(Exact[position], Places);
}

/// <param name="Weight">On the prices that set the caps or weights; without either, at the close before the date. Null for a reserve.</param>
internal sealed record ReviewRow(
    DateOnly Date,
    IndexId Index,
    string Symbol,
    bool IsReserve,
    int? Rank,
    double? Weight,
    double? Factor,
    double? Capping
);

internal sealed record ChangeRow(DateOnly Date, IndexId Index, string Symbol, bool IsAddition, string Rule, string Reason)
{
    public Announcement Announcement { get; init; } = Announcement.Unstated;
}

internal sealed record RebalanceRow(DateOnly Date, IndexId Index, RuleLabel Rule, string Reason);

internal sealed record ReserveList(DateOnly Date, IndexId Index, IReadOnlyList<string> Symbols)
{
    /// <summary>By symbol, the clause and the reason of each role that an event changed that day.</summary>
    public IReadOnlyDictionary<string, (string Rule, string Reason)> Causes { get; init; } = new Dictionary<string, (string, string)>();
}

/// <summary>One move of the price variant's divisor.</summary>
internal readonly record struct AdjustmentRow(
    DateOnly Date,
    IndexId Index,
    string Symbol,
    string Cause,
    double ValueBefore,
    double ValueAfter,
    double DivisorBefore,
    double DivisorAfter
);

/// <summary>A member at the close of a day.</summary>
/// <param name="Security">Its position among the market's securities.</param>
internal readonly record struct WeightRow(
    DateOnly Date,
    IndexId Index,
    string Symbol,
    int Security,
    double Close,
    double Shares,
    double Factor,
    double Capping,
    double Weight
);

/// <param name="Outcome">"applied", or why it changed nothing.</param>
internal sealed record DecisionRow(
    DateOnly Date,
    IndexId Index,
    string Symbol,
    DecisionKind Kind,
    double? Value,
    string Reason,
    string Outcome
);

internal sealed record FigureRow(DateOnly Date, IndexId Index, string Symbol, string Figure, double Value, string Rule);

/// <param name="Group">The symbol, or the group's value, that weighs too much.</param>
internal sealed record AlertRow(DateOnly Date, IndexId Index, string Group, double Weight, double Limit, string Rule, string Name);

/// <param name="Index">The key under `indices`: a family is skipped as a whole.</param>
/// <param name="Column">The column that the data lacks, when that is the reason.</param>
internal sealed record SkippedIndex(string Index, string? Rule, string? Column, string Reason);

/// <summary>An index that lacks a figure on some day. It keeps the days before.</summary>
/// <param name="Index">The key under `indices`: a family stops as a whole.</param>
/// <param name="Date">The first day on which it has no level.</param>
internal sealed record StoppedIndex(string Index, DateOnly Date, string? Rule, string? Column, string Reason);

/// <param name="IsAssumed">True for one of <see cref="RunSettings.Assumed"/>, false for a declared default.</param>
internal sealed record StandIn(string Field, string Value, bool IsAssumed);

/// <summary>An index under one id. Its empty periods, turnover and attribution are those of the whole index, under all its ids.</summary>
internal sealed record IndexSummary(IndexId Id, string Name, string Currency)
{
    /// <summary>Whether it is declared under `series`, and so has levels and no members.</summary>
    public bool IsSeries { get; init; }

    /// <summary>The same for the ids that one index has had, and for no others.</summary>
    public required int Lineage { get; init; }

    /// <summary>The days on which the id is this index's. An edition may drop an index, and a later one use its id afresh.</summary>
    public required DateRange InForce { get; init; }

    /// <summary>The run's first and last day on the index's own calendar. Null when the run has none, or was read from a folder.</summary>
    public DateRange? RunDays { get; init; }

    /// <summary>The trading days between its first level and its last on which it has no members, and so no level.</summary>
    public IReadOnlyList<DateRange> EmptyPeriods { get; init; } = [];

    /// <summary>One-way turnover on each day, after the first, on which members, factors or caps changed.</summary>
    public IReadOnlyList<(DateOnly Date, double OneWay)> Turnover { get; init; } = [];

    /// <summary>Each security's part of the price return from the first level to the last. They sum to that return.</summary>
    public IReadOnlyList<(int Security, double Return)> Contributions { get; init; } = [];

    /// <summary>Last price level over first, had no cap applied. Null for an index without caps.</summary>
    public double? UncappedGrowth { get; init; }
}
