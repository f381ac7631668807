using MethodologyEngine.Analysis.Scenarios;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine;

/// <summary>What came of some scenarios.</summary>
public sealed class TestResults
{
    private readonly SuiteOutcome suite;

    internal TestResults(SuiteOutcome suite) => this.suite = suite;

    /// <summary>Whether every scenario ran and passed.</summary>
    public bool Passed => suite.Outcomes.All(outcome => outcome.Passed);

    /// <summary>One for each scenario under each of its methodologies.</summary>
    public IReadOnlyList<ScenarioResult> Scenarios => field ??= [.. suite.Outcomes.Select(item => new ScenarioResult(item))];

    /// <summary>The cited rules that no scenario exercised. Null with a filter, or when one could not run.</summary>
    public IReadOnlyList<UntestedRule>? Untested => field ??= suite.Unexercised?.Select(rule => new UntestedRule(rule)).ToList();

    /// <summary>What looked doubtful in the files.</summary>
    public IReadOnlyList<Finding> Warnings => Finding.Of(suite.Problems.Where(problem => problem.Severity == Severity.Warning));

    internal SuiteOutcome Suite => suite;

    /// <summary>Writes the outcomes as JUnit XML. The file appears whole or not at all.</summary>
    /// <exception cref="MethodologyException">The name is that of a folder or a YAML file, or the file cannot be written.</exception>
    public void WriteJUnit(string file)
    {
        ArgumentNullException.ThrowIfNull(file);
        MethodologyException.Guard(() => JUnitReport.Save(suite.Outcomes, file));
    }
}

/// <summary>A cited rule that decided or changed nothing in any scenario.</summary>
public sealed class UntestedRule
{
    private readonly UnexercisedRule rule;

    internal UntestedRule(UnexercisedRule rule) => this.rule = rule;

    /// <summary>The edition that was tested.</summary>
    public string Methodology => rule.Edition;

    /// <summary>The clause of the rulebook.</summary>
    public string Rule => rule.Rule.Rule!;

    /// <summary>The keys that lead to it, such as <c>indices.A.review.filters</c>.</summary>
    public string Place => rule.Path;

    /// <summary>The file that it is in, which may be a parent of the edition.</summary>
    public string File => rule.Rule.At.File;

    /// <summary>The line, counted from 1.</summary>
    public int Line => rule.Rule.At.Line;
}
