using MethodologyEngine.Analysis.Scenarios;

namespace Engine.Tests.Scenarios;

/// <summary>Holds the shipped rulebooks to scenarios that were written apart from them.</summary>
[Collection(nameof(ScenarioRunner))]
public class AuditTests
{
    [SkippableFact]
    public void Every_scenario_of_the_shared_audit_passes()
    {
        var cases = ScenarioSuite.Load([Repository.Shared("cases/audit")]).Cases;

        var failures = cases
            .Select(one => (one.Name, Outcome: ShippedScenarioTests.Runner.Run(one)))
            .Where(run => !run.Outcome.Passed)
            .SelectMany(run => run.Outcome.Lines.Prepend(run.Name))
            .ToList();

        Assert.NotEmpty(cases);
        Assert.True(failures.Count == 0, string.Join('\n', failures));
    }
}
