using System.Runtime.InteropServices;

namespace MethodologyEngine.Cli;

/// <summary>Prints and ends the process through the C library. Unlike the runtime's own ways, these work when the heap is full.</summary>
internal static partial class NativeProcess
{
    private const int StandardOutput = 1;
    private const int StandardError = 2;

    /// <summary>Finding a function of the C library takes memory, so this comes while there is some.</summary>
    public static void Prepare()
    {
        WriteError([]);
        var exit = OperatingSystem.IsWindows() ? (Action<int>)ExitOnWindows : ExitOnUnix;
        Marshal.Prelink(exit.Method);
    }

    public static void WriteOutput(byte[] bytes) => Write(StandardOutput, bytes);

    public static void WriteError(byte[] bytes) => Write(StandardError, bytes);

    /// <summary>
    /// Skips the runtime's shutdown. That waits for the finalizer's thread, so <see cref="Environment.Exit"/> never returns
    /// when it is called from there while the main thread is already leaving.
    /// </summary>
    public static void Exit(int status)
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

    // If nothing can be printed, the exit status must tell it all.
    private static void Write(int file, byte[] bytes) =>
        _ = OperatingSystem.IsWindows() ? WriteOnWindows(file, bytes, (uint)bytes.Length) : WriteOnUnix(file, bytes, (nuint)bytes.Length);

    [LibraryImport("ucrtbase.dll", EntryPoint = "_write")]
    private static partial int WriteOnWindows(int file, [In] byte[] bytes, uint count);

    [LibraryImport("libc", EntryPoint = "write")]
    private static partial nint WriteOnUnix(int file, [In] byte[] bytes, nuint count);

    [LibraryImport("ucrtbase.dll", EntryPoint = "_exit")]
    private static partial void ExitOnWindows(int status);

    [LibraryImport("libc", EntryPoint = "_exit")]
    private static partial void ExitOnUnix(int status);
}
