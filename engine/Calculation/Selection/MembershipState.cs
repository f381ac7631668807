namespace MethodologyEngine.Calculation.Selection;

/// <summary>A committee's word that a security is in, or out, whatever the rules say.</summary>
internal sealed record ForcedMembership(bool IsMember, Cause Cause);

/// <summary>What an index that follows universes or other indices remembers from one day to the next.</summary>
internal sealed class MembershipState(int securities)
{
    /// <summary>The day on which each security must next be tested.</summary>
    public int[] DueOn { get; } = new int[securities];

    /// <summary>The earliest of <see cref="DueOn"/>.</summary>
    public int NextDue { get; set; }

    /// <summary>The version of the lists and states that the last tests read.</summary>
    public long TestedVersion { get; set; } = -1;

    /// <summary>In a family, the value that places each member.</summary>
    public string?[] FamilyValues { get; } = new string[securities];

    /// <summary>Why each security last joined, left or moved.</summary>
    public Dictionary<int, Cause> Causes { get; } = [];

    public Dictionary<int, ForcedMembership> Forced { get; } = [];

    public void RetestAll()
    {
        Array.Clear(DueOn);
        NextDue = 0;
    }

    /// <summary>It holds until the committee says otherwise.</summary>
    public void Force(int security, ForcedMembership forced)
    {
        Forced[security] = forced;
        DueOn[security] = NextDue = 0;
    }
}
