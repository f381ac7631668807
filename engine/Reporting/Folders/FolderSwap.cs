using System.Runtime.InteropServices;
using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Model;

namespace MethodologyEngine.Reporting.Folders;

/// <summary>
/// Replaces a folder with one that is staged beside it, under a lock. A folder that cannot be renamed (the current one,
/// a mounted volume, one whose parent is read-only) is staged within itself, and its files are then moved one by one.
/// </summary>
internal sealed partial class FolderSwap : IDisposable
{
    private const string Mark = ".methodology-";
    private readonly string target;
    private readonly bool isWithin;
    private readonly string prefix;
    private readonly FileStream heldLock;

    private FolderSwap(string target, bool isWithin, CancellationToken cancellation)
    {
        (this.target, this.isWithin) = (target, isWithin);
        var home = Directory.CreateDirectory(isWithin ? target : Path.GetDirectoryName(target)!).FullName;
        prefix = Path.Combine(home, isWithin ? Mark : $".{Path.GetFileName(target)}{Mark}");
        heldLock = Lock(prefix + "lock", cancellation);
    }

    private string Staged => prefix + "new";

    private string Earlier => prefix + "old";

    /// <summary>A stage within the folder that is complete, and so can be finished by a later run.</summary>
    private string Ready => prefix + "ready";

    /// <summary>Whether an entry of an output folder is this class's own work in progress.</summary>
    public static bool IsWorkingName(string name) => name is $"{Mark}lock" or $"{Mark}new" or $"{Mark}old" or $"{Mark}ready";

    /// <summary>Waits for any other run that is writing the folder, and recovers from one that was killed.</summary>
    /// <param name="keepsOthers">Replaces only our own files, and leaves the rest of the folder where it is.</param>
    public static FolderSwap Begin(string target, bool keepsOthers, CancellationToken cancellation)
    {
        FolderSwap swap;
        var exists = Directory.Exists(target);
        var isWithin = exists && (keepsOthers || CannotBeRenamed(target) || HoldsWhatMustStay(target));
        try
        {
            swap = new(target, isWithin, cancellation);
        }
        catch (Exception failure) when (exists && !isWithin && failure is UnauthorizedAccessException)
        {
            swap = new(target, isWithin: true, cancellation);
        }

        try
        {
            swap.Recover();
            return swap;
        }
        catch
        {
            swap.heldLock.Dispose();
            throw;
        }
    }

    public string CreateStage() => Directory.CreateDirectory(Staged).FullName;

    public void Commit()
    {
        if (isWithin)
        {
            CommitWithin();
        }
        else if (!Directory.Exists(target))
        {
            Directory.Move(Staged, target);
        }
        else
        {
            if (!OperatingSystem.IsWindows())
            {
                File.SetUnixFileMode(Staged, File.GetUnixFileMode(target));
            }

            if (!TryExchange(Staged, target))
            {
                Directory.Move(target, Earlier);
                Directory.Move(Staged, target);
            }
        }
    }

    public void Dispose()
    {
        try
        {
            Recover();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // What cannot be cleared now is cleared by the next run, and must not hide how this one ended.
        }

        heldLock.Dispose();
    }

    private static bool CannotBeRenamed(string folder) =>
        Path.GetRelativePath(Environment.CurrentDirectory, folder) == "."
        || Path.GetDirectoryName(folder) is null
        || Environment.GetLogicalDrives().Contains(folder);

    // Explorer keeps its Thumbs.db open, which stops a rename. And work that was begun within the folder is finished there.
    private static bool HoldsWhatMustStay(string folder) =>
        Array.Exists(Directory.GetFileSystemEntries(folder), path => SystemFiles.Includes(path) || IsWorkingName(Path.GetFileName(path)));

    private static FileStream Lock(string path, CancellationToken cancellation)
    {
        while (true)
        {
            try
            {
                return new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, 0, FileOptions.DeleteOnClose);
            }
            catch (IOException busy) when (OpenFiles.IsSharingViolation(busy))
            {
                // Another run has the lock.
                cancellation.ThrowIfCancellationRequested();
                Thread.Sleep(20);
            }
        }
    }

    // Linux can exchange two folders in one step, so that not even a kill finds the output absent.
    private static bool TryExchange(string a, string b)
    {
        const int currentFolder = -100;
        const uint exchange = 2;
        try
        {
            return OperatingSystem.IsLinux() && RenameAt(currentFolder, a, currentFolder, b, exchange) == 0;
        }
        catch (Exception failure) when (failure is EntryPointNotFoundException or DllNotFoundException)
        {
            return false;
        }
    }

    [LibraryImport("libc", EntryPoint = "renameat2", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int RenameAt(int fromFolder, string from, int toFolder, string to, uint flags);

    private static void Delete(string folder)
    {
        if (Directory.Exists(folder))
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    private static void MoveFiles(IEnumerable<string> names, string from, string to)
    {
        foreach (var name in names)
        {
            File.Move(Path.Join(from, name), Path.Join(to, name), overwrite: true);
        }
    }

    // The manifest leaves a folder first and enters it last, so a folder that has one is whole.
    private static List<string> ManifestLast(string folder) =>
        [.. new DirectoryInfo(folder).GetFiles().Select(file => file.Name).OrderBy(name => name == Manifest.FileName)];

    // All earlier files leave before a new one comes, so the two never mix. If one will not move, Recover puts the rest back.
    private void CommitWithin()
    {
        var earlier = ManifestLast(target).Where(Manifest.FilesIn(target).Contains).Reverse();
        MoveFiles(earlier, target, Directory.CreateDirectory(Earlier).FullName);
        Directory.Move(Staged, Ready);
        var coming = ManifestLast(Ready);
        try
        {
            MoveFiles(coming, Ready, target);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // Without Ready, Recover goes back instead of on.
            MoveFiles(coming.Except(ManifestLast(Ready)), target, Ready);
            Directory.Move(Ready, Staged);
            throw;
        }
    }

    // Safe to repeat after a kill at any step.
    private void Recover()
    {
        if (Directory.Exists(Ready))
        {
            FinishReady();
        }
        else if (Directory.Exists(Earlier) && isWithin)
        {
            MoveFiles(ManifestLast(Earlier), Earlier, target);
        }
        else if (Directory.Exists(Earlier) && !Path.Exists(target))
        {
            Directory.Move(Earlier, target);
        }

        Delete(Earlier);
        Delete(Ready);
        Delete(Staged);
    }

    private void FinishReady()
    {
        // Only a killed run of an earlier release leaves both manifests.
        var (coming, earlier) = (Manifest.FilesIn(Ready), Manifest.FilesIn(target));
        if (coming.Count > 0)
        {
            foreach (var name in ManifestLast(target).Intersect(earlier).Except(coming))
            {
                File.Delete(Path.Join(target, name));
            }

            MoveFiles(ManifestLast(Ready), Ready, target);
        }
    }
}
