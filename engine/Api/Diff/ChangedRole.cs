using MethodologyEngine.Analysis.Diff;

namespace MethodologyEngine;

/// <summary>A security whose role at a review differs.</summary>
public sealed class ChangedRole
{
    private readonly RoleDifference role;

    internal ChangedRole(RoleDifference role) => this.role = role;

    /// <summary>The day from whose opening the review holds.</summary>
    public DateOnly Date => role.Date;

    /// <summary>The index's id.</summary>
    public string Index => role.Index.ToString();

    /// <summary>The security's symbol on that date.</summary>
    public string Symbol => role.Symbol;

    /// <summary>Its role under A.</summary>
    public IndexRole RoleA => role.RoleA.ToPublic();

    /// <summary>Its role under B.</summary>
    public IndexRole RoleB => role.RoleB.ToPublic();

    /// <summary>The clause that decided, or the name of a rule that cites none. Null when it is not recorded.</summary>
    public string? Rule => DifferenceTables.Clause(role.Deciding);

    /// <summary>Why A gives it that role.</summary>
    public string ReasonA => role.A!.Reason;

    /// <summary>Why B gives it that role.</summary>
    public string ReasonB => role.B!.Reason;
}

/// <summary>A change between reviews that only one side makes.</summary>
public sealed class OneSidedChange
{
    private readonly ChangeDifference difference;

    internal OneSidedChange(ChangeDifference difference) => this.difference = difference;

    /// <summary>The change.</summary>
    public MemberChange Change => new(difference.Change);

    /// <summary>True when A makes it, and false when B does.</summary>
    public bool IsInA => difference.IsInA;
}

/// <summary>A weight that differs at the close of a day.</summary>
public sealed class ChangedWeight
{
    private readonly WeightDifference weight;

    internal ChangedWeight(WeightDifference weight) => this.weight = weight;

    /// <summary>The day.</summary>
    public DateOnly Date => weight.Date;

    /// <summary>The index's id.</summary>
    public string Index => weight.Index.ToString();

    /// <summary>The security's symbol on that date.</summary>
    public string Symbol => weight.Symbol;

    /// <summary>Its weight under A, from 0 to 1.</summary>
    public double A => weight.A;

    /// <summary>Its weight under B, from 0 to 1.</summary>
    public double B => weight.B;
}
