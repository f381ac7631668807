namespace MethodologyEngine.Model.Pages;

/// <summary>Rules in prose, each beside its clause.</summary>
internal sealed record Provisions(IReadOnlyList<Provision> Items) : Container(Items);

/// <param name="Points">Its paragraphs.</param>
internal sealed record Provision(string? Clause, string Title, IReadOnlyList<Point> Points) : Container(Points)
{
    /// <summary>Such as "clause 4.1", "clauses 4.1, 4.2" or "Appendix A".</summary>
    public static string Cite(string clause) =>
        clause is [>= '0' and <= '9', ..] ? $"{(clause.Contains(',', StringComparison.Ordinal) ? "clauses" : "clause")} {clause}" : clause;

    /// <summary>How far it stands under the provisions before it.</summary>
    public int Depth { get; init; }

    /// <summary>Whether it defines a term, and is no rule by itself.</summary>
    public bool IsTerm { get; init; }

    /// <summary>Smaller text below, such as an assumption.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    public IReadOnlyList<string> Code { get; init; } = [];
}

/// <summary>A paragraph or an item of a list, with the list that it introduces.</summary>
internal sealed record Point(string Text, IReadOnlyList<Point> Items) : Container(Items)
{
    public Point(string text)
        : this(text, []) { }

    /// <summary>Its name, which stands before the text.</summary>
    public string? Label { get; init; }

    public string? Note { get; init; }
}
