using MethodologyEngine.Expressions.Words;

namespace MethodologyEngine.Expressions.Sentences;

/// <summary>How firmly a phrase holds together, firmest first. It decides where brackets are needed.</summary>
internal enum Grip
{
    /// <summary>"its closing price", or a plain clause.</summary>
    Firm,

    /// <summary>"the square root of 2": what follows could be read as part of it.</summary>
    Open,
    Product,
    Sum,

    /// <summary>"A, and B", or "2 if A; otherwise 3": inside anything else it needs brackets.</summary>
    Loose,
}

/// <summary>A piece of an expression in English, with what the pieces around it need to know.</summary>
internal sealed record Phrase(string Text, Sort Sort = Sort.Figure, Grip Grip = Grip.Firm)
{
    /// <summary>Of arithmetic: whether its last operand is <see cref="Grip.Open"/>.</summary>
    public bool EndsOpen { get; init; }

    /// <summary>Of a condition, where English has a better one than "it is not true that".</summary>
    public Phrase? Negation { get; init; }

    public string? Lead { get; init; }

    public IReadOnlyList<Phrase> Parts { get; init; } = [];

    /// <summary>Of a number that is written out, or is a parameter's value.</summary>
    public double? Number { get; init; }

    /// <summary>Of `-x`, where x is not written out: x.</summary>
    public Phrase? NegativeOf { get; init; }

    public bool IsPercentage => Number is not null && Text.EndsWith('%');

    /// <summary>Of a text that is written out, or is a parameter's value.</summary>
    public string? Literal { get; init; }

    /// <summary>Of a series, whose items these are; of another time or security, that one.</summary>
    public Subject? Subject { get; init; }

    public Unit Unit { get; init; }

    /// <summary>A better way to compare this figure with another, given the operator. It gives null where it knows none.</summary>
    public Func<string, Phrase, Phrase?>? Compared { get; init; }

    /// <summary>Of "1% of its shares": the two sides.</summary>
    public (Phrase Share, Phrase Whole)? ShareOf { get; init; }

    /// <summary>Its text, in brackets if it holds together less firmly than that.</summary>
    public string Within(Grip loosest) => Grip > loosest ? $"({Text})" : Text;

    /// <summary>As a condition among other words.</summary>
    public string Clause => Within(Grip.Sum);

    /// <summary>As a figure among other words.</summary>
    public string Noun(Grip loosest) => Sort == Sort.Condition ? $"(whether {Text})" : Within(loosest);

    public Sentence ToSentence() =>
        new(Text)
        {
            Lead = Lead,
            Parts = [.. Parts.Select(part => part.ToSentence())],
            IsCondition = Sort == Sort.Condition,
        };
}
