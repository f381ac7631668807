using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Language.Reading;

/// <summary>Lays a file over the parent that it `extends`. Each node keeps its place in its own file.</summary>
internal sealed class TreeMerger(ProblemList problems)
{
    private const string Remove = "remove";

    public YamlMap Merge(YamlMap parent, YamlMap child, Shape shape)
    {
        // A value of its own holds on every date, as one from --set does.
        if (shape.Type == typeof(ParameterDefinition) && child["value"] is not null && child["from"] is not YamlScalar)
        {
            parent = parent with { Entries = [.. parent.Entries.Where(entry => entry.Key.Text != "from")] };
        }

        List<YamlEntry?> entries = [.. parent.Entries];
        var positions = parent.Entries.Index().ToDictionary(pair => pair.Item.Key.Text, pair => pair.Index);
        foreach (var entry in child.Entries)
        {
            var key = shape.Key(entry.Key.Text);
            var inner = shape.Kind == ShapeKind.Named ? shape.Item : key?.Shape;
            var isInherited = positions.TryGetValue(entry.Key.Text, out var position);
            if (inner is not null && !entry.DeclinesDefault && IsRemoval(entry.Value, inner))
            {
                if (isInherited)
                {
                    entries[position] = null;
                }
                else
                {
                    problems.Error(
                        entry.Key.At,
                        $"the parent has no '{YamlHints.Short(entry.Key.Text)}' to remove here",
                        Spelling.Hint(entry.Key.Text, positions.Keys) ?? "leave this line out"
                    );
                }

                continue;
            }

            if (key?.InPlaceOf is { } other && child[other] is null && positions.TryGetValue(other, out var replaced))
            {
                entries[replaced] = null;
            }

            foreach (var form in shape.Keys.Where(form => key is { IsAlternative: true } && form.IsAlternative && child[form.Name] is null))
            {
                if (positions.TryGetValue(form.Name, out var dropped))
                {
                    entries[dropped] = null;
                }
            }

            if (!isInherited && shape.Kind == ShapeKind.Named)
            {
                WarnOfOtherCase(entry.Key, parent, child);
            }

            var byName =
                key is { MergesByName: true } || (key is { IsAlternative: true } && isInherited && NamesEachPart(entry.Value, key));

            // The parent's name describes the parent's expression, and would mislead beside another.
            var replacesExpression = shape.Type == typeof(MeasureDefinition) && key is { IsAlternative: true } && !byName;
            if (replacesExpression && child["name"] is null && positions.TryGetValue("name", out var outdated))
            {
                entries[outdated] = null;
            }

            var merged = inner is null
                ? entry
                : entry with
                {
                    Value = Merge(isInherited ? parent.Entries[position].Value : null, entry.Value, inner, byName),
                };
            if (isInherited)
            {
                entries[position] = merged;
            }
            else
            {
                entries.Add(merged);
            }
        }

        return child with
        {
            Entries = [.. entries.OfType<YamlEntry>()],
        };
    }

    // `then: remove` is a step of an event, and no removal.
    public static bool IsRemoval(YamlNode node, Shape shape) =>
        node switch
        {
            YamlScalar { IsPlain: true, Text: Remove } => (shape.Innermost.Shorthand?.Shape ?? shape.Innermost).Choice(Remove) is null,
            YamlScalar scalar => scalar.IsTilde,
            YamlMap map => shape.Kind == ShapeKind.Section && IsMarkedForRemoval(map),
            _ => false,
        };

    // A list with an unnamed part can only be meant whole, and takes the place of the parent's.
    private static bool NamesEachPart(YamlNode list, KeyDescription key) =>
        key.Shape.Kind == ShapeKind.List && ItemsOf(list).All(item => (Text(item, "name") ?? Text(item, "rule")) is not null);

    private static bool IsOtherwise(YamlNode? item) => (item as YamlMap)?["otherwise"] is not null;

    private static bool IsMarkedForRemoval(YamlMap map) => map.TextOf(Remove) is { } text && ValueReader.YesOrNo(text) == true;

    /// <summary>A section with its keys, though it may be written in short. Null for what is no section.</summary>
    public static YamlMap? InFull(YamlNode? node, Shape shape) =>
        node switch
        {
            YamlMap map => map,
            YamlScalar { IsMissing: false } scalar when shape.Shorthand is { } key => new YamlMap(
                [new YamlEntry(new YamlScalar(key.Name, scalar.At), scalar)],
                scalar.At
            ),
            _ => null,
        };

