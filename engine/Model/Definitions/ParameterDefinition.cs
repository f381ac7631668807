namespace MethodologyEngine.Model.Definitions;

[Doc("A named figure.")]
internal sealed record ParameterDefinition : Cited
{
    [Doc("A number (20%, 105, 5e9), a date, true or false, or a text. With `from`, the value before the first date.")]
    [Shorthand]
    public required Scalar Value { get; init; }

    [Doc("What the figure stands for, in a few words.")]
    public string? Means { get; init; }

    [Doc("Later values, each under its date, as in { 2026-07-01: 2% }. One applies to the reviews and changes that take effect from then.")]
    public IReadOnlyList<Named<Scalar>> From { get; init; } = [];

    /// <summary>The value whose place this one takes: the parent file's, or the one before the first date.</summary>
    public Scalar? Replaces { get; init; }

    /// <summary>In a plan, which has one value for each period: the parameter with all its dates. Null if it has none.</summary>
    public ParameterDefinition? Dated { get; init; }

    /// <summary>Such as "1%; 2% from 2026-07-01".</summary>
    public string ValuesInWords =>
        Dated?.ValuesInWords
        ?? string.Join(
            "; ",
            From.OrderBy(later => later.Id, StringComparer.Ordinal).Select(later => $"{later.Value} from {later.Id}").Prepend(Value.Text)
        );
}
