using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Cli.Display;
using MethodologyEngine.Model.Pages;

namespace MethodologyEngine.Cli.Summaries;

/// <summary>Prints the warnings of a run: all of them, unless they would bury the summary.</summary>
internal static class Warnings
{
    private const int MostShown = 20;

    public static void Show(CompletedRun run, Terminal terminal)
    {
        // An index that is skipped or stops is never left unsaid.
        var problems = run.Warnings;
        var lost = run.Result.LostIndexWarnings.ToHashSet();
        var shown = problems.Where((problem, position) => position < MostShown || lost.Contains(problem)).ToList();
        terminal.Show(shown);
        if (shown.Count < problems.Count)
        {
            terminal.Error.WriteLine(
                $"{Shown.Count(problems.Count - shown.Count, "more warning is", "more warnings are")} in {Manifest.FileName}."
            );
        }
    }
}
