using System.Reflection;
using MethodologyEngine.Language.Reading;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Analysis.Diff;

/// <summary>Makes changed copies of a definition's parts, whatever their type.</summary>
internal static class DefinitionCopies
{
    public static object With(object section, PropertyInfo property, object? value)
    {
        var copy = (Section)section with { };
        property.SetValue(copy, value);
        return copy;
    }

    /// <summary>A section with its own keys alone, as if the sections inside it had not been written.</summary>
    public static Section WithoutInnerSections(Section section)
    {
        var blank = Activator.CreateInstance(section.GetType(), nonPublic: true)!;
        return (Section)
            LanguageDescription
                .Of(section.GetType())
                .Keys.Where(key => key.Shape.Innermost.Kind == ShapeKind.Section)
                .Aggregate((object)section, (copy, key) => With(copy, key.Property, key.Property.GetValue(blank)));
    }

    public static object Entry(Shape mapping, object like, string id, object? content)
    {
        var key = (Scalar)mapping.Type.GenericTypeArguments[0].GetProperty(nameof(Named<>.Key))!.GetValue(like)!;
        return Activator.CreateInstance(like.GetType(), key with { Text = id }, content)!;
    }

    /// <summary>
    /// A definition in which parameters, measures, indices and so on go by other names, wherever they are declared or read.
    /// </summary>
    public static MethodologyDefinition Renamed(MethodologyDefinition definition, IReadOnlyDictionary<string, string> names)
    {
        return (MethodologyDefinition)Copy(definition, LanguageDescription.Methodology, "", 0)!;

        object? Copy(object? value, Shape shape, string key, int depth) =>
            value switch
            {
                Formula formula when key != "code" => FormulaTokens.Rename(formula.Text, names) is var text && text != formula.Text
                    ? new Formula(text, formula.At)
                    : formula,
                Scalar scalar
                    when key is not ("code" or "value" or "default" or "symbols" or "status")
                        && names.TryGetValue(scalar.Text, out var name) => scalar with
                {
                    Text = name,
                },
                Section => RuleText
                    .KeysOf(shape)
                    .Aggregate(value, (section, inner) =>
                        With(section, inner.Property, Copy(inner.Property.GetValue(section), inner.Shape, inner.Name, depth + 1))
                    ),
                not null when shape.Kind == ShapeKind.List => shape.ListOf(
                    RuleText.Items(value).Select(item => Copy(item, shape.Item!, key, depth)!)
                ),
                not null when shape.Kind == ShapeKind.Named => shape.ListOf(
                    RuleText
                        .Items(value)
                        .Cast<INamed>()
                        .Select(item =>
                            Entry(
                                shape,
                                item,
                                depth == 1 ? names.GetValueOrDefault(item.Id, item.Id) : item.Id,
                                Copy(item.Content, shape.Item!, "", depth)
                            )
                        )
                ),
                _ => value,
            };
    }
}
