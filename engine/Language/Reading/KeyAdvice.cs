using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Language.Reading;

/// <summary>A section that is being read, under the key that messages call it by.</summary>
internal sealed record OpenSection(string Name, Shape Shape, OpenSection? Outer);

/// <summary>Says what an unknown key was meant to be, or where it belongs.</summary>
internal static class KeyAdvice
{
    /// <summary>The problem, and the key to read it as when it is only misspelt.</summary>
    public static (Problem Problem, KeyDescription? Meant) Unknown(YamlEntry entry, YamlMap map, OpenSection section)
    {
        var (name, at, shape) = (entry.Key.Text, entry.Key.At, section.Shape);
        var shown = YamlHints.Short(name);
        if (name.Length > 0 && YamlHints.IsCurlyQuote(name[0]))
        {
            return (YamlHints.CurlyQuotes(at), null);
        }

        if (YamlHints.LooksLikeExpression(name))
        {
            return (Problem.Error(at, $"YAML takes '{shown}' for a key, because ': ' follows it", YamlHints.Quote), null);
        }

        if (name.IndexOf(':') is > 0 and var colon && shape.Key(name[..colon]) is not null)
        {
            return (Problem.Error(at, $"'{shown}' is not 'key: value'", "put a space after the colon"), null);
        }

        var misplaced = $"'{shown}' does not belong {Place(section)}";
        if (name == "per" && section.Name == "select")
        {
            const string Choices =
                "to select in each group by itself, write `within`; to limit a group, it belongs under 'at_most'; "
                + "to sum a company's lines, under 'ranking'";
            return (Problem.Error(at, misplaced, Choices), null);
        }

        var earlier = map
            .Entries.TakeWhile(other => !ReferenceEquals(other, entry))
            .LastOrDefault(other => shape.Key(other.Key.Text) is not null);
        if (earlier is not null && shape.Key(earlier.Key.Text)!.Shape.Innermost.Key(name) is not null)
        {
            return (
                Problem.Error(at, misplaced, $"it belongs under '{earlier.Key.Text}' (line {earlier.Key.At.Line}): indent it further"),
                null
            );
        }

        for (var outer = section.Outer; outer is not null; outer = outer.Outer)
        {
            if (outer.Shape.Key(name) is not null)
            {
                return (Problem.Error(at, misplaced, $"it belongs {Place(outer)}: indent it less"), null);
            }
        }

        // A key that all the tables share has no one home.
        var tables = shape.Keys.Where(key => key.Shape.Innermost.Key(name) is not null).ToList();
        if (section.Outer is null && tables.Count > 3 && tables.TrueForAll(key => key.Shape.Innermost == tables[0].Shape.Innermost))
        {
            var names = string.Join(", ", tables.Select(key => key.Name));
            return (Problem.Error(at, misplaced, $"it goes under the table that it is for: {names}"), null);
        }

        if (Homes(shape, name) is { Length: > 0 } below)
        {
            return (Problem.Error(at, misplaced, $"it belongs under {below}"), null);
        }

        var unknown = $"there is no key '{shown}' {Place(section)}";
        if (Spelling.Closest(name.Replace(' ', '_').Replace('-', '_'), shape.Keys.Select(key => key.Name)) is { } closest)
        {
            return (Problem.Error(at, unknown, $"did you mean '{closest}'?"), map[closest] is null ? shape.Key(closest) : null);
        }

        var root = section;
        while (root.Outer is not null)
        {
            root = root.Outer;
        }

        var keys = $"the keys here are: {string.Join(", ", shape.Keys.Select(key => key.Name))}";
        return (
            Homes(root.Shape, name) is { Length: > 0 } elsewhere
                ? Problem.Error(at, misplaced, $"it belongs under {elsewhere}; {keys}")
                : Problem.Error(at, unknown, keys),
            null
        );
    }

    /// <summary>Whether a named entry is really a key of the entry above it, indented too little.</summary>
    public static bool IsKeyOfItem(YamlEntry entry, Shape item) =>
        item.Key(entry.Key.Text) is { } key
        && entry.Value switch
        {
            YamlMap map => map.Entries.Any(inner => item.Key(inner.Key.Text) is null)
                && (key.Shape.Kind == ShapeKind.Named || map.Entries.All(inner => key.Shape.Innermost.Key(inner.Key.Text) is not null)),
            YamlList => true,
            _ => item.Shorthand is null,
        };

    private static string Place(OpenSection section) =>
        section.Outer is null ? "at the top of the file" : $"in '{YamlHints.Short(section.Name)}'";

    /// <summary>A home inside another is the rarer one, and is left out.</summary>
    private static string Homes(Shape root, string key)
    {
        var paths = LanguageDescription
            .Sections(root)
            .Skip(1)
            .Where(home => home.Section.Key(key) is not null)
            .Select(home => home.Path)
            .ToList();
        var outermost = paths.Where(path => !paths.Exists(other => path.StartsWith(other + ".", StringComparison.Ordinal)));
        return string.Join(" or ", outermost.Take(3).Select(path => $"'{path}'"));
    }
}
