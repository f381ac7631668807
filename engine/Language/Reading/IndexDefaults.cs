using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Language.Reading;

/// <summary>
/// Writes a file's `defaults` into its indices, before the file is laid over its parent. So nothing later knows of defaults, and a
/// parent's never reach an index that a child adds.
/// </summary>
internal sealed class IndexDefaults
{
    private const string Key = "defaults";
    private const string Indices = "indices";

    private readonly YamlMap defaults;
    private readonly HashSet<Location> taken = [];

    private IndexDefaults(YamlMap defaults) => this.defaults = defaults;

    private static Shape Index => LanguageDescription.Of(typeof(IndexDefinition));

    /// <param name="parent">With its own defaults written in. Null when the file extends none.</param>
    public static (YamlMap File, YamlMap? Parent) Apply(YamlMap file, YamlMap? parent, ProblemList problems)
    {
        var (own, inherited) = (file[Indices] as YamlMap, parent?[Indices] as YamlMap);
        if (parent is not null && own is not null)
        {
            parent = WithEachIndex(parent, (id, index) => TakesDefaults(own[id]) == false ? WithoutDefaults(index) : index);
        }

        if (file.Entry(Key) is not { Value: YamlMap written } section)
        {
            return (file, parent);
        }

        var keys = written.Entries.ToLookup(entry => Index.Key(entry.Key.Text) is not null);
        foreach (var (key, _) in keys[true].Where(IsForOneIndex))
        {
            problems.Error(key.At, $"'{key.Text}' cannot be a default", "write it under the index that it is about");
        }

        var writer = new IndexDefaults(written with { Entries = [.. keys[true].Where(entry => !IsForOneIndex(entry))] });
        file = WithEachIndex(file, (id, index) => inherited?[id] is null && TakesDefaults(index) != false ? writer.Fill(index) : index);
        parent = parent is null
            ? null
            : WithEachIndex(parent, (id, index) => (TakesDefaults(own?[id]) ?? TakesDefaults(index)) != false ? writer.Fill(index) : index);
        writer.WarnOfUnused(writer.defaults, Index, problems);

        // Unknown keys stay where they are, for the reader to report once.
        var rest = file.Entries.Where(entry => entry.Key.Text != Key);
        var unknown = section with { Value = written with { Entries = [.. keys[false]] } };
        return (file with { Entries = [.. keys[false].Any() ? rest.Append(unknown) : rest] }, parent);
    }

    private static bool IsForOneIndex(YamlEntry entry) => entry.Key.Text is Key or "continues";

    private static bool? TakesDefaults(YamlNode? index) => (index as YamlMap)?.TextOf(Key) is { } text ? ValueReader.YesOrNo(text) : null;

    private static YamlMap WithEachIndex(YamlMap file, Func<string, YamlMap, YamlMap> change) =>
        WithEachSection(file, (key, section) => key == Indices ? WithEachSection(section, change) : section);

    private static YamlMap WithEachSection(YamlMap map, Func<string, YamlMap, YamlMap> change) =>
        map with
        {
            Entries =
            [
                .. map.Entries.Select(entry => entry.Value is YamlMap inner ? entry with { Value = change(entry.Key.Text, inner) } : entry),
            ],
        };

    private static YamlMap WithoutDefaults(YamlMap map) =>
        WithEachSection(map with { Entries = [.. map.Entries.Where(entry => !entry.IsDefault)] }, (_, inner) => WithoutDefaults(inner));

    // Null for a value, and for a list, which is taken or replaced whole: two caps in place of one would go unnoticed.
    private static YamlMap? AsSection(YamlNode node, Shape? shape) =>
        shape?.Kind is ShapeKind.Section or ShapeKind.Named
        && !TreeMerger.IsRemoval(node, shape)
        && TreeMerger.InFull(node, shape) is { } map
        && !DefinitionReader.IsShorthandMapping(map, shape)
            ? map
            : null;

    private static Shape? ShapeOf(YamlEntry entry, Shape outer) =>
        outer.Kind == ShapeKind.Named ? outer.Item : outer.Key(entry.Key.Text)?.Shape;

    // Two keys that say the same thing in different ways.
    private static bool AreRivals(KeyDescription? one, KeyDescription? other) =>
        one is not null
        && other is not null
        && one != other
        && (one.InPlaceOf == other.Name || other.InPlaceOf == one.Name || (one.IsAlternative && other.IsAlternative));

    private YamlMap Fill(YamlMap index) => Fill(index, defaults, Index);

    private YamlMap Fill(YamlMap own, YamlMap offered, Shape shape)
    {
        var entries = own.Entries.ToList();
        foreach (var offer in offered.Entries)
        {
            bool IsRival(YamlEntry entry) => AreRivals(shape.Key(entry.Key.Text), shape.Key(offer.Key.Text));
            if (entries.Exists(entry => IsRival(entry) && !entry.IsDefault))
            {
                continue;
            }

            var present = entries.Find(entry => entry.Key.Text == offer.Key.Text);
            entries.RemoveAll(entry => IsRival(entry) || ReferenceEquals(entry, present));
            if (Combine(present, offer, ShapeOf(offer, shape)) is { } combined)
            {
                entries.Add(combined);
            }
        }

        return own with
        {
            Entries = entries,
        };
    }

    /// <param name="present">What the index has: its own, or a default of the parent's.</param>
    private YamlEntry? Combine(YamlEntry? present, YamlEntry offer, Shape? shape)
    {
        bool IsRemoval(YamlEntry entry) => shape is not null && TreeMerger.IsRemoval(entry.Value, shape);
        if (present is not null && IsRemoval(present))
        {
            return new(present.Key, new YamlScalar("~", present.Value.At)) { DeclinesDefault = true };
        }

        var isOwn = present is { IsDefault: false };
        if (AsSection(offer.Value, shape) is { } offered && (present?.Value is YamlMap || offer.Value is YamlMap))
        {
            if ((present is null ? offered with { Entries = [] } : AsSection(present.Value, shape)) is { } section)
            {
                taken.Add(offer.Key.At);
                section = present is { IsDefault: true, Value: YamlScalar }
                    ? section with
                    {
                        Entries = [section.Entries[0] with { IsDefault = true }],
                    }
                    : section;
                return (present ?? offer) with { Value = Fill(section, offered, shape!), IsDefault = !isOwn };
            }
        }

        if (isOwn || (present is null && IsRemoval(offer)))
        {
            return present;
        }

        taken.Add(offer.Key.At);
        return IsRemoval(offer) ? null : offer with { IsDefault = true };
    }

    // Nothing else would ever look at such a key, mistakes and all.
    private void WarnOfUnused(YamlMap offered, Shape shape, ProblemList problems)
    {
        foreach (var offer in offered.Entries)
        {
            if (!taken.Contains(offer.Key.At))
            {
                problems.Warning(
                    offer.Key.At,
                    $"the default for '{YamlHints.Short(offer.Key.Text)}' changes no index",
                    "an index's own key wins over a default; change it under the index, or leave this out"
                );
            }
            else if (offer.Value is YamlMap && AsSection(offer.Value, ShapeOf(offer, shape)) is { } inner)
            {
                WarnOfUnused(inner, ShapeOf(offer, shape)!, problems);
            }
        }
    }
}
