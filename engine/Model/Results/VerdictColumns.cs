namespace MethodologyEngine.Model.Results;

/// <summary>How a ranked security's tie with a neighbour was settled.</summary>
internal readonly record struct Tie(string With, string SettledBy)
{
    public override string ToString() => $"tied with {With}; settled by {SettledBy}";
}

/// <summary>
/// What a review itself made of each security. A long run has millions of verdicts and shows few, so they are kept in columns, and a
/// <see cref="Verdict"/> is made only when it is asked for. Only the review writes to it.
/// </summary>
/// <param name="formerRoles">By security, at the previous close.</param>
internal sealed class VerdictColumns(Role[] formerRoles)
{
    private const ushort NotConsidered = 0;

    private readonly Role[] roles = new Role[formerRoles.Length];
    private readonly Ground[] grounds = new Ground[formerRoles.Length];
    private readonly ushort[] ruleNumbers = new ushort[formerRoles.Length];
    private readonly List<RuleLabel?> rules = [null];
    private (RuleLabel? Rule, ushort Number) lastRule;

    /// <summary>Of a review that considered nobody.</summary>
    public static VerdictColumns None { get; } = new([]);

    /// <summary>Every security that it considered has a lower number.</summary>
    public int Length => roles.Length;

    /// <summary>How many it considered.</summary>
    public int Count => Length - ruleNumbers.AsSpan().Count(NotConsidered);

    /// <summary>By security. One that it did not consider is out.</summary>
    public ReadOnlySpan<Role> Roles => roles;

    /// <summary>By security, and 0 for one that was not ranked. Empty when none was.</summary>
    public int[] Ranks { get; set; } = [];

    /// <summary>By security, the figure of one that has a rank. It may be empty without <see cref="RunSettings.Detail"/>.</summary>
    public double[] Scores { get; set; } = [];

    /// <summary>For a security that is out for lack of data, what was unknown.</summary>
    public Dictionary<int, string> Missing { get; } = [];

    public Dictionary<int, Tie> Ties { get; } = [];

    /// <summary>Gives a ranked security's <see cref="Verdict.Placing"/>.</summary>
    public Func<int, Placing>? PlacingOf { get; set; }

    /// <summary>Null for a security that it did not consider.</summary>
    public Verdict? this[int security] => Has(security) ? VerdictOf(security) : null;

    public bool Has(int security) => security < Length && ruleNumbers[security] != NotConsidered;

    public Role RoleOf(int security) => security < Length ? roles[security] : Role.Out;

    public Ground GroundOf(int security) => grounds[security];

    public int RankOf(int security) => security < Ranks.Length ? Ranks[security] : 0;

    public bool WasMember(int security) => formerRoles[security] == Role.Member;

    public void Give(int security, Role role, Ground ground, RuleLabel rule) =>
        (roles[security], grounds[security], ruleNumbers[security]) = (role, ground, NumberOf(rule));

    public void MakeReserve(int security) => roles[security] = Role.Reserve;

    /// <summary>Gives one line of a candidate the verdict of another.</summary>
    public void Copy(int from, int to)
    {
        (roles[to], grounds[to], ruleNumbers[to]) = (roles[from], grounds[from], ruleNumbers[from]);
        if (Ties.TryGetValue(from, out var tie))
        {
            Ties[to] = tie;
        }
    }

    /// <summary>In order, the securities that it considered and that are or were members or reserves.</summary>
    public List<int> OnEitherList()
    {
        var found = new List<int>();
        for (var security = 0; security < roles.Length; security++)
        {
            if ((roles[security] | formerRoles[security]) != Role.Out && Has(security))
            {
                found.Add(security);
            }
        }

        return found;
    }

    private Verdict VerdictOf(int security)
    {
        var verdict = new Verdict(security, roles[security], grounds[security], WasMember(security), rules[ruleNumbers[security]]);
        if (RankOf(security) == 0)
        {
            return verdict with { Note = Missing.GetValueOrDefault(security) };
        }

        return verdict with
        {
            Rank = Ranks[security],
            Score = Scores.Length > 0 ? Scores[security] : double.NaN,
            Note = Ties.TryGetValue(security, out var tie) ? tie.ToString() : null,
            Placing = PlacingOf?.Invoke(security),
        };
    }

    private ushort NumberOf(RuleLabel rule) => ReferenceEquals(rule, lastRule.Rule) ? lastRule.Number : Enrol(rule);

    private ushort Enrol(RuleLabel rule)
    {
        var number = 1;
        while (number < rules.Count && !ReferenceEquals(rules[number], rule))
        {
            number++;
        }

        if (number == rules.Count)
        {
            rules.Add(rule);
        }

        lastRule = (rule, checked((ushort)number));
        return lastRule.Number;
    }
}
