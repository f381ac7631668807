using System.Runtime;
using MethodologyEngine.Cli.Parsing;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Reporting;

namespace MethodologyEngine.Cli;

/// <summary>What a process does for its command before the command line is parsed. It changes the speed, and nothing else.</summary>
internal static class Startup
{
    private const long MostUncollected = 1536L << 20;

    // In a tiny heap it could use up the memory before the program is ready to say so.
    private const long LeastForRehearsal = 256L << 20;

    private static long AvailableMemory => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    public static void Begin(string[] args)
    {
        // No collections in the background. Turned off in the project file, .NET 10 can crash at a memory limit, and throw nothing.
        GCSettings.LatencyMode = GCLatencyMode.Batch;
        var command = args.Length > 0 ? args[0] : "";
        if (command is "run" or "close")
        {
            PutOffCollecting();
        }

        var hasReport = Array.IndexOf(args, Options.NoReportName) < 0;
        if (command == "check" || (command == "run" && !hasReport && Array.IndexOf(args, Options.AllowScriptsName) < 0))
        {
            // YamlDotNet compiles its patterns where it may, which takes far longer than matching them does.
            AppContext.SetSwitch("System.Runtime.CompilerServices.RuntimeFeature.IsDynamicCodeSupported", false);
        }

        if (command == "run" && Environment.ProcessorCount > 1 && AvailableMemory >= LeastForRehearsal)
        {
            new Thread(() => Rehearse(hasReport)) { IsBackground = true }.Start();
        }
    }

    private static void Rehearse(bool hasReport)
    {
        try
        {
            Rehearsal.Run(hasReport);
        }
        catch (Exception failure) when (!MemoryShortage.Caused(failure))
        {
            // What is wrong with the machine, such as a current folder that is gone, is for the real run to report.
        }
    }

    // Most of what a run allocates lives to its end, so collections would free little. They resume past this size.
    private static void PutOffCollecting()
    {
        var size = Math.Min(MostUncollected, AvailableMemory / 8);
        try
        {
            GC.TryStartNoGCRegion(size, lohSize: size / 6);
        }
        catch (ArgumentOutOfRangeException)
        {
            // The collector that macOS uses has no region so large, and tells its limit in no other way. It collects as usual.
        }
    }
}
