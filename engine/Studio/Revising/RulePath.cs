using System.Collections;
using MethodologyEngine.Language.Reading;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Studio.Revising;

/// <summary>A step into a mapping by its key, or into a list by position.</summary>
internal sealed record PathStep(string? Key, int Position = 0);

/// <summary>A section of an edition, with the way to it from the top of the file.</summary>
internal sealed record RulePath(Section Section, PathStep[] Steps)
{
    public Shape Shape => LanguageDescription.Of(Section.GetType());

    /// <summary>The places of the names in its lists. A funnel gives one of these for the step that `from` makes.</summary>
    public IEnumerable<Location> ListedAt =>
        Shape.Keys.SelectMany(key => key.Property.GetValue(Section) as IEnumerable<Scalar> ?? []).Select(name => name.At);

    /// <summary>Every section, each before those inside it.</summary>
    public static IEnumerable<RulePath> AllIn(MethodologyDefinition edition) => Under(edition, []).Skip(1);

    /// <summary>What one step leads to in a tree. A list may be written as its single item, and a section as its shorthand.</summary>
    public static YamlNode? Follow(YamlNode? node, Shape shape, PathStep step) =>
        step.Key is null ? TreeMerger.ItemsOf(node).ElementAtOrDefault(step.Position) : TreeMerger.InFull(node, shape)?[step.Key];

    public static Shape Follow(Shape shape, PathStep step) => shape.Item ?? shape.Key(step.Key!)!.Shape;

    /// <summary>The section as it is written. Null when it is not, as with one that has only defaults.</summary>
    public YamlMap? WrittenIn(YamlMap tree)
    {
        var (node, shape) = ((YamlNode?)tree, LanguageDescription.Methodology);
        foreach (var step in Steps)
        {
            (node, shape) = (Follow(node, shape, step), Follow(shape, step));
        }

        return TreeMerger.InFull(node, shape);
    }

    /// <summary>The tree with the section replaced, or left out for null.</summary>
    public YamlMap ReplacedIn(YamlMap tree, YamlMap? section) => (YamlMap)Replaced(tree, LanguageDescription.Methodology, Steps, section)!;

    private static YamlNode? Replaced(YamlNode node, Shape shape, ReadOnlySpan<PathStep> steps, YamlMap? section)
    {
        if (steps is not [var step, .. var rest])
        {
            return section;
        }

        var inner = Replaced(Follow(node, shape, step)!, Follow(shape, step), rest, section);
        if (step.Key is null)
        {
            return new YamlList(
                [.. TreeMerger.ItemsOf(node).Select((item, at) => at == step.Position ? inner : item).OfType<YamlNode>()],
                node.At
            );
        }

        var map = TreeMerger.InFull(node, shape)!;
        var entries = map.Entries.Where(entry => entry.Key.Text != step.Key || inner is not null);
        return map with { Entries = [.. entries.Select(entry => entry.Key.Text == step.Key ? entry with { Value = inner! } : entry)] };
    }

    private static IEnumerable<RulePath> Under(object? value, PathStep[] steps) =>
        value switch
        {
            Section section => LanguageDescription
                .Of(section.GetType())
                .Keys.Where(key => key.Shape.Innermost.Kind == ShapeKind.Section)
                .SelectMany(key => Under(key.Property.GetValue(section), [.. steps, new(key.Name)]))
                .Prepend(new(section, steps)),
            IEnumerable items => items
                .Cast<object>()
                .SelectMany(
                    (item, at) =>
                        item is INamed named ? Under(named.Content, [.. steps, new(named.Id)]) : Under(item, [.. steps, new(null, at)])
                ),
            _ => [],
        };
}
