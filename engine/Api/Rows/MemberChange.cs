using MethodologyEngine.Model.Results;

namespace MethodologyEngine;

/// <summary>A security that joined or left an index between reviews.</summary>
public sealed class MemberChange
{
    private readonly ChangeRow row;

    internal MemberChange(ChangeRow row) => this.row = row;

    /// <summary>The day from whose opening it holds.</summary>
    public DateOnly Date => row.Date;

    /// <summary>The index's id.</summary>
    public string Index => row.Index.ToString();

    /// <summary>The security's symbol on that date.</summary>
    public string Symbol => row.Symbol;

    /// <summary>True when it joined, and false when it left.</summary>
    public bool IsAddition => row.IsAddition;

    /// <summary>The clause of the rulebook, if the rule cites one.</summary>
    public string Rule => row.Rule;

    /// <summary>What happened.</summary>
    public string Reason => row.Reason;
}
