using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Analysis.Wording;

/// <summary>Words a constraint on optimised weights as a whole, since what each of its keys means depends on the others.</summary>
internal sealed class ConstraintSentence(Passage passage)
{
    public void Add(ConstraintDefinition constraint)
    {
        var index = constraint.Of is { } other ? passage.Groups([other]) : null;
        string?[] limits =
        [
            constraint.AtLeast is { } least ? $"at least {Limit(least)}" : null,
            (constraint.AtMost ?? constraint.Turnover) is { } most ? $"at most {Limit(most)}" : null,
            constraint.Within is { } band ? $"that in {index} plus or minus {passage.Say(band)}" : null,
        ];
        passage.Add($"{Subject(constraint)} is {string.Join(", and ", limits.OfType<string>())}.");
        if (constraint.Where is { } condition)
        {
            passage.Add("A security counts here only if ", condition);
        }

        string Limit(Formula limit) =>
            passage.Say(limit) is var said && index is null ? said : $"{said} {(said.EndsWith('%') ? "of" : "times")} that in {index}";
    }

    private string Subject(ConstraintDefinition constraint) =>
        constraint switch
        {
            { Turnover: not null } => "One-way turnover",
            { Mean: { } mean, Per: { } per } => $"In each {passage.Bare(per)}, the weighted mean of {passage.Bare(mean)}",
            { Mean: { } mean, Together: { } those } =>
                $"Take each security where {passage.Say(those)}. Their weighted mean of {passage.Bare(mean)}",
            { Mean: { } mean } => $"The weighted mean of {passage.Bare(mean)}",
            { Per: { } per } => $"The weight of each {passage.Bare(per)}",
            { Together: { } those } => $"Take each security where {passage.Say(those)}. Their weight together",
            _ => "Each member's weight",
        };
}
