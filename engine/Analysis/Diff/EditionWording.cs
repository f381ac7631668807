using System.Collections;
using MethodologyEngine.Analysis.Wording;
using MethodologyEngine.Expressions.Sentences;
using MethodologyEngine.Language.Reading;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Pages;

namespace MethodologyEngine.Analysis.Diff;

/// <summary>One side's rules in sentences, and the terms and universes that they read.</summary>
/// <param name="other">A schedule, factor, state or universe that this other side lacks needs defining, so it counts as a term.</param>
internal sealed class EditionWording(MethodologyDefinition edition, MethodologyDefinition other)
{
    private readonly RuleLines lines = new(edition);
    private readonly SentenceWriter writer = new(edition);
    private readonly AppliedRules applied = new(edition);
    private readonly ILookup<string, Section> terms = AppliedRules
        .Declarations(edition)
        .Where(entry => AmendmentWording.IsTerm(entry.Group) || IsLacking(entry.Group, entry.Id, other))
        .ToLookup(entry => entry.Id, entry => entry.Content);

    /// <summary>Null when there is no section.</summary>
    public string? Text(IReadOnlyList<Section> sections) =>
        sections.Count == 0 ? null
        : string.Join(' ', sections.Select(Text)).Trim() is { Length: > 0 } text ? text
        : "It applies.";

    /// <summary>Null for a parameter, whose value stands in the sentences that read it.</summary>
    public string? Definition(string term) =>
        terms[term].FirstOrDefault() is { } content and not ParameterDefinition
            ? $"{English.Capital(SentenceWriter.NameOf(term, content as Cited))}: {Text(content)}"
            : null;

    /// <summary>The parameters, measures and the like that some sections read, themselves or through others.</summary>
    public List<string> Terms(IEnumerable<Section> sections)
    {
        var found = Read(sections).ToList();
        for (var i = 0; i < found.Count; i++)
        {
            found.AddRange([.. Read(terms[found[i]]).Except(found)]);
        }

        return found;

        IEnumerable<string> Read(IEnumerable<Section> parts) => parts.SelectMany(RuleText.WordsOf).Distinct().Where(terms.Contains);
    }

    public List<string> Universes(IEnumerable<Section> sections) =>
        [.. sections.SelectMany(RuleText.WordsOf).Distinct().Where(word => applied.Universe(word) is not null)];

    public List<string> TestNames(string universe) =>
        applied.TestsOn(universe).ConvertAll(held => held.Test.Name ?? writer.Of(held.Test).Text);

    public string NameOf(string universe) => SentenceWriter.NameOf(universe, applied.Universe(universe));

    private static bool IsLacking(string group, string id, MethodologyDefinition other) =>
        group is not ("indices" or "series" or "fields") && !AppliedRules.Declarations(other).Any(entry => entry.Id == id);

    private static IEnumerable<Formula> FormulasIn(object? value) =>
        value switch
        {
            Formula formula => [formula],
            INamed named => FormulasIn(named.Content),
            Section => LanguageDescription.Of(value.GetType()).Keys.SelectMany(key => FormulasIn(key.Property.GetValue(value))),
            IEnumerable items and not string => items.Cast<object>().SelectMany(FormulasIn),
            _ => [],
        };

    private string Text(Section section) =>
        section switch
        {
            FilterDefinition test => (test.When is { } when ? $"It applies where {writer.Of(when).Text}. " : "")
                + $"A security stays if {writer.Of(test).Text}.",
            MeasureDefinition measure => writer.Of(measure).Full,
            RelaxDefinition relax => $"Until {writer.Bare(relax.Until).Text} securities pass, the tests are loosened"
                + $"{(relax.Steps.Count > 1 ? " in this order" : "")}: "
                + $"{string.Join("; then ", relax.Steps.Select(Step))}.",
            _ => string.Join(
                ' ',
                from line in lines.Of(section, "", showsName: false)
                where line.Statement.Parts is not null
                let heading = section is IndexDefinition or FactorDefinition && line.Title.Text.Length > 0
                    ? $"{line.Title.Text.Replace(": base", "", StringComparison.Ordinal)}: "
                    : ""
                select heading + English.Capital(string.Concat(line.Statement.Parts!.Select(part => InWords(part, section))))
            ),
        };

    private string Step(RelaxStepDefinition step) =>
        $"“{Meaning(step.Parameter.Text)}” goes "
        + (
            step.To is { } limit
                ? $"to {writer.Bare(limit).Text}"
                : $"through {Prose.Listed(step.Values.Select(value => writer.Bare(value).Text))}"
        )
        + (step.By is { } size ? $" in steps of {writer.Bare(size).Text}" : "");

    private string Meaning(string parameter) =>
        terms[parameter].FirstOrDefault() is var declared && declared is ParameterDefinition { Means: { } means }
            ? means.TrimEnd('.')
            : SentenceWriter.NameOf(parameter, declared as Cited);

    private string InWords(TextPart part, Section section)
    {
        if (!part.IsCode || section is FunctionDefinition)
        {
            return part.Text;
        }

        return FormulasIn(section).FirstOrDefault(formula => formula.Text.Trim() == part.Text) is not { } written ? English.Words(part.Text)
            : writer.Of(written) is { IsCondition: true } condition ? condition.Text
            : writer.Bare(written).Text;
    }
}
