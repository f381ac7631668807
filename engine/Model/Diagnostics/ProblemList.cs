namespace MethodologyEngine.Model.Diagnostics;

/// <summary>Collects problems, each once, so that one pass can report them all.</summary>
internal sealed class ProblemList
{
    private readonly List<Problem> problems = [];
    private readonly HashSet<Problem> seen = [];

    public IReadOnlyList<Problem> All => problems;

    public bool HasErrors { get; private set; }

    public void Add(Problem problem)
    {
        if (seen.Add(problem))
        {
            problems.Add(problem);
            HasErrors |= problem.Severity == Severity.Error;
        }
    }

    public void AddRange(IEnumerable<Problem> more)
    {
        foreach (var problem in more)
        {
            Add(problem);
        }
    }

    public void Error(Location? at, string message, string? hint = null) => Add(Problem.Error(at, message, hint));

    public void Warning(Location? at, string message, string? hint = null) => Add(Problem.Warning(at, message, hint));

    /// <summary>The problems by file and line.</summary>
    public IReadOnlyList<Problem> InReadingOrder() =>
        problems.Count == 0
            ? []
            : [.. problems.OrderBy(p => p.At?.File, StringComparer.Ordinal).ThenBy(p => p.At?.Line).ThenBy(p => p.At?.Column)];

    public void ThrowIfErrors()
    {
        if (HasErrors)
        {
            throw new ProblemException(InReadingOrder());
        }
    }
}
