using MethodologyEngine.Language.Reading;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Studio.Revising;

/// <summary>
/// The reverse of <see cref="TreeMerger"/>: the least that a file must say to turn its parent into a given tree.
/// Not every change can be said, so a caller reads what it wrote and asks <see cref="AreSame"/>.
/// </summary>
internal static class TreeDifference
{
    /// <summary>Null when nothing differs.</summary>
    /// <param name="key">The one that both stand under.</param>
    public static YamlNode? Of(YamlNode? before, YamlNode after, Shape shape, KeyDescription? key = null) =>
        before is null ? after
        : AreSame(before, after, shape) ? null
        : shape.Kind == ShapeKind.List ? (MergesByName(after, key) ? OfItems(before, after, shape.Item!) : after)
        : TreeMerger.InFull(before, shape) is { } old && TreeMerger.InFull(after, shape) is { } map
            ? InShort(OfKeys(old, map, shape), shape)
        : after;

    /// <summary>Whatever the order of keys, the quotes and the short forms.</summary>
    public static bool AreSame(YamlNode? one, YamlNode? other, Shape? shape)
    {
        (one, other) = (one is YamlScalar { IsTilde: true } ? null : one, other is YamlScalar { IsTilde: true } ? null : other);
        if (shape?.Kind == ShapeKind.List || (one is YamlList && other is YamlList))
        {
            var (ours, theirs) = (TreeMerger.ItemsOf(one), TreeMerger.ItemsOf(other));
            return ours.Count == theirs.Count && ours.Zip(theirs).All(pair => AreSame(pair.First, pair.Second, shape?.Item));
        }

        if (one is YamlScalar a && other is YamlScalar b)
        {
            return a.Text.Trim() == b.Text.Trim();
        }

        return InFull(one) is { } left && InFull(other) is { } right
            ? left
                .Entries.Concat(right.Entries)
                .Select(entry => entry.Key.Text)
                .Distinct()
                .All(name => AreSame(left[name], right[name], shape?.Item ?? shape?.Key(name)?.Shape))
            : one is null && other is null;

        YamlMap? InFull(YamlNode? node) => shape is null ? node as YamlMap : TreeMerger.InFull(node, shape);
    }

    /// <summary>What a file calls an inherited item by. Null for one that it cannot name.</summary>
    public static YamlEntry? NameOf(YamlNode item) => (item as YamlMap)?.Entry("name") ?? (item as YamlMap)?.Entry("rule");

    private static bool MergesByName(YamlNode list, KeyDescription? key) =>
        key is { MergesByName: true } || (key is { IsAlternative: true } && TreeMerger.ItemsOf(list).All(item => NameOf(item) is not null));

    private static YamlMap OfKeys(YamlMap before, YamlMap after, Shape shape)
    {
        var changed = after
            .Entries.Select(entry =>
                shape.Key(entry.Key.Text) is var key && (shape.Item ?? key?.Shape) is { } inner
                    ? Of(before[entry.Key.Text], entry.Value, inner, key) is { } value
                        ? entry with
                        {
                            Value = value,
                        }
                        : null
                    : entry
            )
            .OfType<YamlEntry>()
            .ToList();

        // A new value drops the parent's dates, and a new expression the parent's name, unless they are said again.
        var (dropping, dropped) =
            shape.Type == typeof(ParameterDefinition) ? (changed.Exists(entry => entry.Key.Text == "value"), "from")
            : shape.Type == typeof(MeasureDefinition)
                ? (changed.Exists(entry => shape.Key(entry.Key.Text) is { IsAlternative: true }), "name")
            : (false, "");
        if (dropping && after.Entry(dropped) is { } again)
        {
            changed = [.. changed.Where(entry => entry.Key.Text != dropped), again];
        }

        var removed = before
            .Entries.Where(entry => after[entry.Key.Text] is null)
            .Select(entry => new YamlEntry(entry.Key, new YamlScalar("~", after.At)));
        return after with { Entries = [.. changed, .. removed] };
    }

    private static YamlList OfItems(YamlNode before, YamlNode after, Shape shape)
    {
        var inherited = TreeMerger.ItemsOf(before);
        var (unmatched, items) = (inherited.ToList(), new List<YamlNode>());
        foreach (var item in TreeMerger.ItemsOf(after))
        {
            var match = unmatched.Find(old => AreSame(old, item, shape))
                ?? unmatched.Find(old => NameOf(old) is { } name && AreSame(name.Value, NameOf(item)?.Value, null));
            if (match is null)
            {
                items.Add(item);
                continue;
            }

            unmatched.Remove(match);
            if (!AreSame(match, item, shape))
            {
                items.Add(Named(match, OfKeys((YamlMap)match, (YamlMap)item, shape).Entries));
            }
        }

        YamlEntry[] removal = [new(new("remove", after.At), new YamlScalar("true", after.At))];
        return new([.. unmatched.Where(old => NameOf(old) is not null).Select(old => Named(old, removal)), .. items], after.At);

        // Two items of one name differ by their clauses.
        YamlMap Named(YamlNode old, IEnumerable<YamlEntry> entries)
        {
            var name = NameOf(old)!;
            var isShared = inherited.Count(other => AreSame(NameOf(other)?.Value, name.Value, null)) > 1;
            var identity = new[] { name, isShared ? ((YamlMap)old).Entry("rule") : null }.OfType<YamlEntry>();
            return new([.. identity.Concat(entries).DistinctBy(entry => entry.Key.Text)], old.At);
        }
    }

    private static YamlNode InShort(YamlMap map, Shape shape) =>
        map.Entries is [{ Value: YamlScalar { IsTilde: false } value } only] && only.Key.Text == shape.Shorthand?.Name ? value : map;
}
