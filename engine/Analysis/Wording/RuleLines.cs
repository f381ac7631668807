using System.Collections;
using System.Globalization;
using MethodologyEngine.Language.Reading;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Pages;

namespace MethodologyEngine.Analysis.Wording;

internal sealed record RuleLine(string? Clause, Cell Title, Cell Statement);

/// <summary>Puts any section of a methodology into sentences: a line for it, and one for each section inside it.</summary>
internal sealed class RuleLines(MethodologyDefinition edition)
{
    private static readonly string[] AlwaysStated = ["order", "table", "level"];

    /// <param name="title">What the section is called, beside its own name or for want of one.</param>
    public IEnumerable<RuleLine> Of(Section section, Cell title, bool showsName = true, Surroundings around = default)
    {
        around = section is ReviewDefinition review ? around with { RankedPer = review.Ranking?.Per?.Text.Trim() } : around;
        var keys = LanguageDescription
            .Of(section.GetType())
            .Keys.Where(key => key.Property.DeclaringType != typeof(Cited) && key.Name != "defaults")
            .ToLookup(key => key.Shape.Innermost.Kind == ShapeKind.Section);
        var parts =
            section is ConstraintDefinition constraint ? ConstraintSentence.Of(constraint)
            : section is ParameterDefinition parameter && (parameter.Means is not null || parameter.From.Count > 0)
                ? [new(InWords(parameter))]
            : PartLines.Statement(section)
                ?? keys[false].SelectMany(key => Sentence(key, key.Property.GetValue(section), around)).Skip(1).ToList();
        var cited = section as Cited;
        var inner = section is Compound or CaseDefinition
            ? PartLines.Under(section, title.Text).SelectMany(under => Of(under.Part, under.Title)).ToList()
            : keys[true].SelectMany(key => Under(key, key.Property.GetValue(section), around)).ToList();
        var name = showsName ? cited?.Name : null;
        if (parts.Count > 0 || cited?.Rule is not null || name is not null || (section is VariantDefinition && inner.Count == 0))
        {
            var statement =
                parts.Count > 0 ? Cell.Of(parts) with { Note = ParametersIn(parts, section) }
                : inner.Count > 0 ? "As set out below."
                : "It is calculated.";
            yield return new(
                cited?.Rule,
                name is null ? title
                    : title.Parts is null ? $"{title.Text}: {name}"
                    : title with { Note = name },
                statement
            );
        }

        if (section is ReviewDefinition { From.Count: 0, Symbols.Count: 0 } && inner.Count == 0)
        {
            yield return new(null, "Selection", "Every security that is listed on the cut-off becomes a member.");
        }

        foreach (var line in inner)
        {
            yield return section is VariantDefinition ? line with { Title = $"{title.Text}: {line.Title.Text.ToLowerInvariant()}" } : line;
        }
    }

    private static string InWords(ParameterDefinition parameter) =>
        parameter.Means is { } means ? $"{means.Trim().TrimEnd('.')}: {parameter.ValuesInWords}." : parameter.ValuesInWords;

    private static IEnumerable<TextPart> Sentence(KeyDescription key, object? value, Surroundings surroundings)
    {
        // A key that can be left without a value was written for a reason, even if with its first choice.
        var mayBeNull = Nullable.GetUnderlyingType(key.Property.PropertyType) is not null;
        var isUnsaid =
            value is null or false or ICollection { Count: 0 }
            || (!mayBeNull && value is Enum choice && Convert.ToInt32(choice, CultureInfo.InvariantCulture) == 0);
        if (value is null || (isUnsaid && !key.IsRequired && !AlwaysStated.Contains(key.Name)))
        {
            return [];
        }

        if (key.Name == "calendar" && value is IReadOnlyList<Scalar> exchanges)
        {
            return [new(" "), new($"Its trading days are {NamedCalendar.Parse(exchanges, new ProblemList())!.InWords}.")];
        }

        if (key.Name == "members" && value is IReadOnlyList<Scalar> and [{ Text: IndexDefinition.Given }])
        {
            return [new(" "), new("Its members are the published lists in the members table.")];
        }

        var around = RulePhrases.Of(key, surroundings).Split(RulePhrases.Value);
        return around is [var before, var after]
            ? [new(" "), new(before), .. Spell(value, key.Shape, asHelp: after.Length == 0), new(after)]
            : [new(" "), new(around[0])];
    }

    private static List<TextPart> Spell(object value, Shape shape, bool asHelp) =>
        value switch
        {
            string text => [new(text)],
            IEnumerable items =>
            [
                .. items.Cast<object>().SelectMany(item => Spell(item, shape.Item!, asHelp).Prepend(new(asHelp ? " Or: " : ", "))).Skip(1),
            ],
            INamed named => [new($"{named.Id}: "), .. Spell(named.Content!, shape, asHelp)],
            Scalar scalar =>
            [
                new(
                    scalar.Text.Trim(),
                    IsCode: !Decimals.TryParse(scalar.Text, out _)
                        && (scalar is Formula || !scalar.Text.Contains(' ', StringComparison.Ordinal))
                ),
            ],
            Enum when shape.Choices.First(choice => choice.Value.Equals(value)) is var chosen => asHelp && chosen.Doc is { } help
                ? [.. help.Split('`').Select((text, i) => new TextPart(text, IsCode: i % 2 == 1))]
                : [new(chosen.Name)],
            DateOnly date => [new(Shown.Date(date))],
            _ => [new(Convert.ToString(value, CultureInfo.InvariantCulture) ?? "")],
        };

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
                            ? Of((Section)named.Content!, $"{title} {named.Id}")
                            : Of((Section)item, title, around: around with { Position = position })
                ),
            _ => [],
        };
    }

    /// <summary>The values of the parameters that a statement names, so that it reads without looking them up.</summary>
    private string? ParametersIn(List<TextPart> parts, Section section)
    {
        var words = parts
            .Where(part => part.IsCode)
            .SelectMany(part => string.Concat(part.Text.Select(c => char.IsLetterOrDigit(c) || c == '_' ? c : ' ')).Split(' '))
            .ToHashSet();
        var used = edition
            .Parameters.Where(parameter => section is not ParameterDefinition && words.Contains(parameter.Id))
            .Select(parameter =>
                $"{parameter.Id} is {(parameter.Value.From.Count > 0 ? parameter.Value.ValuesInWords : parameter.Value.Value.Text)}"
            )
            .ToList();
        return used.Count == 0 ? null : string.Join("; ", used);
    }
}
