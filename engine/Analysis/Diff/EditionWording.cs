using MethodologyEngine.Analysis.Wording;
using MethodologyEngine.Expressions.Sentences;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Analysis.Diff;

/// <summary>One side's rules in sentences, and the terms and universes that they read.</summary>
/// <param name="other">A schedule, factor, state or universe that this other side lacks needs defining, so it counts as a term.</param>
internal sealed class EditionWording(MethodologyDefinition edition, MethodologyDefinition other)
{
    private readonly RuleLines lines = new(edition);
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
        applied.TestsOn(universe).ConvertAll(held => held.Test.Name ?? lines.Writer.Of(held.Test).Text);

    public string NameOf(string universe) => SentenceWriter.NameOf(universe, applied.Universe(universe));

    private static bool IsLacking(string group, string id, MethodologyDefinition other) =>
        group is not ("indices" or "series" or "fields") && !AppliedRules.Declarations(other).Any(entry => entry.Id == id);

    private string Text(Section section) =>
        section is MeasureDefinition measure
            ? lines.Writer.Of(measure).Full
            : string.Join(
                ' ',
                from line in lines.Of(section, "", showsName: false)
                where line.Statement.Parts is not null
                let hasHeading = section is IndexDefinition or FactorDefinition && line.Title.Text.Length > 0
                select hasHeading ? $"{line.Title.Text}: {line.Statement.Text}" : line.Statement.Text
            );
}
