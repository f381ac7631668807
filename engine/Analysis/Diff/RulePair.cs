using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Analysis.Diff;

/// <summary>A rule as each side has it. A side that lacks it has no section.</summary>
/// <param name="Path">The keys that lead to it.</param>
/// <param name="Key">The last of those, such as `filters`.</param>
internal sealed record RulePair(string Path, string Key, IReadOnlyList<Section> A, IReadOnlyList<Section> B)
{
    /// <summary>The name that it is declared under, if any.</summary>
    public string? Id { get; init; }

    /// <summary>The declaration that it lies in, such as the universe `liquid`. Null for an event, or a key of the whole file.</summary>
    public (string Group, string Id)? Owner { get; init; }

    /// <summary>Its own, or else those of the section around it.</summary>
    public (string A, string B) Clauses { get; init; } = ("", "");

    /// <summary>Whether it lies in a rule that is read as a whole.</summary>
    public bool IsPart { get; init; }

    /// <summary>Whether it is the same list of rules in two orders.</summary>
    public bool IsOrder { get; init; }

    /// <summary>For tests that moved, so that some index applies others, or applies them to another pool.</summary>
    public ScreenChange? Screen { get; init; }

    public IEnumerable<Section> Sections => B.Concat(A);

    /// <summary>Whether the sections inside it are parts of one rule, and not rules of their own.</summary>
    public bool IsWhole =>
        A.Count == 0
        || B.Count == 0
        || A[0] is RelaxDefinition or EventDefinition or MeasureDefinition or FilterDefinition or ParameterDefinition;
}

/// <param name="Indices">Those that apply something else for it.</param>
/// <param name="Moved">The tests that stand elsewhere, and so change a pool that is ranked, averaged or counted.</param>
internal sealed record ScreenChange(IReadOnlyList<string> Indices, IReadOnlyList<MovedTest> Moved);

/// <param name="From">The universe or index that has it in A.</param>
internal sealed record MovedTest(FilterDefinition A, FilterDefinition B, string From, string To);

/// <summary>One edition of each side, compared.</summary>
/// <param name="A">With the rules that only moved where B has them.</param>
/// <param name="B">With the names of A.</param>
/// <param name="Moved">The tests that only moved.</param>
internal sealed record EditionComparison(
    MethodologyDefinition A,
    MethodologyDefinition B,
    IReadOnlyList<RuleEdit> Edits,
    IReadOnlyList<RulePair> Pairs,
    IReadOnlyList<MovedTest> Moved
);
