using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using MethodologyEngine.Language.Reading;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Studio.Starters;

/// <summary>The text of a new methodology and of its first scenario.</summary>
internal static class Starter
{
    /// <summary>Beside a built-in series' editions, the scenario that a revision of it starts with.</summary>
    private const string SeriesScenario = "starter.scenarios.yaml";

    /// <summary>A constant, so that the command line can describe `new` without loading this assembly.</summary>
    public const string TemplateNames = "blank|thematic|equal";

    public static IReadOnlyList<string> Templates { get; } = TemplateNames.Split('|');

    public static IReadOnlyList<NewFile> FromTemplate(string path, string template) =>
        Templates.Contains(template)
            ? Files(path, Resource($"{template}.yaml"), Resource($"{template}.scenarios.yaml"))
            : throw new ProblemException(
                null,
                $"there is no template called '{template}'",
                $"choose {string.Join(" or ", Templates)}; to revise a methodology, name it with --extends"
            );

    /// <summary>The same, with the methodology and its index called by the file's name in place of "My index".</summary>
    public static IReadOnlyList<NewFile> NamedFromTemplate(string path, string template)
    {
        var files = FromTemplate(path, template);
        var name = Newtonsoft.Json.JsonConvert.ToString(Path.GetFileNameWithoutExtension(path));
        var text = Regex.Replace(files[0].Text, @"(?<=^ *name: )My \w+$", _ => name, RegexOptions.Multiline);
        return [files[0] with { Text = text }, .. files.Skip(1)];
    }

    /// <summary>A file that extends an edition and lists its parameters. It has a scenario when the edition's series offers one.</summary>
    public static IReadOnlyList<NewFile> Revision(string path, EditionSource parent)
    {
        var reference = ReferenceTo(parent, path);
        var text = new StringBuilder("# A revision: it takes every rule from its parent, and states only what differs.\n")
            .Append("# `methodology doc` prints the rules that result.\n")
            .Append(
                CultureInfo.InvariantCulture,
                $"extends: {Quoted(reference)}\nname: {Quoted($"{parent.Definition.Name}, revised")}\nedition: draft\n"
            );
        if (parent.Definition.Parameters.Count > 0)
        {
            text.Append("\n# The parent's parameters. Change those that you want to revise, and delete the others.\nparameters:\n");
            foreach (var (name, parameter) in parent.Definition.Parameters)
            {
                var (line, about) = (
                    $"  {Quoted(name.Text)}: {Written(parameter)}",
                    TerminalText.OneLine($"{parameter.Rule} {parameter.Means ?? parameter.Name}".Trim())
                );
                text.Append(about.Length == 0 ? line : $"{line, -38} # {about}").Append('\n');
            }
        }

        if (parent.Definition.Indices.FirstOrDefault(index => index.Value.Review is not null) is { } reviewed)
        {
            text.Append(
                    "\n# A filter with a new name is added. One with the name of the parent's changes that, "
                        + "or takes it away with `remove: true`.\n"
                )
                .Append(
                    CultureInfo.InvariantCulture,
                    $"# indices:\n#   {Quoted(reviewed.Id)}:\n#     review:\n#       filters:\n"
                        + $"#         - {{ name: No penny stocks, keep: close >= 1 }}\n"
                );
        }

        var scenario = parent.IsBuiltIn ? BuiltIns.Read($"{BuiltIns.FolderOf(parent.File.Path)}/{SeriesScenario}") : null;
        return Files(path, text.ToString(), scenario is null ? null : Encoding.UTF8.GetString(scenario));
    }

    /// <summary>What the file at a path writes after `extends`.</summary>
    public static string ReferenceTo(EditionSource parent, string path) =>
        parent.IsBuiltIn
            ? Path.ChangeExtension(parent.File.Path, null)
            : Path.GetRelativePath(Path.GetDirectoryName(Path.GetFullPath(path))!, parent.File.Path).Replace('\\', '/');

    // A value alone would hold on every date.
    private static string Written(ParameterDefinition parameter)
    {
        var (value, later) = (Quoted(parameter.Value.Text), parameter.From.Select(one => $"{one.Id}: {Quoted(one.Value.Text)}"));
        return parameter.From.Count == 0 ? value : $"{{ value: {value}, from: {{ {string.Join(", ", later)} }} }}";
    }

    private static NewFile[] Files(string name, string methodology, string? scenarios)
    {
        var path = YamlFile.IsYamlName(name) ? name : name + ".yaml";
        if (Path.GetFileNameWithoutExtension(path).Length == 0 || !YamlFile.IsValidPath(path) || !YamlFile.IsEditionName(path))
        {
            throw new ProblemException(
                null,
                $"'{name}' cannot be the name of a methodology",
                "give a file name, such as green or indices/green.yaml"
            );
        }

        var lines = scenarios
            ?.ReplaceLineEndings("\n")
            .Split('\n')
            .Where(line => !line.Contains("$schema=", StringComparison.Ordinal))
            .Select(line =>
                line.StartsWith("methodology:", StringComparison.Ordinal) ? $"methodology: {Quoted(Path.GetFileName(path))}" : line
            );
        NewFile file = new(path, SchemaCopies.Line("methodology") + methodology.ReplaceLineEndings("\n"));
        return lines is null
            ? [file]
            : [file, new(Path.ChangeExtension(path, ".scenarios.yaml"), SchemaCopies.Line("scenario") + string.Join('\n', lines))];
    }

    private static string Quoted(string text) =>
        text.Length > 0
        && char.IsLetterOrDigit(text[0])
        && text != "remove"
        && text.All(c => char.IsLetterOrDigit(c) || c is '.' or '%' or '_' or '-' or '/')
            ? text
            : Newtonsoft.Json.JsonConvert.ToString(text);

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(Starter).Assembly.GetManifestResourceStream($"starters/{name}")!);
        return reader.ReadToEnd();
    }
}
