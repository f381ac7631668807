using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Running;

/// <summary>Collects a run's rows and warnings. A fault that recurs makes one warning, with a count.</summary>
internal sealed class RunLog(RunContext run)
{
    private const int MostNamed = 5;
    private readonly OrderedDictionary<Problem, Tally> warnings = [];
    private readonly HashSet<Location> exercised = new(ReferenceEqualityComparer.Instance);

    public List<ReviewRow> Reviews { get; } = [];

    public List<ChangeRow> Changes { get; } = [];

    public List<ReserveList> Reserves { get; } = [];

    public List<WeightRow> Weights { get; } = [];

    public List<DecisionRow> Decisions { get; } = [];

    public List<FigureRow> Figures { get; } = [];

    public List<AlertRow> Alerts { get; } = [];

    public List<ReviewTrace> Traces { get; } = [];

    public List<ReviewTrace> LastDay { get; } = [];

    public Dictionary<string, StandIn> StandIns { get; } = [];

    public HashSet<Location> Exercised => [.. exercised];

    public IEnumerable<Problem> Warnings => warnings.Select(warning => warning.Key with { Message = warning.Key.Message + warning.Value });

    public void Exercise(RuleLabel rule) => exercised.Add(rule.At);

    public void Exercise(Location at) => exercised.Add(at);

    public void Warn(Location? at, string message, string? hint = null) =>
        warnings.TryAdd(Problem.Warning(at, message, hint), new Tally("", ""));

    /// <summary>Warns of something that happened today, and lists the days.</summary>
    public void WarnOn(Location? at, string message, string? hint = null) =>
        Count(Problem.Warning(at, message, hint), "day", "days", run.Date.Iso());

    /// <summary>Warns of something about a security, and lists the securities.</summary>
    public void WarnOf(Location? at, string message, int security) =>
        Count(Problem.Warning(at, message), "security", "securities", run.Symbol(security));

    public void NoData(RuleLabel rule, string unknown, int security) =>
        WarnOf(rule.At, $"rule '{rule}' has no data for {unknown}, and so leaves out", security);

    private void Count(Problem problem, string one, string many, string item)
    {
        warnings.TryAdd(problem, new Tally(one, many));
        warnings[problem].Items.Add(item);
    }

    private sealed class Tally(string one, string many)
    {
        public SortedSet<string> Items { get; } = new(StringComparer.Ordinal);

        public override string ToString() =>
            Items.Count == 0
                ? ""
                : $": {Items.Count} {(Items.Count == 1 ? one : many)} ({string.Join(", ", Items.Take(MostNamed))}{(Items.Count > MostNamed ? ", ..." : "")})";
    }
}
