using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Selection;

/// <summary>Why a security joined or left.</summary>
internal sealed record Cause(RuleLabel Rule, string Reason);

internal sealed record ListMove(int Security, bool IsAddition, Cause Cause);

/// <summary>One index's members and reserves, now and at the previous close.</summary>
internal sealed class ConstituentList(RunContext run)
{
    private readonly Role[] roles = new Role[run.View.Count];
    private readonly Role[] former = new Role[run.View.Count];
    private bool isStale;

    public int ChangedOn { get; private set; } = int.MinValue;

    /// <summary>The last day on which it was replaced by a whole new list.</summary>
    public int ListedOn { get; private set; } = int.MinValue;

    /// <summary>Grows with every change.</summary>
    public int Version { get; private set; }

    public bool HasStarted => ListedOn != int.MinValue;

    public bool HadMembers { get; private set; }

    /// <summary>The cut-off of the review that made the list. Null for a list from the members table.</summary>
    public SecurityAsOf? Cutoff { get; private set; }

    /// <summary>Each security's rank at the last review.</summary>
    public Dictionary<int, int> Ranks { get; } = [];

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

    public Role Former(int security) => former[security];

    public List<int> With(Role role)
    {
        var securities = new List<int>();
        for (var security = 0; security < roles.Length; security++)
        {
            if (roles[security] == role)
            {
                securities.Add(security);
            }
        }

        return securities;
    }

    public void BeginDay()
    {
        if (isStale)
        {
            Array.Copy(roles, former, roles.Length);
            (HadMembers, isStale) = (Array.IndexOf(roles, Role.Member) >= 0, false);
            Moves.Clear();
            Causes.Clear();
            run.Touch();
        }
    }

    public bool Set(int security, Role role, Cause? cause = null)
    {
        if (roles[security] == role)
        {
            return false;
        }

        if (cause is not null && (role == Role.Member || roles[security] == Role.Member))
        {
            Moves.Add(new ListMove(security, role == Role.Member, cause));
        }

        if (cause is not null)
        {
            Causes[security] = cause;
        }

        (roles[security], ChangedOn, isStale, Version) = (role, run.Today, true, Version + 1);
        run.TouchLists();
        return true;
    }

    /// <summary>Empties it for a whole new list.</summary>
    public void Reset(SecurityAsOf? cutoff)
    {
        Array.Clear(roles);
        (Cutoff, ListedOn, ChangedOn, isStale, Version) = (cutoff, run.Today, run.Today, true, Version + 1);
        Ranks.Clear();
        PublishedCapping.Clear();
        HeldSeats.Clear();
        Predecessors.Clear();
        run.TouchLists();
    }
}
