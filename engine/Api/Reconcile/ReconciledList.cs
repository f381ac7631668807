using MethodologyEngine.Analysis.Diff;
using MethodologyEngine.Analysis.Reconcile;

namespace MethodologyEngine;

/// <summary>A published list, against the calculated review.</summary>
public sealed class ReconciledList
{
    private readonly PublishedListCheck list;

    internal ReconciledList(PublishedListCheck list) => this.list = list;

    /// <summary>The day from whose opening it holds.</summary>
    public DateOnly Date => list.Date;

    /// <summary>The index's id.</summary>
    public string Index => list.Index.ToString();

    /// <summary>How many names the published list has.</summary>
    public int Published => list.Published;

    /// <summary>How many of those have the same role in the calculated one.</summary>
    public int Matched => list.Matched;

    /// <summary>The securities whose roles differ, by symbol.</summary>
    public IReadOnlyList<ListMismatch> Mismatches => field ??= [.. list.Wrong.Select(item => new ListMismatch(item))];
}

/// <summary>A security whose calculated role is not the published one.</summary>
public sealed class ListMismatch
{
    private readonly WrongName name;

    internal ListMismatch(WrongName name) => this.name = name;

    /// <summary>The security's symbol on that date.</summary>
    public string Symbol => name.Symbol;

    /// <summary>Its calculated role.</summary>
    public IndexRole Calculated => name.Calculated.ToPublic();

    /// <summary>Its published role.</summary>
    public IndexRole Published => name.Published.ToPublic();

    /// <summary>The clause that decided the calculated role, or the name of a rule that cites none.</summary>
    public string? Rule => DifferenceTables.Clause(name.Grounds);

    /// <summary>Why it has the calculated role.</summary>
    public string Reason => name.Grounds!.Reason;
}
