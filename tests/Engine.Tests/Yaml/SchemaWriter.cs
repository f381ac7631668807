using MethodologyEngine.Language.Reading;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace Engine.Tests.Yaml;

/// <summary>Writes the JSON Schema that editors use for completion and help. It never refuses what the reader takes.</summary>
internal sealed class SchemaWriter
{
    private readonly bool canExtend;

    private SchemaWriter(bool canExtend) => this.canExtend = canExtend;

    public static string Write(Type rootSection)
    {
        var root = LanguageDescription.Of(rootSection);
        var writer = new SchemaWriter(root.Key("extends") is not null);
        var schema = new JObject { ["$schema"] = "http://json-schema.org/draft-07/schema#" };
        schema.Merge(writer.Mapping(root));
        if (writer.canExtend)
        {
            schema["anyOf"] = new JArray(
                new JObject { ["required"] = RequiredKeys(root) },
                new JObject { ["required"] = new JArray("extends") }
            );
        }

        var definitions = new JObject();
        foreach (var (_, section) in LanguageDescription.Sections(root).Skip(1))
        {
            definitions[NameOf(section)] = writer.Mapping(section);
        }

        schema["definitions"] = definitions;
        return schema.ToString(Formatting.Indented).ReplaceLineEndings("\n") + "\n";
    }

    public static string NameOf(Shape section) =>
        LanguageDescription.SnakeCase(section.Type.Name.Replace("Definition", "", StringComparison.Ordinal));

    private static JArray RequiredKeys(Shape section) => new(section.Keys.Where(key => key.IsRequired).Select(key => key.Name));

    private static JObject OfType(params string[] types) => new() { ["type"] = types.Length == 1 ? types[0] : new JArray(types) };

    private static JObject Matching(string pattern) => new() { ["type"] = "string", ["pattern"] = pattern };

    // JSON Schema's patterns have no flag for case.
    private static string AnyCase(IEnumerable<string> words) =>
        $"^({string.Join('|', words.Select(word => string.Concat(word.Select(c => c == '_' ? "[ _-]" : char.IsLetter(c) ? $"[{char.ToUpperInvariant(c)}{char.ToLowerInvariant(c)}]" : $"{c}"))))})$";

    private JObject Mapping(Shape section)
    {
        var properties = new JObject();
        foreach (var key in section.Keys)
        {
            properties[key.Name] = Value(key.Shape, key.Doc);
        }

        if (canExtend && section != LanguageDescription.Methodology)
        {
            properties["remove"] = new JObject
            {
                ["description"] = "With `extends`, true takes the parent's item of this name or rule away.",
                ["type"] = "boolean",
            };
        }

        var mapping = new JObject
        {
            ["description"] = section.Doc,
            ["type"] = "object",
            ["properties"] = properties,
            ["additionalProperties"] = false,
        };

        // A child states only what differs, so `check` alone can tell whether a key is missing.
        if (!canExtend && RequiredKeys(section) is { Count: > 0 } required)
        {
            mapping["required"] = required;
        }

        return mapping;
    }

    private JObject Value(Shape shape, string? doc)
    {
        var value = doc is null ? [] : new JObject { ["description"] = doc };
        if (shape.Kind is ShapeKind.Text or ShapeKind.Scalar or ShapeKind.Formula)
        {
            // An editor takes the symbols NULL, TRUE and 0050 for other types.
            value["type"] = new JArray("string", "number", "boolean", "null");
        }
        else if (shape.Kind != ShapeKind.Any)
        {
            value["anyOf"] = new JArray(
                Forms(shape).Append(new JObject { ["enum"] = canExtend ? new JArray(null!, "remove") : new JArray(JValue.CreateNull()) })
            );
        }

        return value;
    }

    private IEnumerable<JObject> Forms(Shape shape) =>
        shape.Kind switch
        {
            ShapeKind.WholeNumber => [OfType("integer"), Matching("^[-+]?[0-9][0-9_eE]*$")],
            ShapeKind.Number => [OfType("number"), Matching(@"^[-+]?[0-9.][0-9_.eE+-]* ?%?$")],
            ShapeKind.YesOrNo => [OfType("boolean"), Matching(AnyCase(["true", "false", "yes", "no"]))],
            ShapeKind.Date => [Matching("^[0-9]{4}-[0-9]{2}-[0-9]{2}$")],
            ShapeKind.Choice =>
            [
                new JObject
                {
                    ["enum"] = new JArray(shape.Choices.Select(choice => choice.Name)),
                    ["enumDescriptions"] = new JArray(shape.Choices.Select(choice => choice.Doc ?? "")),
                },
                Matching(AnyCase(shape.Choices.SelectMany(Shape.Spellings))),
            ],
            ShapeKind.List =>
            [
                new JObject
                {
                    ["type"] = "array",
                    ["items"] = new JObject { ["anyOf"] = new JArray(Forms(shape.Item!)) },
                },
                .. Forms(shape.Item!),
                .. shape.Item is { Kind: ShapeKind.Section, Shorthand: null } ? [Matching("^none$")] : Array.Empty<JObject>(),
            ],
            ShapeKind.Named => [new JObject { ["type"] = "object", ["additionalProperties"] = Value(shape.Item!, shape.Item!.Doc) }],
            ShapeKind.Section =>
            [
                new JObject { ["$ref"] = $"#/definitions/{NameOf(shape)}" },
                .. shape.Shorthand is { } key ? Forms(key.Shape) : [],
            ],
            ShapeKind.Any =>
            [
                [],
            ],
            _ => [OfType("string", "number", "boolean", "null")],
        };
}
