using System.Text.RegularExpressions;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model.Diagnostics;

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
}
