using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import;

/// <summary>Collects what is wrong with the data. Many faults of one kind make one message: the first, with a count.</summary>
internal sealed class Faults
{
    private const int LongestQuoted = 60;
    private readonly Dictionary<string, Tally> kinds = [];

    public int Errors { get; private set; }

    public void Error(string kind, Location? at, string message, string? hint = null) => Add(kind, Problem.Error(at, message, hint));

    public void Warning(string kind, Location? at, string message, string? hint = null) => Add(kind, Problem.Warning(at, message, hint));

    /// <summary>A warning that is <see cref="Problem.DoubtsAdjustment"/>.</summary>
    public void DoubtAdjustment(string kind, Location? at, string message, string hint) =>
        Add(kind, Problem.Warning(at, message, hint) with { DoubtsAdjustment = true });

    /// <summary>Adds a problem that is not counted, however often it is met.</summary>
    public void Once(Problem problem) => Add(problem.ToString(), problem, kinds.ContainsKey(problem.ToString()) ? 0 : 1);

    public void Add(string kind, Problem problem, int count = 1)
    {
        if (!kinds.TryGetValue(kind, out var tally))
        {
            kinds[kind] = tally = new Tally(problem);
        }

        tally.Count += count;
        Errors += problem.Severity == Severity.Error ? count : 0;
    }

    /// <summary>Adds what stopped one of a table's files. A mistake in dataset.yaml is told once, however many files meet it.</summary>
    public void AddOfFile(DataTable table, Problem problem)
    {
        var isOfSettings = problem.At is { } at && YamlFile.IsYamlName(at.File);
        var kind = isOfSettings ? $"{table.Name} {problem.At}" : $"{table.Name} {problem.Message}";
        Add(kind, problem, isOfSettings && kinds.GetValueOrDefault(kind)?.First.Message == problem.Message ? 0 : 1);
    }

    public void Add(Faults others)
    {
        foreach (var (kind, tally) in others.kinds)
        {
            Add(kind, tally.First, tally.Count);
        }
    }

    /// <summary>Counts one more of a kind that has its message already, which spares the caller from wording another.</summary>
    public bool Counted(string kind)
    {
        if (kinds.TryGetValue(kind, out var tally))
        {
            Add(kind, tally.First);
        }

        return tally is not null;
    }

    /// <summary>Adds faults that must stop nothing.</summary>
    /// <param name="consequence">Ends each message.</param>
    public void AddAsWarnings(Faults others, string consequence)
    {
        foreach (var (kind, tally) in others.kinds)
        {
            Add(kind, tally.First with { Severity = Severity.Warning, Message = $"{tally.First.Message}; {consequence}" }, tally.Count);
        }
    }

    public IReadOnlyList<Problem> ToProblems()
    {
        if (kinds.Count == 0)
        {
            return [];
        }

        var problems = new ProblemList();
        foreach (var tally in kinds.Values)
        {
            problems.Add(
                tally.Count == 1
                    ? tally.First
                    : tally.First with
                    {
                        Message = $"{tally.First.Message} (and {tally.Count - 1} more like it)",
                    }
            );
        }

        return problems.InReadingOrder();
    }

    /// <summary>A cell as a message shows it.</summary>
    public static string Quote(ReadOnlySpan<char> text) => text.Length > LongestQuoted ? $"'{text[..LongestQuoted]}...'" : $"'{text}'";

    private sealed class Tally(Problem first)
    {
        public Problem First { get; } = first;

        public int Count { get; set; }
    }
}
