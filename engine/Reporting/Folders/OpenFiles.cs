using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Reporting.Folders;

/// <summary>Finds the files of an earlier output that another program holds, as Excel does while it shows one.</summary>
internal static class OpenFiles
{
    // A virus scanner or a search index holds a new file for a moment.
    private const int Tries = 5;
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(100);

    /// <param name="shownFolder">The folder as the user gave it.</param>
    /// <exception cref="ProblemException">One is held.</exception>
    public static void Refuse(string folder, string shownFolder, CancellationToken cancellation)
    {
        var held = Manifest.FilesIn(folder).ToList();
        for (var tried = 1; ; tried++)
        {
            held = held.FindAll(name => IsHeld(Path.Join(folder, name)));
            if (held.Count == 0)
            {
                return;
            }

            if (tried == Tries)
            {
                throw new ProblemException([.. held.Select(name => IsOpen(Path.Join(shownFolder, name)))]);
            }

            cancellation.ThrowIfCancellationRequested();
            Thread.Sleep(Pause);
        }
    }

    /// <summary>Windows' sharing violation, or EWOULDBLOCK.</summary>
    public static bool IsSharingViolation(Exception failure) =>
        failure is IOException
        && failure.HResult
            == (
                OperatingSystem.IsWindows() ? unchecked((int)0x80070020)
                : OperatingSystem.IsLinux() ? 11
                : 35
            );

    private static bool IsHeld(string path)
    {
        // On Windows any reader stops a file from being moved. Elsewhere readers do no harm, and only an exclusive lock counts.
        var sharing = OperatingSystem.IsWindows() ? FileShare.None : FileShare.ReadWrite;
        try
        {
            File.OpenHandle(path, FileMode.Open, FileAccess.Read, sharing).Dispose();
            return false;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return IsSharingViolation(failure);
        }
    }

    private static Problem IsOpen(string path) =>
        Problem.Error(
            new Location(path),
            "this file is open in another program, such as Excel, so the folder is left as it is",
            "close it there, or choose another folder for the output"
        );
}
