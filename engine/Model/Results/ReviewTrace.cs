using System.Runtime.InteropServices;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Model.Results;

/// <summary>A rule as results name it.</summary>
/// <param name="Clause">Empty when it cites none.</param>
internal sealed record RuleLabel(string Clause, string Name, Location At)
{
    /// <summary>Whether it stands for a committee's decision, and not for a rule of the methodology.</summary>
    public bool IsDecision { get; init; }

    public static RuleLabel Of(Cited rule, string unnamed) => new(rule.Rule ?? "", rule.Name ?? unnamed, rule.At);

    public override string ToString() => Clause.Length == 0 ? Name : $"{Clause} {Name}";
}

/// <summary>What one review of one index decided, recorded as it decided.</summary>
internal sealed record ReviewTrace
{
    public required DateOnly Date { get; init; }

    public required IndexId Index { get; init; }

    public required DateOnly Cutoff { get; init; }

    /// <summary>The day whose prices were used: the cut-off, or the last day of the data in a pro forma.</summary>
    public required DateOnly DataDate { get; init; }

    public Announcement Announcement { get; init; } = Announcement.Unstated;

    /// <summary>The list came from the members table, so no filter ran.</summary>
    public bool IsGiven { get; init; }

    /// <summary>The indices whose members this one copies. Their traces have the reasons.</summary>
    public IReadOnlyList<string> Follows { get; init; } = [];

    /// <summary>The filters in the order in which they ran, from the widest universe; then the ranking and the selection.</summary>
    public IReadOnlyList<RuleLabel> Steps { get; init; } = [];

    public IReadOnlyList<RelaxationTrace> Relaxations { get; init; } = [];

    /// <summary>One for each security that was listed and priced at the cut-off, is on the new list or was on the old; by security.</summary>
    public required VerdictList Verdicts { get; init; }

    /// <summary>For the securities that <see cref="RunSettings.Detail"/> names: every step with its figures, those after a failure too.</summary>
    public IReadOnlyDictionary<int, IReadOnlyList<RuleCheck>> Checks { get; init; } = new Dictionary<int, IReadOnlyList<RuleCheck>>();

    /// <summary>When the whole review is explained: the best ranked of those that one filter alone kept from a seat.</summary>
    public IReadOnlyList<OneRuleShort> OneRuleShort { get; init; } = [];

    /// <summary>In <see cref="RunResult.LastDay"/>, for a family: by security, the index that holds it.</summary>
    public IReadOnlyDictionary<int, IndexId> FamilyIndices { get; init; } = new Dictionary<int, IndexId>();

    /// <summary>The caps that held some weight down or up.</summary>
    public IReadOnlyList<RuleLabel> BindingCaps { get; init; } = [];

    /// <summary>The day whose prices gave the weights.</summary>
    public DateOnly WeightsDate { get; init; }
}

/// <summary>A security that the review would have selected, had it passed the one filter that it failed.</summary>
/// <param name="Rank">The rank that it would have had.</param>
internal sealed record OneRuleShort(int Security, int Rank);

/// <param name="Step">0 when nothing had to be loosened.</param>
/// <param name="Settings">Each parameter that the relaxation can move, with the value in force.</param>
/// <param name="Passed">How many passed at each step that was tried, from step 0.</param>
internal sealed record RelaxationTrace(RuleLabel Rule, int Step, IReadOnlyList<Setting> Settings, int Needed, IReadOnlyList<int> Passed);

internal sealed record Setting(string Parameter, string Value);

internal enum Role : byte
{
    Out,
    Member,
    Reserve,
}

internal static class Roles
{
    /// <summary>In order, the securities that have a role.</summary>
    public static List<int> PositionsOf(this ReadOnlySpan<Role> roles, Role role)
    {
        var bytes = MemoryMarshal.AsBytes(roles);
        var found = new List<int>(bytes.Count((byte)role));
        for (var from = 0; bytes[from..].IndexOf((byte)role) is >= 0 and var skipped; from += skipped + 1)
        {
            found.Add(from + skipped);
        }

        return found;
    }

    public static string Word(this Role role) =>
        role switch
        {
            Role.Member => "member",
            Role.Reserve => "reserve",
            _ => "out",
        };
}

internal enum Ground : byte
{
    /// <summary>It passed every filter, and all that pass are members.</summary>
    Passed,

    FailedFilter,

    /// <summary>The rule could not be worked out; <see cref="Verdict.Note"/> names what was unknown.</summary>
    NoData,

    /// <summary>In, in reserve or out by its rank.</summary>
    Rank,

    /// <summary>A sitting member kept by the buffer, or a newcomer that gave way to one.</summary>
    Buffer,

    /// <summary>Its group was full.</summary>
    GroupLimit,

    /// <summary>An event or decision after the cut-off changed the review's own verdict; <see cref="Verdict.Note"/> says how.</summary>
    Event,

