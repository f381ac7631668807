using MethodologyEngine.Language.Reading;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Analysis.Diff;

internal enum EditorialKind
{
    Moved,
    Renamed,
    Renumbered,

    /// <summary>An assumption, a description, or what a parameter means.</summary>
    Note,
}

/// <summary>Something that is written otherwise, and changes no calculation.</summary>
/// <param name="Rule">What the rule is called.</param>
internal sealed record EditorialChange(EditorialKind Kind, string Rule, string? A, string? B)
{
    private static readonly (string Key, EditorialKind Kind)[] Keys =
    [
        ("name", EditorialKind.Renamed),
        ("rule", EditorialKind.Renumbered),
        ("assumption", EditorialKind.Note),
        ("description", EditorialKind.Note),
        ("means", EditorialKind.Note),
    ];

    public static IEnumerable<EditorialChange> In(EditionComparison editions)
    {
        var wording = new AmendmentWording(editions);
        var moved = editions.Moved.Select(test => new EditorialChange(
            EditorialKind.Moved,
            test.B.Name ?? "A test",
            AmendmentWording.Holder(editions.A, test.From),
            AmendmentWording.Holder(editions.B, test.To)
        ));
        var reworded =
            from pair in editions.Pairs
            where pair is { A: [not MethodologyDefinition], B: [_] }
            from key in Keys
            let property = LanguageDescription.Of(pair.A[0].GetType()).Key(key.Key)?.Property
            where property is not null
            let texts = (A: Spaced(property.GetValue(pair.A[0])), B: Spaced(property.GetValue(pair.B[0])))
            where texts.A != texts.B

            // A rule that is given the name that it went by is not renamed.
            where !(key.Kind == EditorialKind.Renamed && texts.A is null && texts.B == AmendmentWording.Title(pair with { B = [] }))
            select new EditorialChange(key.Kind, Title(pair) + Within(pair), texts.A, texts.B);
        return moved.Concat(reworded);

        string Title(RulePair pair) =>
            pair.B[0] is RelaxStepDefinition { Name: null } step
                ? $"The step for {wording.Called(step.Parameter.Text)}"
                : AmendmentWording.Title(pair);

        static string Within(RulePair pair) => pair is { Id: null, Owner: ("indices", var index) } ? $" ({index})" : "";

        static string? Spaced(object? text) =>
            text is null ? null : string.Join(' ', $"{text}".Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
    }
}