    public static IReadOnlyList<YamlNode> ItemsOf(YamlNode? node) =>
        node is YamlList list ? list.Items
        : node is null ? []
        : [node];

    private static string? Text(YamlNode item, string key) => (item as YamlMap)?.TextOf(key);

    // A child that names the parent's entry too, if only to remove it, means a new one.
    private void WarnOfOtherCase(YamlScalar id, YamlMap parent, YamlMap child)
    {
        foreach (var (known, _) in parent.Entries)
        {
            if (known.Text.Equals(id.Text, StringComparison.OrdinalIgnoreCase) && child[known.Text] is null)
            {
                problems.Warning(
                    id.At,
                    $"the parent has no '{YamlHints.Short(id.Text)}', so this adds a new one",
                    $"did you mean '{YamlHints.Short(known.Text)}'?"
                );
            }
        }
    }

    private YamlNode Merge(YamlNode? parent, YamlNode child, Shape shape, bool byName)
    {
        if (
            byName
            && child is not (YamlList { Items: [] } or YamlScalar { IsMissing: true })
            && !DefinitionReader.IsNone(child, shape.Item!)
        )
        {
            return MergeItems(ItemsOf(parent), child, shape.Item!);
        }

        return
            shape.Kind is ShapeKind.Section or ShapeKind.Named && (parent is YamlMap || child is YamlMap) && InFull(child, shape) is { } map
            ? Merge(InFull(parent, shape) ?? new YamlMap([], child.At), map, shape)
            : child;
    }

    private YamlList MergeItems(IReadOnlyList<YamlNode> inherited, YamlNode child, Shape shape)
    {
        List<YamlNode?> items = [.. inherited];
        HashSet<int> changed = [];
        var byName = Enumerable.Range(0, inherited.Count).ToLookup(i => Text(inherited[i], "name") ?? "", StringComparer.OrdinalIgnoreCase);
        var byRule = Enumerable.Range(0, inherited.Count).ToLookup(i => Text(inherited[i], "rule") ?? "");
        foreach (var item in ItemsOf(child))
        {
            var (name, rule) = (Text(item, "name"), Text(item, "rule"));
            var matches = name is null ? [] : byName[name].ToList();
            if (rule is not null && matches.Count != 1)
            {
                matches =
                    matches.Count > 1
                        ? [.. matches.Intersect(byRule[rule])]
                        : [.. byRule[rule].Where(i => name is null || Text(inherited[i], "name") is null)];
            }

            var isRemoval = item is YamlMap map && IsMarkedForRemoval(map);
            if (matches.Count > 1)
            {
                var names = string.Join(
                    ", ",
                    matches.Take(10).Select(i => Text(inherited[i], "name") is { } known ? $"'{known}'" : $"line {inherited[i].At.Line}")
                );
                problems.Error(
                    item.At,
                    $"'{name ?? rule}' fits {matches.Count} items of the parent: {names}",
                    "give both the name and the rule of the one to change, or a new name to add one"
                );
            }
            else if (matches is [var match] && !changed.Add(match))
            {
                problems.Error(
                    item.At,
                    $"the parent's '{name ?? rule}' is changed twice",
                    "join the two items, or give this one a new name to add it"
                );
            }
            else if (matches is [var only])
            {
                items[only] = isRemoval ? null : Merge(inherited[only], item, shape, byName: false);
            }
            else if (isRemoval && shape.Type == typeof(NotModelledDefinition))
            {
                // The parent may have come to model the clause since the file was written.
                continue;
            }
            else if (isRemoval)
            {
                var known = (name is null ? byRule : byName).Select(group => group.Key).Where(key => key.Length > 0);
                problems.Error(
                    item.At,
                    $"the parent has no item {((name ?? rule) is { } id ? $"'{id}'" : "like this")} to remove here",
                    Spelling.Hint(name ?? rule ?? "", known) ?? "give the name or rule that it has in the parent"
                );
            }
            else
            {
                items.Add(item);
            }
        }

        // A new case goes before the parent's `otherwise`.
        if (inherited.Count > 0 && IsOtherwise(items[inherited.Count - 1]))
        {
            items.Add(items[inherited.Count - 1]);
            items[inherited.Count - 1] = null;
        }

        return new YamlList([.. items.OfType<YamlNode>()], child.At);
    }
}
