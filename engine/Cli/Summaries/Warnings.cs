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
        // An index that is missing from the results is never left unsaid.
        var problems = run.Warnings;
        var shown = problems
            .Where(
                (problem, position) =>
                    position < MostShown
                    || run.Result.Skipped.Any(skipped => problem.Message.StartsWith(skipped.Index + " ", StringComparison.Ordinal))
            )
            .ToList();
        terminal.Show(shown);
        if (shown.Count < problems.Count)
        {
            terminal.Error.WriteLine(
                $"{Shown.Count(problems.Count - shown.Count, "more warning is", "more warnings are")} in {Manifest.FileName}."
            );
        }
    }
}
