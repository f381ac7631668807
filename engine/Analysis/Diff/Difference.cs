using MethodologyEngine.Analysis.Explain;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Analysis.Diff;

/// <summary>What differs between two methodologies or saved runs, A and B.</summary>
/// <param name="Rules">Against a saved run, only the parameters, which its manifest holds.</param>
internal sealed record Difference(string NameA, string NameB, bool IsMadeUp, IReadOnlyList<RuleDifference> Rules, ResultDifference Results)
{
    /// <summary>What the manifests tell. Empty unless a side is a saved run.</summary>
    public IReadOnlyList<InputDifference> Inputs { get; init; } = [];

    /// <summary>What stood in for missing data, on a side that was run.</summary>
    public IReadOnlyList<StandIn> StandIns { get; init; } = [];

    /// <summary>The indices that a side could not calculate.</summary>
    public IReadOnlyList<string> Skipped { get; init; } = [];

    /// <summary>The indices that stop on either side.</summary>
    public IReadOnlyList<StoppedIndex> Stopped { get; init; } = [];

    /// <summary>Null when they were not looked for.</summary>
    public IReadOnlyList<RuleEffect>? Causes { get; init; }

    /// <summary>How many of the differing roles no one rule gives alone.</summary>
    public int Unexplained { get; init; }

    /// <summary>The rules that differ, as a reader sees them: a changed parameter is the rule that it alters.</summary>
    public IReadOnlyList<Amendment> Amendments { get; init; } = [];

    /// <summary>What is written otherwise and means the same.</summary>
    public IReadOnlyList<EditorialChange> Editorial { get; init; } = [];

    /// <summary>What moved each security that is a member on one side only. Empty when causes were not looked for.</summary>
    public IReadOnlyDictionary<Seat, MoveCause> Moves { get; init; } = new Dictionary<Seat, MoveCause>();

    /// <summary>Sentences on how the comparison was made, which the page gives with its summary.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>A sentence for each part of the comparison that could not be made.</summary>
    public IReadOnlyList<string> NotCompared { get; init; } = [];

    /// <summary>Whether new rules have a first review that could not be calculated.</summary>
    public bool LacksComingReview { get; init; }

    public bool IsWhole => NotCompared.Count + Skipped.Count + Stopped.Count == 0;
}

/// <summary>A security's place in an index on a day.</summary>
/// <param name="Index">Its key, as <see cref="IndexKeys"/> gives it.</param>
internal readonly record struct Seat(DateOnly Date, IndexId Index, string Symbol);

/// <summary>The changed rules that make a security a member on one side only.</summary>
internal sealed record MoveCause(IReadOnlyList<RuleDifference> Rules, Interplay Interplay);

internal enum Interplay
{
    /// <summary>One rule moves it, or any one of several would.</summary>
    EachAlone,

    /// <summary>It takes all of them.</summary>
    Together,

    /// <summary>It takes all of them, and perhaps others that were not singled out.</summary>
    WithOthers,
}

/// <summary>An index's members on both sides: at its latest review, or else at the last close that both have weights for.</summary>
/// <param name="A">By symbol, the weight. NaN where a side's list stands from an earlier review.</param>
internal sealed record LatestLists(
    DateOnly Date,
    bool IsReview,
    IReadOnlyDictionary<string, double> A,
    IReadOnlyDictionary<string, double> B
)
{
    public bool IsProForma { get; init; }

    public IEnumerable<string> Joiners => B.Keys.Except(A.Keys);

    public IEnumerable<string> Leavers => A.Keys.Except(B.Keys);

    /// <summary>One-way: the share of a fund that is sold, and bought, to go from A's weights to B's.</summary>
    public double SwitchTurnover =>
        A.Keys.Union(B.Keys)
            .Order(StringComparer.Ordinal)
            .Sum(symbol => Math.Abs(B.GetValueOrDefault(symbol) - A.GetValueOrDefault(symbol))) / 2;
}

internal enum RuleChange
{
    Changed,
    Added,
    Removed,
    Reordered,
}

/// <param name="Place">The keys that lead to it, such as `universes.liquid.relax.steps`.</param>
/// <param name="Title">What it is, in words.</param>
/// <param name="A">Null when only B has it.</param>
internal sealed record RuleDifference(
    string Place,
    RuleChange Change,
    string Title,
    string? A,
    string? B,
    string ClauseA = "",
    string ClauseB = ""
)
{
    /// <summary>When it holds between some editions only, which.</summary>
    public string? Editions { get; init; }
}

/// <param name="What">rules, data, options or engine.</param>
internal sealed record InputDifference(string What, bool Differs, string Detail);

/// <summary>What one differing rule does when it alone is applied to A.</summary>
/// <param name="With">The other differences without which it is no sound methodology.</param>
internal sealed record RuleEffect(RuleDifference Rule, IReadOnlyList<RuleDifference> With)
{
    public bool HasEffect { get; init; }

    /// <summary>The indices and families whose results it changes.</summary>
    public IReadOnlyList<string> Indices { get; init; } = [];

