using System.Text;
using MethodologyEngine.Language.Reading;
using MethodologyEngine.Model.Definitions;

namespace Engine.Tests.Yaml;

/// <summary>Writes the Markdown page that lists every key of a kind of file.</summary>
internal static class ReferenceWriter
{
    public static string Write(Type rootSection, string title)
    {
        var sections = LanguageDescription.Sections(LanguageDescription.Of(rootSection));
        var page = new StringBuilder($"# {title}\n\n");
        page.Append(
            "Generated from the engine's own description of the language. To refresh it, run `UPDATE_GENERATED=1 dotnet test`.\n\n"
        );
        page.Append(
            "A key in bold is required. A list of one item may be written as that item. See [Writing YAML](yaml.md) for the rest.\n"
        );
        if (sections.Any(each => each.Section.Type.IsSubclassOf(typeof(Cited))))
        {
            page.Append("\nA section that can cite the rulebook also takes these keys:\n");
            AppendKeys(page, LanguageDescription.Of(typeof(Cited)).Keys);
        }

        foreach (var (path, section) in sections)
        {
            page.Append("\n## ").Append(Heading(section)).Append("\n\n").Append(section.Doc);
            page.Append(path.Length == 0 ? " These keys stand at the top of the file." : $" For example at `{path}`.");
            page.Append(section.Shorthand is { } key ? $" A plain value stands for `{key.Name}`." : "");
            page.Append(section.Type.IsSubclassOf(typeof(Cited)) ? " It can cite the rulebook.\n" : "\n");
            AppendKeys(page, section.Keys.Where(key => key.Property.DeclaringType != typeof(Cited)));
        }

        return page.ToString();
    }

    private static string Heading(Shape section)
    {
        var name = SchemaWriter.NameOf(section).Replace('_', ' ');
        return char.ToUpperInvariant(name[0]) + name[1..];
    }

    private static void AppendKeys(StringBuilder page, IEnumerable<KeyDescription> keys)
    {
        page.Append("\n| key | value | meaning |\n|---|---|---|\n");
        foreach (var key in keys)
        {
            var choices = key
                .Shape.Innermost.Choices.Where(choice => choice.Doc is not null)
                .Select(choice => $"<br>`{choice.Name}`: {choice.Doc}");
            var meaning = (key.Doc + string.Concat(choices)).Replace("|", "\\|", StringComparison.Ordinal);
            page.Append(key.IsRequired ? $"| **`{key.Name}`** | " : $"| `{key.Name}` | ")
                .Append(ValueOf(key.Shape))
                .Append(" | ")
                .Append(meaning)
                .Append(" |\n");
        }
    }

    private static string ValueOf(Shape shape) =>
        shape.Kind switch
        {
            ShapeKind.List => $"list of {ValueOf(shape.Item!)}",
            ShapeKind.Named => $"names, each with {ValueOf(shape.Item!)}",
            ShapeKind.Section => $"[{Heading(shape).ToLowerInvariant()}](#{SchemaWriter.NameOf(shape).Replace('_', '-')})",
            ShapeKind.Choice => string.Join(", ", shape.Choices.Select(choice => $"`{choice.Name}`")),
            ShapeKind.WholeNumber => "whole number",
            ShapeKind.Number => "number",
            ShapeKind.YesOrNo => "true or false",
            ShapeKind.Date => "date",
            ShapeKind.Formula => "expression",
            ShapeKind.Any => "any value",
            _ => "text",
        };
}
