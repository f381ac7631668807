using System.Text.RegularExpressions;
using MethodologyEngine.Language.Yaml;

namespace MethodologyEngine.Language.Reading;

/// <summary>
/// A file that removes an index or an event, and the rules about it, need not know which measures the parent wrote for those rules. An inherited
/// measure or peer group that names something removed goes too, unless a rule still reads it.
/// </summary>
internal static partial class OrphanedMeasures
{
    private static readonly string[] Parts = ["measures", "peers"];
    private static readonly string[] Prose = ["rule", "name", "assumption", "means", "description", "reason"];

    [GeneratedRegex("\"(?<name>[^\"]*)\"|(?<name>\\w+)")]
    private static partial Regex Names { get; }

    public static YamlMap DropFrom(YamlMap merged, YamlMap parent)
    {
        HashSet<string> gone = [.. parent.Entries.SelectMany(part => DeclaredIn(part.Value).Except(DeclaredIn(merged[part.Key.Text])))];
        if (gone.Count == 0)
        {
            return merged;
        }

        var inherited = Parts.SelectMany(part => EntriesOf(merged[part]).Intersect(EntriesOf(parent[part]))).ToList();
        List<YamlEntry> broken = [];
        while (inherited.Except(broken).FirstOrDefault(entry => gone.Overlaps(NamesIn(entry.Value))) is { } next)
        {
            broken.Add(next);
            gone.Add(next.Key.Text);
        }

        while (broken.Find(entry => !NamesIn(WithoutIdleEvents(merged)).Contains(entry.Key.Text)) is { } unread)
        {
            broken.Remove(unread);
            merged = merged with { Entries = [.. merged.Entries.Select(part => Without(part, unread))] };
        }

        return merged;
    }

    // An inherited event or step whose indices have all been removed is never checked or run, so it reads nothing.
    private static YamlMap WithoutIdleEvents(YamlMap file)
    {
        return Keeping(file, "events", events => events.Where(change => !IsIdle(change)).Select(WithoutIdleSteps));

        YamlNode WithoutIdleSteps(YamlNode change) =>
            change is YamlMap map ? Keeping(map, "then", steps => steps.Where(step => !IsIdle(step))) : change;

        bool IsIdle(YamlNode rule) => rule is YamlMap map && (HasOnly(map["in"], IsRemovedIndex) || HasOnly(map["then"], IsIdle));

        bool IsRemovedIndex(YamlNode name) => name is YamlScalar id && (file["indices"] as YamlMap)?[id.Text] is null;
    }

    private static bool HasOnly(YamlNode? list, Func<YamlNode, bool> test) =>
        TreeMerger.ItemsOf(list) is { Count: > 0 } items && items.All(test);

    private static YamlMap Keeping(YamlMap map, string key, Func<IEnumerable<YamlNode>, IEnumerable<YamlNode>> kept) =>
        map with
        {
            Entries =
            [
                .. map.Entries.Select(entry =>
                    entry.Key.Text == key
                        ? entry with
                        {
                            Value = new YamlList([.. kept(TreeMerger.ItemsOf(entry.Value))], entry.Value.At),
                        }
                        : entry
                ),
            ],
        };

    // An expression knows an item of a list, such as an event, by its name.
    private static IEnumerable<string> DeclaredIn(YamlNode? part) =>
        part is YamlList list
            ? list.Items.OfType<YamlMap>().Select(item => item.TextOf("name")).OfType<string>()
            : EntriesOf(part).Select(entry => entry.Key.Text);

    private static IReadOnlyList<YamlEntry> EntriesOf(YamlNode? part) => (part as YamlMap)?.Entries ?? [];

    private static YamlEntry Without(YamlEntry part, YamlEntry unread) =>
        part.Value is YamlMap map ? part with { Value = map with { Entries = [.. map.Entries.Where(entry => entry != unread)] } } : part;

    // The author may have called a measure `name` or `reason`, so prose is skipped only within what is declared.
    private static IEnumerable<string> NamesIn(YamlNode node, int depth = 0) =>
        node switch
        {
            YamlScalar scalar => Names.Matches(scalar.Text).Select(match => match.Groups["name"].Value).Append(scalar.Text),
            YamlList list => list.Items.SelectMany(item => NamesIn(item, depth + 1)),
            YamlMap map => map
                .Entries.Where(entry => depth == 1 || !Prose.Contains(entry.Key.Text))
                .SelectMany(entry => NamesIn(entry.Value, depth + 1)),
            _ => [],
        };
}