    /// <summary>How many of the differing roles it turns into B's.</summary>
    public int Roles { get; init; }

    /// <summary>Roles that it changes to something that B does not have.</summary>
    public int OtherRoles { get; init; }

    /// <summary>How many of the differing changes between reviews it gives.</summary>
    public int Changes { get; init; }

    /// <summary>Its gaps in level, projected on B's over all series and days: 1 is the whole. NaN when B has none.</summary>
    public double LevelShare { get; init; } = double.NaN;

    /// <summary>Why it could not be run.</summary>
    public string? Failure { get; init; }
}

/// <summary>How large a gap may be and still count as none.</summary>
/// <param name="Size">
/// Percentage points of a weight; and index points of a level, or with <paramref name="IsRelative"/> percent of it.
/// </param>
internal readonly record struct GapTolerance(double Size = 0, bool IsRelative = false)
{
    // The same sum in another order differs in its last digits.
    private const double Noise = 1e-10;

    public bool AllowsLevels(double a, double b) => Math.Abs(b - a) <= (IsRelative ? Size / 100 * a : Size) + (Noise * a);

    public bool AllowsWeights(double a, double b) => Math.Abs(b - a) <= (Size / 100) + Noise;
}

/// <summary>Two sets of results over the days that both cover. An index goes by B's id.</summary>
/// <param name="OnlyInA">Indices, and series of shared indices, that B lacks.</param>
internal sealed record ResultDifference(
    DateOnly From,
    DateOnly To,
    IReadOnlyList<IndexDifference> Indices,
    IReadOnlyList<string> OnlyInA,
    IReadOnlyList<string> OnlyInB
)
{
    /// <summary>The days of each side's own run.</summary>
    public required (DateRange A, DateRange B) Runs { get; init; }

    /// <summary>The reviews after <see cref="To"/> that are compared too.</summary>
    public required IReadOnlySet<ProFormaReview> ProForma { get; init; }

    public IEnumerable<RoleDifference> Roles => Indices.SelectMany(index => index.Roles);

    public IEnumerable<ChangeDifference> Changes => Indices.SelectMany(index => index.Changes);

    public bool Differs => OnlyInA.Count + OnlyInB.Count > 0 || Indices.Any(index => index.Differs);
}

/// <param name="Weights">Those beyond the tolerance.</param>
internal sealed record IndexDifference(
    IndexId Index,
    IndexId IndexA,
    IReadOnlyList<RoleDifference> Roles,
    IReadOnlyList<ChangeDifference> Changes,
    IReadOnlyList<WeightDifference> Weights,
    IReadOnlyList<SeriesGap> Series
)
{
    /// <summary>One-way, a year, over the days that both sides have. NaN for a saved run, which does not record it.</summary>
    public (double A, double B) Turnover { get; init; }

    /// <summary>Null for a series, and when no day has both sides' members.</summary>
    public LatestLists? Latest { get; init; }

    /// <summary>The price return, unless only another series differs.</summary>
    public SeriesGap? Leading => Series.Where(series => series.Dates.Length > 0).OrderBy(series => !series.Differs).FirstOrDefault();

    public bool Differs => Roles.Count + Changes.Count + Weights.Count > 0 || Series.Any(series => series.Differs);
}

/// <summary>A security whose role at a review differs.</summary>
internal sealed record RoleDifference(DateOnly Date, IndexId Index, IndexId IndexA, string Symbol, Role RoleA, Role RoleB)
{
    public Grounds? A { get; init; }

    public Grounds? B { get; init; }

    public bool IsMemberOnASide => RoleA == Role.Member || RoleB == Role.Member;

    /// <summary>The grounds of the side that gives it the lesser role; the other side's, where those are not recorded.</summary>
    public Grounds? Deciding
    {
        get
        {
            var isLesserInA = RoleA == Role.Out || RoleB == Role.Member;
            var (lesser, greater) = isLesserInA ? (A, B) : (B, A);
            return lesser?.Rule is null ? greater : lesser;
        }
    }
}

/// <summary>A change between reviews that only one side makes.</summary>
internal sealed record ChangeDifference(ChangeRow Change, bool IsInA);

internal sealed record WeightDifference(DateOnly Date, IndexId Index, string Symbol, double A, double B);

/// <summary>One series on the days that both sides have it.</summary>
/// <param name="B">Scaled to start from A's level when the two runs start on different days.</param>
/// <param name="Largest">The position of the widest gap.</param>
/// <param name="DaysApart">Days of the common period on which only one side has a level.</param>
internal sealed record SeriesGap(
    IndexId Index,
    Variant Variant,
    string Currency,
    DateOnly[] Dates,
    double[] A,
    double[] B,
    int Largest,
    double TrackingError,
    int DaysApart,
    bool Differs
)
{
    /// <summary>On how many days of the common period each side has a level.</summary>
    public required (int A, int B) Days { get; init; }

    /// <summary>Whether the levels of B are scaled to start from those of A.</summary>
    public bool IsScaled { get; init; }
}
