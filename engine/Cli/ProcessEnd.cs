using System.Runtime.InteropServices;

namespace MethodologyEngine.Cli;

/// <summary>
/// Ends the process without the runtime's shutdown. That waits for the finalizer's thread, so <see cref="Environment.Exit"/>
/// never returns when it is called from there while the main thread is already leaving.
/// </summary>
internal static partial class ProcessEnd
{
    public static void Now(int status)
    {
        if (OperatingSystem.IsWindows())
        {
            ExitOnWindows(status);
        }
        else
        {
            ExitOnUnix(status);
        }
    }

    [LibraryImport("ucrtbase.dll", EntryPoint = "_exit")]
    private static partial void ExitOnWindows(int status);

    [LibraryImport("libc", EntryPoint = "_exit")]
    private static partial void ExitOnUnix(int status);
}
