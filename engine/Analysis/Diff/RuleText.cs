using System.Collections;
using System.Globalization;
using System.Runtime.CompilerServices;
using MethodologyEngine.Language.Reading;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Analysis.Diff;

/// <summary>A part of a definition as text: one form that is the same for the same meaning, and one for people.</summary>
internal static class RuleText
{
    private static readonly HashSet<string> Labels =
    [
        "format",
        "extends",
        "name",
        "description",
        "edition",
        "in_force",
        "made_up_market",
        "not_modelled",
        "rule",
        "assumption",
        "continues",
        "means",
        "defaults",
    ];
    private static readonly HashSet<string> OrderedLists =
    [
        "events",
        "steps",
        "repeat",
        "values",
        "then",
        "price",
        "ties",
        "tiers",
        "takes",
        "cases",
    ];
    private static readonly HashSet<string> Phrases =
    [
        "day",
        "cutoff",
        "announce",
        "at_least",
        "back",
        "after",
        "as_of",
        "over",
        "lasts",
        "every",
    ];

    // What a key means when it is left out, where the definition holds a null for that.
    private static readonly Dictionary<(Type, string), object> Unwritten = new()
    {
        [(typeof(RelaxStepDefinition), "by")] = new Formula("1", new("")),
        [(typeof(StateDefinition), "in_a_row")] = new Formula("1", new("")),
        [(typeof(ReviewDefinition), "schedule")] = new Scalar("review", new("")),
        [(typeof(ScheduleDefinition), "cutoff")] = new Scalar("1 trading day before", new("")),
        [(typeof(VariantsDefinition), "price")] = new VariantDefinition(),
    };

    private static readonly ConditionalWeakTable<object, string> Meanings = [];

    /// <summary>The keys that can affect a result.</summary>
    public static IEnumerable<KeyDescription> KeysOf(Shape section) => section.Keys.Where(key => !Labels.Contains(key.Name));

    /// <summary>The words that a part reads, among which are the names of parameters, measures, universes and the like.</summary>
    public static HashSet<string> WordsOf(Section section)
    {
        var words = new HashSet<string>();
        Meaning(section, word =>
        {
            words.Add(word);
            return word;
        });
        return words;
    }

    public static object? ValueOf(object section, KeyDescription key) =>
        key.Property.GetValue(section) ?? Unwritten.GetValueOrDefault((section.GetType(), key.Name));

    public static bool IsOrdered(string key, Shape shape) => OrderedLists.Contains(key) && (shape.Kind == ShapeKind.List || key == "takes");

    public static List<object> Items(object? list) => [.. (list as IEnumerable ?? Array.Empty<object>()).Cast<object>()];

    public static string Meaning(Section section, Func<string, string>? resolve = null) =>
        Meaning(section, LanguageDescription.Of(section.GetType()), "", resolve);

    /// <param name="resolve">Gives what stands in the place of each name that is read.</param>
    public static string Meaning(object? value, Shape shape, string key, Func<string, string>? resolve = null) =>
        value switch
        {
            null => "",
            Formula code when key == "code" => string.Join(' ', FormulaTokens.Of(code.Text)),
            Formula formula => FormulaTokens.Meaning(formula.Text, resolve),
            Scalar phrase when Phrases.Contains(key) => string.Join(
                ' ',
                phrase.Text.ToUpperInvariant().Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word => word.TrimEnd('S'))
            ),
            Scalar exchange when key == "calendar" => exchange.Text.ToUpperInvariant(),
            Scalar scalar when key is "value" or "default" => FormulaTokens.Number(scalar.Text)
                ?? (bool.TryParse(scalar.Text, out var flag) ? flag.ToString() : scalar.Text),
            Scalar name when resolve is not null && key is not ("symbols" or "status" or "parameter") => resolve(name.Text.Trim()),
            INamed named => $"{named.Id}: {Meaning(named.Content, shape, "", resolve)}",
            Section when resolve is null => Meanings.GetValue(value, section => SectionMeaning(section, shape, null)),
            Section => SectionMeaning(value, shape, resolve),
            IEnumerable and not string => Items(value).ConvertAll(item => Meaning(item, shape.Item!, key, resolve)) is [_, ..] items
                ? $"[ {string.Join(", ", IsOrdered(key, shape) ? items : items.Order(StringComparer.Ordinal).AsEnumerable())} ]"
                : "",
            _ => Shown(value, shape),
        };

    private static string SectionMeaning(object section, Shape shape, Func<string, string>? resolve)
    {
        var parts = KeysOf(shape)
            .Select(key => (key.Name, Text: Meaning(ValueOf(section, key), key.Shape, key.Name, resolve)))
            .Where(part => part.Text.Length > 0)
            .Select(part => $"{part.Name}: {part.Text}");
        return $"{{ {string.Join(", ", parts)} }}";
    }

    /// <summary>On one line, without labels and defaults.</summary>
    public static string Shown(object? value, Shape shape)
    {
        if (value is Section)
        {
            var blank = Activator.CreateInstance(shape.Type, nonPublic: true)!;
            var keys = KeysOf(shape)
                .Where(key =>
                    key.IsRequired || Meaning(ValueOf(value, key), key.Shape, key.Name) != Meaning(ValueOf(blank, key), key.Shape, key.Name)
                )
                .ToList();
            return keys is [{ IsShorthand: true } only]
                ? Shown(ValueOf(value, only), only.Shape)
                : $"{{{string.Join(", ", keys.Select(key => $"{key.Name}: {Shown(ValueOf(value, key), key.Shape)}"))}}}";
        }

        return value switch
        {
            null => "",
            Scalar scalar => string.Join(' ', scalar.Text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)),
            INamed named => $"{named.Id}: {Shown(named.Content, shape)}",
            IEnumerable and not string => Items(value) is [var one]
                ? Shown(one, shape.Item!)
                : $"[{string.Join(", ", Items(value).Select(item => Shown(item, shape.Item!)))}]",
            Enum => shape.Choices.First(choice => choice.Value.Equals(value)).Name,
            DateOnly date => date.Iso(),
            bool flag => flag ? "true" : "false",
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };
    }
}
