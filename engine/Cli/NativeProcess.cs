using System.Runtime.InteropServices;

namespace MethodologyEngine.Cli;

/// <summary>Prints and ends the process through the C library. Unlike the runtime's own ways, these work when the heap is full.</summary>
internal sealed unsafe class NativeProcess
{
    private const int StandardOutput = 1;
    private const int StandardError = 2;

    // A declared import is looked up at its first call, which takes memory.
    private readonly delegate* unmanaged[Cdecl]<int, byte*, nuint, void> write;
    private readonly delegate* unmanaged[Cdecl]<int, void> exit;

    public NativeProcess()
    {
        var (libraryName, writeName) = OperatingSystem.IsWindows() ? ("ucrtbase.dll", "_write") : ("libc", "write");
        var library = NativeLibrary.Load(libraryName, typeof(NativeProcess).Assembly, DllImportSearchPath.System32);
        write = (delegate* unmanaged[Cdecl]<int, byte*, nuint, void>)NativeLibrary.GetExport(library, writeName);
        exit = (delegate* unmanaged[Cdecl]<int, void>)NativeLibrary.GetExport(library, "_exit");
    }

    public void WriteOutput(byte[] bytes) => Write(StandardOutput, bytes);

    public void WriteError(byte[] bytes) => Write(StandardError, bytes);

    /// <summary>
    /// Skips the runtime's shutdown. That waits for the finalizer's thread, so <see cref="Environment.Exit"/> never returns
    /// when it is called from there while the main thread is already leaving.
    /// </summary>
    public void Exit(int status) => exit(status);

    // If nothing can be printed, the exit status must tell it all.
    private void Write(int file, byte[] bytes)
    {
        fixed (byte* start = bytes)
        {
            write(file, start, (nuint)bytes.Length);
        }
    }
}
