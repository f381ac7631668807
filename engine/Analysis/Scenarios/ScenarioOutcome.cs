using MethodologyEngine.Language.Reading;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Analysis.Scenarios;

/// <summary>One scenario under one of its methodologies.</summary>
internal sealed record ScenarioCase(Scenario Scenario, MethodologySource Source)
{
    public string Name => Scenario.Definition.Name;

    public Location At => Scenario.Definition.At;

    /// <summary>A short name for the methodology: its file's, or its folder's.</summary>
    public string Edition =>
        Source.Sources is [var only]
            ? Path.GetFileNameWithoutExtension(only.File.Path)
            : Path.GetFileName(
                Path.GetDirectoryName(Source.Sources[0].IsBuiltIn ? Source.Sources[0].File.Path : Source.Sources[0].File.Identity)
            )!;
}

/// <summary>An expectation that did not hold.</summary>
internal sealed record Mismatch(Location At, string What, string Expected, string Actual)
{
    public IEnumerable<string> Lines => [$"{At}: {What}", $"  expected: {Expected}", $"  actual:   {Actual}"];
}

/// <param name="Errors">Mistakes in the scenario's market or methodology, which kept it from running.</param>
internal sealed record ScenarioOutcome(ScenarioCase Case, IReadOnlyList<Mismatch> Mismatches, IReadOnlyList<Problem> Errors)
{
    /// <summary>See <see cref="RunResult.Exercised"/>.</summary>
    public IReadOnlySet<Location> Exercised { get; init; } = new HashSet<Location>();

    /// <summary>The declarations of the indices that the run gave.</summary>
    public IReadOnlyList<string> Indices { get; init; } = [];

    public TimeSpan Time { get; init; }

    public bool Passed => Mismatches.Count + Errors.Count == 0;

    public string Status =>
        Passed ? "passed"
        : Errors.Count > 0 ? "error"
        : "failed";

    public IEnumerable<string> Lines => Mismatches.SelectMany(mismatch => mismatch.Lines).Concat(Errors.Select(error => error.ToString()));
}
