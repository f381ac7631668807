using MethodologyEngine.Analysis.Runs;

namespace MethodologyEngine.Analysis.Scenarios;

/// <summary>Scenario outcomes as JUnit XML, with a suite for each file.</summary>
internal static class JUnitReport
{
    public static void Save(IReadOnlyList<ScenarioOutcome> outcomes, string file) => JUnitFile.Save([.. outcomes.Select(Case)], file);

    private static JUnitCase Case(ScenarioOutcome outcome) =>
        new(
            outcome.Case.At.File,
            Path.GetFileNameWithoutExtension(outcome.Case.At.File),
            $"{outcome.Case.Name} [{outcome.Case.Edition}]",
            outcome.Passed ? JUnitStatus.Passed
                : outcome.Errors.Count > 0 ? JUnitStatus.Error
                : JUnitStatus.Failure,
            [.. outcome.Lines]
        )
        {
            At = outcome.Case.At,
            Time = outcome.Time,
        };
}
