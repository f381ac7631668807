using System.Collections;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Language.Reading;

/// <summary>Visits the sections of a definition.</summary>
internal static class DefinitionWalker
{
    /// <summary>
    /// The root and each section that is written under it, outer ones first, with the keys that lead to it. A list's items share the list's
    /// path.
    /// </summary>
    public static IEnumerable<(string Path, Section Section)> Sections(Section root) =>
        Visit(root, LanguageDescription.Of(root.GetType()), "");

    private static IEnumerable<(string Path, Section Section)> Visit(object? value, Shape shape, string path)
    {
        switch (value)
        {
            case Section section when section.At.File.Length > 0:
                return shape
                    .Keys.Where(key => key.Shape.Innermost.Kind == ShapeKind.Section)
                    .SelectMany(key => Visit(key.Property.GetValue(section), key.Shape, path.Length == 0 ? key.Name : $"{path}.{key.Name}"))
                    .Prepend((path, section));
            case IEnumerable items when shape.Kind == ShapeKind.Named:
                return items.Cast<INamed>().SelectMany(item => Visit(item.Content, shape.Item!, $"{path}.{item.Id}"));
            case IEnumerable items:
                return items.Cast<object>().SelectMany(item => Visit(item, shape.Item!, path));
            default:
                return [];
        }
    }
}
