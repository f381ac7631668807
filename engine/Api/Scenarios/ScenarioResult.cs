using MethodologyEngine.Analysis.Scenarios;

namespace MethodologyEngine;

/// <summary>What came of one scenario under one methodology.</summary>
public sealed class ScenarioResult
{
    private readonly ScenarioOutcome outcome;

    internal ScenarioResult(ScenarioOutcome outcome) => this.outcome = outcome;

    /// <summary>The scenario's name.</summary>
    public string Name => outcome.Case.Name;

    /// <summary>A short name for the methodology: its file's, or its folder's.</summary>
    public string Edition => outcome.Case.Edition;

    /// <summary>The file of scenarios that it is in.</summary>
    public string File => outcome.Case.At.File;

    /// <summary>The line, counted from 1.</summary>
    public int Line => outcome.Case.At.Line;

    /// <summary>Whether it ran, and every expectation held.</summary>
    public bool Passed => outcome.Passed;

    /// <summary>The expectations that did not hold.</summary>
    public IReadOnlyList<ScenarioFailure> Failures => field ??= [.. outcome.Mismatches.Select(item => new ScenarioFailure(item))];

    /// <summary>Mistakes in its market or methodology, which kept it from running.</summary>
    public IReadOnlyList<Finding> Errors => Finding.Of(outcome.Errors);
}

/// <summary>An expectation that did not hold.</summary>
public sealed class ScenarioFailure
{
    private readonly Mismatch mismatch;

    internal ScenarioFailure(Mismatch mismatch) => this.mismatch = mismatch;

    /// <summary>The expectation's line, counted from 1.</summary>
    public int Line => mismatch.At.Line;

    /// <summary>What it is about.</summary>
    public string What => mismatch.What;

    /// <summary>What the scenario says.</summary>
    public string Expected => mismatch.Expected;

    /// <summary>What came out.</summary>
    public string Actual => mismatch.Actual;
}
