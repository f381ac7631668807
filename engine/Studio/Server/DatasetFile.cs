using System.Net;
using System.Text;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Studio.Server;

/// <summary>A data folder's dataset.yaml. It is the only file there that the studio writes.</summary>
/// <param name="Version"><see cref="FileSaver.Absent"/> when the folder has none.</param>
internal sealed record DatasetFile(string Text, string Version)
{
    /// <summary>Null when the folder is gone, or the file is no text or a link that leads elsewhere.</summary>
    public static DatasetFile? In(string folder)
    {
        try
        {
            return Read(PathIn(folder)) is { } stored ? new(stored.Text, stored.Version) : new("", FileSaver.Absent);
        }
        catch (Exception fault) when (fault is ProblemException or RefusalException or IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    public static bool IsIt(string path) => Path.GetFileName(path).ToLowerInvariant() is "dataset.yaml" or "dataset.yml";

    /// <summary>Each of its values that could be a layout, a file or a folder, as a full path. A pattern gives its folder.</summary>
    public static List<string> PathsNamedIn(string folder) =>
        [
            .. ValuesOf(In(folder) is { } dataset ? YamlParser.Parse(dataset.Text, "dataset.yaml", new ProblemList()) : null)
                .Where(value => value.Any(char.IsLetterOrDigit) && YamlFile.IsValidPath(value))
                .Select(value => value.IndexOfAny(['*', '?']) is >= 0 and var at ? Path.GetDirectoryName(value[..(at + 1)]) ?? "" : value)
                .Where(value => value.Length > 0)
                .Select(value => Path.GetFullPath(value, Path.GetFullPath(folder)))
                .Distinct(),
        ];

    /// <summary>Whole or not at all, and only over the version that was read.</summary>
    public void WriteTo(string folder)
    {
        var path = PathIn(folder);
        var stored = Read(path);
        if ((stored?.Version ?? FileSaver.Absent) != Version)
        {
            throw new RefusalException(
                HttpStatusCode.Conflict,
                "dataset.yaml was changed on disk after it was read here, so it was not saved. Read the data again."
            );
        }

        if (stored is not null && new FileInfo(path).IsReadOnly)
        {
            throw new ProblemException(null, "dataset.yaml is read-only, so it was not saved");
        }

        FileSaver.WriteWhole(path, stored?.Encode(Text) ?? Encoding.UTF8.GetBytes(Text));
    }

    private static StoredText? Read(string path) => File.Exists(path) ? new StoredText(File.ReadAllBytes(path), path) : null;

    private static string PathIn(string folder)
    {
        var path = Directory.EnumerateFiles(folder).FirstOrDefault(IsIt) ?? Path.Join(folder, "dataset.yaml");
        return PathSandbox.RealPath(new PathSandbox([folder]).Admit(path))!;
    }

    private static IEnumerable<string> ValuesOf(YamlNode? node) =>
        node switch
        {
            YamlScalar scalar => [scalar.Text],
            YamlList list => list.Items.SelectMany(ValuesOf),
            YamlMap map => map.Entries.SelectMany(entry => ValuesOf(entry.Value)),
            _ => [],
        };
}
