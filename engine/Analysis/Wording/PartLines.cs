using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Pages;

namespace MethodologyEngine.Analysis.Wording;

/// <summary>Words a table of cases or a list of conditions. Each part has a line of its own, after the line that introduces them.</summary>
internal static class PartLines
{
    /// <summary>What a section says itself, without its parts. Null for one that its keys' phrases word.</summary>
    public static List<TextPart>? Statement(Section section) =>
        section switch
        {
            CaseDefinition { When: { } when, Then: { } then } => [new("If "), Condition(when), new(", it is "), Code(then), new(".")],
            CaseDefinition { Otherwise: { } otherwise } => [new("Otherwise it is "), Code(otherwise), new(".")],
            MeasureDefinition { Cases: [.., var last] } =>
            [
                new($"The first of these cases that applies decides.{(last.Otherwise is null ? " If none does, it is unknown." : "")}"),
            ],
            FilterDefinition { Form: not CompoundForm.Expression, When: { } when } filter =>
            [
                new("Applies where "),
                Code(when),
                new($". A security stays if {Demand(filter)}."),
            ],
            FilterDefinition { Form: not CompoundForm.Expression } filter => [new($"A security stays if {Demand(filter)}.")],
            Compound { Form: not CompoundForm.Expression } list => [new($"It holds if {Demand(list)}.")],
            ConditionDefinition condition => [Code(condition.Expression)],
            _ => null,
        };

    /// <summary>The parts right under a section, each with a number that tells where it belongs, such as "Condition 2.1".</summary>
    public static IEnumerable<(Section Part, string Title)> Under(Section section, string title)
    {
        var outer = section is CaseDefinition or ConditionDefinition ? $"{title.Split(' ')[^1]}." : "";
        IEnumerable<Section> parts = section switch
        {
            MeasureDefinition { Cases: [_, ..] cases } => cases,
            CaseDefinition { When: { } when } => when.Conditions,
            Compound list => list.Conditions,
            _ => [],
        };
        return parts.Select((part, i) => (part, $"{(part is CaseDefinition ? "Case" : "Condition")} {outer}{i + 1}"));
    }

    private static TextPart Code(Formula formula) => new(formula.Text.Trim(), IsCode: true);

    private static TextPart Condition(ConditionDefinition when) =>
        when.Form == CompoundForm.Expression ? Code(when.Expression) : new(Demand(when));

    private static string Demand(Compound list) =>
        list.Form switch
        {
            CompoundForm.All => "all of the conditions below are met",
            CompoundForm.Any => "at least one of the conditions below is met",
            _ => "none of the conditions below is met",
        };
}
