using MethodologyEngine.Expressions.Sentences;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Pages;

namespace MethodologyEngine.Analysis.Wording;

/// <summary>Words a measure, test or condition. One that has parts becomes a list, with each part's name and clause.</summary>
internal sealed class PartLines(Passage passage)
{
    public void Add(Compound rule)
    {
        if (rule is FilterDefinition { When: { } when })
        {
            passage.Add("The test is made only if ", when);
        }

        var sentence = passage.Writer.Of(rule);
        var start =
            rule is FilterDefinition ? "A security stays if "
            : sentence.IsCondition ? "This applies if "
            : "This is ";
        passage.Add(
            $"{start}{sentence.Text}.",
            rule is MeasureDefinition { Cases: [.., var last] } table
                ? new Point(
                    $"The first of these cases that fits decides{(last.Otherwise is null ? ", and if none does it is unknown" : "")}:",
                    [.. table.Cases.Select(Case)]
                )
                : Condition(start, rule)
        );
    }

    public void Add(CaseDefinition one) =>
        passage.Add(one.When is { } when ? $"If {passage.Say(when.Expression)}, it is {Result(one)}." : $"Otherwise it is {Result(one)}.");

    private static Point Cite(Point point, Cited part) =>
        point with
        {
            Label = (part.Name, part.Rule) switch
            {
                (null, null) => point.Label,
                (_, null) => part.Name,
                (null, _) => English.Capital(Provision.Cite(part.Rule)),
                _ => $"{part.Name} ({Provision.Cite(part.Rule)})",
            },
            Note = string.Join(' ', new[] { part.Assumption?.Trim(), point.Note }.OfType<string>()) is { Length: > 0 } note ? note : null,
        };

    private string Result(CaseDefinition one) =>
        one.Result is not { } result ? "unknown"
        : passage.Writer.Of(result).IsCondition ? $"decided by whether {passage.Say(result)}"
        : passage.Say(result);

    // The condition comes first, so that it cannot seem to bear on the last words of the result alone.
    private Point Case(CaseDefinition one) =>
        Cite(
            one.When switch
            {
                null => new($"Otherwise it is {Result(one)}."),
                { Single: { } single } when !passage.Writer.Of(single).IsBetterAsList => Cite(
                    new($"If {passage.Say(single)}, it is {Result(one)}."),
                    one.When
                ),
                var parts => Cite(Condition($"It is {Result(one)} if ", parts), parts),
            },
            one
        );

    private Point Condition(string start, Compound rule)
    {
        var demand = rule.Form switch
        {
            CompoundForm.All => "all of these hold",
            CompoundForm.Any => "at least one of these holds",
            CompoundForm.None => "none of these holds",
            _ => null,
        };
        return demand is null
            ? passage.Listed(start, rule.Expression)
            : new(English.Capital($"{start}{demand}:"), [.. rule.Conditions.Select(part => Cite(Condition("", part), part))]);
    }
}
