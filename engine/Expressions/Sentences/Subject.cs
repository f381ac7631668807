using MethodologyEngine.Expressions.Words;

namespace MethodologyEngine.Expressions.Sentences;

/// <summary>Whose figure a name is, and of what time. Both sides compare by reference.</summary>
internal sealed record Subject(Owner Owner, Moment Moment);

/// <summary>A security, or in a series' formula a currency or group.</summary>
internal sealed class Owner
{
    /// <summary>Any security of a group, as in "ranked by size": its figures need no owner.</summary>
    public static Owner Anyone { get; } = new();

    /// <summary>Of an item of a statistic.</summary>
    public Unit? Unit { get; init; }

    /// <summary>Of one that a word leads to, such as "the security at rank 10".</summary>
    public string? Description { get; init; }
}

/// <summary>The time at which a figure is read.</summary>
internal sealed class Moment
{
    public Unit Unit { get; init; }

    /// <summary>The time that this one is counted from. Null for the expression's own day.</summary>
    public Moment? From { get; init; }

    /// <summary>Of one that a word leads to, such as "3 trading days earlier". An item of a window has none.</summary>
    public string? Description { get; init; }
}
