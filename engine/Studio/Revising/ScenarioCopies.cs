using MethodologyEngine.Analysis.Scenarios;
using MethodologyEngine.Language.Reading;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Studio.Starters;

namespace MethodologyEngine.Studio.Revising;

/// <summary>Gives an edition's copy or revision the scenarios of that edition. What else they name, they go on naming.</summary>
internal static class ScenarioCopies
{
    /// <summary>Where one file of scenarios goes, and the folder where several do.</summary>
    public static (string File, string Folder) PlacesBeside(string path) =>
        (Path.ChangeExtension(path, ".scenarios.yaml"), Path.ChangeExtension(path, null) + "-scenarios");

    /// <param name="path">Of the new methodology.</param>
    public static List<NewFile> For(string path, YamlFile edition, ReadOptions reading)
    {
        var originals = ScenarioFinder
            .Find(edition.Shown, new ProblemList())
            .Files.Select(file => (File: file, Text: TextOf(file, reading)))
            .Select(one => (one.File, one.Text, Settings: SettingsIn(one.Text, one.File)))
            .Where(one => one.Settings.Exists(setting => setting.Names.Any(name => IsEdition(name, one.File))))
            .ToList();
        return originals.ConvertAll(original =>
        {
            var places = PlacesBeside(path);
            var copy = originals.Count == 1 ? places.File : Path.Join(places.Folder, NameUnder(edition, original.File));
            var text = original
                .Settings.OrderByDescending(setting => setting.Written.Start)
                .Aggregate(original.Text, (so, setting) => Moved(setting, original.File, copy).ApplyTo(so));
            return new NewFile(copy, SchemaCopies.Repointed(text));
        });

        bool IsEdition(string name, YamlFile namedIn) => YamlFile.IsValidPath(name) && namedIn.Beside(name).Identity == edition.Identity;

        TextEdit Moved(Setting setting, YamlFile from, string copy)
        {
            var at = new Location(copy);
            YamlNode[] names =
            [
                .. setting.Names.Select(name => new YamlScalar(
                    IsEdition(name, from) ? Relative(copy, path) : NameFrom(copy, name, from, reading),
                    at
                )
                {
                    IsPlain = false,
                }),
            ];
            return TextPatch.Set(setting.Written, names is [var only] ? only : new YamlList(names, at));
        }
    }

    /// <summary>A built-in series' scenarios, as they lie beside its editions, for a copy of the whole folder.</summary>
    public static IEnumerable<NewFile> OfSeries(string series, string folder) =>
        from path in BuiltIns.Paths
        where YamlFile.IsScenariosName(path) && path.StartsWith(series + "/", StringComparison.Ordinal)
        let text = TextOf(new YamlFile(path, IsBuiltIn: true), new ReadOptions())
        select new NewFile(Path.Join(folder, path[(series.Length + 1)..]), SchemaCopies.Repointed(text));

    // A name that is no path, such as set/2025-01, means the same everywhere.
    private static string NameFrom(string copy, string name, YamlFile original, ReadOptions reading)
    {
        var place = YamlFile.IsValidPath(name) ? original.Beside(name) : null;
        return place is null ? name
            : place.IsBuiltIn ? (YamlFile.IsYamlName(place.Path) ? Path.ChangeExtension(place.Path, null) : place.Path)
            : place.Exists(reading) || place.IsFolder(reading) ? Relative(copy, place.Path)
            : name;
    }

    private static string Relative(string fromFile, string to) =>
        Path.GetRelativePath(Path.GetDirectoryName(Path.GetFullPath(fromFile))!, to).Replace('\\', '/');

    // Flat, and still unlike any other: scenarios/caps/top.scenarios.yaml gives caps-top.scenarios.yaml.
    private static string NameUnder(YamlFile edition, YamlFile scenarios)
    {
        var steps = Relative(edition.Path, scenarios.Path).Split('/');
        return string.Join('-', steps.Where(step => !step.EndsWith("scenarios", StringComparison.OrdinalIgnoreCase)));
    }

    private static string TextOf(YamlFile file, ReadOptions reading)
    {
        var ignored = new ProblemList();
        var text = SourceText.Decode(file.ReadBytes(reading, null, ignored) ?? [], file.Shown, ignored);
        return new SourceText(text ?? "", file.Shown).Text;
    }

    // The keys that hold paths, at the top and in each scenario. None in a text that is not sound YAML.
    private static List<Setting> SettingsIn(string text, YamlFile file)
    {
        var problems = new ProblemList();
        return YamlParser.Parse(text, file.Shown, problems) is YamlMap top && !problems.HasErrors
            ? [.. SettingsIn(WrittenNode.Of(SyntaxAdvice.WithoutHarmlessTabs(new SourceText(text, file.Shown))), top)]
            : [];
    }

    private static IEnumerable<Setting> SettingsIn(WrittenNode written, YamlNode? node) =>
        node switch
        {
            YamlList list => written.Children.Zip(list.Items).SelectMany(item => SettingsIn(item.First.Value, item.Second)),
            YamlMap map => written.Children.SelectMany(child =>
                child.Key switch
                {
                    "scenarios" => SettingsIn(child.Value, map[child.Key]),
                    "methodology" or "data" =>
                    [
                        new(child, [.. TreeMerger.ItemsOf(map[child.Key]).OfType<YamlScalar>().Select(name => name.Text)]),
                    ],
                    _ => [],
                }
            ),
            _ => [],
        };

    private sealed record Setting(WrittenChild Written, IReadOnlyList<string> Names);
}
