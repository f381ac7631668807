using System.Text.RegularExpressions;
using MethodologyEngine.Language.Reading;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Studio.Starters;

namespace MethodologyEngine.Studio.Server;

/// <summary>Where something new may be written: in a folder that was named, under a name that is free.</summary>
internal static partial class NewPlace
{
    // What Windows refuses, since the file may go to a colleague.
    [GeneratedRegex("""[<>:"/\\|?*\p{Cc}]|^[.~]|\.$|^(con|prn|aux|nul|com\d|lpt\d)(\.|$)|^$|^.{121}""", RegexOptions.IgnoreCase)]
    private static partial Regex NoFileName { get; }

    /// <param name="folder">Null for the usual one.</param>
    /// <exception cref="RefusalException">It is outside the folders that were named.</exception>
    public static string In(string? folder, Workbench workbench)
    {
        var chosen = folder
            ?? workbench.UsualFolder
            ?? throw new ProblemException(null, "no folder has been chosen for your files, so nothing was written", "name one first");
        return Directory.Exists(workbench.Sandbox.Admit(chosen))
            ? chosen
            : throw new ProblemException(null, $"there is no folder '{chosen}', so nothing was written", "choose another");
    }

    /// <param name="extension">Empty for a folder.</param>
    /// <exception cref="ProblemException">It is no name for a file, or is taken.</exception>
    public static string Called(string name, string folder, string extension)
    {
        name = name.Trim();
        var path = Path.Join(folder, extension.Length > 0 && YamlFile.IsYamlName(name) ? name : name + extension);
        return NoFileName.IsMatch(name) || (extension.Length > 0 && !YamlFile.IsEditionName(path))
                ? throw new ProblemException(
                    null,
                    $"'{name}' cannot be the name of {(extension.Length > 0 ? "a methodology" : "a folder")}",
                    "give a short name of letters, digits and hyphens, such as green-30"
                )
            : IsFree(path) ? path
            : throw new ProblemException(null, $"'{Path.GetFileName(path)}' exists already, so nothing was written", "choose another name");
    }

    public static bool IsFree(string path) => !Path.Exists(path) && new FileInfo(path).LinkTarget is null;

    /// <summary>A folder for the scenarios may be there already, and be a link that leads out.</summary>
    public static void Create(IReadOnlyList<NewFile> files, ReadOptions reading)
    {
        if (files.FirstOrDefault(file => !new YamlFile(file.Path).IsAllowed(reading)) is { } outside)
        {
            throw new ProblemException(null, $"'{outside.Path}' leads to another folder, so nothing was written", "choose another name");
        }

        NewFile.CreateAll(files);
    }

    /// <summary>Every methodology in a folder of editions is an edition, so one more would change or break what it means.</summary>
    /// <param name="open">The methodology that is open. If that is the folder, there is no doubt of what it is.</param>
    /// <exception cref="ProblemException">It is such a folder.</exception>
    public static void RefuseAmongEditions(string folder, ReadOptions reading, string? open = null)
    {
        var files = YamlFile.EditionsIn(folder);
        var isOpen = Directory.Exists(open) && Path.GetRelativePath(open, folder) == ".";
        if ((isOpen && files.Count > 0) || AreEditionsOfOne(files, reading))
        {
            throw new ProblemException(
                null,
                $"'{folder}' is a folder of editions, where a new file would count as one more edition, so nothing was written",
                "choose another folder, such as the one above it"
            );
        }
    }

    // A folder of work may hold several rulebooks that each have a date, so they must also share a name or an index.
    private static bool AreEditionsOfOne(List<YamlFile> files, ReadOptions reading)
    {
        var editions = files
            .Select(file => MethodologyReader.Load(file.Path, new ProblemList(), reading)?.Editions[0])
            .OfType<MethodologyDefinition>()
            .ToList();
        var dates = editions.Select(edition => edition.InForce).OfType<DateOnly>().Distinct();
        return editions.Count > 1
            && dates.Count() == editions.Count
            && editions.TrueForAll(edition =>
                edition.Name == editions[0].Name
                || edition.Indices.IntersectBy(editions[0].Indices.Select(index => index.Id), index => index.Id).Any()
            );
    }
}
