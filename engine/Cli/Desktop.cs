using System.Globalization;
using System.Runtime.InteropServices;

namespace MethodologyEngine.Cli;

/// <summary>Tells a double click on the program from a call in a terminal, a script or a pipe.</summary>
internal static partial class Desktop
{
    public static bool OpenedThisProcess()
    {
        var variable = (string name) => Environment.GetEnvironmentVariable(name);
        if (OperatingSystem.IsWindows())
        {
            // Explorer makes a console for us alone. A shell shares its own.
            return HasWindow && GetConsoleProcessList([0], 1) == 1;
        }

        if (OperatingSystem.IsMacOS())
        {
            return HasWindow && IsFromFinder(variable, Environment.ProcessPath, Environment.CurrentDirectory);
        }

        // GLib, which most file managers use, names the process that it opens. That one's children inherit a number not their own.
        return variable("GIO_LAUNCHED_DESKTOP_FILE_PID") == Environment.ProcessId.ToString(CultureInfo.InvariantCulture);
    }

    /// <summary>
    /// Finder opens a new Terminal window in the home folder, and has its shell call the program by its full path.
    /// A script's shell is a level deeper, and a typed name is found on the PATH.
    /// </summary>
    public static bool IsFromFinder(Func<string, string?> variable, string? program, string currentFolder) =>
        program is not null
        && !string.IsNullOrEmpty(variable("TERM_PROGRAM"))
        && variable("SHLVL") == "1"
        && variable("_") == program
        && variable("HOME") == currentFolder
        && !(variable("PATH") ?? "").Split(':').Any(folder => $"{folder.TrimEnd('/')}/{Path.GetFileName(program)}" == program);

    /// <summary>Windows closes the console with the process, and any message with it.</summary>
    public static void WaitForReader()
    {
        if (OperatingSystem.IsWindows())
        {
            Console.Error.WriteLine("Press Enter to close this window.");
            Console.ReadLine();
        }
    }

    private static bool HasWindow => !Console.IsInputRedirected && !Console.IsOutputRedirected;

    [LibraryImport("kernel32.dll")]
    private static partial uint GetConsoleProcessList([Out] uint[] processes, uint room);
}
