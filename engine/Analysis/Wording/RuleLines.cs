using System.Collections;
using MethodologyEngine.Expressions.Sentences;
using MethodologyEngine.Language.Reading;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Pages;

namespace MethodologyEngine.Analysis.Wording;

/// <param name="Statement">On one line. It has no parts where the section says nothing by itself.</param>
/// <param name="Depth">How many lines it stands under.</param>
internal sealed record RuleLine(Section Section, Cell Title, Cell Statement, Passage Passage, int Depth = 0);

/// <summary>Puts any section of a methodology into sentences: a line for it, and one for each section inside it.</summary>
/// <param name="settings">Values that replace the written ones of parameters.</param>
internal sealed class RuleLines(MethodologyDefinition edition, IReadOnlyDictionary<string, string>? settings = null)
{
    public SentenceWriter Writer { get; } = new(edition, settings);

    /// <param name="title">What the section is called, beside its own name or for want of one.</param>
    public IEnumerable<RuleLine> Of(Section section, Cell title, bool showsName = true, Surroundings around = default)
    {
        around = section is ReviewDefinition review ? around with { RankedPer = review.Ranking?.Per } : around;
        var own = Own(section, title, around);
        var inner = section is Compound or CaseDefinition
            ? []
            : LanguageDescription
                .Of(section.GetType())
                .Keys.Where(key => key.Shape.Innermost.Kind == ShapeKind.Section)
                .Where(key => !key.Property.PropertyType.IsAssignableTo(typeof(IEnumerable<StepDefinition>))) // An event tells its own steps.
                .SelectMany(key => Under(key, key.Property.GetValue(section), around with { Key = key.Name }))
                .ToList();
        var name = showsName ? (section as Cited)?.Name : null;
        var hasLine =
            own.Statement.Parts is not null || name is not null || section is Cited { Rule: not null } or Cited { Assumption: not null };
        return
        [
            .. hasLine ? [name is null ? own : own with { Title = $"{title.Text}: {name}" }] : Array.Empty<RuleLine>(),
            .. inner.Select(line => hasLine ? line with { Depth = line.Depth + 1 } : line),
        ];
    }

    /// <summary>What a section says itself, without the sections inside it.</summary>
    public RuleLine Own(Section section, Cell title, Surroundings around = default)
    {
        var passage = new Passage(Writer);
        switch (section)
        {
            case Compound rule:
                new PartLines(passage).Add(rule);
                break;
            case CaseDefinition one:
                new PartLines(passage).Add(one);
                break;
            case ConstraintDefinition constraint:
                new ConstraintSentence(passage).Add(constraint);
                break;
            case EventDefinition rule:
                new EventSentences(passage).Add(rule);
                break;
            case StepDefinition step:
                new EventSentences(passage).Add(step);
                break;
            case ParameterDefinition parameter:
                passage.Add($"{ParameterWords.Values(parameter)}.");
                break;
            case FactorDefinition factor when Shared(factor) is { } shared:
                passage.Add($"Its factor is the {English.Quoted(SentenceWriter.NameOf(shared.Id, shared.Value))}.");
                break;
            default:
                new KeySentences(section, around, passage).Add();
                break;
        }

        return new(section, title, passage.Text.Length > 0 ? Cell.Of([new(passage.Text)]) : "", passage);
    }

    /// <summary>The one under `factors` that an index's factor names, if it does.</summary>
    public Named<FactorDefinition>? Shared(FactorDefinition factor) =>
        edition.Factors.FirstOrDefault(shared => shared.Id == factor.Value.Text.Trim() && !ReferenceEquals(shared.Value, factor));

    private IEnumerable<RuleLine> Under(KeyDescription key, object? value, Surroundings around)
    {
        var title = RulePhrases.Title(key.Name);
        return value switch
        {
            Section section => Of(section, title, around: around),
            IEnumerable items => items
                .Cast<object>()
                .SelectMany(
                    (item, position) =>
                        item is INamed named
                            ? Of((Section)named.Content!, $"{title} {English.Quoted(English.Words(named.Id))}")
                            : Of((Section)item, title, around: around with { Position = position })
                ),
            _ => [],
        };
    }
}
