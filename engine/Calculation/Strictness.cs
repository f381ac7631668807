using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation;

/// <summary>See <see cref="RunSettings.Strict"/>.</summary>
internal static class Strictness
{
    /// <summary>In a strict run, makes errors of the warnings that are about the data.</summary>
    /// <param name="warnings">Of the market or of a calculation. A methodology's own are never about the data.</param>
    public static void Enforce(RunSettings settings, IEnumerable<Problem> warnings)
    {
        if (settings.Strict && Apply(settings, warnings.Where(warning => !warning.IsAboutRules).Distinct()).ToList() is [_, ..] errors)
        {
            var what = errors.Count == 1 ? "this warning" : $"these {errors.Count} warnings";
            throw new ProblemException([
                .. errors,
                Problem.Error(null, $"--strict refuses {what}", "mend the data, or leave --strict out"),
            ]);
        }
    }

    /// <summary>The same for a caller that collects problems.</summary>
    public static IEnumerable<Problem> Apply(RunSettings settings, IEnumerable<Problem> problems) =>
        problems.Select(problem => settings.Strict && !problem.IsAboutRules ? problem with { Severity = Severity.Error } : problem);
}
