using System.Text.RegularExpressions;
using MethodologyEngine.Language.Yaml;

namespace MethodologyEngine.Language.Reading;

/// <summary>
/// A file that removes an index and the rules about it need not know which measures the parent wrote for those rules. An inherited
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
        HashSet<string> gone =
        [
            .. from part in parent.Entries
            from entry in EntriesOf(part.Value)
            where (merged[part.Key.Text] as YamlMap)?[entry.Key.Text] is null
            select entry.Key.Text,
        ];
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

        while (broken.Find(entry => !NamesIn(merged).Contains(entry.Key.Text)) is { } unread)
        {
            broken.Remove(unread);
            merged = merged with { Entries = [.. merged.Entries.Select(part => Without(part, unread))] };
        }

        return merged;
    }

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
