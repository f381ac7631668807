namespace MethodologyEngine.Expressions.Sentences;

internal enum MentionKind
{
    Measure,
    Parameter,
    Field,
    State,
    Lookup,
    Function,
    Peers,
    Universe,
    Index,
    Schedule,
}

/// <summary>One of the methodology's own names that a sentence rests on, so that a page can define it.</summary>
/// <param name="Words">What the sentence calls it; for a parameter, its value.</param>
internal sealed record Mention(MentionKind Kind, string Id, string Words);

/// <summary>An expression in English.</summary>
/// <param name="Text">All of it on one line, with no capital or full stop, so that it fits inside a longer sentence.</param>
internal sealed record Sentence(string Text)
{
    private const int LongestLine = 140;

    /// <summary>What stands above <see cref="Parts"/>, before a colon. Null when it has none.</summary>
    public string? Lead { get; init; }

    /// <summary>The same meaning as a list, whose items may be lists.</summary>
    public IReadOnlyList<Sentence> Parts { get; init; } = [];

    /// <summary>Whether it is a clause ("it is listed") and not the name of a figure ("its closing price").</summary>
    public bool IsCondition { get; init; }

    /// <summary>In the order of reading. The whole has them, and its parts do not.</summary>
    public IReadOnlyList<Mention> Mentions { get; init; } = [];

    /// <summary>On one line, with a capital and a full stop.</summary>
    public string Full => English.Capital(Text) + ".";

    public bool IsBetterAsList => Parts.Count > 0 && Text.Length > LongestLine;

    /// <summary>One line if it is short, and otherwise the lead with each part below it, one level deeper.</summary>
    public IEnumerable<(int Depth, string Text)> Lines() =>
        IsBetterAsList
            ? Parts.SelectMany(part => part.Lines()).Select(line => (line.Depth + 1, line.Text)).Prepend((0, Lead + ":"))
            : [(0, Text)];

    public override string ToString() => Text;
}
