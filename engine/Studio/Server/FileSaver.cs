using System.Net;
using System.Text;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Studio.Server;

/// <summary>Writes edited texts over their files, each whole or not at all.</summary>
internal static class FileSaver
{
    /// <summary>The version of a file that is not on disk. An edit that starts from it makes the file again.</summary>
    public const string Absent = "absent";

    /// <summary>Writes nothing unless every file is on disk as the page last saw it. It passes over built-in files.</summary>
    /// <returns>Each file as it is after saving, by its name.</returns>
    public static Dictionary<string, OpenFile> Save(Workspace workspace, IReadOnlyList<EditedFile> edits)
    {
        var files = edits.Select(edit => (File: workspace.Find(edit.File), Edit: edit)).DistinctBy(one => one.File.Identity).ToList();
        if (files.Exists(one => one.File.IsBuiltIn && !workspace.Editions.Contains(one.File)))
        {
            throw new RefusalException(
                HttpStatusCode.Conflict,
                "This built-in file cannot be saved from here. If another tab has saved a copy, reload this page to open it."
            );
        }

        var onDisk = files.FindAll(one => !one.File.IsBuiltIn);
        onDisk.ForEach(one => CheckUnchanged(one.File, one.Edit.Version));
        onDisk.ForEach(one => WriteOver(one.File, one.Edit.Version, one.Edit.Text));
        return onDisk.ToDictionary(one => one.Edit.File, one => workspace.Open(one.Edit.File));
    }

    public static string DraftBeside(string path) => Path.Join(Path.GetDirectoryName(path), $".{Guid.NewGuid():N}.saving");

    public static void WriteNew(string path, byte[] bytes)
    {
        using var stream = new FileStream(path, FileMode.CreateNew, FileAccess.Write);
        stream.Write(bytes);
        stream.Flush(flushToDisk: true);
    }

    /// <summary>Writes a text only over the version that it started from, whose encoding and line ends it keeps.</summary>
    public static void WriteOver(YamlFile file, string version, string text)
    {
        CheckUnchanged(file, version);

        // A link stays a link: the file that it leads to is replaced.
        var real = new FileInfo(PathSandbox.RealPath(file.Path)!);
        if (real is { Exists: true, IsReadOnly: true })
        {
            throw new ProblemException(null, $"{file.Shown} is read-only, so it was not saved");
        }

        var bytes = real.Exists ? new StoredText(File.ReadAllBytes(real.FullName), file.Shown).Encode(text) : Encoding.UTF8.GetBytes(text);
        WriteWhole(real.FullName, bytes, lastCheck: () => CheckUnchanged(file, version));
    }

    /// <summary>Makes or replaces a file, whole or not at all. One that is replaced keeps its permissions.</summary>
    /// <param name="lastCheck">Called when only the move is left. It throws to prevent that.</param>
    public static void WriteWhole(string path, byte[] bytes, Action? lastCheck = null)
    {
        var draft = DraftBeside(path);
        try
        {
            WriteNew(draft, bytes);
            if (!OperatingSystem.IsWindows() && File.Exists(path))
            {
                File.SetUnixFileMode(draft, File.GetUnixFileMode(path));
            }

            lastCheck?.Invoke();
            File.Move(draft, path, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }

    private static void CheckUnchanged(YamlFile file, string version)
    {
        if ((File.Exists(file.Path) ? StoredText.VersionOf(File.ReadAllBytes(file.Path)) : Absent) != version)
        {
            throw new RefusalException(
                HttpStatusCode.Conflict,
                $"{file.Shown} was {(File.Exists(file.Path) ? "changed" : "removed")} on disk after it was opened here, "
                    + "so it was not saved."
            );
        }
    }
}
