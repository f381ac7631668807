using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Selection;

/// <summary>Why a security joined or left.</summary>
internal sealed record Cause(RuleLabel Rule, string Reason)
{
    public Announcement Announcement { get; init; } = Announcement.Unstated;
}

internal sealed record ListMove(int Security, bool IsAddition, Cause Cause);

/// <summary>One index's members and reserves, now and at the previous close.</summary>
internal sealed class ConstituentList(int securities, StateVersion runVersion)
{
    private readonly Role[] roles = new Role[securities];
    private readonly Role[] former = new Role[securities];
    private bool differsFromFormer;

    public bool ChangedToday { get; private set; }

    /// <summary>Whether a whole new list has replaced it today.</summary>
    public bool RenewedToday { get; private set; }

    /// <summary>Whether it has had its first whole list.</summary>
    public bool HasStarted { get; private set; }

    /// <summary>Grows with every change.</summary>
    public int Version { get; private set; }

    public bool HadMembers { get; private set; }

    /// <summary>The cut-off of the review that made the list. Null for a list from the members table.</summary>
    public SecurityAsOf? Cutoff { get; private set; }

    /// <summary>Those of the review that made the list.</summary>
    public VerdictColumns Verdicts { get; private set; } = VerdictColumns.None;

    /// <summary>Those that it ranked for a selection.</summary>
    public Candidates? Candidates { get; private set; }

    /// <summary>The members as the last review or published list gave them. Where no count is fixed, theirs are the seats.</summary>
    public List<int> Chosen { get; } = [];

    public Dictionary<int, double> PublishedCapping { get; } = [];

    /// <summary>Securities that inherit a seat as soon as they have a close.</summary>
    public SortedDictionary<int, Cause> HeldSeats { get; } = [];

    /// <summary>For each security that inherited a seat, the member that had it.</summary>
    public Dictionary<int, int> Predecessors { get; } = [];

    /// <summary>Today's joiners and leavers, in order.</summary>
    public List<ListMove> Moves { get; } = [];

    /// <summary>Why each security's role last changed today.</summary>
    public Dictionary<int, Cause> Causes { get; } = [];

    public Role this[int security] => roles[security];

    /// <summary>Its role at the previous close.</summary>
    public Role Former(int security) => former[security];

    public bool IsMember(int security) => roles[security] == Role.Member;

    public bool WasMember(int security) => former[security] == Role.Member;

    /// <summary>Whether it is a member or reserve, or has a seat held for it.</summary>
    public bool HasPlace(int security) => roles[security] != Role.Out || HeldSeats.ContainsKey(security);

    /// <summary>In the market's order.</summary>
    public List<int> With(Role role) => roles.PositionsOf(role);

    /// <summary>For a review to fill in.</summary>
    public VerdictColumns NewVerdicts() => new([.. former]);

    public void BeginDay()
    {
        (ChangedToday, RenewedToday) = (false, false);
        TakeAsFormer();
    }

    /// <summary>Makes the list as it stands that of the previous close.</summary>
    public void TakeAsFormer()
    {
        if (!differsFromFormer)
        {
            return;
        }

        Array.Copy(roles, former, roles.Length);
        differsFromFormer = false;
        HadMembers = Array.IndexOf(roles, Role.Member) >= 0;
        Moves.Clear();
        Causes.Clear();
        runVersion.MemoryChanged();
    }

    /// <param name="cause">Null for a role that is part of a whole new list.</param>
    /// <returns>Whether its role changed.</returns>
    public bool Set(int security, Role role, Cause? cause = null)
    {
        if (roles[security] == role)
        {
            return false;
        }

        if (cause is not null)
        {
            Causes[security] = cause;
            if (role == Role.Member || IsMember(security))
            {
                Moves.Add(new ListMove(security, IsAddition: role == Role.Member, cause));
            }
        }

        roles[security] = role;
        NoteChange();
        return true;
    }

    /// <summary>Makes it the list of a review.</summary>
    public void Take(ReviewOutcome review, Candidates? candidates)
    {
        Renew();
        review.Verdicts.Roles.CopyTo(roles);
        (Cutoff, Verdicts, Candidates) = (review.Cutoff, review.Verdicts, candidates);
        Chosen.AddRange(With(Role.Member));
    }

    /// <summary>Empties it for a whole new list.</summary>
    public void Renew()
    {
        Array.Clear(roles);
        Chosen.Clear();
        PublishedCapping.Clear();
        HeldSeats.Clear();
        Predecessors.Clear();
        (Cutoff, Verdicts, Candidates) = (null, VerdictColumns.None, null);
        (RenewedToday, HasStarted) = (true, true);
        NoteChange();
    }

    private void NoteChange()
    {
        (ChangedToday, differsFromFormer) = (true, true);
        Version++;
        runVersion.ListChanged();
    }
}
