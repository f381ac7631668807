using MethodologyEngine.Calculation;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Analysis.Runs;

/// <summary>
/// Passes on a live day's warnings as they arise. In a strict run, the first that is about the data or a tick ends the day.
/// </summary>
internal sealed class LiveWarnings(LoadedMethodology methodology, RunSettings settings, Action<Problem> passOn)
{
    private bool hasRefused;

    public void Report(Problem warning)
    {
        if (!settings.Strict || warning.IsAboutRules || methodology.Warnings.Contains(warning))
        {
            passOn(warning);
        }
        else if (!hasRefused)
        {
            // The count of skipped ticks is still reported as the day ends, and must not take this error's place.
            hasRefused = true;
            Strictness.Enforce(settings, [warning]);
        }
    }
}
