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

    /// <summary>Whole or not at all, and only over the version that was read.</summary>
    public void WriteTo(string folder) => FileSaver.WriteOver(new YamlFile(PathIn(folder)), Version, Text);

    private static bool IsIt(string path) => Path.GetFileName(path).ToLowerInvariant() is "dataset.yaml" or "dataset.yml";

    private static StoredText? Read(string path) => File.Exists(path) ? new StoredText(File.ReadAllBytes(path), path) : null;

    private static string PathIn(string folder)
    {
        var path = Directory.EnumerateFiles(folder).FirstOrDefault(IsIt) ?? Path.Join(folder, "dataset.yaml");
        return PathSandbox.RealPath(new PathSandbox([folder]).Admit(path))!;
    }
}
