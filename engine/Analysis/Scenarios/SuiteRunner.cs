using System.Diagnostics;
using MethodologyEngine.Language.Yaml;

namespace MethodologyEngine.Analysis.Scenarios;

/// <summary>Runs every case of a suite, in order.</summary>
internal static class SuiteRunner
{
    /// <param name="filter">Keeps the cases whose name, file or edition holds this text.</param>
    public static SuiteOutcome Run(
        IEnumerable<string> references,
        string? filter,
        bool allowScripts,
        IProgress<double>? progress,
        ReadOptions reading,
        CancellationToken cancellation
    )
    {
        var suite = ScenarioSuite.Load(references, filter, reading);
        var runner = new ScenarioRunner(allowScripts, cancellation) { Reading = reading };
        var outcomes = new List<ScenarioOutcome>();
        foreach (var one in suite.Cases)
        {
            cancellation.ThrowIfCancellationRequested();
            var started = Stopwatch.GetTimestamp();
            outcomes.Add(runner.Run(one) with { Time = Stopwatch.GetElapsedTime(started) });
            progress?.Report((double)outcomes.Count / suite.Cases.Count);
        }

        // A part of the scenarios says nothing of what the whole exercises.
        var isWhole = filter is null && outcomes.TrueForAll(outcome => outcome.Errors.Count == 0);
        var problems = suite.Warnings.Concat(outcomes.SelectMany(outcome => outcome.Errors)).Distinct();
        return new SuiteOutcome(outcomes, isWhole ? RuleCoverage.Unexercised(outcomes) : null, [.. problems]);
    }
}
