using MethodologyEngine.Language.Reading;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Analysis.Scenarios;

/// <summary>Finds the scenario files that a path or built-in name stands for.</summary>
internal static class ScenarioFinder
{
    /// <summary>A file; every *.scenarios.yaml in a folder, however deep; or those that ship with a built-in methodology.</summary>
    /// <returns>The files, and the edition to keep to when the reference names just one.</returns>
    public static (IReadOnlyList<YamlFile> Files, YamlFile? Edition) Find(string reference, ProblemList problems)
    {
        var isValid = YamlFile.IsValidPath(reference);
        if (isValid && File.Exists(reference) && !(YamlFile.IsEditionName(reference) && IsMethodology(reference)))
        {
            return ([new YamlFile(reference)], null);
        }

        var isEdition = isValid && File.Exists(reference);
        var folder =
            !isEdition ? reference
            : Path.GetDirectoryName(reference) is { Length: > 0 } parent ? parent
            : ".";
        if (isValid && Directory.Exists(folder) && InFolder(folder) is { Count: > 0 } found)
        {
            return (found, isEdition ? new YamlFile(reference) : null);
        }

        // The user's own methodology must not pass on the scenarios of a built-in of its name.
        var isOwn = isEdition || (isValid && Directory.Exists(folder) && YamlFile.EditionsIn(folder).Count > 0);
        var editions = isOwn ? [] : BuiltIns.Editions(reference);
        List<YamlFile> shipped =
            editions.Count == 0
                ? []
                :
                [
                    .. BuiltIns
                        .Paths.Where(path =>
                            YamlFile.IsScenariosName(path)
                            && path.StartsWith(BuiltIns.FolderOf(editions[0].Path) + "/", StringComparison.Ordinal)
                        )
                        .Select(path => new YamlFile(path, IsBuiltIn: true)),
                ];
        if (shipped.Count == 0 && (editions.Count > 0 || (isValid && Directory.Exists(folder))))
        {
            problems.Error(
                null,
                $"there are no scenarios for '{reference}'",
                "a file of scenarios has a name that ends in .scenarios.yaml"
            );
        }
        else if (shipped.Count == 0)
        {
            problems.Error(
                null,
                $"there is no file, folder or built-in methodology called '{YamlHints.Short(reference)}'",
                Spelling.Hint(reference, BuiltIns.Names, "check the path")
            );
        }

        return (shipped, editions is [var only] ? only : null);
    }

    private static bool IsMethodology(string path)
    {
        var ignored = new ProblemList();
        return new YamlFile(path).ReadBytes(new ReadOptions(), null, ignored) is { } bytes
            && YamlParser.Parse(bytes, path, ignored) is YamlMap tree
            && tree["scenarios"] is null
            && (tree["indices"] ?? tree["series"] ?? tree["extends"]) is not null;
    }

    private static List<YamlFile> InFolder(string folder) =>
        [
            .. Directory
                .EnumerateFiles(folder, "*", new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 20 })
                .Where(path => YamlFile.IsScenariosName(path) && !SystemFiles.Includes(path))
                .Order(StringComparer.Ordinal)
                .Select(path => new YamlFile(path)),
        ];
}
