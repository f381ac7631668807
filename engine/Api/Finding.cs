using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine;

/// <summary>Something to know or mend in a methodology, its data or the options.</summary>
public sealed class Finding
{
    private readonly Problem problem;

    internal Finding(Problem problem) => this.problem = problem;

    /// <summary>True when it stops the work, and false for a warning.</summary>
    public bool IsError => problem.Severity == Severity.Error;

    /// <summary>What is wrong.</summary>
    public string Message => problem.Message;

    /// <summary>What to do about it.</summary>
    public string? Hint => problem.Hint;

    /// <summary>The file, or the table in memory, that it is in.</summary>
    public string? File => problem.At is { File.Length: > 0 } at ? at.File : null;

    /// <summary>The line, counted from 1.</summary>
    public int? Line => problem.At is { Line: > 0 } at ? at.Line : null;

    /// <summary>The column, counted from 1.</summary>
    public int? Column => problem.At is { Column: > 0 } at ? at.Column : null;

    internal Problem Problem => problem;

    /// <summary>The place, the message, the line with carets, and the hint, as the command line prints them.</summary>
    public override string ToString() => ProblemText.Render(problem);

    internal static IReadOnlyList<Finding> Of(IEnumerable<Problem> problems) => [.. problems.Select(problem => new Finding(problem))];
}