    /// <summary>The members table, or the index that this one follows, says so.</summary>
    Given,

    /// <summary>The index holds it though its list does not have it; <see cref="Verdict.Note"/> says why.</summary>
    Held,

    /// <summary>A tier took it; or it is out because it is in none, and only the tiers select.</summary>
    Tier,

    /// <summary>Its rank alone would have let it in, but a tier took a worse rank first.</summary>
    GaveWay,

    /// <summary>In on the way to the coverage, or out because that was reached.</summary>
    Coverage,

    /// <summary>It would bring the coverage above the target, so the rule for the marginal security decided.</summary>
    Marginal,

    /// <summary>In only to make up the fewest members.</summary>
    MinCount,
}

/// <summary>What a review made of one security.</summary>
/// <param name="Rule">The rule that decided.</param>
/// <param name="Rank">0 when it was not ranked.</param>
/// <param name="Score">
/// The figure that it was ranked by. Read it only with a rank, and in a run with <see cref="RunSettings.Detail"/>.
/// </param>
/// <param name="Note">For a ranked security that tied with a neighbour, what settled the tie. Otherwise see <see cref="Ground"/>.</param>
internal readonly record struct Verdict(
    int Security,
    Role Role,
    Ground Ground,
    bool WasMember,
    RuleLabel? Rule,
    int Rank = 0,
    double Score = double.NaN,
    string? Note = null
)
{
    /// <summary>Null unless it was ranked for a selection by groups, tiers, a share or coverage.</summary>
    public Placing? Placing { get; init; }

    /// <summary>Whether its place in the order of selection decided.</summary>
    public bool IsByPlace =>
        Ground is Ground.Rank or Ground.Buffer or Ground.Tier or Ground.GaveWay or Ground.Coverage or Ground.Marginal or Ground.MinCount;
}

internal enum CheckOutcome
{
    Passed,
    Failed,
    NoData,

    /// <summary>The filter's `when` does not hold.</summary>
    NotApplicable,

    /// <summary>A ranking or a weighting figure, which has no pass or fail.</summary>
    Measured,
}

/// <summary>One rule, worked out for one security.</summary>
internal sealed record RuleCheck(RuleLabel Rule, string Expression, CheckOutcome Outcome, Workings Workings)
{
    /// <summary>The expression in words. Only an explanation has it.</summary>
    public string? Sentence { get; init; }

    /// <summary>The keys under `indices` that the expression itself asks about with `In`, in its order.</summary>
    public IReadOnlyList<string> IndicesAskedAbout { get; init; } = [];

    /// <summary>Whether its first test is `In`, as in the step that the engine writes for `from`.</summary>
    public bool TestsMembershipFirst { get; init; }
}

/// <summary>The figures behind an expression's value.</summary>
/// <param name="Figures">Each field, parameter and measure that it read, and each statistic that it took.</param>
/// <param name="Comparisons">Each comparison of numbers or dates that it made.</param>
/// <param name="Tables">The months or periods behind each statistic over them.</param>
internal sealed record Workings(IReadOnlyList<Figure> Figures, IReadOnlyList<Comparison> Comparisons, IReadOnlyList<WorkingsTable> Tables)
{
    /// <summary>Each table of cases and list of conditions that it read.</summary>
    public IReadOnlyList<CompoundCheck> Compounds { get; init; } = [];
}

/// <param name="Shown">The value as people read it; "unknown" when it is.</param>
/// <param name="Value">NaN unless it is a known number.</param>
internal sealed record Figure(string Name, string Shown, double Value, FieldType Type, bool IsKnown)
{
    /// <summary>Null unless it is a known date.</summary>
    public DateOnly? Date { get; init; }

    /// <summary>Whether it is read from a period or another item, and not straight from the expression's own security.</summary>
    public bool IsReadFromItem { get; init; }

    /// <summary>Whether its name is a clause, such as "it is listed".</summary>
    public bool IsClause { get; init; }

    public override string ToString() => $"{Name}{(IsClause ? ":" : " is")} {Shown}";
}

/// <param name="Holds">Null when a side is unknown.</param>
internal sealed record Comparison(Figure Left, string Operator, Figure Right, bool? Holds)
{
    /// <summary>Whether the rule itself makes it, and not a measure that it reads or its `when`.</summary>
    public bool IsOwn { get; init; }

    /// <summary>How the operator is shown.</summary>
    public string Relation { get; init; } = Operator;

    public override string ToString() => $"{Left}, needs {Relation} {Right.Shown}";
}

internal sealed record WorkingsTable(string Title, IReadOnlyList<WorkingsRow> Rows);

/// <param name="Label">The month, as 2022-05, or the period.</param>
/// <param name="Result">What the statistic's expression gave for it.</param>
internal sealed record WorkingsRow(string Label, string Result, Workings Workings);
