using System.Collections;
using System.Globalization;
using System.Text.RegularExpressions;
using MethodologyEngine.Expressions.Sentences;
using MethodologyEngine.Language.Reading;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Analysis.Wording;

/// <summary>Words the plain keys of one section, by filling in the phrases that <see cref="RulePhrases"/> has for it.</summary>
internal sealed partial class KeySentences(Section section, Surroundings around, Passage passage)
{
    private readonly Dictionary<string, KeyDescription> keys = LanguageDescription
        .Of(section.GetType())
        .Keys.Where(key => key.Property.DeclaringType != typeof(Cited))
        .ToDictionary(key => key.Name);

    private readonly HashSet<string> said = [];

    public void Add()
    {
        foreach (var phrase in RulePhrases.Of(section.GetType(), around))
        {
            Add(phrase);
        }

        // No key goes unsaid for want of a phrase.
        foreach (var key in keys.Values.Where(key => key.Shape.Innermost.Kind != ShapeKind.Section))
        {
            Add($"{RulePhrases.Title(key.Name)}: {{{key.Name}}}.");
        }
    }

    [GeneratedRegex(@"\{(?<mark>!?@|[!?]?)(?<key>\w+)(?:=(?<is>\w+)|:(?<style>\w+))?\}")]
    private static partial Regex Slot();

    [GeneratedRegex("`([^`]*)`")]
    private static partial Regex Code();

    private void Add(string phrase)
    {
        var slots = Slot().Matches(phrase);
        if (!slots.All(Fits))
        {
            return;
        }

        said.UnionWith(slots.Where(slot => slot.Groups["mark"].Length == 0).Select(slot => slot.Groups["key"].Value));
        if (
            slots.LastOrDefault() is { } last
            && phrase.EndsWith($"{{{last.Groups["key"]}}}.", StringComparison.Ordinal)
            && ValueOf(last) is Formula end
        )
        {
            passage.Add(Slot().Replace(phrase[..last.Index], Fill), end);
        }
        else if (Slot().Replace(phrase, Fill) is { Length: > 0 } sentence)
        {
            passage.Add(sentence);
        }
    }

    private object? ValueOf(Match slot) => keys[slot.Groups["key"].Value].Property.GetValue(section);

    private bool Fits(Match slot)
    {
        var (mark, name) = (slot.Groups["mark"].Value, slot.Groups["key"].Value);
        if (mark is "@" or "!@")
        {
            return around.Key == name == (mark == "@");
        }

        var value = ValueOf(slot);
        var fits = slot.Groups["style"].Value switch
        {
            _ when slot.Groups["is"].Success => Written(value, keys[name].Shape) == slot.Groups["is"].Value,
            "condition" => value is Formula formula && passage.Writer.Of(formula).IsCondition,
            "number" => value is Formula formula && !passage.Writer.Of(formula).Text.Contains(' ', StringComparison.Ordinal),
            _ => IsStated(keys[name], value),
        };
        return mark switch
        {
            "!" => !fits,
            "?" => fits,
            _ => fits && !said.Contains(name),
        };
    }

    private static string? Written(object? value, Shape shape) =>
        value switch
        {
            Enum => shape.Choices.First(choice => choice.Value.Equals(value)).Name,
            IReadOnlyList<Scalar> and [var only] => only.Text,
            _ => value?.ToString()?.Trim().Replace(' ', '_'),
        };

    // A key that can be left without a value was written for a reason, even if with its first choice.
    private static bool IsStated(KeyDescription key, object? value) =>
        value is not (null or ICollection { Count: 0 })
        && (
            key.IsRequired
            || Nullable.GetUnderlyingType(key.Property.PropertyType) is not null
            || !(value is false || (value is Enum choice && Convert.ToInt32(choice, CultureInfo.InvariantCulture) == 0))
        );

    private string Fill(Match slot)
    {
        if (slot.Groups["mark"].Length > 0 || slot.Groups["is"].Success)
        {
            return "";
        }

        var value = ValueOf(slot)!;
        IReadOnlyList<Scalar> names = value is Scalar one ? [one] : value as IReadOnlyList<Scalar> ?? [];
        return slot.Groups["style"].Value switch
        {
            "groups" => passage.Groups(names),
            "days" => passage.Days(names[0]),
            "cutoff" => ScheduleWords.DataDay(passage.Schedule(names[0].Text)?.Cutoff),
            "data" => ScheduleWords.DataDay(names[0]),
            "announced" => ScheduleWords.AnnouncementDay(names[0]),
            "when" => ScheduleWords.When((ScheduleDefinition)section),
            "calendar" => NamedCalendar.Parse(names, new ProblemList())?.InWords ?? passage.Groups(names),
            "parameter" => Parameter(names[0].Text),
            "quiet" => "",
            var style => Spell(value, keys[slot.Groups["key"].Value].Shape, style),
        };
    }

    private string Parameter(string id) =>
        passage.Edition.Parameters.FirstOrDefault(parameter => parameter.Id == id) is { } found
            ? $"{English.Quoted(ParameterWords.Meaning(id, found.Value))} moves from {passage.Say(new(id, section.At))}"
            : $"{English.Quoted(English.Words(id))} moves";

    private string Spell(object value, Shape shape, string style) =>
        value switch
        {
            string text => text.Trim(),
            IEnumerable items => English.List([.. items.Cast<object>().Select(item => Spell(item, shape.Item!, style))], "and"),
            Named<FieldType> input => English.Words(input.Id),
            INamed named => $"{Spell(named.Content!, shape, style)} for {English.Text(named.Id)}",
            Formula formula => style == "bare" ? passage.Bare(formula) : passage.Say(formula),
            Scalar scalar when passage.Edition.Parameters.Any(parameter => parameter.Id == scalar.Text) => passage
                .Edition.Parameters.Where(parameter => parameter.Id == scalar.Text)
                .Select(passage.Writer.ValueOf)
                .First(),
            Scalar scalar => scalar.Text.Trim().Replace('_', ' '),
            Enum when shape.Choices.First(choice => choice.Value.Equals(value)) is var chosen => style == "help" && chosen.Doc is { } help
                ? Code().Replace(help, code => English.Words(code.Groups[1].Value))
                : English.Words(chosen.Name),
            DateOnly date => English.Date(date),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };
}
