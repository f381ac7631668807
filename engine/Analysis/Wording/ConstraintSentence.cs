using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Pages;

namespace MethodologyEngine.Analysis.Wording;

/// <summary>Words a constraint on optimised weights as a whole, since what each of its keys means depends on the others.</summary>
internal static class ConstraintSentence
{
    public static List<TextPart> Of(ConstraintDefinition constraint)
    {
        object[][] limits =
        [
            constraint.AtLeast is { } least ? ["at least ", least, .. Multiple(least)] : [],
            (constraint.AtMost ?? constraint.Turnover) is { } most ? ["at most ", most, .. Multiple(most)] : [],
            constraint is { Within: { } band, Of: { } other } ? ["that in ", other, " plus or minus ", band] : [],
        ];
        object[] words =
        [
            .. Subject(constraint),
            " is ",
            .. limits.Where(limit => limit.Length > 0).SelectMany(limit => limit.Prepend(", and ")).Skip(1),
            ".",
            .. constraint.Where is { } condition ? [" Only securities with ", condition, " count."] : Array.Empty<object>(),
        ];
        return [.. words.Select(word => word is Scalar value ? Spell(value) : new TextPart((string)word))];

        object[] Multiple(Formula limit) =>
            constraint.Of is { } index ? [limit.Text.EndsWith('%') ? " of that in " : " times that in ", index] : [];
    }

    private static TextPart Spell(Scalar value) => new(value.Text.Trim(), IsCode: !Decimals.TryParse(value.Text, out _));

    private static object[] Subject(ConstraintDefinition constraint) =>
        constraint switch
        {
            { Turnover: not null } => ["One-way turnover"],
            { Mean: { } mean, Per: { } per } => ["In each ", per, ", the weighted mean of ", mean],
            { Mean: { } mean, Together: { } those } => ["Among those with ", those, ", the weighted mean of ", mean],
            { Mean: { } mean } => ["The weighted mean of ", mean],
            { Per: { } per } => ["The weight of each ", per],
            { Together: { } those } => ["The weight of those with ", those, " together"],
            _ => ["Each member's weight"],
        };
}
