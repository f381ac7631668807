using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Tables;

namespace MethodologyEngine.Reporting.Folders;

/// <summary>
/// Where a command's files go. They appear whole or not at all, and replace nothing but an earlier output of ours.
/// <see cref="Claim(string, CancellationToken)"/> it before calculating, and write it after.
/// </summary>
internal sealed class OutputFolder
{
    private const string ChooseAnother = "choose a new or empty folder for the output";
    private readonly string fullPath;
    private readonly bool keepsOthers;

    private OutputFolder(string path, bool keepsOthers)
    {
        (Path, this.keepsOthers) = (path, keepsOthers);
        fullPath = System.IO.Path.TrimEndingDirectorySeparator(System.IO.Path.GetFullPath(path));
        if (new DirectoryInfo(fullPath) is { LinkTarget: not null } link)
        {
            fullPath = System.IO.Path.TrimEndingDirectorySeparator(link.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
        }
    }

    /// <summary>As the user gave it.</summary>
    public string Path { get; }

    /// <summary>The nearest folder above an output folder that exists.</summary>
    public static string NearestParentOf(string path)
    {
        var folder = new DirectoryInfo(new OutputFolder(path, keepsOthers: false).fullPath);
        do
        {
            folder = folder.Parent ?? folder;
        } while (!folder.Exists && folder.Parent is not null);

        return folder.FullName;
    }

    /// <summary>Clears up after a run that was killed, and makes sure that the folder may be replaced. It creates nothing.</summary>
    /// <exception cref="ProblemException">It holds files of others or one that is open, or cannot be written.</exception>
    public static OutputFolder Claim(string path, CancellationToken cancellation = default) =>
        Claim(path, keepsOthers: false, cancellation);

    /// <param name="keepsOthers">Lets it hold files of others, which stay as they are.</param>
    public static OutputFolder Claim(string path, bool keepsOthers, CancellationToken cancellation)
    {
        if (string.IsNullOrWhiteSpace(path) || path.Contains('\0', StringComparison.Ordinal))
        {
            throw new ProblemException(null, "the output folder has no name", ChooseAnother);
        }

        try
        {
            var folder = new OutputFolder(path, keepsOthers);
            folder.RefuseFileInTheWay();
            if (Directory.Exists(System.IO.Path.GetDirectoryName(folder.fullPath) ?? folder.fullPath))
            {
                using var swap = FolderSwap.Begin(folder.fullPath, keepsOthers, cancellation);
                folder.RefuseFilesOfOthers([]);
                OpenFiles.Refuse(folder.fullPath, path, cancellation);
            }

            return folder;
        }
        catch (Exception failure) when (IsDiskFailure(failure))
        {
            throw CannotWrite(path, failure);
        }
    }

    /// <summary>Replaces the folder with these files and the manifest, to which it adds their names.</summary>
    /// <returns>The names of the files.</returns>
    public IReadOnlyList<string> Write(JsonMap manifest, IEnumerable<OutputFile> files, CancellationToken cancellation = default) =>
        Write(manifest, files, whenStaged: null, cancellation);

    /// <param name="whenStaged">Called when all is written and only the swap is left. If it throws, the folder stays as it was.</param>
    public IReadOnlyList<string> Write(JsonMap manifest, IEnumerable<OutputFile> files, Action? whenStaged, CancellationToken cancellation)
    {
        OutputFile[] all = [.. files, OutputFile.Json(Manifest.FileName, manifest)];
        string[] names = [.. all.Select(file => file.Name).Order(StringComparer.Ordinal)];
        manifest[Manifest.FilesKey] = names;
        try
        {
            using var swap = FolderSwap.Begin(fullPath, keepsOthers, cancellation);
            var stage = swap.CreateStage();
            foreach (var file in all)
            {
                using var stream = new StoppableFile(System.IO.Path.Combine(stage, file.Name), cancellation);
                file.Write(stream);
            }

            cancellation.ThrowIfCancellationRequested();

            // Again, since someone may have saved or opened a file there while we calculated.
            RefuseFileInTheWay();
            RefuseFilesOfOthers(names);
            OpenFiles.Refuse(fullPath, Path, cancellation);
            whenStaged?.Invoke();
            swap.Commit();
            return names;
        }
        catch (Exception failure) when (IsDiskFailure(failure))
        {
            throw CannotWrite(Path, failure);
        }
    }

    // The runtime reports a file that outgrows the system's limit as an argument out of range.
    public static bool IsDiskFailure(Exception failure) =>
        (failure is IOException or UnauthorizedAccessException && !MemoryShortage.Caused(failure))
        || (
            failure is ArgumentOutOfRangeException
            && failure.StackTrace?.Contains("System.IO.RandomAccess", StringComparison.Ordinal) == true
        );

    public static ProblemException CannotWrite(string path, Exception failure) =>
        new(
            new Location(path),
            $"cannot write the output: {failure.Message.TrimEnd('.')}",
            "any earlier output is as it was; see that the disk has room, that you may write there, "
                + "and that no program has one of its files open"
        );

    private void RefuseFileInTheWay()
    {
        for (var path = fullPath; path is not null && !Directory.Exists(path); path = System.IO.Path.GetDirectoryName(path))
        {
            if (File.Exists(path))
            {
                throw new ProblemException(
                    new Location(Path),
                    $"'{System.IO.Path.GetFileName(path)}' is a file, and the output is a folder",
                    ChooseAnother
                );
            }
        }
    }

    private void RefuseFilesOfOthers(string[] coming)
    {
        if (!Directory.Exists(fullPath))
        {
            return;
        }

        var ours = Manifest.FilesIn(fullPath);
        var others = new DirectoryInfo(fullPath)
            .EnumerateFileSystemInfos()
            .Where(entry => !FolderSwap.IsWorkingName(entry.Name) && (entry is DirectoryInfo || !IsHarmless(entry.Name)))
            .Select(entry => entry.Name)
            .Where(name => !keepsOthers || coming.Contains(name, StringComparer.OrdinalIgnoreCase))
            .Order(StringComparer.Ordinal)
            .ToList();
        if (others.Count > 0)
        {
            var listed = string.Join(", ", others.Take(3)) + (others.Count > 3 ? $" and {others.Count - 3} more" : "");
            throw new ProblemException(
                new Location(Path),
                $"this folder holds more than an earlier output ({listed}), so it is left as it is",
                $"{ChooseAnother}, or move those files away"
            );
        }

        bool IsHarmless(string file) => ours.Contains(file) || SystemFiles.Includes(file);
    }

    // Stops in the middle of a long file. A derived FileStream's spans come through this overload too.
    private sealed class StoppableFile(string path, CancellationToken cancellation)
        : FileStream(path, FileMode.CreateNew, FileAccess.ReadWrite)
    {
        public override void Write(byte[] buffer, int offset, int count)
        {
            cancellation.ThrowIfCancellationRequested();
            base.Write(buffer, offset, count);
        }
    }
}
