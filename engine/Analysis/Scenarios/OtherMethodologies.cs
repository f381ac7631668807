using MethodologyEngine.Language.Reading;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Analysis.Scenarios;

/// <summary>
/// When one edition is tested, tells what plainly belongs to another methodology, whose mistakes must not stop it.
/// In doubt the answer is no, so that a misspelt name is reported and never drops a scenario.
/// </summary>
internal sealed class OtherMethodologies(YamlFile edition, ReadOptions reading)
{
    /// <param name="name">As a file of scenarios has it under `methodology`.</param>
    public bool Include(string name, YamlFile namedIn) =>
        MethodologyReader.FilesOf(name, namedIn, reading) is [_, ..] editions
            ? editions.TrueForAll(file => file.Identity != edition.Identity)
            : name == NamesakeOf(namedIn) && name != Path.GetFileName(edition.Path);

    /// <param name="file">A file of scenarios that has mistakes.</param>
    public bool Own(YamlFile file)
    {
        var ignored = new ProblemList();
        var bytes = file.ReadBytes(reading, null, ignored) ?? [];
        if (YamlParser.Parse(bytes, file.Shown, ignored) is not YamlMap top)
        {
            var mentionsEdition = System
                .Text.Encoding.UTF8.GetString(bytes)
                .Contains(Path.GetFileName(edition.Path), StringComparison.Ordinal);
            return !mentionsEdition && file.Beside(NamesakeOf(file)).Exists(reading) && Include(NamesakeOf(file), file);
        }

        var names = TreeMerger
            .ItemsOf(top["scenarios"])
            .OfType<YamlMap>()
            .Prepend(top)
            .SelectMany(settings => TreeMerger.ItemsOf(settings["methodology"]))
            .ToList();
        return names.Count > 0 && names.TrueForAll(name => name is YamlScalar { Text: var text } && Include(text, file));
    }

    // green.yaml for green.scenarios.yaml.
    private static string NamesakeOf(YamlFile scenarios) =>
        Path.GetFileName(scenarios.Path).Replace(".scenarios.", ".", StringComparison.OrdinalIgnoreCase);
}
