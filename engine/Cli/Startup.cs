using System.Runtime.CompilerServices;
using MethodologyEngine.Calculation;

namespace MethodologyEngine.Cli;

/// <summary>What a process does for its command before the command line is parsed. It changes the speed, and nothing else.</summary>
internal static class Startup
{
    public static void Begin(string command)
    {
        if (command == "check")
        {
            // YamlDotNet compiles its patterns where it may, which takes far longer than matching them does.
            AppContext.SetSwitch("System.Runtime.CompilerServices.RuntimeFeature.IsDynamicCodeSupported", false);
        }

        if (command is "check" or "run" or "review" or "explain" or "diff" or "test" or "doc" or "sweep" or "reconcile" or "live")
        {
            Prepare(calculates: command == "run");
        }
    }

    // Apart, so that the other commands do not load the calculation.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Prepare(bool calculates) => Rehearsal.StartOnce(calculates);
}
